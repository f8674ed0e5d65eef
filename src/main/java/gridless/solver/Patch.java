package gridless.solver;

import gridless.image.Spans;

/** An atom's values and derivatives on the pixels that it touches. */
public final class Patch {
  public final Spans spans;

  /** The values, and then the derivative by each parameter, in the order of {@link #spans}. */
  public final float[][] columns;

  /** The bounding columns: {@code left <= x < right}. */
  final int left;

  final int right;

  /** A patch of zeros, for the atom to fill. */
  public Patch(Spans spans, int parameters) {
    this.spans = spans;
    columns = new float[1 + parameters][spans.size()];
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int y = spans.top; y < spans.bottom; y++) {
      if (spans.from(y) < spans.to(y)) {
        least = Math.min(least, spans.from(y));
        most = Math.max(most, spans.to(y));
      }
    }
    left = Math.min(least, most);
    right = most;
  }

  public int parameters() {
    return columns.length - 1;
  }

  /** Adds a multiple of the values to an image, and returns the change in ½ Σ w image². */
  double addTo(double[] image, double factor, float[] weights, int width) {
    float[] values = columns[0];
    double change = 0;
    for (int y = spans.top; y < spans.bottom; y++) {
      int shift = y * width + spans.from(y) - spans.index(y);
      for (int i = spans.index(y), end = spans.index(y + 1); i < end; i++) {
        double before = image[i + shift];
        double added = factor * values[i];
        image[i + shift] = before + added;
        change += weights[i + shift] * added * (before + added / 2);
      }
    }
    return change;
  }

  /** The weighted products of the first {@code count} columns with an image. */
  double[] correlate(double[] image, float[] weights, int width, int count) {
    float[] weighted = new float[spans.size()];
    for (int y = spans.top; y < spans.bottom; y++) {
      int shift = y * width + spans.from(y) - spans.index(y);
      for (int i = spans.index(y), end = spans.index(y + 1); i < end; i++) {
        weighted[i] = weights[i + shift] * (float) image[i + shift];
      }
    }
    double[] products = new double[count];
    Dots.of(weighted, columns, 0, products);
    return products;
  }

  /** The weighted product of this patch's values with another's. */
  double overlap(Patch other, float[] weights, int width) {
    if (other.left >= right || left >= other.right) {
      return 0;
    }
    float[] mine = columns[0];
    float[] theirs = other.columns[0];
    double total = 0;
    int bottom = Math.min(spans.bottom, other.spans.bottom);
    for (int y = Math.max(spans.top, other.spans.top); y < bottom; y++) {
      int i = spans.index(y) - spans.from(y);
      int j = other.spans.index(y) - other.spans.from(y);
      int to = Math.min(spans.to(y), other.spans.to(y));
      double sum = 0;
      for (int x = Math.max(spans.from(y), other.spans.from(y)); x < to; x++) {
        sum += (double) weights[y * width + x] * mine[i + x] * theirs[j + x];
      }
      total += sum;
    }
    return total;
  }

  /** The weighted products of each column of this patch with each of another's. */
  double[][] gram(Patch other, float[] weights, int width) {
    double[][] gram = new double[columns.length][other.columns.length];
    if (other.left >= right || left >= other.right) {
      return gram;
    }
    Spans common = other == this ? spans : spans.intersection(other.spans);
    float[][] mine = on(common);
    float[][] theirs = other.on(common);
    float[] weight = new float[common.size()];
    for (int y = common.top; y < common.bottom; y++) {
      int count = common.to(y) - common.from(y);
      System.arraycopy(weights, y * width + common.from(y), weight, common.index(y), count);
    }
    float[] weighted = new float[weight.length];
    for (int a = 0; a < mine.length && weight.length > 0; a++) {
      float[] column = mine[a];
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] = weight[i] * column[i];
      }
      int first = other == this ? a : 0;
      Dots.of(weighted, theirs, first, gram[a]);
      for (int b = 0; b < first; b++) {
        gram[a][b] = gram[b][a];
      }
    }
    return gram;
  }

  /** The columns on a subset of the pixels. */
  private float[][] on(Spans subset) {
    if (subset == spans) {
      return columns;
    }
    float[][] result = new float[columns.length][subset.size()];
    for (int y = subset.top; y < subset.bottom; y++) {
      int count = subset.to(y) - subset.from(y);
      int from = spans.index(y) + subset.from(y) - spans.from(y);
      for (int c = 0; c < columns.length && count > 0; c++) {
        System.arraycopy(columns[c], from, result[c], subset.index(y), count);
      }
    }
    return result;
  }
}
