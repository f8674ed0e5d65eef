package gridless.fit.blasso.line;

import gridless.estimate.Background;
import gridless.estimate.BackgroundKind;
import gridless.estimate.KnotSpacing;
import gridless.estimate.OutlierWeights;
import gridless.estimate.PixelNoise;
import gridless.fit.blasso.Fit;
import gridless.image.Plane;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;

/** Keeps a fit's weights and background in step with what its residual shows of the noise. */
final class NoiseEstimator {
  /** In an image of fewer pixels, much lies near the border. */
  private static final int SMALL = 150 * 150;

  /**
   * Seven in ten absolute values of unit noise are below 1.04, and with a few objects below this.
   */
  private static final double CALM = 2;

  /** Gives a copy of the weights, lower where the residual shows more than the pixel noise. */
  public interface Discount {
    float[] apply(float[] noiseWeights, double sigma);
  }

  /**
   * The discount for atoms that cross the image. It would hide short ones before they are found.
   */
  static Discount clutter(Fit<?> fit) {
    return (weights, sigma) ->
        OutlierWeights.discount(weights, fit.residual, fit.plane.width, sigma);
  }

  private final Fit<?> fit;
  private final Discount discount;
  private final double givenNoise;
  private final BackgroundKind kind;
  private final float[] noiseWeights;
  private PixelNoise noise;
  private double spacing;

  /**
   * Fits a first background under unit weights, and measures the noise.
   *
   * @param givenNoise the deviation of white noise, in the source's units, or 0 to measure it
   * @param givenSpacing that of the knots of a {@link BackgroundKind#SPLINE}
   */
  NoiseEstimator(
      Fit<?> fit,
      Discount discount,
      double givenNoise,
      BackgroundKind kind,
      double givenSpacing,
      double sigma) {
    this.fit = fit;
    this.discount = discount;
    this.givenNoise = givenNoise / fit.plane.unit;
    this.kind = kind;
    spacing = kind.spacing(givenSpacing, () -> finest(sigma));
    fit.reweigh(fit.weights(), spacing);
    noiseWeights = fit.weights().clone();
    noise = measure();
  }

  /**
   * The stiffest background that a plane allows, its clutter aside; or 0 if it is large and whole.
   * A supple spline swings freely at the edge of the data, and takes in an object that runs along
   * it.
   */
  static double stiffest(Plane plane, double sigma, Runnable checkpoint) {
    if (plane.values.length > SMALL && plane.known() > 0.99 * plane.values.length) {
      return 0;
    }
    Fit<?> fit = new Fit<>(plane, checkpoint);
    // Squared, the discount leaves clutter no say in the choice.
    Discount severe =
        (weights, scale) -> {
          float[] lowered = clutter(fit).apply(weights, scale);
          for (int i = 0; i < lowered.length; i++) {
            lowered[i] *= weights[i] > 0 ? lowered[i] / weights[i] : 0;
          }
          return lowered;
        };
    NoiseEstimator calibration =
        new NoiseEstimator(fit, severe, 0, BackgroundKind.ADAPTIVE, 0, sigma);
    calibration.stiffen(Background.FLAT);
    calibration.start(sigma);
    calibration.update(sigma);
    calibration.update(sigma);
    // The choice stands only if it leaves most of the plane at the noise, and so is no mere
    // failure.
    float[] weights = calibration.noiseWeights;
    double[] scores =
        Stats.sample(
            weights.length,
            i -> weights[i] > 0 ? Math.abs(fit.residual[i]) * Math.sqrt(weights[i]) : Double.NaN);
    return Stats.quantile(scores, 0.7) < CALM ? calibration.spacing : 0;
  }

  /** Makes a background that is being chosen at least this stiff, until the next update. */
  void stiffen(double least) {
    if (kind == BackgroundKind.ADAPTIVE && least > spacing) {
      spacing = least;
      fit.reweigh(fit.weights(), spacing);
    }
  }

  PixelNoise noise() {
    return noise;
  }

  /** Whether the user stated the noise, which is then taken to be white. */
  boolean noiseIsGiven() {
    return givenNoise > 0;
  }

  /** The inverse variances, before any discount for clutter. */
  float[] noiseWeights() {
    return noiseWeights;
  }

  double spacing() {
    return spacing;
  }

  /**
   * Weighs the fit by noise and clutter at the scale {@code sigma}. It does so twice, since clutter
   * has pulled the first background towards itself.
   */
  void start(double sigma) {
    reweigh(sigma);
    reweigh(sigma);
  }

  /** Weighs the fit anew, and refits the background at its present knot spacing. */
  void reweigh(double sigma) {
    fit.reweigh(weights(sigma), spacing);
  }

  /** Weighs the fit anew, and chooses the background's knot spacing again. */
  void update(double sigma) {
    float[] weights = weights(sigma);
    fit.reweigh(
        weights,
        backdrop -> {
          spacing =
              kind == BackgroundKind.ADAPTIVE
                  ? KnotSpacing.choose(backdrop, weights, fit.plane.width, finest(sigma))
                  : spacing;
          return spacing;
        });
  }

  private float[] weights(double sigma) {
    Plane plane = fit.plane;
    noise = measure();
    Parallel.pixels(
        noiseWeights.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double model = plane.values[i] - fit.residual[i];
            noiseWeights[i] = Double.isNaN(model) ? 0 : 1 / (float) noise.variance(model);
          }
        });
    return discount.apply(noiseWeights, sigma);
  }

  private PixelNoise measure() {
    return noiseIsGiven()
        ? PixelNoise.constant(givenNoise)
        : PixelNoise.measure(fit.plane, i -> fit.residual[i]);
  }

  private double finest(double sigma) {
    return KnotSpacing.finest(fit.plane.width, fit.plane.height, sigma);
  }
}
