package gridless.review;

import gridless.table.Rounding;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The distribution of a column, along which its limits are dragged. Places run from 0 to 1. */
public final class Histogram {
  private static final int BINS = 30;

  /** The least and the greatest value, as labels. */
  public final String least;

  public final String most;

  private final double low;
  private final double span;
  private final int[] counts = new int[BINS];

  public Histogram(double[] values) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics range = Arrays.stream(known).summaryStatistics();
    double first = known.length == 0 ? 0 : range.getMin();
    double spread = known.length == 0 ? 0 : range.getMax() - first;
    // A margin lets a limit pass all values.
    double margin = spread > 0 ? spread / (BINS - 2) : Math.max(1e-9, Math.abs(first) / 10);
    least = known.length == 0 ? "" : Rounding.toDigits(first, 3);
    most = known.length == 0 ? "" : Rounding.toDigits(first + spread, 3);
    low = first - margin;
    span = spread + 2 * margin;
    Arrays.stream(known).forEach(v -> counts[Math.min(BINS - 1, (int) (BINS * placeOf(v)))]++);
  }

  public int[] counts() {
    return counts.clone();
  }

  public double placeOf(double value) {
    return Math.max(0, Math.min(1, (value - low) / span));
  }

  /** A round number at a place; beyond the ends infinite, which is no limit. */
  public double limitAt(double place) {
    if (place <= 0 || place >= 1) {
      return place <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    int decimals = (int) Math.ceil(-Math.log10(span / 50));
    return BigDecimal.valueOf(low + place * span)
        .setScale(decimals, RoundingMode.HALF_UP)
        .doubleValue();
  }
}
