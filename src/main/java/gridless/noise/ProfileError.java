package gridless.noise;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.image.Vectors;

/**
 * How far real objects stray from the model's profile: a share of their height, over them and their
 * halo. Without it, the misfit of a bright object would be worth more than a faint object is.
 */
public final class ProfileError {
  /** The share before anything is fitted, and the most that local misfit can raise it to. */
  private static final double ASSUMED = 0.11;

  private static final double MOST = 0.3;

  /** The halo is the objects' light blurred by this many σ. */
  private static final double HALO = 1.5;

  /** The misfit is what a blur of this many σ leaves of the residual. */
  private static final double SMOOTHING = 0.7;

  /** Its local mean square is taken over this many σ. */
  private static final double WINDOW = 3;

  /** Three in four squares of a standard normal variable are below this. */
  private static final double UPPER_QUARTILE = 1.323;

  private final float[] squares;

  /** The share of white noise's variance that the blur leaves. */
  private final double left;

  /**
   * Measures it.
   *
   * @param light the absolute value of the objects
   * @param variances those of the noise
   * @param assumed whether the objects are not fitted yet
   */
  public ProfileError(
      Plane residual, float[] light, float[] variances, double sigma, boolean assumed) {
    int width = residual.width;
    left = Math.min(1, 1 / (4 * Math.PI * Math.pow(SMOOTHING * sigma, 2)));
    float[] halo = Filters.mean(light, width, HALO * sigma);
    // The blur lowers a line by this factor.
    float lift = (float) (1 + HALO * HALO);
    float[] heights = Filters.map(halo.length, i -> lift * halo[i] * halo[i]);
    if (assumed) {
      squares = Filters.map(halo.length, i -> (float) (ASSUMED * ASSUMED) * heights[i]);
      return;
    }
    float[] misfit = Filters.mean(residual.values, width, SMOOTHING * sigma);
    Vectors.multiply(misfit, misfit);
    double[] shares =
        Stats.sample(
            halo.length,
            i ->
                heights[i] > 4 * variances[i] && !Float.isNaN(residual.values[i])
                    ? (misfit[i] / UPPER_QUARTILE - left * variances[i]) / heights[i]
                    : Double.NaN);
    // A little below the upper quartile, so that chance alone gives no error.
    double usual = Stats.clamp(Stats.quantile(shares, 0.73), 0, MOST * MOST);
    float[] local =
        Filters.mean(
            Filters.map(halo.length, i -> misfit[i] - (float) (2 * left * variances[i])),
            width,
            WINDOW * sigma);
    squares =
        Filters.map(
            halo.length,
            i ->
                (float)
                    Math.max(
                        usual * heights[i], Math.min(local[i], ASSUMED * ASSUMED * heights[i])));
  }

  /** The square of the error at a pixel. */
  public double square(int pixel) {
    return squares[pixel];
  }

  /** The variance of the white noise that would disturb a fit as much. */
  public double variance(int pixel) {
    return squares[pixel] / left;
  }
}
