package gridless.fit.fibre.objective;

import static gridless.fit.fibre.objective.NormalEquations.END;
import static gridless.fit.fibre.objective.NormalEquations.SHARED;
import static gridless.fit.fibre.objective.NormalEquations.START;
import static gridless.fit.fibre.objective.NormalEquations.WIDTH;

import gridless.model.Centreline;
import gridless.model.Fibre;
import gridless.model.Series;
import gridless.model.Variation;
import gridless.numeric.BandedCholesky;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * One Gauss-Newton step of all of a fibre's parameters, each under the prior that its data favour.
 * Its cost is linear in the number of nodes.
 */
public final class SlidingStep {
  private static final Variation[] STRENGTH_PRIORS = Variation.values();

  /** The priors that a width may take: it does not come in beads. */
  private static final Variation[] WIDTH_PRIORS = {
    Variation.CONSTANT, Variation.DRIFTING, Variation.TAPERING, Variation.PATCHY
  };

  /** No stretch is dimmer than this share of the mean, so each keeps some hold on its place. */
  private static final double DIMMEST = 0.02;

  /**
   * The linear model holds for steps of about this many σ across or along, and this much in ln σ.
   */
  private static final double TRUSTED = 1.5;

  private static final double TRUSTED_WIDTH = 0.4;

  private final NormalEquations equations;
  private final Objective objective;
  private final Fibre fibre;
  private final int nodes;
  private final OffsetResponse slopes;

  private SlidingStep(NormalEquations equations, Objective objective) {
    this.equations = equations;
    this.objective = objective;
    fibre = equations.fibre;
    nodes = fibre.nodes();
    slopes = new OffsetResponse(equations, objective);
  }

  /** The fibre after the step; nothing if no light of its sign is left. */
  static Optional<Fibre> take(NormalEquations equations, Objective objective) {
    return new SlidingStep(equations, objective).take();
  }

  /** The loops are kept out of it: with them, Java takes seconds to compile it. */
  private Optional<Fibre> take() {
    double[] data = strengthData();
    Variation prior = likeliest(STRENGTH_PRIORS, equations::strengthPosterior, data);
    Variation.Posterior posterior = equations.strengthPosterior(prior);
    double[] change = posterior.solve(data);
    double[][] responses = responses(equations, posterior);
    double[] shared = sharedStep(change, responses);
    double[] strengths = strengths(change, responses, shared);
    if (!(strengths[0] > 0)) {
      return Optional.empty();
    }
    Centreline line =
        fibre.centreline.fitted(
            offsets(),
            equations.offsetInformation,
            fibre.sigma(),
            objective.population.irregularity.windingCost);
    return Optional.of(
        fibre
            .with(line, new Series(strengths, prior), widths(shared[WIDTH], change))
            .between(fibre.start + shared[START], fibre.end + shared[END])
            .respaced());
  }

  /** The information times the strengths that the data show, less their present mean. */
  private double[] strengthData() {
    double[] data =
        equations.informationTimes(
            Vectors.map(fibre.strength.values, v -> v - fibre.strength.mean));
    Vectors.addTo(data, 1, slopes.strengthSlope);
    return data;
  }

  /** How the strengths follow each shared unknown. */
  public static double[][] responses(NormalEquations equations, Variation.Posterior posterior) {
    double[][] responses = new double[SHARED][];
    for (int j = 0; j < SHARED; j++) {
      responses[j] = posterior.solve(equations.coupling[j]);
    }
    return responses;
  }

