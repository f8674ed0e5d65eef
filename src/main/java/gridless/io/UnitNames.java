package gridless.io;

import java.util.Arrays;
import java.util.List;

/** The units of length and time, as the OME schema and ImageJ name them. Any other is NaN. */
public final class UnitNames {
  private static final List<String> PREFIXES =
      Arrays.asList("y z a f p n u m c d  da h k M G T P E Z Y".split(" ", -1));
  private static final int[] POWERS = {
    -24, -21, -18, -15, -12, -9, -6, -3, -2, -1, 0, 1, 2, 3, 6, 9, 12, 15, 18, 21, 24
  };

  private static final List<String> LENGTHS =
      Arrays.asList("\u00c5", "\u212b", "thou", "li", "in", "ft", "yd", "mi", "pt");
  private static final double[] MICRONS = {
    1e-4, 1e-4, 25.4, 25_400 / 12.0, 25_400, 304_800, 914_400, 1_609_344e3, 25_400 / 72.0
  };

  private static final List<String> TIMES = Arrays.asList("min", "h", "d");
  private static final double[] SECONDS = {60, 3600, 86_400};

  private static final List<String> ANGLES = Arrays.asList("mas", "arcsec", "arcmin", "deg", "rad");
  private static final double[] ARC_SECONDS = {1e-3, 1, 60, 3600, Math.toDegrees(3600)};

  private UnitNames() {}

  /** No unit means microns. */
  public static double microns(String unit) {
    if (unit.matches("|microns?|micromet(er|re)s?")) {
      return 1;
    }
    if (unit.matches("inch(es)?")) {
      return microns("in");
    }
    return LENGTHS.contains(unit) ? MICRONS[LENGTHS.indexOf(unit)] : metric(unit, "m", 6);
  }

  /** How many of a unit of length or of angle make another; NaN if they are not of one kind. */
  public static double ratio(String other, String unit) {
    if (ANGLES.contains(other) && ANGLES.contains(unit)) {
      return ARC_SECONDS[ANGLES.indexOf(other)] / ARC_SECONDS[ANGLES.indexOf(unit)];
    }
    return other.equals(unit)
        ? 1
        : other.isEmpty() || unit.isEmpty() ? Double.NaN : microns(other) / microns(unit);
  }

  /** No unit means seconds. */
  public static double seconds(String unit) {
    if (unit.matches("|sec")) {
      return 1;
    }
    return TIMES.contains(unit) ? SECONDS[TIMES.indexOf(unit)] : metric(unit, "s", 0);
  }

  private static double metric(String unit, String base, int power) {
    String prefix = unit.substring(0, unit.length() - 1).replaceAll("[\u00b5\u03bc]", "u");
    return unit.endsWith(base) && PREFIXES.contains(prefix)
        ? Math.pow(10, POWERS[PREFIXES.indexOf(prefix)] + power)
        : Double.NaN;
  }
}
