package gridless.fit.blasso;

import gridless.image.Spans;

/**
 * The weighted products of patches with each other and with an image, where the solver spends most
 * of its time. Each thread has one instance, whose buffers only grow.
 */
final class Products {
  private static final ThreadLocal<Products> OWN = ThreadLocal.withInitial(Products::new);

  private float[] weight = new float[0];
  private float[] weighted = new float[0];

  private Products() {}

  private static Products sized(int pixels) {
    Products own = OWN.get();
    if (own.weight.length < pixels) {
      own.weight = new float[pixels + pixels / 2];
      own.weighted = new float[own.weight.length];
    }
    return own;
  }

  /** Those of the values, and of each derivative, with an image. */
  static double[] withImage(Patch patch, double[] image, float[] weights, int width) {
    Spans spans = patch.spans;
    float[] weighted = sized(spans.size()).weighted;
    for (int run = 0; run < spans.runs(); run++) {
      int shift = spans.shift(run, width);
      for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
        weighted[i] = weights[i + shift] * (float) image[i + shift];
      }
    }
    double[] products = new double[patch.columns.length];
    Dots.of(weighted, 0, spans.size(), patch.columns, products.length, products);
    return products;
  }

  /** Those of the values and derivatives of one patch, by row, with those of another or itself. */
  static double[][] gram(Patch a, Patch b, float[] weights, int width) {
    double[][] gram = new double[a.columns.length][b.columns.length];
    if (a == b) {
      sized(a.spans.size()).fill(a, weights, width, gram);
    } else if (a.mayMeet(b)) {
      a.spans.meet(
          b.spans,
          (y, x, count, i, j) -> {
            for (int r = 0; r < gram.length; r++) {
              for (int c = 0; c < gram[r].length; c++) {
                gram[r][c] +=
                    product(weights, y * width + x, a.columns[r], i, b.columns[c], j, count);
              }
            }
          });
    }
    return gram;
  }

  private static float product(
      float[] weights, int at, float[] a, int i, float[] b, int j, int count) {
    float sum = 0;
    for (int k = 0; k < count; k++) {
      sum += weights[at + k] * a[i + k] * b[j + k];
    }
    return sum;
  }

  /** Only the part of a column that is not zero counts, which is short for an end. */
  private void fill(Patch patch, float[] weights, int width, double[][] gram) {
    Spans spans = patch.spans;
    for (int run = 0; run < spans.runs(); run++) {
      int shift = spans.shift(run, width);
      for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
        weight[i] = weights[i + shift];
      }
    }
    for (int c = 0; c < gram.length; c++) {
      float[] column = patch.columns[c];
      int from = 0;
      int to = column.length;
      while (from < to && column[from] == 0) {
        from++;
      }
      while (from < to && column[to - 1] == 0) {
        to--;
      }
      for (int i = from; i < to; i++) {
        weighted[i] = weight[i] * column[i];
      }
      Dots.of(weighted, from, to, patch.columns, c + 1, gram[c]);
      for (int r = 0; r < c; r++) {
        gram[r][c] = gram[c][r];
      }
    }
  }
}
