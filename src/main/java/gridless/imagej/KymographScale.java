package gridless.imagej;

import gridless.signal.TimeUnits;
import ij.ImagePlus;
import java.util.Locale;

/**
 * The size of a kymograph's pixels in space and time. Without a believable interval both are left
 * in pixels and frames: reslicing gives the time axis a length, and many files an interval of 1.
 */
public final class KymographScale {
  /** Whether time runs to the right, and not down. */
  public final boolean turned;

  final double pixel;
  final double interval;
  final String unit;
  final String timeUnit;

  /** For the summary. */
  final String note;

  /** {@code size} in µm and {@code seconds} are 0 to take them from the calibration. */
  public KymographScale(
      ImagePlus image, boolean turned, double size, double seconds, boolean calibrated) {
    this.turned = turned;
    ij.measure.Calibration scale = image.getCalibration();
    double step = turned ? scale.pixelWidth : scale.pixelHeight;
    double found =
        step == 1 ? 0 : step * TimeUnits.seconds(turned ? scale.getXUnit() : scale.getYUnit());
    // In a series of kymographs, the frame interval is that between them.
    if (found == 0 && image.getNFrames() == 1) {
      found = frameInterval(image);
    }
    double known = !calibrated ? 0 : seconds > 0 ? seconds : found;
    boolean timed = known > 0 && Double.isFinite(known);
    String space = turned ? scale.getYUnit() : scale.getXUnit();
    // Inches come from a printer's resolution.
    boolean sized =
        timed && !space.matches("(?i)\\s*|pixels?|px|inch(es)?") && TimeUnits.seconds(space) == 0;
    interval = timed ? known : 1;
    timeUnit = timed ? "s" : "frame";
    pixel = timed && size > 0 ? size : sized ? (turned ? scale.pixelHeight : scale.pixelWidth) : 1;
    unit = timed && size > 0 ? "\u00b5m" : sized ? space : "pixel";
    note =
        timed
            ? String.format(Locale.ROOT, "; pixels are %.4g %s by %.4g s", pixel, unit, interval)
            : calibrated
                ? ". NOTE: the image has no believable frame interval, so velocities are in pixels per frame; give interval"
                : "";
  }

  /** In seconds; 0 if the image has none that is believable. */
  static double frameInterval(ImagePlus image) {
    double stated = image.getCalibration().frameInterval;
    return stated == 1 ? 0 : stated * TimeUnits.seconds(image.getCalibration().getTimeUnit());
  }

  double velocity(double pixelsPerRow) {
    return pixelsPerRow * pixel / interval;
  }
}
