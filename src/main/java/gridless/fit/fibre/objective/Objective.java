package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.model.Profile;

/**
 * What the search lowers. It is fixed for a pass, so the search cannot cycle:
 *
 * <pre>½ Σ w (image − background − Σ fibres)² + Σ penalty(fibre)</pre>
 *
 * <p>The background includes a {@link LocalOffset}, which is integrated out.
 *
 * <p>A fibre's penalty is the sum of a cost for being there at all; the half χ² of a ridge along it
 * at the height of the local clutter, so that each stretch must be brighter than that; and minus
 * the logarithms of its priors on bending, brightness, width and profile, with their Occam factors.
 */
public final class Objective {
  /**
   * Degrees of freedom of the Student prior on ln σ, whose tail admits a few much wider objects.
   */
  private static final double FREEDOM = 3;

  /** Minus the logarithm of the odds of a flat top against a Gaussian. */
  private static final double FLAT_TOP = 4;

  /**
   * What every fibre has: two ends of two coordinates, a strength and a width. As in the Bayesian
   * information criterion, each costs half the logarithm of the information.
   */
  private static final double PARAMETERS = 6;

  public final Weights weights;

  /** The factor by which the clutter counts. */
  public final double clutterScale;

  /** The cost of the faintest object: half the square of the z-score that it must reach. */
  public final double objectCost;

  public final Population population;

  private final TemporalPrior expected;

  public Objective(Weights weights, double threshold, Population population) {
    this(weights, 1, threshold * threshold / 2, population, TemporalPrior.NONE);
  }

  private Objective(
      Weights weights,
      double clutterScale,
      double objectCost,
      Population population,
      TemporalPrior expected) {
    this.weights = weights;
    this.clutterScale = clutterScale;
    this.objectCost = objectCost;
    this.population = population;
    this.expected = expected;
  }

  /** The same without the clutter, which would bias the ends. */
  public Objective unbiased() {
    return new Objective(weights, 0, objectCost, population, expected);
  }

  /** The same for objects that are fainter by a factor. */
  public Objective sensitive(double factor) {
    double scale = 1 / (factor * factor);
    return new Objective(weights, scale * clutterScale, scale * objectCost, population, expected);
  }

  public Objective with(TemporalPrior prior) {
    return new Objective(weights, clutterScale, objectCost, population, prior);
  }

  /** One that holds no images, for between two passes. */
  Objective emptied() {
    float[] none = new float[0];
    return new Objective(
        new Weights(none, none, (pixel, background, light) -> Float.NaN, weights.offset),
        0,
        population);
  }

  public double penalty(NormalEquations equations) {
    Fibre fibre = equations.fibre;
    double deviation = widthDeviation(fibre);
    // A background has more structure at a coarser scale, so what is wide, or smeared by its speed,
    // gains nothing by its area.
    double wider =
        Math.max(1, fibre.sigma() * fibre.centreline.smear(fibre.sigma()) / population.wide());
    double excess = Math.max(1, equations.energy() / objectCost);
    return objectCost * (wider * wider - expected.spared(fibre))
        + PARAMETERS / 2 * Math.log(excess)
        + equations.clutterCost()
        + equations.shapePenalty()
        + (FREEDOM + 1) / 2 * Math.log1p(deviation * deviation / FREEDOM)
        + (fibre.profile == Profile.GAUSSIAN ? 0 : FLAT_TOP);
  }

  /** The precision of the Gaussian that stands in for the prior on ln σ near a fibre's own. */
  double widthPrecision(Fibre fibre) {
    double deviation = widthDeviation(fibre);
    return (FREEDOM + 1)
        / (FREEDOM + deviation * deviation)
        / (population.widthScale * population.widthScale);
  }

  private double widthDeviation(Fibre fibre) {
    return population.widthIsFixed()
        ? 0
        : Math.log(fibre.sigma() / population.sigma) / population.widthScale;
  }
}