  /** Completes their change, and returns the new ones; all 0 if no light is left. */
  private double[] strengths(double[] change, double[][] responses, double[] shared) {
    double[] strengths = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      for (int j = 0; j < SHARED; j++) {
        change[k] -= responses[j][k] * shared[j];
      }
      strengths[k] = fibre.strength.values[k] + change[k];
    }
    double least = DIMMEST * Vectors.sum(strengths) / nodes;
    return Vectors.map(strengths, strength -> least > 0 ? Math.max(strength, least) : 0);
  }

  /** The prior of highest marginal likelihood. */
  private Variation likeliest(
      Variation[] priors, Function<Variation, Variation.Posterior> posteriors, double[] data) {
    double beading = objective.population.irregularity.beadingCost * fibre.aspect();
    Variation best = priors[0];
    double least = Double.POSITIVE_INFINITY;
    for (Variation prior : priors) {
      double cost = posteriors.apply(prior).cost(data) + beading * prior.looseness;
      best = cost < least ? prior : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  /** The information on the shared unknowns that is left when the strengths are fitted too. */
  public static BandedCholesky sharedPrecision(
      NormalEquations equations,
      Objective objective,
      double[][] responses,
      double lengthPrecision) {
    Fibre fibre = equations.fibre;
    BandedCholesky precision = new BandedCholesky(SHARED, SHARED - 1);
    for (int i = 0; i < SHARED; i++) {
      for (int j = 0; j <= i; j++) {
        boolean held = i == WIDTH && objective.population.widthIsFixed();
        precision.add(
            i,
            j,
            held
                ? 0
                : equations.sharedInformation[i][j]
                    - Vectors.dot(equations.coupling[i], responses[j]));
      }
    }
    // An end that no data show stays where it is.
    double damping = Math.pow(TRUSTED * Math.max(1, fibre.nodesPerSigma()), -2) + lengthPrecision;
    precision.add(START, START, damping);
    precision.add(END, END, damping);
    precision.add(END, START, -lengthPrecision);
    precision.add(
        WIDTH, WIDTH, objective.population.widthIsFixed() ? 1 : objective.widthPrecision(fibre));
    precision.factor();
    return precision;
  }

  /** Turns {@code change} from the strengths less their old mean into their change. */
  private double[] sharedStep(double[] change, double[][] responses) {
    for (int k = 0; k < nodes; k++) {
      change[k] += fibre.strength.mean - fibre.strength.values[k];
    }
    double[] slope = new double[SHARED];
    Arrays.setAll(
        slope, j -> equations.sharedSlope[j] - Vectors.dot(equations.coupling[j], change));
    slope[WIDTH] =
        objective.population.widthIsFixed()
            ? 0
            : slopes.widthSlope - Vectors.dot(equations.coupling[WIDTH], change);
    double[] step = solve(responses, slope, 0, 0);
    // A short fibre trades length for strength, which is linear only over a part of its length.
    double length = fibre.end - fibre.start;
    double growth =
        Stats.clamp(
            step[END] - step[START], Math.max(-length / 2, fibre.shortest() - length), length / 2);
    if (growth != step[END] - step[START]) {
      step =
          solve(
              responses,
              slope,
              growth,
              100
                  * (1
                      + equations.sharedInformation[END][END]
                      + equations.sharedInformation[START][START]));
    }
    double most = TRUSTED * Math.max(1, fibre.nodesPerSigma());
    double thinnest = Math.min(0, Math.log(Fibre.THINNEST / fibre.sigma()));
    return new double[] {
      Stats.clamp(step[START], -most, most),
      Stats.clamp(step[END], -most, most),
      Stats.clamp(step[WIDTH], Math.max(thinnest, -TRUSTED_WIDTH), TRUSTED_WIDTH)
    };
  }

  /** The step, with the growth in length held to a value with some precision. */
  private double[] solve(double[][] responses, double[] slope, double growth, double precision) {
    double[] step = slope.clone();
    step[START] -= precision * growth;
    step[END] += precision * growth;
    return sharedPrecision(equations, objective, responses, precision).solve(step);
  }

  private double[] offsets() {
    double[] offsets = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      double information = equations.offsetInformation[k] + 1e-12;
      // Noise is let through, since it averages out.
      double most = TRUSTED * fibre.sigma(k) + 2 / Math.sqrt(information);
      offsets[k] = Stats.clamp(equations.offsetSlope[k] / information, -most, most);
    }
    return offsets;
  }

  private Series widths(double common, double[] strengthChange) {
    if (objective.population.widthIsFixed()) {
      return Series.constant(Math.log(objective.population.sigma), nodes);
    }
    double[] information = equations.widthInformation;
    double[] steps = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      steps[k] =
          (equations.widthSlope[k] - equations.coupling[WIDTH][k] * strengthChange[k])
              / (information[k] + 1e-12);
    }
    double mean =
        Vectors.dot(steps, information) / (equations.sharedInformation[WIDTH][WIDTH] + 1e-12);
    double[] data = new double[nodes];
    for (int k = 0; k < nodes; k++) {
      double most = TRUSTED_WIDTH + 2 / Math.sqrt(information[k] + 1e-12);
      data[k] =
          information[k]
              * (fibre.logSigma.values[k]
                  - fibre.logSigma.mean
                  + Stats.clamp(steps[k] - mean, -most, most));
    }
    Variation prior = likeliest(WIDTH_PRIORS, equations::widthPosterior, data);
    double[] logs = equations.widthPosterior(prior).solve(data);
    double thinnest = Math.log(Fibre.THINNEST);
    for (int k = 0; k < nodes; k++) {
      logs[k] = Math.max(thinnest, fibre.logSigma.mean + common + Stats.clamp(logs[k], -1.2, 1.2));
    }
    return new Series(logs, prior);
  }
}
