package gridless.estimate;

import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.numeric.Stats;

/**
 * Noise that is correlated along the rows and not between them, as a slow detector leaves it in a
 * line scan. Differences between pixels miss it, and so does the filters' quietest direction.
 */
public final class RowNoise {
  /** The median of the square of a standard normal variable. */
  private static final double MEDIAN_SQUARE = 0.455;

  /** Crowded tracks and chance give up to this multiple of the white variance. */
  private static final double CHANCE = 1.5;

  private RowNoise() {}

  /**
   * The variance, beyond the white one, of the white noise that would disturb a track of this σ as
   * much. Their ratio belongs to the detector, and so is one number for the plane.
   */
  public static CoarseImage excess(Plane plane, CoarseImage white, double sigma) {
    double ratio =
        Stats.median(Stats.sample(plane.values.length, i -> square(plane, i, sigma) / white.at(i)))
            / MEDIAN_SQUARE;
    float excess = (float) Math.max(0, ratio - CHANCE);
    return white.with(i -> excess * white.values[i]);
  }

  /** That of the second difference between rows under a Gaussian, which is 1 for unit noise. */
  private static double square(Plane plane, int pixel, double sigma) {
    int width = plane.width;
    if (pixel < width || pixel + width >= plane.values.length) {
      return Double.NaN;
    }
    int x = pixel % width;
    int reach = (int) Math.ceil(2 * sigma);
    double sum = 0;
    double norm = 0;
    for (int k = Math.max(-reach, -x); k <= reach && x + k < width; k++) {
      int i = pixel + k;
      double weight = Math.exp(-k * k / (2 * sigma * sigma));
      sum += weight * (plane.values[i - width] - 2 * plane.values[i] + plane.values[i + width]);
      norm += 6 * weight * weight;
    }
    return sum * sum / norm;
  }
}
