package gridless.fit.fibre.objective;

import gridless.image.Bins;
import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The error of the background, as an unknown offset in each of some overlapping windows. It is
 * integrated out of the likelihood, so that a fibre gains only by what stands above its own
 * surroundings, and its neighbours' light does not bias it.
 *
 * <p>The windows φ are the bilinear weights of a square grid of knots, and add up to 1. With an
 * offset of variance τ² in each, the misfit ½ Σ w r² falls by ½ γ S² for each knot, where S = Σ φ w
 * r and γ = 1 / (Σ φ w + 1 / τ²). A slope costs a fibre nothing, since the windows are symmetric.
 */
public final class LocalOffset {
  /** An offset that would take in less than this share of its window's mean is left out. */
  private static final double SLIGHT = 0.02;

  /** The knots in a row, and in all. */
  final int columns;

  final int knots;

  /** γ at each knot. */
  final float[] gains;

  /** Whether the cell to a knot's lower right has any offset. Most of an even image has none. */
  final boolean[] active;

  /**
   * For each column and row of pixels: the knot before it, and the share of the way to the next.
   */
  final int[] lefts;

  final float[] rights;
  final int[] tops;
  final float[] downs;

  /**
   * For knots so many pixels apart, on a grid about the image's centre.
   *
   * @param weights those of the pixels
   * @param variance τ² at a point
   */
  public LocalOffset(int width, float[] weights, double spacing, DoubleBinaryOperator variance) {
    int height = weights.length / width;
    lefts = new int[width];
    rights = new float[width];
    tops = new int[height];
    downs = new float[height];
    double left = place(spacing, lefts, rights);
    double top = place(spacing, tops, downs);
    columns = lefts[width - 1] + 2;
    knots = columns * (tops[height - 1] + 2);
    double[] totals = project((row, first) -> System.arraycopy(weights, first, row, 0, row.length));
    gains = new float[knots];
    for (int k = 0; k < knots; k++) {
      int row = k / columns;
      double prior = variance.applyAsDouble(left + k % columns * spacing, top + row * spacing);
      gains[k] = prior * totals[k] > SLIGHT ? (float) (prior / (1 + prior * totals[k])) : 0;
    }
    active = new boolean[knots];
    for (int k = 0; k + columns + 1 < knots; k++) {
      active[k] = gains[k] + gains[k + 1] + gains[k + columns] + gains[k + columns + 1] > 0;
    }
  }

  /** Sets the pixels' places among the knots of one axis, and returns that of the first knot. */
  private static double place(double spacing, int[] before, float[] shares) {
    double middle = (before.length - 1) / 2.0;
    double first = middle - spacing * (Math.floor(middle / spacing) + 1);
    for (int x = 0; x < before.length; x++) {
      double at = (x - first) / spacing;
      before[x] = (int) at;
      shares[x] = (float) (at - before[x]);
    }
    return first;
  }

  /** The sums S of a residual. */
  public double[] project(float[] weights, float[] residual) {
    return project(
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] = weights[first + x] * residual[first + x];
          }
        });
  }

  /** The sum of an image under each window: first down the columns of each row of cells. */
  private double[] project(Bins.Row image) {
    double[] sums = new double[knots];
    double[] below = new double[knots];
    Parallel.rows(
        knots / columns - 1,
        (long) lefts.length * tops.length * columns / knots,
        (from, to) -> {
          float[] row = new float[lefts.length];
          float[] upper = new float[row.length];
          float[] lower = new float[row.length];
          for (int y = 0; y < tops.length && tops[y] < to; y++) {
            if (tops[y] >= from) {
              image.fill(row, y * row.length);
              Vectors.addTo(upper, 1 - downs[y], row, 0, row.length);
              Vectors.addTo(lower, downs[y], row, 0, row.length);
              if (y + 1 == tops.length || tops[y + 1] > tops[y]) {
                moveToKnots(upper, sums, tops[y] * columns);
                moveToKnots(lower, below, (tops[y] + 1) * columns);
              }
            }
          }
        });
    Vectors.addTo(sums, 1, below);
    return sums;
  }

  /** Shares a row out among a row of knots, and clears it. */
  private void moveToKnots(float[] row, double[] sums, int first) {
    for (int x = 0; x < row.length; x++) {
      sums[first + lefts[x]] += row[x] * (1 - rights[x]);
      sums[first + lefts[x] + 1] += row[x] * rights[x];
    }
    Arrays.fill(row, 0);
  }

  /** What the offsets take off the misfit, for these sums S. */
  public double gain(double[] sums) {
    double gain = 0;
    for (int k = 0; k < knots; k++) {
      gain += gains[k] * sums[k] * sums[k] / 2;
    }
    return gain;
  }

  /** The likeliest offset at a pixel, for these sums S. */
  float at(double[] sums, int x, int y) {
    int k = tops[y] * columns + lefts[x];
    int j = k + columns;
    double above = gains[k] * sums[k] * (1 - rights[x]) + gains[k + 1] * sums[k + 1] * rights[x];
    double below = gains[j] * sums[j] * (1 - rights[x]) + gains[j + 1] * sums[j + 1] * rights[x];
    return (float) (above + downs[y] * (below - above));
  }
}
