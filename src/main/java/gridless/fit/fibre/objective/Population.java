package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.model.Series;
import gridless.numeric.Stats;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an image's fibres are usually like. It is estimated between passes, and sets their priors.
 */
public final class Population {
  /** Shorter fibres, in σ, may be spots, and have no say. */
  public static final double ELONGATED = 8;

  /** The scale of the prior on ln σ: before any fibre is fitted, at least, and at most. */
  private static final double FIRST_SCALE = 0.1;

  private static final double LEAST_SCALE = 0.05;
  private static final double MOST_SCALE = 0.3;

  /** The usual σ is this quantile, below the median: an unresolved neighbour only widens a fit. */
  private static final double USUAL = 0.3;

  /** A fibre is wide from this multiple of the median σ on. */
  public static final double WIDE = 1.7;

  /** The usual σ, by length. */
  public final double sigma;

  private final double median;

  /** The usual σ at right angles to a fibre, which is the scale for filters of the image. */
  public final double scale;

  /** The scale of the prior on ln σ about the usual one; 0 if all have just that σ. */
  public final double widthScale;

  /** The same along one fibre. It is 0 at first, so that none swells to take in its neighbours. */
  final double widthScaleAlong;

  /** Whether the user stated σ. */
  public final boolean widthIsGiven;

  final Irregularity irregularity;

  private Population(
      double sigma,
      double median,
      double scale,
      double widthScale,
      double widthScaleAlong,
      boolean widthIsGiven,
      Irregularity irregularity) {
    this.sigma = sigma;
    this.median = median;
    this.scale = scale;
    this.widthScale = widthScale;
    this.widthScaleAlong = widthScaleAlong;
    this.widthIsGiven = widthIsGiven;
    this.irregularity = irregularity;
  }

  /** From first guesses of σ and of the scale. */
  public static Population first(double sigma, double scale, boolean given) {
    return new Population(
        sigma, sigma, scale, given ? LEAST_SCALE : FIRST_SCALE, 0, given, Irregularity.RARE);
  }

  /** From fitted fibres, or the same if they tell nothing. */
  public Population updated(List<Fibre> all) {
    List<Fibre> fibres = all.stream().filter(Population::isElongated).collect(Collectors.toList());
    Irregularity shown = Irregularity.of(fibres);
    if (fibres.isEmpty() || widthIsGiven) {
      return new Population(sigma, median, scale, widthScale, widthScaleAlong, widthIsGiven, shown);
    }
    double usual = Stats.quantile(values(fibres, Fibre::sigma), USUAL);
    // The upper quartile of the deviations, and an allowance for how few fibres show them.
    double spread =
        Stats.quantile(
                values(fibres, (fibre, k) -> Math.abs(Math.log(fibre.sigma(k) / usual))), 0.75)
            + MOST_SCALE / fibres.size();
    double bounded = Stats.clamp(spread, LEAST_SCALE, MOST_SCALE);
    return new Population(
        usual,
        Stats.median(values(fibres, Fibre::sigma)),
        Math.max(Fibre.THINNEST, Stats.median(values(fibres, Fibre::normalSigma))),
        bounded,
        bounded,
        false,
        shown);
  }

  public static boolean isElongated(Fibre fibre) {
    return fibre.aspect() > ELONGATED;
  }

  /**
   * For the final fit, which alone holds a given σ exactly. Until then it is only likely, or one
   * that is a little too small would make two fibres of each.
   */
  public Population finished() {
    return widthIsGiven ? new Population(sigma, median, scale, 0, 0, true, irregularity) : this;
  }

  /** For another search, in which a given σ is only likely again. */
  public Population resumed() {
    return new Population(
        sigma,
        median,
        scale,
        Math.max(LEAST_SCALE, widthScale),
        widthScaleAlong,
        widthIsGiven,
        irregularity);
  }

  /** A fibre, at the fixed width if there is one. */
  public Fibre constrained(Fibre fibre) {
    return widthIsFixed()
        ? fibre.with(
            fibre.centreline, fibre.strength, Series.constant(Math.log(sigma), fibre.nodes()))
        : fibre;
  }

  /** The σ from which a fibre is wide. */
  public double wide() {
    return WIDE * median;
  }

  public boolean widthIsFixed() {
    return widthScale == 0;
  }

  /**
   * A value at a node for each σ of the fibres' length, so that a wide one counts for less. That
   * stops at much thinner ones, or a few rims would outvote the fibres that have them.
   */
  private double[] values(List<Fibre> fibres, BiFunction<Fibre, Integer, Double> value) {
    return fibres.stream()
        .flatMapToDouble(
            fibre -> {
              int count =
                  (int) Math.ceil(fibre.aspect() * Math.min(1, WIDE * fibre.sigma() / sigma));
              return IntStream.range(0, count)
                  .mapToDouble(k -> value.apply(fibre, (int) ((k + 0.5) * fibre.nodes() / count)));
            })
        .toArray();
  }
}
