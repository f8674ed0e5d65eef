package gridless;

import gridless.fit.blasso.line.FittedLine;
import gridless.fit.fibre.FittedFibre;
import gridless.model.Centreline;
import java.util.Locale;
import net.imglib2.Interval;

/**
 * What straight objects have in common. Lengths are in pixels, and x1 ≤ x2. Other packages cannot
 * extend it.
 */
public abstract class StraightObject {
  private final double x1;
  private final double y1;
  private final double x2;
  private final double y2;
  private final double amplitude;
  private final double amplitudeError;
  private final double sigma;
  private final double angleError;
  private final double offsetError;
  private final double score;

  StraightObject(FittedLine line, Interval image) {
    double start = line.atom.start();
    double end = line.atom.end();
    boolean reversed =
        isReversed(
            line.atom.frame().x(start, 0),
            line.atom.frame().y(start, 0),
            line.atom.frame().x(end, 0),
            line.atom.frame().y(end, 0));
    x1 = line.atom.frame().x(reversed ? end : start, 0) + image.min(0);
    y1 = line.atom.frame().y(reversed ? end : start, 0) + image.min(1);
    x2 = line.atom.frame().x(reversed ? start : end, 0) + image.min(0);
    y2 = line.atom.frame().y(reversed ? start : end, 0) + image.min(1);
    amplitude = line.amplitude;
    amplitudeError = line.amplitudeError;
    sigma = line.atom.sigma();
    angleError = Math.toDegrees(line.angleError);
    offsetError = line.offsetError;
    score = line.score;
  }

  StraightObject(FittedFibre found, Interval image) {
    Centreline line = found.fibre.centreline;
    boolean reversed = isReversed(found);
    x1 = line.x(reversed ? found.end : found.start) + image.min(0);
    y1 = line.y(reversed ? found.end : found.start) + image.min(1);
    x2 = line.x(reversed ? found.start : found.end) + image.min(0);
    y2 = line.y(reversed ? found.start : found.end) + image.min(1);
    amplitude = found.amplitude();
    amplitudeError = found.amplitudeError();
    sigma = found.sigma;
    angleError = Math.toDegrees(found.slopeError(0, line.nodes()));
    offsetError = found.offsetError((found.start + found.end) / 2);
    score = found.score;
  }

  /** Whether a fibre runs from the second end to the first. */
  static boolean isReversed(FittedFibre found) {
    Centreline line = found.fibre.centreline;
    return isReversed(
        line.x(found.start), line.y(found.start), line.x(found.end), line.y(found.end));
  }

  /** The first end is the left one, or the lower one of an upright object. */
  private static boolean isReversed(double startX, double startY, double endX, double endY) {
    return endX < startX || (endX == startX && endY > startY);
  }

  /** The x of the left end. */
  public double x1() {
    return x1;
  }

  /** The y of the left end. */
  public double y1() {
    return y1;
  }

  /** The x of the right end. */
  public double x2() {
    return x2;
  }

  /** The y of the right end. */
  public double y2() {
    return y2;
  }

  /** Degrees from the x axis, from -90 to 90, anticlockwise as seen on screen, as in ImageJ. */
  public double angle() {
    return Math.toDegrees(Math.atan2(y1 - y2, x2 - x1));
  }

  /** The paper's α: intensity summed across the object, per pixel of length. Negative if dark. */
  public double amplitude() {
    return amplitude;
  }

  /** The deviation of the Gaussian profile, at right angles to the object. */
  public double sigma() {
    return sigma;
  }

  /** The standard error of {@link #angle}, in degrees. */
  public double angleError() {
    return angleError;
  }

  /** The standard error of the position across the object, midway between its ends. */
  public double offsetError() {
    return offsetError;
  }

  /** The standard error of {@link #amplitude}. */
  public double amplitudeError() {
    return amplitudeError;
  }

  /** By how many deviations of the noise it stands out: the root of its χ². */
  public double score() {
    return score;
  }

  /** {@link #angle()} at a scale. */
  public double angle(Scale scale) {
    return scale.angle(x2 - x1, y1 - y2);
  }

  /** {@link #sigma()} at a scale. */
  public double sigma(Scale scale) {
    return sigma * scale.across(angle());
  }

  /** {@link #angleError()} at a scale. */
  public double angleError(Scale scale) {
    return angleError * scale.turn(angle());
  }

  /** {@link #offsetError()} at a scale. */
  public double offsetError(Scale scale) {
    return offsetError * scale.across(angle());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "(%.2f, %.2f) to (%.2f, %.2f), amplitude %.4g", x1, y1, x2, y2, amplitude);
  }
}
