package gridless;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The options that all detectors have. They are immutable: each {@code with} method returns a
 * changed copy, or throws an {@link IllegalArgumentException} that names the fault. Other packages
 * cannot extend it.
 *
 * @param <O> the concrete type of the options
 */
public abstract class DetectorOptions<O extends DetectorOptions<O>> {
  /** Never changed after construction. */
  final Values values;

  DetectorOptions(Values values) {
    this.values = values;
  }

  /**
   * The deviation of the Gaussian profile, from 0.3 to 200 pixels. The default, 0, estimates it.
   */
  public O withSigma(double sigma) {
    zeroOrWithin("sigma", sigma, 0.3, 200);
    return with(v -> v.sigma = sigma);
  }

  /** The default is {@link Polarity#AUTO}. */
  public O withPolarity(Polarity polarity) {
    return with(v -> v.polarity = Objects.requireNonNull(polarity, "polarity"));
  }

  /**
   * Divides the detection threshold, from 0.01 to 2. At the default, 1, pure noise gives a false
   * find in a few images of a hundred at most. Higher values find fainter objects, and more false
   * ones.
   */
  public O withSensitivity(double sensitivity) {
    checkSensitivity(sensitivity);
    return with(v -> v.sensitivity = sensitivity);
  }

  /**
   * The deviation of a pixel's noise, which is then taken to be white and the same everywhere. The
   * default, 0, measures the noise, with its correlation and its growth with brightness.
   */
  public O withNoise(double noise) {
    notNegative("noise", noise);
    return with(v -> v.noise = noise);
  }

  /**
   * The paper's λ, in the image's intensity units, in place of the sensitivity. For lines, all
   * pixels then weigh the same and nothing is refused for not looking like a line. For segments, it
   * sets the threshold of one that is 20 σ long. The default, 0, chooses a threshold from the
   * noise.
   */
  public O withLambda(double lambda) {
    notNegative("lambda", lambda);
    return with(v -> v.lambda = lambda);
  }

  /** The default is {@link BackgroundModel#SMOOTH}. */
  public O withBackground(BackgroundModel background) {
    return with(v -> v.background = Objects.requireNonNull(background, "background"));
  }

  /**
   * The distance between the knots of a smooth background, at least 8 pixels. The default, 0, lets
   * the data choose.
   */
  public O withBackgroundSpacing(double spacing) {
    zeroOrWithin("spacing", spacing, 8, 1e6);
    return with(v -> v.spacing = spacing);
  }

  /** Objects of a lower score are fitted, but not reported. The default is 0. */
  public O withMinScore(double score) {
    notNegative("minscore", score);
    return with(v -> v.minScore = score);
  }

  /** The most objects, the paper's K_max. The default, 0, means the detector's own limit. */
  public O withMaxCount(int count) {
    notNegative("maxcount", count);
    return with(v -> v.maxCount = count);
  }

  /**
   * Lines to fit in place of a search, each as two or more points {x, y} within about three σ of an
   * object. None is joined, cut or added, and all are reported that have any light. Straight
   * objects start from the first and last point. The default is none.
   */
  public O withGuesses(List<double[][]> lines) {
    return with(v -> v.guesses = Values.guesses(lines));
  }

  /** Whether to keep the {@link Detection#residual}, at four bytes a pixel. Default: false. */
  public O withResidual(boolean keep) {
    return with(v -> v.residual = keep);
  }

  abstract O create(Values changed);

  final O with(Consumer<Values> change) {
    return create(values.changed(change));
  }

  static void checkSensitivity(double sensitivity) {
    if (!(sensitivity >= 0.01 && sensitivity <= 2)) {
      throw refusal("sensitivity", "from 0.01 to 2", sensitivity);
    }
  }

  static void notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refusal(name, "0 or more", value);
    }
  }

  static void zeroOrWithin(String name, double value, double least, double most) {
    if (value != 0 && !(value >= least && value <= most)) {
      throw refusal(name, "0, or from " + plain(least) + " to " + plain(most), value);
    }
  }

  private static IllegalArgumentException refusal(String name, String allowed, double value) {
    return new IllegalArgumentException(name + " must be " + allowed + ", not " + plain(value));
  }

  private static String plain(double value) {
    return Math.abs(value) < 1e9
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
