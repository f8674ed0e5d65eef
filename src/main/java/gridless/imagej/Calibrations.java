package gridless.imagej;

import gridless.io.Provenance;
import gridless.io.TimeUnits;
import gridless.io.UnitNames;
import gridless.table.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.measure.Measurements;
import ij.plugin.filter.Analyzer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * Settles the units of a table, from what the user gave and from an image's calibration as far as
 * that is believable, and says where they are from.
 */
public final class Calibrations {
  private static final String MICRON = "\u00b5m";
  private static final String NO_LENGTH = "(?i)\\s*|pixels?|px";

  private final ImagePlus image;
  private final Calibration stated;
  private final Optional<Provenance> provenance;
  private final boolean calibrated;
  private final double size;
  private final double seconds;

  /**
   * For an image.
   *
   * @param calibrated false to stay in pixels and frames
   * @param size the given pixel size in µm, or 0; likewise the interval {@code seconds}
   */
  public Calibrations(ImagePlus image, boolean calibrated, double size, double seconds) {
    this.image = image;
    this.calibrated = calibrated;
    this.size = calibrated ? size : 0;
    this.seconds = calibrated ? seconds : 0;
    stated = calibrated ? image.getCalibration() : new Calibration();
    provenance = Provenance.of(image);
  }

  /** For objects in the plane, whose pixels may be oblong. */
  public Units ofPlane() {
    // A size in pixels is none, and neither is one whose other side is a time.
    boolean unnamed = stated.getUnit().matches(NO_LENGTH);
    double height =
        stated.pixelHeight * (unnamed ? 1 : UnitNames.ratio(stated.getYUnit(), stated.getUnit()));
    Units units =
        size > 0
            ? new Units(MICRON, size, size)
            : Double.isNaN(height)
                ? new Units(Units.PIXEL, 1, 1)
                : unnamed
                    ? new Units(Units.PIXEL, 1, height / stated.pixelWidth)
                    : new Units(stated.getUnit(), stated.pixelWidth, height);

    // A file gives the same coordinates whatever ImageJ's own setting is.
    boolean upwards =
        stated.getInvertY()
            || (!provenance.isPresent()
                && (Analyzer.getMeasurements() & Measurements.INVERT_Y) != 0);
    return units.withAxes(
        stated.xOrigin,
        units.scale.length(1),
        upwards && stated.yOrigin == 0 ? image.getHeight() - 1 : stated.yOrigin,
        upwards ? -units.pixelHeight() : units.pixelHeight());
  }

  public Units ofMovie() {
    return ofPlane().timed(seconds > 0 ? seconds : frameInterval());
  }

  /** The frames' times in intervals, if the file has uneven ones and they count; else none. */
  public double[] times() {
    return calibrated && seconds == 0 && provenance.isPresent()
        ? provenance.get().times
        : new double[0];
  }

  /**
   * Without a believable interval the calibration is not used at all: reslicing gives the time axis
   * a length, and many files an interval of 1.
   *
   * @param turned whether time runs to the right, and not down
   */
  public Units ofKymograph(boolean turned) {
    double step = turned ? stated.pixelWidth : stated.pixelHeight;
    double found =
        step == 1 ? 0 : step * TimeUnits.seconds(turned ? stated.getXUnit() : stated.getYUnit());
    // In a series of kymographs, the frame interval is that between them.
    double interval =
        seconds > 0 ? seconds : found == 0 && image.getNFrames() == 1 ? frameInterval() : found;

    String space = turned ? stated.getYUnit() : stated.getXUnit();
    // Inches come from a printer's resolution.
    boolean sized =
        interval > 0
            && Double.isFinite(interval)
            && !space.matches(NO_LENGTH + "|inch(es)?")
            && TimeUnits.seconds(space) == 0;
    double pixel = size > 0 ? size : sized ? (turned ? stated.pixelHeight : stated.pixelWidth) : 1;
    Units units =
        new Units(size > 0 ? MICRON : sized ? space : Units.PIXEL, pixel, pixel).timed(interval);
    double row = units.scale.time(1);
    return units.withAxes(0, turned ? row : pixel, 0, turned ? pixel : row);
  }

  /** In seconds; 0 if the image has none that is believable. A measured one may well be 1. */
  private double frameInterval() {
    boolean doubtful =
        stated.frameInterval == 1 && !provenance.map(known -> known.isMeasured).orElse(false);
    return doubtful ? 0 : stated.frameInterval * TimeUnits.seconds(stated.getTimeUnit());
  }

  /** A sentence on the axes and the pixel size, and on the interval if time plays a part. */
  public String describe(Units units, boolean timed) {
    double width = units.scale.length(1);
    String pixel =
        units.length.equals(Units.PIXEL)
            ? "no pixel size"
            : "pixel size "
                + rounded(width)
                + (width == units.pixelHeight() ? "" : " x " + rounded(units.pixelHeight()))
                + " "
                + units.length
                + source(size, provenance.map(known -> known.pixelSize));
    String interval =
        !units.isTimed
            ? "no interval"
            : "interval "
                + rounded(units.scale.time(1))
                + (times().length > 0 ? " s, but uneven" : " s")
                + source(seconds, provenance.map(known -> known.interval));
    return ". Axes: "
        + axes()
        + "; "
        + pixel
        + (timed ? "; " + interval : "")
        + (calibrated ? "" : ", as units is pixels");
  }

  private String axes() {
    String counts =
        (image.getNChannels() > 1 ? ", " + image.getNChannels() + " channels" : "")
            + (image.getNSlices() > 1 ? ", " + image.getNSlices() + " slices" : "")
            + (image.getNFrames() > 1 ? ", " + image.getNFrames() + " frames" : "");
    String from =
        provenance
            .map(known -> known.axes.isEmpty() ? "assumed; the file names none" : known.axes)
            .orElse("the image's dimensions");
    return image.getWidth()
        + " x "
        + image.getHeight()
        + " pixels"
        + (counts.isEmpty() ? "" : counts + " (" + from + ")");
  }

  private static String source(double given, Optional<String> read) {
    return " ("
        + (given > 0
            ? "given"
            : read.filter(name -> !name.isEmpty()).orElse("the image's calibration"))
        + ")";
  }

  /** To six digits. */
  public static String rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
