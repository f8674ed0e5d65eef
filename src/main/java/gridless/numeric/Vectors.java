package gridless.numeric;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Loops that the JIT vectorises, which it does only if all arrays share one index. */
public final class Vectors {
  private Vectors() {}

  public static void set(float[] sum, float factor, float[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = factor * row[i];
    }
  }

  public static void addTo(float[] sum, float factor, float[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * row[i];
    }
  }

  public static void addTo(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  public static void addBoth(float[] sum, float factor, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * (a[i] + b[i]);
    }
  }

  /** A sum, which the JIT never vectorises. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** This and the next two stand in for streams, which are slow to compile in a hot path. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] results = new double[values.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = function.applyAsDouble(values[i]);
    }
    return results;
  }

  public static <T> double[] map(List<T> items, ToDoubleFunction<T> function) {
    double[] results = new double[items.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = function.applyAsDouble(items.get(i));
    }
    return results;
  }

  public static void multiply(float[] row, float[] factors) {
    multiply(row, factors, row.length);
  }

  /** The same for the first so many. */
  public static void multiply(float[] row, float[] factors, int count) {
    for (int i = 0; i < count; i++) {
      row[i] *= factors[i];
    }
  }

  /** Sets a row to a share of the way from one to another. */
  public static void blend(float[] row, float[] one, float share, float[] other) {
    for (int i = 0; i < row.length; i++) {
      row[i] = one[i] + share * (other[i] - one[i]);
    }
  }

  /** A new row. */
  public static float[] difference(float[] from, float[] less) {
    float[] difference = from.clone();
    subtract(difference, less);
    return difference;
  }

  public static void subtract(float[] row, float[] other) {
    for (int i = 0; i < row.length; i++) {
      row[i] -= other[i];
    }
  }

  /**
   * Sets a multiple of the sum plus four rows, each times one of the factors from {@code first} on.
   */
  public static void addFour(float[] sum, float kept, float[] factors, int first, float[][] rows) {
    float[] a = rows[0];
    float[] b = rows[1];
    float[] c = rows[2];
    float[] d = rows[3];
    float fa = factors[first];
    float fb = factors[first + 1];
    float fc = factors[first + 2];
    float fd = factors[first + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = kept * sum[i] + fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i];
    }
  }

  /** The unit vector in the direction of x and y; that along x if they are 0. */
  public static double[] unit(double x, double y) {
    double length = Math.sqrt(x * x + y * y);
    return length > 0 ? new double[] {x / length, y / length} : new double[] {1, 0};
  }
}
