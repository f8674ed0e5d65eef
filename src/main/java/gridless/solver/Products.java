package gridless.solver;

import gridless.image.Spans;

/**
 * The weighted products of patches with each other and with an image, where the solver spends most
 * of its time. Each thread has one instance, whose buffers only grow.
 */
final class Products {
  private static final ThreadLocal<Products> OWN = ThreadLocal.withInitial(Products::new);

  /**
   * Below this share of the product of their peaks, a pixel of two banded patches adds next to
   * nothing.
   */
  private static final float FAINT = 2e-3f;

  private static final int MOST_COLUMNS = 8;

  private float[] weight = new float[0];
  private float[] weighted = new float[0];
  private final double[] sums = new double[MOST_COLUMNS];

  /** The pixels that two patches share, by their numbers in each, and an order to take them in. */
  private int count;

  private int[] inFirst = new int[0];
  private int[] inSecond = new int[0];
  private int[] order = new int[0];
  private int[] spare = new int[0];

  private final Excerpt rows = new Excerpt();
  private final Excerpt columns = new Excerpt();

  private Products() {}

  private static Products sized(int pixels) {
    Products own = OWN.get();
    if (own.weight.length < pixels) {
      int size = pixels + pixels / 2;
      own.weight = new float[size];
      own.weighted = new float[size];
      own.inFirst = new int[size];
      own.inSecond = new int[size];
      own.order = new int[size];
      own.spare = new int[size];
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
    double[] products = new double[1 + patch.parameters()];
    int local = patch.firstLocal();
    Dots.of(weighted, 0, spans.size(), patch.columns, local, products);
    for (int i = 0; i < patch.shifts.length; ) {
      int shift = patch.shifts[i];
      float s0 = 0;
      float s1 = 0;
      float s2 = 0;
      float s3 = 0;
      for (; i < patch.shifts.length && patch.shifts[i] == shift; i++) {
        s0 += weighted[i] * patch.columns[local][i];
        s1 += weighted[i] * patch.columns[local + 1][i];
        s2 += weighted[i] * patch.columns[local + 2][i];
        s3 += weighted[i] * patch.columns[local + 3][i];
      }
      products[local + shift] += s0;
      products[local + shift + 1] += s1;
      products[local + shift + 2] += s2;
      products[local + shift + 3] += s3;
    }
    return products;
  }

  /** Those of the values and derivatives of one patch, by row, with those of another or itself. */
  static double[][] gram(Patch a, Patch b, float[] weights, int width) {
    double[][] gram = new double[1 + a.parameters()][1 + b.parameters()];
    Products own = sized(a.spans.size());
    if (a == b && a.shifts.length == 0) {
      own.dense(a, weights, width, gram);
    } else if (a.mayMeet(b)) {
      own.collect(a, b, weights, width);
      own.shared(a, b, gram);
    }
    for (int i = 0; i < gram.length && a == b; i++) {
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /**
   * Fills the lower triangle. Only the part of a column that is not zero counts, which is short for
   * an end.
   */
  private void dense(Patch patch, float[] weights, int width, double[][] gram) {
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
      multiply(weight, column, weighted, from, to);
      Dots.of(weighted, from, to, patch.columns, c + 1, gram[c]);
    }
  }

  private void collect(Patch a, Patch b, float[] weights, int width) {
    float least = a.shifts.length + b.shifts.length == 0 ? -1 : FAINT * a.peak() * b.peak();
    float[] first = a.columns[0];
    float[] second = b.columns[0];
    count = 0;
    a.spans.meet(
        b.spans,
        (y, x, length, i, j) -> {
          int n = count;
          for (int k = 0; k < length; k++) {
            weight[n] = weights[y * width + x + k];
            inFirst[n] = i + k;
            inSecond[n] = j + k;
            order[n] = n;
            n += first[i + k] * second[j + k] > least ? 1 : 0;
          }
          count = n;
        });
  }

  /** Takes together the pixels that depend on the same parameters. */
  private void shared(Patch a, Patch b, double[][] gram) {
    if (a != b) {
      sort(b, inSecond);
    }
    sort(a, inFirst);
    for (int from = 0, to = 0; from < count; from = to) {
      to = endOfLike(a, b, from);
      rows.take(a, inFirst, order, from, to);
      if (a != b) {
        columns.take(b, inSecond, order, from, to);
      }
      rows.addProducts(a == b ? rows : columns, weighted, sums, gram);
    }
  }

  /**
   * Where the pixels with the shifts of the one at {@code from} end. Their weights are put in a
   * row.
   */
  private int endOfLike(Patch a, Patch b, int from) {
    int shiftA = a.shift(inFirst[order[from]]);
    int shiftB = b.shift(inSecond[order[from]]);
    int to = from;
    for (;
        to < Math.min(count, from + Excerpt.LONGEST)
            && a.shift(inFirst[order[to]]) == shiftA
            && b.shift(inSecond[order[to]]) == shiftB;
        to++) {
      weighted[to - from] = weight[order[to]];
    }
    return to;
  }

  private static void multiply(float[] a, float[] b, float[] product, int from, int to) {
    for (int i = from; i < to; i++) {
      product[i] = a[i] * b[i];
    }
  }

  /** A stable counting sort of {@link #order} by a patch's shifts. */
  private void sort(Patch patch, int[] pixels) {
    if (patch.shifts.length == 0 || count == 0) {
      return;
    }
    int[] starts = new int[patch.parameters() + 1];
    for (int k = 0; k < count; k++) {
      starts[patch.shifts[pixels[k]] + 1]++;
    }
    for (int shift = 1; shift < starts.length; shift++) {
      starts[shift] += starts[shift - 1];
    }
    for (int k = 0; k < count; k++) {
      spare[starts[patch.shifts[pixels[order[k]]]]++] = order[k];
    }
    System.arraycopy(spare, 0, order, 0, count);
  }

  /** Some pixels of a patch that share one shift, without the columns that are zero there. */
  private static final class Excerpt {
    static final int LONGEST = 512;

    private final float[][] values = new float[MOST_COLUMNS][LONGEST];
    private final int[] unknowns = new int[MOST_COLUMNS];
    private final int[] pixels = new int[LONGEST];
    private final float[] scaled = new float[LONGEST];
    private int size;
    private int length;

    void take(Patch patch, int[] numbers, int[] order, int from, int to) {
      length = to - from;
      for (int k = 0; k < length; k++) {
        pixels[k] = numbers[order[from + k]];
      }
      size = 0;
      for (int c = 0; c < patch.columns.length; c++) {
        float[] source = patch.columns[c];
        float[] target = values[size];
        int bits = 0;
        for (int k = 0; k < length; k++) {
          target[k] = source[pixels[k]];
          bits |= Float.floatToRawIntBits(source[pixels[k]]);
        }
        unknowns[size] = c < patch.firstLocal() ? c : c + patch.shifts[pixels[0]];
        size += bits == 0 ? 0 : 1;
      }
    }

    void addProducts(Excerpt other, float[] weights, double[] sums, double[][] gram) {
      for (int r = 0; r < size; r++) {
        multiply(weights, values[r], scaled, 0, length);
        int end = other == this ? r + 1 : other.size;
        Dots.of(scaled, 0, length, other.values, end, sums);
        for (int c = 0; c < end; c++) {
          gram[unknowns[r]][other.unknowns[c]] += sums[c];
        }
      }
    }
  }
}
