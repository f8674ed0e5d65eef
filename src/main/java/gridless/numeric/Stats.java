package gridless.numeric;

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
      double jitter = i * GOLDEN - (int) (i * GOLDEN);
      indices[i] = Math.min(count - 1, (int) ((i + jitter) * stride));
    }
    return indices;
  }

  /** The finite values at {@link #spread} indices. */
  public static double[] sample(int count, IntToDoubleFunction value) {
    int[] indices = spread(count);
    double[] values = new double[indices.length];
    int finite = 0;
    for (int index : indices) {
      values[finite] = value.applyAsDouble(index);
      finite += Double.isFinite(values[finite]) ? 1 : 0;
    }
    return Arrays.copyOf(values, finite);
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
    return count == 0 ? Double.NaN : quantileInPlace(finite, count, 0.5);
  }

  /** The value below which {@code share} of the values lie, or 0 of nothing. */
  public static double quantile(double[] values, double share) {
    return values.length == 0 ? 0 : quantileInPlace(values.clone(), values.length, share);
  }

  /** That of the first so many values, which it reorders. */
  private static double quantileInPlace(double[] values, int count, double share) {
    double at = share * (count - 1);
    int rank = (int) at;
    select(values, count, rank);
    if (at == rank) {
      return values[rank];
    }
    double above = Double.POSITIVE_INFINITY;
    for (int i = rank + 1; i < count; i++) {
      above = values[i] < above ? values[i] : above;
    }
    return values[rank] + (at - rank) * (above - values[rank]);
  }

  /** Quickselect. Commons Math's is quadratic on the equal values that fill flat images. */
  private static void select(double[] values, int count, int rank) {
    for (int low = 0, end = count; end - low > 1; ) {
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
