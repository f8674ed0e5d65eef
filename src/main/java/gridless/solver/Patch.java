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
  private final int left;

  private final int right;

  /**
   * Empty, unless the atom is long and each pixel depends on only a few neighbours among its last
   * parameters. The last {@link #BAND} columns then stand for parameters this much further on.
   */
  public final int[] shifts;

  private final int parameters;

  /** The highest value, once it is known. */
  private float peak;

  final Memo<Double> squaredNorm = new Memo<>();
  final Memo<double[][]> gram = new Memo<>();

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

  int shift(int pixel) {
    return shifts.length == 0 ? 0 : shifts[pixel];
  }

  int firstLocal() {
    return shifts.length == 0 ? columns.length : columns.length - BAND;
  }

  float peak() {
    float highest = peak;
    for (int i = 0, end = highest == 0 ? spans.size() : 0; i < end; i++) {
      highest = columns[0][i] > highest ? columns[0][i] : highest;
    }
    peak = highest;
    return highest;
  }

  /** Adds a multiple of the values to an image, and returns the change in ½ Σ w image². */
  double addTo(double[] image, double factor, float[] weights, int width) {
    float[] values = columns[0];
    double change = 0;
    for (int run = 0; run < spans.runs(); run++) {
      int shift = spans.shift(run, width);
      for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
        double before = image[i + shift];
        double added = factor * values[i];
        image[i + shift] = before + added;
        change += weights[i + shift] * added * (before + added / 2);
      }
    }
    return change;
  }

  /** The weighted product of the values with an image. */
  double correlate(double[] image, float[] weights, int width) {
    float[] values = columns[0];
    double total = 0;
    for (int run = 0; run < spans.runs(); run++) {
      int shift = spans.shift(run, width);
      for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
        total += weights[i + shift] * values[i] * image[i + shift];
      }
    }
    return total;
  }

  boolean mayMeet(Patch other) {
    return other.left < right && left < other.right;
  }

  /** The weighted product of this patch's values with another's. */
  double overlap(Patch other, float[] weights, int width) {
    if (!mayMeet(other)) {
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
}
