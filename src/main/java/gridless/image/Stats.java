package gridless.image;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Order statistics, on samples of bounded size. */
public final class Stats {
  /** The deviation of a normal variable over its median absolute value. */
  public static final double MAD_TO_SD = 1.4826;

  private static final int SAMPLE = 12_000;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Stats() {}

  /** Indices spread evenly over {@code [0, count)}, with no period that a pattern could match. */
  public static int[] spread(int count) {
    int[] indices = new int[Math.min(count, SAMPLE)];
    double stride = count / (double) indices.length;
    for (int i = 0; i < indices.length; i++) {
      double jitter = i * GOLDEN - Math.floor(i * GOLDEN);
      indices[i] = Math.min(count - 1, (int) ((i + jitter) * stride));
    }
    return indices;
  }

  /** The finite values at {@link #spread} indices. */
  public static double[] sample(int count, IntToDoubleFunction value) {
    return Arrays.stream(spread(count)).mapToDouble(value).filter(Double::isFinite).toArray();
  }

  /** The median, or 0 of nothing. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** That of the finite ones of the values {@code from <= k < to}, or NaN if there is none. */
  public static double finiteMedian(double[] values, int from, int to) {
    double[] finite = new double[to - from];
    int count = 0;
    for (int k = from; k < to; k++) {
      finite[count] = values[k];
      count += Double.isFinite(values[k]) ? 1 : 0;
    }
    return count == 0
        ? Double.NaN
        : median(count == finite.length ? finite : Arrays.copyOf(finite, count));
  }

  /** The value below which {@code share} of the values lie, or 0 of nothing. */
  public static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return 0;
    }
    double[] copy = values.clone();
    double at = share * (copy.length - 1);
    int rank = (int) at;
    select(copy, rank);
    double above = rank + 1 < copy.length ? Double.POSITIVE_INFINITY : copy[rank];
    for (int i = rank + 1; i < copy.length; i++) {
      above = copy[i] < above ? copy[i] : above;
    }
    return at == rank ? copy[rank] : copy[rank] + (at - rank) * (above - copy[rank]);
  }

  /** Quickselect. Commons Math's is quadratic on the equal values that fill flat images. */
  private static void select(double[] values, int rank) {
    for (int low = 0, end = values.length; end - low > 1; ) {
      double a = values[low + (end - low) / 4];
      double b = values[end - 1 - (end - low) / 4];
      double pivot = clamp(values[(low + end) >>> 1], Math.min(a, b), Math.max(a, b));
      int split = partition(values, low, end, pivot);
      if (split == low) {
        split = partition(values, low, end, Math.nextUp(pivot));
        if (split == low || rank < split) {
          return;
        }
      }
      low = rank < split ? low : split;
      end = rank < split ? split : end;
    }
  }

  /** Brings those below a bound to the front, without a branch, and returns where they end. */
  private static int partition(double[] values, int low, int end, double bound) {
    int split = low;
    for (int i = low; i < end; i++) {
      double value = values[i];
      values[i] = values[split];
      values[split] = value;
      split += value < bound ? 1 : 0;
    }
    return split;
  }

  public static double clamp(double value, double low, double high) {
    // Math.min and max are slow for doubles. As with them, NaN stays.
    double capped = value > high ? high : value;
    return capped < low ? low : capped;
  }
}
