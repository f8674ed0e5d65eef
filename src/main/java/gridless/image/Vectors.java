package gridless.image;

/** Loops that the JIT vectorises, which it does only if all arrays share one index. */
final class Vectors {
  private Vectors() {}

  static void set(float[] sum, float factor, float[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = factor * row[i];
    }
  }

  static void addTo(float[] sum, float factor, float[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * row[i];
    }
  }

  static void addTo(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  static void addBoth(float[] sum, float factor, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * (a[i] + b[i]);
    }
  }

  static void multiply(float[] row, float[] factors) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factors[i];
    }
  }
}
