package gridless.estimate;

import gridless.image.Blur;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.numeric.Stats;

/**
 * How far real objects stray from the model's profile: a share of their height, over them and their
 * halo. Without it, the misfit of a bright object would be worth more than a faint object is.
 *
 * <p>The height is that of the image itself above its background. Were it that of the fitted
 * objects, one that is drawn through the dark would lower the weight of the evidence against it.
 */
public final class ProfileError {
  /** The share before anything is fitted: nearly that of real neurites and microtubules. */
  private static final double ASSUMED = 0.09;

  /** Above this share, misfit is taken to come from objects that have not been found. */
  private static final double MOST = 0.3;

  /** The halo is the light blurred by this many σ, which lowers a line's square by a factor. */
  private static final double HALO = 1.5;

  private static final float LOWERED = (float) (1 + HALO * HALO);

  /** The misfit is what a blur of this many σ leaves of the residual. */
  private static final double SMOOTHING = 0.7;

  /** It is measured where the light is over this many deviations of the noise. */
  private static final double CLEAR = 2;

  /** Three in four squares of a standard normal variable are below this. */
  private static final double UPPER_QUARTILE = 1.323;

  /** Its confidence limit lies this many standard errors below it. */
  private static final double SURE = 3;

  /** The local misfit is averaged over this many σ, and counts beyond twice the noise's share. */
  private static final double WINDOW = 3;

  /** It raises the share up to this. With more, a wrong pairing would excuse its own misfit. */
  private static final double LOCAL = 0.06;

  /** The error over the height. */
  private final double share;

  /** The mean square of the misfit nearby. */
  private final CoarseImage local;

  /** The blurred light above the background. */
  private final float[] halo;

  private final double sigma;

  private ProfileError(float[] halo, double sigma, double share, CoarseImage local) {
    this.local = local;
    this.halo = halo;
    this.sigma = sigma;
    this.share = share;
  }

  /**
   * At each pixel, the variance of the white noise that would disturb a fit as much: for objects of
   * about this σ, of which none is fitted yet.
   */
  public static float[] assumed(Plane plane, float[] background, double sigma) {
    float[] halo = blurred(plane, background, HALO * Math.max(1, sigma));
    return new ProfileError(halo, sigma, ASSUMED, CoarseImage.constant(plane, 0)).variances();
  }

  /**
   * The same, as the fitted objects show it.
   *
   * @param backdrop the plane less the objects
   * @param variances those of the noise
   */
  public static float[] measure(
      Plane plane, Plane backdrop, float[] background, CoarseImage variances, double sigma) {
    float[] halo = blurred(plane, background, HALO * Math.max(1, sigma));
    float[] misfit = blurred(backdrop, background, SMOOTHING * sigma);
    double left = left(sigma);
    double[] squares =
        Stats.sample(
            misfit.length,
            i -> {
              double light = LOWERED * halo[i] * halo[i];
              return light > CLEAR * CLEAR * variances.at(i) && !Float.isNaN(plane.values[i])
                  ? (misfit[i] * misfit[i] / UPPER_QUARTILE - left * variances.at(i)) / light
                  : Double.NaN;
            });
    // The upper quartile's lower confidence limit, so that chance alone gives no error.
    double independent =
        squares.length * Math.min(1, left * misfit.length / Stats.spread(misfit.length).length);
    double level = 0.75 - SURE * Math.sqrt(0.75 * 0.25 / independent);
    double square = level > 0 ? Stats.clamp(Stats.quantile(squares, level), 0, MOST * MOST) : 0;
    float[] power = CoarseImage.meanSquares(variances.bins, misfit).values;
    plane.buffers.release(misfit);
    CoarseImage local =
        variances
            .with(i -> power[i] - (float) (2 * left * variances.values[i]))
            .mean(WINDOW * sigma);
    return new ProfileError(halo, sigma, Math.sqrt(square), local).variances();
  }

  /** They take the place of the halo. */
  private float[] variances() {
    float least = (float) (LOWERED * share * share);
    float most = (float) (LOWERED * LOCAL * LOCAL);
    float scale = (float) (1 / left(sigma));
    local.forRows(
        (misfit, first) -> {
          for (int x = 0, i = first; x < misfit.length; x++, i++) {
            float square = halo[i] * halo[i];
            halo[i] = scale * Math.max(least * square, Math.min(misfit[x], most * square));
          }
        });
    return halo;
  }

  /** The share of white noise's variance that is left in the misfit. */
  private static double left(double sigma) {
    return Math.min(1, 1 / (4 * Math.PI * Math.pow(SMOOTHING * sigma, 2)));
  }

  private static float[] blurred(Plane image, float[] background, double sigma) {
    float[] above = image.less(background).values;
    return Blur.mean(Filters.zeroed(above), image.width, sigma);
  }
}
