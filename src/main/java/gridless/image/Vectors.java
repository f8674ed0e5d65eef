package gridless.image;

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
    for (int i = 0; i < row.length; i++) {
      row[i] *= factors[i];
    }
  }
}
