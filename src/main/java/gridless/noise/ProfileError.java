package gridless.noise;

import gridless.image.Blur;
import gridless.image.CoarseImage;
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

  /** The square of the error at each pixel. */
  public final float[] squares;

  /**
   * * The share of white noise's variance that the blur leaves. White noise of the squares over
   * this would disturb a fit as much.
   */
  public final double left;

  /**
   * Measures it.
   *
   * @param residual 0 at missing pixels; it is overwritten
   * @param light the absolute value of the objects; it is overwritten too
   * @param variances those of the noise
   * @param assumed whether the objects are not fitted yet
   */
  public ProfileError(
      Plane residual, float[] light, CoarseImage variances, double sigma, boolean assumed) {
    int width = residual.width;
    left = Math.min(1, 1 / (4 * Math.PI * Math.pow(SMOOTHING * sigma, 2)));
    // The blur lowers a line by this factor.
    float lift = (float) (1 + HALO * HALO);
    squares = Blur.mean(light, width, HALO * sigma);
    Vectors.multiply(squares, squares);
    if (assumed) {
      Vectors.set(squares, (float) (ASSUMED * ASSUMED) * lift, squares);
      return;
    }
    float[] misfit = Blur.mean(residual.values, width, SMOOTHING * sigma);
    double[] shares =
        Stats.sample(
            misfit.length,
            i ->
                lift * squares[i] > 4 * variances.at(i) && misfit[i] != 0
                    ? (misfit[i] * misfit[i] / UPPER_QUARTILE - left * variances.at(i))
                        / (lift * squares[i])
                    : Double.NaN);
    // A little below the upper quartile, so that chance alone gives no error.
    float least = lift * (float) Stats.clamp(Stats.quantile(shares, 0.73), 0, MOST * MOST);
    float most = lift * (float) (ASSUMED * ASSUMED);
    float[] power = CoarseImage.meanSquares(variances.bins, misfit).values;
    variances
        .with(i -> power[i] - (float) (2 * left * variances.values[i]))
        .mean(WINDOW * sigma)
        .forRows(
            (local, first) -> {
              for (int x = 0, i = first; x < local.length; x++, i++) {
                squares[i] = Math.max(least * squares[i], Math.min(local[x], most * squares[i]));
              }
            });
  }
}
