package gridless.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** Numbers as people read them: with the digits that mean something, and a decimal point. */
public final class Rounding {
  private static final int MOST_DECIMALS = 12;

  private Rounding() {}

  /** With so many significant digits, but all of a whole part. */
  public static String toDigits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        Math.abs(value) >= Math.pow(10, digits)
            ? BigDecimal.valueOf(Math.rint(value))
            : BigDecimal.valueOf(value).round(new MathContext(digits));
    return rounded.stripTrailingZeros().toPlainString();
  }

  /** A cell's text. A number that is not a count gets so many decimals. */
  public static String text(Object cell, int decimals) {
    return cell instanceof Double && Double.isFinite((Double) cell)
        ? BigDecimal.valueOf((Double) cell).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : cell.toString();
  }

  /**
   * The decimals of a column: those that show two digits of its median standard error, and without
   * one, four digits of its median size.
   */
  public static int decimals(Table table, String heading) {
    String errors = heading.startsWith("SE_") ? heading : "SE_" + heading;
    if (!table.has(errors) && heading.matches("[XY][12]?") && !table.has("TimeUnit")) {
      errors = "SE_Offset";
    } else if (!table.has(errors) && heading.endsWith("Freq")) {
      errors = "SE_Freq";
    }
    double error = medianSize(table.numbers(errors));
    double size = error > 0 ? error : medianSize(table.numbers(heading));
    int digits = error > 0 ? 2 : 4;
    return size > 0
        ? Math.max(0, Math.min(MOST_DECIMALS, digits - 1 - (int) Math.floor(Math.log10(size))))
        : 0;
  }

  /** Of the numbers that are not 0; or 0 if there is none. */
  private static double medianSize(double[] values) {
    double[] sizes =
        Arrays.stream(values)
            .map(Math::abs)
            .filter(v -> v > 0 && Double.isFinite(v))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
  }
}
