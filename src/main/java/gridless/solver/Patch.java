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
    for (int run = 0; run < spans.runs(); run++) {
      least = Math.min(least, spans.from(run));
      most = Math.max(most, spans.to(run));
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
    for (int run = 0; run < spans.runs(); run++) {
      int y = spans.y(run);
      int shift = y * width + spans.from(run) - spans.index(run);
      for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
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
    for (int run = 0; run < spans.runs(); run++) {
      int y = spans.y(run);
      int shift = y * width + spans.from(run) - spans.index(run);
      for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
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
    double[] total = {0};
    spans.meet(
        other.spans,
        (y, x, count, i, j) -> {
          double sum = 0;
          for (int k = 0, at = y * width + x; k < count; k++) {
            sum += (double) weights[at + k] * mine[i + k] * theirs[j + k];
          }
          total[0] += sum;
        });
    return total[0];
  }

  /** The weighted products of each column of this patch with each of another's. */
  double[][] gram(Patch other, float[] weights, int width) {
    double[][] gram = new double[columns.length][other.columns.length];
    if (other.left >= right || left >= other.right) {
      return gram;
    }
    int[] size = {0};
    spans.meet(other.spans, (y, x, count, i, j) -> size[0] += count);
    if (size[0] == 0) {
      return gram;
    }
    float[][] mine = other == this ? columns : new float[columns.length][size[0]];
    float[][] theirs = other == this ? columns : new float[other.columns.length][size[0]];
    float[] weight = new float[size[0]];
    int[] filled = {0};
    spans.meet(
        other.spans,
        (y, x, count, i, j) -> {
          System.arraycopy(weights, y * width + x, weight, filled[0], count);
          if (other != this) {
            copy(columns, i, mine, filled[0], count);
            copy(other.columns, j, theirs, filled[0], count);
          }
          filled[0] += count;
        });
    float[] weighted = new float[weight.length];
    for (int a = 0; a < mine.length; a++) {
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

  private static void copy(float[][] source, int from, float[][] target, int to, int count) {
    for (int c = 0; c < source.length; c++) {
      System.arraycopy(source[c], from, target[c], to, count);
    }
  }
}
