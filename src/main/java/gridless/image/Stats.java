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

  /** Hoare's selection. Commons Math's is quadratic on the equal values that fill flat images. */
  private static void select(double[] values, int rank) {
    for (int low = 0, high = values.length - 1; low < high; ) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
