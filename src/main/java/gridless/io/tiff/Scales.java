package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import gridless.io.UnitNames;
import ij.measure.Calibration;
import java.util.stream.IntStream;

/** Pixel sizes, as files state them. A size without a unit is no calibration. */
public final class Scales {
  /** By the value of ResolutionUnit. */
  private static final String[] UNITS = {"", "", "inch", "cm", "mm", "um"};

  /** In µm. A pixel of under 200 dpi is a screen's, whatever program wrote it. */
  private static final double SCREEN = 25_400 / 199.5;

  /** In µm. One from 3200 dpi down is a scanner's, or only meant for a printer. */
  private static final double PRINT = 25_400 / 3200.5;

  /** In µm. No microscope samples finer; a program writes the largest number for "unknown". */
  private static final double FINEST = 3e-6;

  private Scales() {}

  static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }

  /**
   * Returns false, and does nothing, without a unit or a width. Pixels without a height are square.
   */
  public static boolean set(
      Calibration calibration, String unit, double width, double height, double depth) {
    if (unit.trim().isEmpty() || !isSize(width)) {
      return false;
    }
    calibration.setUnit(unit);
    calibration.pixelWidth = width;
    calibration.pixelHeight = isSize(height) ? height : width;
    calibration.pixelDepth = isSize(depth) ? depth : 1;
    return true;
  }

  /** Programs that convert a screen's resolution to centimetres keep one of the usual ones. */
  private static boolean isOfScreen(String unit, double microns) {
    return unit.equals("inch")
        ? microns > SCREEN
        : IntStream.of(72, 96, 120, 144, 150, 192)
            .anyMatch(dpi -> Math.abs(25_400 / microns / dpi - 1) < 0.015);
  }

  /** From a page's resolution. {@code named} is the unit of ImageJ's description, or empty. */
  static void read(TiffPage page, String named, Metadata metadata) {
    long code = page.number(TIFF.TAG_RESOLUTION_UNIT, 1);
    String tagged = code >= 0 && code < UNITS.length ? UNITS[(int) code] : "";
    double perUnit = page.fraction(TIFF.TAG_X_RESOLUTION);
    String unit = named.isEmpty() ? tagged : named;
    double microns = UnitNames.microns(tagged) / perUnit;
    if (named.isEmpty() && (!(microns > FINEST) || isOfScreen(tagged, microns))) {
      return;
    }

    boolean fine = unit.equals("cm") && perUnit >= (named.isEmpty() ? 1e3 : 1e4);
    double factor = fine || (tagged.equals("cm") && named.equals("um")) ? 1e4 : 1;
    boolean printed = named.isEmpty() && tagged.equals("inch") && microns > PRINT;
    metadata.setPixelSize(
        !named.isEmpty()
            ? ImageJDescription.SOURCE
            : printed
                ? "the TIFF resolution, which may only be meant for a printer"
                : "the TIFF resolution",
        fine ? "um" : unit,
        factor * (named.isEmpty() || isSize(perUnit) ? 1 / perUnit : 1),
        factor * (1 / page.fraction(TIFF.TAG_Y_RESOLUTION)),
        1);
  }
}
