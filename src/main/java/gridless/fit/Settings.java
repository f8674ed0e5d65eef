package gridless.fit;

import gridless.estimate.BackgroundKind;
import java.util.List;
import java.util.OptionalInt;

/** What the user stated about an image, already validated. Zero means "estimate it". */
public final class Settings {
  /** The width along x, in pixels. */
  public final double sigma;

  /** The sign of the amplitudes, 0 for both, or empty to find it out. */
  public final OptionalInt sign;

  public final double sensitivity;

  /** The paper's λ, in the source's units. */
  public final double lambda;

  /** The deviation of white noise, in the source's units. */
  public final double noise;

  public final BackgroundKind background;

  /** The distance between the knots of a {@link BackgroundKind#SPLINE}. */
  public final double spacing;

  /** The most atoms. */
  public final int limit;

  /** Lines to fit in place of a search, each as its points. */
  public final List<double[][]> guesses;

  public Settings(
      double sigma,
      OptionalInt sign,
      double sensitivity,
      double lambda,
      double noise,
      BackgroundKind background,
      double spacing,
      int limit,
      List<double[][]> guesses) {
    this.guesses = guesses;
    this.sigma = sigma;
    this.sign = sign;
    this.sensitivity = sensitivity;
    this.lambda = lambda;
    this.noise = noise;
    this.background = background;
    this.spacing = spacing;
    this.limit = limit;
  }

  /** The polarities to look at. */
  public int[] signs() {
    return sign.orElse(0) == 0 ? new int[] {1, -1} : new int[] {sign.getAsInt()};
  }

  public Settings withGuesses(List<double[][]> lines) {
    return new Settings(sigma, sign, sensitivity, lambda, noise, background, spacing, limit, lines);
  }

  public Settings withSign(int given) {
    return new Settings(
        sigma,
        OptionalInt.of(given),
        sensitivity,
        lambda,
        noise,
        background,
        spacing,
        limit,
        guesses);
  }
}
