package gridless.fit.blasso;

import java.util.Arrays;

/**
 * Dot products of floats. Several sums run side by side, since the JIT may not reorder those of
 * one.
 */
final class Dots {
  /** Floats are summed in blocks this long, which bounds their rounding error. */
  private static final int BLOCK = 128;

  private Dots() {}

  /**
   * Sets {@code products[c]}, for {@code c < end}, to the product of {@code a} and that column on
   * the pixels {@code from <= i < to}.
   */
  static void of(float[] a, int from, int to, float[][] columns, int end, double[] products) {
    Arrays.fill(products, 0, end, 0);
    for (int start = from; start < to; start += BLOCK) {
      int stop = Math.min(to, start + BLOCK);
      int c = 0;
      for (; c + 2 < end; c += 4) {
        four(a, start, stop, columns, c, Math.min(end - 1, c + 3), products);
      }
      if (c < end) {
        two(a, start, stop, columns, c, end - 1, products);
      }
    }
  }

  private static void four(
      float[] a, int from, int to, float[][] columns, int c, int last, double[] products) {
    float[] b0 = columns[c];
    float[] b1 = columns[c + 1];
    float[] b2 = columns[c + 2];
    float[] b3 = columns[last];
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    for (int i = from; i < to; i++) {
      s0 += a[i] * b0[i];
      s1 += a[i] * b1[i];
      s2 += a[i] * b2[i];
      s3 += a[i] * b3[i];
    }
    products[c] += s0;
    products[c + 1] += s1;
    products[c + 2] += s2;
    products[last] += last == c + 3 ? s3 : 0;
  }

  private static void two(
      float[] a, int from, int to, float[][] columns, int c, int last, double[] products) {
    float[] b0 = columns[c];
    float[] b1 = columns[last];
    int half = (to - from) / 2;
    boolean odd = from + 2 * half < to;
    float s0 = odd ? a[to - 1] * b0[to - 1] : 0;
    float s1 = odd ? a[to - 1] * b1[to - 1] : 0;
    float t0 = 0;
    float t1 = 0;
    for (int i = from; i < from + half; i++) {
      s0 += a[i] * b0[i];
      s1 += a[i] * b1[i];
      t0 += a[i + half] * b0[i + half];
      t1 += a[i + half] * b1[i + half];
    }
    products[c] += s0 + t0;
    products[last] += last > c ? s1 + t1 : 0;
  }
}
