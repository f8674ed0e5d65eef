package gridless;

import gridless.fit.fibre.FittedFibre;
import gridless.network.Polyline;
import net.imglib2.Interval;

/**
 * A straight object with two ends. An end is where the object would stop without the blur, that is,
 * where its brightness has fallen by half. The amplitude is the mean along it.
 */
public final class Segment extends StraightObject {
  private final boolean end1Clipped;
  private final boolean end2Clipped;
  private final double end1Error;
  private final double end2Error;
  private final double lengthError;
  private final double sigmaError;
  private final double fullWidth;
  private final double confidence;

  Segment(FittedFibre found, Interval image) {
    super(found, image);
    boolean reversed = isReversed(found);
    end1Clipped = reversed ? found.endClipped : found.startClipped;
    end2Clipped = reversed ? found.startClipped : found.endClipped;
    end1Error = reversed ? found.endError(0, 1) : found.endError(1, 0);
    end2Error = reversed ? found.endError(1, 0) : found.endError(0, 1);
    lengthError = found.endError(-1, 1);
    sigmaError = found.sigmaError();
    confidence = found.confidence;
    fullWidth = found.sigma * found.fibre.profile.fullWidth();
  }

  /** The full width at half maximum of its profile. */
  public double fullWidth() {
    return fullWidth;
  }

  /**
   * The probability that it is whole: that 85% of it lies on one true segment, and 85% of that on
   * it.
   */
  public double confidence() {
    return confidence;
  }

  /** The distance between the ends. */
  public double length() {
    return Math.hypot(x2() - x1(), y2() - y1());
  }

  /** The standard error of {@link #length}, to which a clipped end adds nothing. */
  public double lengthError() {
    return lengthError;
  }

  /** The standard error of {@link #sigma}; 0 if the width was given. */
  public double sigmaError() {
    return sigmaError;
  }

  /** The standard error of the left end, along the segment; 0 if it is clipped. */
  public double end1Error() {
    return end1Error;
  }

  /** The standard error of the right end, along the segment; 0 if it is clipped. */
  public double end2Error() {
    return end2Error;
  }

  /** Whether the left end is only where the object leaves the image, or enters missing data. */
  public boolean end1Clipped() {
    return end1Clipped;
  }

  /** The same for the right end. */
  public boolean end2Clipped() {
    return end2Clipped;
  }

  /** {@link #length()} at a scale. */
  public double length(Scale scale) {
    return length() * scale.along(angle());
  }

  /** {@link #lengthError()} at a scale. */
  public double lengthError(Scale scale) {
    return lengthError * scale.along(angle());
  }

  /** {@link #end1Error()} at a scale. */
  public double end1Error(Scale scale) {
    return end1Error * scale.along(angle());
  }

  /** {@link #end2Error()} at a scale. */
  public double end2Error(Scale scale) {
    return end2Error * scale.along(angle());
  }

  /** {@link #sigmaError()} at a scale. */
  public double sigmaError(Scale scale) {
    return sigmaError * scale.across(angle());
  }

  /** {@link #fullWidth()} at a scale. */
  public double fullWidth(Scale scale) {
    return fullWidth * scale.across(angle());
  }

  Polyline path() {
    return Polyline.straight(x1(), y1(), x2(), y2(), sigma());
  }
}
