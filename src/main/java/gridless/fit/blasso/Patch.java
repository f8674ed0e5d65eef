package gridless.fit.blasso;

import gridless.image.Spans;
import gridless.numeric.Work;

/** An atom's values and derivatives on the pixels that it touches. */
public final class Patch {
  public final Spans spans;

  /** The values, and then the derivative by each parameter, in the order of {@link #spans}. */
  public final float[][] columns;

  /** The bounding columns: {@code left <= x < right}. */
  private final int left;

  private final int right;

  final Memo<Double> squaredNorm = new Memo<>();
  final Memo<double[][]> gram = new Memo<>();

  /** A patch of zeros, for the atom to fill. */
  public Patch(Spans spans, int parameters) {
    this.spans = spans;
    Work.PIXELS_RENDERED.add(spans.size());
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

  int parameters() {
    return columns.length - 1;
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
