package gridless.fibre;

import gridless.image.Stats;
import gridless.model.Fibre;
import gridless.model.Series;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an image's fibres are usually like. It is estimated between passes, and sets their priors.
 */
final class Population {
  /** Shorter fibres, in σ, may be spots, and have no say. */
  private static final double SHORTEST = 8;

  /** The scale of the prior on ln σ: before any fibre is fitted, at least, and at most. */
  private static final double FIRST_SCALE = 0.15;

  private static final double LEAST_SCALE = 0.05;
  private static final double MOST_SCALE = 0.3;

  /** A fibre is wide from this multiple of the usual σ on. */
  static final double WIDE = 1.7;

  /** The medians, by length, of σ and of the height; the latter is 0 if there are no fibres. */
  final double sigma;

  final double height;

  /** The usual σ at right angles to a fibre, which is the scale for filters of the image. */
  final double scale;

  /** The scale of the prior on ln σ about the usual one; 0 if all have just that σ. */
  final double widthScale;

  /** The same along one fibre. It is 0 at first, so that none swells to take in its neighbours. */
  final double widthScaleAlong;

  /** Whether the user stated σ. */
  final boolean widthIsGiven;

  private Population(
      double sigma,
      double scale,
      double height,
      double widthScale,
      double widthScaleAlong,
      boolean widthIsGiven) {
    this.widthScaleAlong = widthScaleAlong;
    this.widthIsGiven = widthIsGiven;
    this.sigma = sigma;
    this.scale = scale;
    this.height = height;
    this.widthScale = widthScale;
  }

  /** From first guesses of σ and of the scale, and the elongated ridges. */
  static Population first(double sigma, double scale, boolean given, List<Fibre> ridges) {
    return new Population(
        sigma, scale, median(ridges, Fibre::height), given ? LEAST_SCALE : FIRST_SCALE, 0, given);
  }

  /** From fitted fibres, or the same if they tell nothing. */
  Population updated(List<Fibre> all) {
    List<Fibre> fibres = all.stream().filter(Population::isElongated).collect(Collectors.toList());
    if (fibres.isEmpty() || widthIsGiven) {
      return new Population(
          sigma, scale, median(fibres, Fibre::height), widthScale, widthScaleAlong, widthIsGiven);
    }
    double usual = median(fibres, Fibre::sigma);
    // The upper quartile of the deviations, and an allowance for how few fibres show them.
    double spread =
        Stats.quantile(
                values(fibres, (fibre, k) -> Math.abs(Math.log(fibre.sigma(k) / usual))), 0.75)
            + MOST_SCALE / fibres.size();
    double bounded = Stats.clamp(spread, LEAST_SCALE, MOST_SCALE);
    return new Population(
        usual,
        Math.max(Fibre.THINNEST, median(fibres, Fibre::normalSigma)),
        median(fibres, Fibre::height),
        bounded,
        bounded,
        false);
  }

  static boolean isElongated(Fibre fibre) {
    return fibre.aspect() > SHORTEST;
  }

  /**
   * For the final fit, which alone holds a given σ exactly. Until then it is only likely, or one
   * that is a little too small would make two fibres of each.
   */
  Population finished() {
    return widthIsGiven ? new Population(sigma, scale, height, 0, 0, true) : this;
  }

  /** With its height in another unit. A given σ is only likely again, until it is finished. */
  Population scaled(double factor) {
    return new Population(
        sigma,
        scale,
        height * factor,
        Math.max(LEAST_SCALE, widthScale),
        widthScaleAlong,
        widthIsGiven);
  }

  /** A fibre, at the fixed width if there is one. */
  Fibre constrained(Fibre fibre) {
    return widthIsFixed()
        ? fibre.with(
            fibre.centreline, fibre.strength, Series.constant(Math.log(sigma), fibre.nodes()))
        : fibre;
  }

  boolean widthIsFixed() {
    return widthScale == 0;
  }

  private static double median(List<Fibre> fibres, BiFunction<Fibre, Integer, Double> value) {
    return Stats.median(values(fibres, value));
  }

  private static double[] values(List<Fibre> fibres, BiFunction<Fibre, Integer, Double> value) {
    return fibres.stream()
        .flatMapToDouble(
            fibre -> IntStream.range(0, fibre.nodes()).mapToDouble(k -> value.apply(fibre, k)))
        .toArray();
  }
}
