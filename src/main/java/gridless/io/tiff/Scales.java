package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.measure.Calibration;

/** Pixel sizes, as files state them. A size without a unit is no calibration. */
public final class Scales {
  /** By the value of ResolutionUnit. */
  private static final String[] UNITS = {"", "", "inch", "cm", "mm", "um"};

  /** What programs write that know nothing of a resolution. */
  private static final double SCREEN_DPI = 72;

  private Scales() {}

  static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }

  /** Does nothing without a unit or a width. Pixels without a height are square. */
  public static void set(
      Calibration calibration, String unit, double width, double height, double depth) {
    if (!unit.trim().isEmpty() && isSize(width)) {
      calibration.setUnit(unit);
      calibration.pixelWidth = width;
      calibration.pixelHeight = isSize(height) ? height : width;
      calibration.pixelDepth = isSize(depth) ? depth : 1;
    }
  }

  /** From a page's resolution, by ImageJ's rules. {@code named} is the unit of a description. */
  static Calibration of(TiffPage page, String named) {
    long code = page.number(TIFF.TAG_RESOLUTION_UNIT, 1);
    String tagged = code >= 0 && code < UNITS.length ? UNITS[(int) code] : "";
    double perUnit = page.fraction(TIFF.TAG_X_RESOLUTION);
    String unit = named.trim().isEmpty() ? tagged : named;
    Calibration calibration = new Calibration();
    if (named.trim().isEmpty()
        && tagged.equals("inch")
        && (perUnit == SCREEN_DPI || perUnit == 1)) {
      return calibration;
    }
    boolean fine = unit.equals("cm") && perUnit >= (named.isEmpty() ? 1e3 : 1e4);
    double factor = fine || (tagged.equals("cm") && named.equals("um")) ? 1e4 : 1;
    set(
        calibration,
        fine ? "um" : unit,
        factor * (named.isEmpty() || isSize(perUnit) ? 1 / perUnit : 1),
        factor * (1 / page.fraction(TIFF.TAG_Y_RESOLUTION)),
        1);
    return calibration;
  }
}
