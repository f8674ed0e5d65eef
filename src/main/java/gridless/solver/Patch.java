package gridless.solver;

import gridless.image.Spans;

/** An atom's values and derivatives on the pixels that it touches. */
public final class Patch {
  /** The most local parameters that one pixel depends on. */
  public static final int BAND = 4;

  public final Spans spans;

  /** The values, and then the derivative by each parameter, in the order of {@link #spans}. */
  public final float[][] columns;

  /** The bounding columns: {@code left <= x < right}. */
  final int left;

  final int right;

  /**
   * Empty, unless the atom is long and each pixel depends on only a few neighbours among its last
   * parameters. The last {@link #BAND} columns then stand for parameters this much further on.
   */
  public final int[] shifts;

  private final int parameters;

  /** The highest value, once it is known. */
  private float peak;

  /** A patch of zeros, for the atom to fill. */
  public Patch(Spans spans, int parameters) {
    this(spans, parameters, 0);
  }

  /** The same, with so many local parameters after the others. */
  public Patch(Spans spans, int global, int local) {
    this.spans = spans;
    parameters = global + local;
    columns = new float[1 + global + Math.min(BAND, local)][spans.size()];
    shifts = new int[local > BAND ? spans.size() : 0];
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
    return parameters;
  }

  /** The values for 0, and else the derivative by the parameter {@code c - 1}, at every pixel. */
  public float[] column(int c) {
    if (shifts.length == 0 || c < firstLocal()) {
      return columns[c];
    }
    float[] column = new float[shifts.length];
    for (int i = 0; i < column.length; i++) {
      int stored = c - shifts[i];
      column[i] = stored >= firstLocal() && stored < columns.length ? columns[stored][i] : 0;
    }
    return column;
  }

  private int firstLocal() {
    return shifts.length == 0 ? columns.length : columns.length - BAND;
  }

  private float peak() {
    for (int i = 0, end = peak == 0 ? spans.size() : 0; i < end; i++) {
      peak = columns[0][i] > peak ? columns[0][i] : peak;
    }
    return peak;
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
    if (count <= firstLocal()) {
      Dots.of(weighted, columns, 0, products);
      return products;
    }
    for (int c = 0; c < columns.length; c++) {
      for (int i = 0; i < weighted.length; i++) {
        products[c < firstLocal() ? c : c + shifts[i]] += weighted[i] * columns[c][i];
      }
    }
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
    double[][] gram = new double[1 + parameters][1 + other.parameters];
    if (other.left >= right || left >= other.right) {
      return gram;
    }
    if (shifts.length > 0 || other.shifts.length > 0) {
      addProducts(other, gram, weights, width);
      for (int a = 0; a < gram.length && other == this; a++) {
        for (int b = 0; b < a; b++) {
          gram[a][b] = gram[b][a];
        }
      }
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

  /** Lists the columns that are not zero at a pixel, by their parameters, and returns how many. */
  private int gather(int pixel, int[] numbers, float[] values) {
    int count = 0;
    int local = firstLocal();
    int shift = shifts.length == 0 ? 0 : shifts[pixel];
    for (int c = 0; c < columns.length; c++) {
      values[count] = columns[c][pixel];
      numbers[count] = c < local ? c : c + shift;
      count += values[count] == 0 ? 0 : 1;
    }
    return count;
  }

  /** As {@link #gram}, pixel by pixel. With itself, it fills only the upper triangle. */
  private void addProducts(Patch other, double[][] gram, float[] weights, int width) {
    float least = 2e-3f * peak() * other.peak();
    int[] rows = new int[columns.length];
    float[] mine = new float[columns.length];
    int[] places = other == this ? rows : new int[other.columns.length];
    float[] theirs = other == this ? mine : new float[other.columns.length];
    spans.meet(
        other.spans,
        (y, x, count, i, j) -> {
          for (int k = 0; k < count; k++) {
            // Far out on the flanks, a pixel adds next to nothing.
            if (columns[0][i + k] * other.columns[0][j + k] > least) {
              int height = gather(i + k, rows, mine);
              int length = other == this ? height : other.gather(j + k, places, theirs);
              for (int a = 0; a < height; a++) {
                double[] row = gram[rows[a]];
                float weighted = weights[y * width + x + k] * mine[a];
                for (int b = other == this ? a : 0; b < length; b++) {
                  row[places[b]] += weighted * theirs[b];
                }
              }
            }
          }
        });
  }

  private static void copy(float[][] source, int from, float[][] target, int to, int count) {
    for (int c = 0; c < source.length; c++) {
      System.arraycopy(source[c], from, target[c], to, count);
    }
  }
}
