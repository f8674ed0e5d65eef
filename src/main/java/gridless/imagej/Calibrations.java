package gridless.imagej;

import gridless.Scale;
import gridless.io.TimeUnits;
import gridless.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;

/** Reads the units of a table from an image's calibration, as far as that is believable. */
public final class Calibrations {
  private Calibrations() {}

  /** For objects in the plane, whose pixels may be oblong. */
  public static Units ofPlane(ImagePlus image, boolean calibrated) {
    Calibration given = calibrated ? image.getCalibration() : new Calibration();
    int height = image.getHeight();
    return new Units(
        Scale.of(given.pixelWidth, given.pixelHeight),
        given.getUnit().trim().isEmpty() ? "pixel" : given.getUnit(),
        given::getX,
        y -> given.getY(y, height));
  }

  /** {@code seconds} is the frame interval, or 0 to take it from the calibration. */
  public static Units ofMovie(ImagePlus image, double seconds, boolean calibrated) {
    return ofPlane(image, calibrated)
        .timed(!calibrated ? 0 : seconds > 0 ? seconds : frameInterval(image));
  }

  /**
   * Without a believable interval, both axes are left in pixels and frames: reslicing gives the
   * time axis a length, and many files an interval of 1.
   *
   * @param turned whether time runs to the right, and not down
   * @param size in µm, or 0 to take it from the calibration; likewise {@code seconds}
   */
  public static Units ofKymograph(
      ImagePlus image, boolean turned, double size, double seconds, boolean calibrated) {
    Calibration given = image.getCalibration();
    double step = turned ? given.pixelWidth : given.pixelHeight;
    double found =
        step == 1 ? 0 : step * TimeUnits.seconds(turned ? given.getXUnit() : given.getYUnit());
    // In a series of kymographs, the frame interval is that between them.
    if (found == 0 && image.getNFrames() == 1) {
      found = frameInterval(image);
    }
    double known = !calibrated ? 0 : seconds > 0 ? seconds : found;
    boolean timed = known > 0 && Double.isFinite(known);

    String space = turned ? given.getYUnit() : given.getXUnit();
    // Inches come from a printer's resolution.
    boolean sized =
        timed && !space.matches("(?i)\\s*|pixels?|px|inch(es)?") && TimeUnits.seconds(space) == 0;
    double pixel =
        timed && size > 0 ? size : sized ? (turned ? given.pixelHeight : given.pixelWidth) : 1;
    Scale scale = Scale.of(pixel, pixel).withInterval(timed ? known : 1);
    return new Units(
            scale,
            timed && size > 0 ? "\u00b5m" : sized ? space : "pixel",
            turned ? scale::time : scale::length,
            turned ? scale::length : scale::time)
        .timed(known);
  }

  /** In seconds; 0 if the image has none that is believable. */
  private static double frameInterval(ImagePlus image) {
    double stated = image.getCalibration().frameInterval;
    return stated == 1 ? 0 : stated * TimeUnits.seconds(image.getCalibration().getTimeUnit());
  }
}
