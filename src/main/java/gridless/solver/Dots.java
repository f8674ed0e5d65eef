package gridless.solver;

/** Dot products, where the solver spends most of its time. */
final class Dots {
  /** Floats are summed in blocks this long, which bounds their rounding error. */
  private static final int BLOCK = 128;

  private Dots() {}

  /**
   * Sets {@code products[c]} to the product of {@code a} with each column from {@code first} on.
   * Several sums run side by side, since the JIT may not reorder the additions of one.
   */
  static void of(float[] a, float[][] columns, int first, double[] products) {
    int last = products.length - 1;
    for (int c = first; c <= last; c += 4) {
      float[] b0 = columns[c];
      float[] b1 = columns[Math.min(last, c + 1)];
      float[] b2 = columns[Math.min(last, c + 2)];
      float[] b3 = columns[Math.min(last, c + 3)];
      double[] totals = new double[4];
      for (int from = 0; from < a.length; from += BLOCK) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int i = from, to = Math.min(a.length, from + BLOCK); i < to; i++) {
          s0 += a[i] * b0[i];
          s1 += a[i] * b1[i];
          s2 += a[i] * b2[i];
          s3 += a[i] * b3[i];
        }
        totals[0] += s0;
        totals[1] += s1;
        totals[2] += s2;
        totals[3] += s3;
      }
      System.arraycopy(totals, 0, products, c, Math.min(4, last + 1 - c));
    }
  }
}
