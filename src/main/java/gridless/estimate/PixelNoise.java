package gridless.estimate;

import gridless.image.Plane;
import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The variance of a pixel as a linear function of its brightness, as shot noise has it.
 *
 * <p>It is measured between neighbouring pixels, so it knows nothing of correlated noise. The
 * searches measure that, at the scale of their atoms.
 */
public final class PixelNoise {
  private static final double[] KERNEL = {1, -2, 1, -2, 4, -2, 1, -2, 1};

  /** Squares are clipped at three deviations, which keeps this share of a normal variance. */
  private static final double CLIP = 9;

  private static final double KEPT = 0.995;

  /** No pixel counts as quieter than this share of the typical variance: masks look noiseless. */
  private static final double QUIETEST = 0.4;

  /** The variance of a noise-free {@link Plane}, whose values are of about unit size. */
  private static final double FLOOR = 1e-6;

  private static final int FEWEST = 200;

  private final double typical;
  private final double level;
  private final double slope;

  private PixelNoise(double typical, double level, double slope) {
    this.typical = typical;
    this.level = level;
    this.slope = slope;
  }

  /** White noise of a known deviation. */
  public static PixelNoise constant(double deviation) {
    return new PixelNoise(Math.max(FLOOR / 100, deviation * deviation), 0, 0);
  }

  /** The deviation between neighbouring pixels, without regard to their brightness. */
  static double between(Plane plane) {
    return measure(plane, i -> plane.values[i]).deviation();
  }

  /** Measures the noise in what a model leaves of a plane. */
  public static PixelNoise measure(Plane plane, IntToDoubleFunction residual) {
    int inner = Math.max(0, plane.width - 2);
    int[] places = Stats.spread(inner * Math.max(0, plane.height - 2));
    double[] squares = new double[places.length];
    double[] levels = new double[places.length];
    int count = 0;
    for (int place : places) {
      int corner = place / inner * plane.width + place % inner;
      double difference = 0;
      double level = 0;
      boolean flat = true;
      for (int k = 0; k < KERNEL.length; k++) {
        int i = corner + k / 3 * plane.width + k % 3;
        double left = residual.applyAsDouble(i);
        difference += KERNEL[k] * left;
        level += KERNEL[k] * KERNEL[k] * (plane.values[i] - left);
        flat &= plane.values[i] == plane.values[corner];
      }
      // Padding and saturation are flat, and say nothing about the noise elsewhere.
      if (!flat && !Double.isNaN(level)) {
        squares[count] = difference * difference / 36;
        levels[count++] = level / 36;
      }
    }
    if (count < FEWEST && plane.known() < plane.values.length) {
      // Scattered missing pixels leave no whole blocks, so pairs of known ones have to do.
      int[] known =
          IntStream.range(0, plane.values.length)
              .filter(i -> !Float.isNaN(plane.values[i]))
              .toArray();
      squares =
          Stats.sample(
              Math.max(0, known.length - 1),
              k ->
                  Math.pow(
                          residual.applyAsDouble(known[k + 1]) - residual.applyAsDouble(known[k]),
                          2)
                      / 2);
      return regress(squares, new double[squares.length]);
    }
    return regress(Arrays.copyOf(squares, count), Arrays.copyOf(levels, count));
  }

  /** The deviation at the median brightness. */
  public double deviation() {
    return Math.sqrt(typical);
  }

  public double variance(double brightness) {
    double variance = typical + slope * (brightness - level);
    return variance > QUIETEST * typical ? variance : QUIETEST * typical;
  }

  /** The greater of those with and without some light. NaN is no light. */
  double variance(double brightness, double light) {
    return variance(slope * light > 0 ? brightness + light : brightness);
  }

  /** A robust mean of squares of normal values, whose 80th percentile is 1.64 variances. */
  private static double variance(double[] squares) {
    return Stats.quantile(squares, 0.8) / 1.64;
  }

  /** Reweighted least squares, with the slope kept only if it is clearly there. */
  private static PixelNoise regress(double[] squares, double[] levels) {
    double level = Stats.median(levels);
    double start = variance(squares);
    double low = Stats.quantile(levels, 0.3);
    double high = Stats.quantile(levels, 0.7);
    // A line through a dark field and a bright cell must not pass far below the data between them.
    double least =
        QUIETEST
            * variance(
                IntStream.range(0, squares.length)
                    .filter(i -> levels[i] >= low && levels[i] <= high)
                    .mapToDouble(i -> squares[i])
                    .toArray());
    PixelNoise noise = new PixelNoise(Math.max(FLOOR, start), level, 0);
    for (int round = 0; round < 5 && squares.length > 0; round++) {
      double n = 0;
      double x = 0;
      double xx = 0;
      double y = 0;
      double xy = 0;
      for (int i = 0; i < squares.length; i++) {
        double variance = noise.variance(levels[i]);
        double weight = 1 / (variance * variance);
        double square = Math.min(squares[i], CLIP * variance) / KEPT;
        double offset = levels[i] - level;
        n += weight;
        x += weight * offset;
        xx += weight * offset * offset;
        y += weight * square;
        xy += weight * offset * square;
      }
      double spread = xx - x * x / n;
      double slope = spread > 1e-9 * n ? (xy - x * y / n) / spread : 0;
      // A square has the variance 2 v², and overlapping kernels make that about four times more.
      if (slope * slope * spread < 9 * 8) {
        slope = 0;
      }
      noise = new PixelNoise(Math.max(Math.max(FLOOR, least), (y - slope * x) / n), level, slope);
    }
    return noise;
  }
}
