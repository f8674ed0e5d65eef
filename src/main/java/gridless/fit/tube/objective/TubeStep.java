package gridless.fit.tube.objective;

import gridless.model.BendingPrior;
import gridless.model.Variation;
import gridless.numeric.BandedCholesky;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * One Gauss-Newton step of all of a tube's parameters, each under the prior that its data favour.
 */
final class TubeStep {
  /** A width does not come in beads. */
  private static final Variation[] WIDTH_PRIORS = {
    Variation.CONSTANT, Variation.DRIFTING, Variation.TAPERING, Variation.PATCHY
  };

  /** No stretch is dimmer than this share of the mean, so each keeps some hold on its place. */
  private static final double DIMMEST = 0.02;

  /** The linear model holds for steps of about this many deviations, and this much in ln σ. */
  private static final double TRUSTED = 1.2;

  private static final double TRUSTED_WIDTH = 0.3;

  /**
   * In voxels, a thinner Gaussian falls between them. In the filter's widths, a wider one is
   * background.
   */
  private static final double THINNEST = 0.55;

  private static final double WIDEST = 4;

  /** A bead is a tube of this many σ. */
  private static final double SHORTEST = 0.5;

  private final TubeEquations equations;
  private final Tube tube;
  private final FilteredStack stack;
  private final double[][] nodes;

  private TubeStep(TubeEquations equations, FilteredStack stack) {
    this.equations = equations;
    this.stack = stack;
    tube = equations.tube;
    nodes = Arrays.stream(tube.nodes).map(double[]::clone).toArray(double[][]::new);
  }

  /** The tube after the step; nothing if it has no light left. */
  static Optional<Tube> take(
      TubeEquations equations, Function<Emitter, double[]> residual, FilteredStack stack) {
    TubeStep step = new TubeStep(equations, stack);
    Variation strength = step.strengths();
    double[] ends = step.ends(residual);
    if (!(ends[2] > 0 && step.nodes[0][Tube.STRENGTH] > 0)) {
      return Optional.empty();
    }
    double[] common = step.commonWidths();
    Variation width = step.widths(common, ends[2]);
    Tube tube = equations.tube;
    return Optional.of(
        new Tube(
            step.nodes,
            tube.end(0) - ends[0] / tube.step,
            tube.end(1) + ends[1] / tube.step,
            tube.elongation() * Math.exp(common[1] - common[0]),
            new Tube.Priors(step.shifts(), strength, width)));
  }

  private Variation likeliest(
      Variation[] priors, Function<Variation, Variation.Posterior> posteriors, double[] data) {
    Variation best = priors[0];
    double least = Double.POSITIVE_INFINITY;
    for (Variation prior : priors) {
      double cost = posteriors.apply(prior).cost(data) + equations.loosenessCost(prior);
      best = cost < least ? prior : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  private Variation strengths() {
    double mean = tube.meanStrength();
    double[] data = new double[nodes.length];
    Arrays.setAll(
        data,
        k ->
            equations.strengthInformation[k] * (nodes[k][Tube.STRENGTH] - mean)
                + equations.byStrength(k) / equations.variance);
    Variation prior = likeliest(Variation.values(), equations::strengthPosterior, data);
    double[] changes = equations.strengthPosterior(prior).solve(data);
    double least = DIMMEST * (mean + Vectors.sum(changes) / nodes.length);
    for (int k = 0; k < nodes.length; k++) {
      nodes[k][Tube.STRENGTH] = least > 0 ? Math.max(least, mean + changes[k]) : 0;
    }
    return prior;
  }

  /**
   * By how much each end grows, and a factor for all strengths: a short tube trades one for the
   * other.
   */
  private double[] ends(Function<Emitter, double[]> residual) {
    Emitter[] tips = new Emitter[2];
    double[] strengths = new double[2];
    double[] slopes = new double[3];
    double[][] information = new double[3][3];
    double[] work = new double[9];
    for (int end = 0; end < 2; end++) {
      double[] tip = tube.at(tube.end(end));
      tips[end] = new Emitter(tip, tube.widthsOf(tip), stack.residual);
      strengths[end] = tip[Tube.STRENGTH];
      double[] own = new double[Emitter.READING];
      equations.image.addTo(own, tips[end], 1);
      // The step of the strengths has taken its share already.
      double grown = nodes[end * (nodes.length - 1)][Tube.STRENGTH] / strengths[end];
      slopes[end] = strengths[end] * (residual.apply(tips[end])[0] - grown * own[0]);
      information[2][end] = strengths[end] * own[0];
      for (int other = 0; other <= end; other++) {
        double[] overlap = new double[Emitter.READING];
        tips[end].addOverlap(
            tips[other], strengths[end] * strengths[other], stack.blur, overlap, work);
        information[end][other] = overlap[0];
      }
    }
    double light = 0;
    for (int k = 0; k < nodes.length; k++) {
      light += equations.image.light(k);
      slopes[2] +=
          equations.image.light(k) * equations.left[k][0]
              - (nodes[k][Tube.STRENGTH] - tube.nodes[k][Tube.STRENGTH])
                  * tube.step
                  * equations.own[k][0];
    }
    information[2][2] = equations.energy;
    double[] growth = growth(information, slopes);
    double added = strengths[0] * growth[0] + strengths[1] * growth[1];
    double share =
        (slopes[2] - information[2][0] * growth[0] - information[2][1] * growth[1])
            / equations.energy;
    return new double[] {
      growth[0], growth[1], 1 + share * light / Math.max(light / 2, light + added)
    };
  }

  /** {@code information} is the lower triangle of that on the two ends and the common factor. */
  private double[] growth(double[][] information, double[] slopes) {
    double[] most = new double[2];
    BandedCholesky precision = new BandedCholesky(3, 2);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        precision.add(i, j, information[i][j] / equations.variance);
      }
      if (i < 2) {
        // An end that no data show stays where it is.
        most[i] = TRUSTED / tube.widths.norm(equations.tangents[i * (nodes.length - 1)]);
        precision.add(i, i, 1 / (most[i] * most[i]));
      }
    }
    precision.factor();
    double[] step = precision.solve(Space.scaled(slopes, 1 / equations.variance));
    double length = tube.length();
    double growth = step[0] + step[1];
    double excess =
        growth
            - Stats.clamp(
                growth, Math.max(-length / 2, SHORTEST * tube.widths.lateral - length), length);
    double[] ends = {step[0] - excess / 2, step[1] - excess / 2};
    return Space.scaled(
        ends, 1 / Math.max(1, Math.max(Math.abs(ends[0]) / most[0], Math.abs(ends[1]) / most[1])));
  }

  /** The changes in the logarithms of the lateral and the axial width. */
  private double[] commonWidths() {
    WidthPrior prior = equations.objective.widths;
    double[] changes = new double[2];
    for (int which = 0; which < 2; which++) {
      double exponent = equations.exponent(Emitter.LATERAL + which);
      double slope = -prior.precision(tube, which) * prior.excess(tube, which);
      for (int k = 0; k < nodes.length; k++) {
        slope += equations.byWidth(k, Emitter.LATERAL + which, exponent) / equations.variance;
      }
      double width = tube.widths.along(2 * which);
      double change =
          Stats.clamp(
              slope / (equations.widthInformation(which) + prior.precision(tube, which)),
              -TRUSTED_WIDTH,
              TRUSTED_WIDTH);
      changes[which] =
          prior.isGiven(which)
              ? -prior.excess(tube, which)
              : Stats.clamp(
                  change,
                  Math.log(THINNEST * stack.residual.pitch[2 * which] / width),
                  Math.log(WIDEST * stack.widths.along(2 * which) / width));
    }
    return changes;
  }

  /** Sets the widths along it, and scales the strengths to go with them and by a factor. */
  private Variation widths(double[] common, double factor) {
    double lateral = equations.exponent(Emitter.LATERAL);
    double axial = equations.exponent(Emitter.AXIAL);
    double mean = Math.log(tube.widths.lateral);
    double[] data = new double[nodes.length];
    for (int k = 0; k < data.length; k++) {
      double information = equations.energies[k];
      double most = TRUSTED_WIDTH * information + 2 * Math.sqrt(information);
      data[k] =
          information * (nodes[k][Tube.LOG_SIGMA] - mean)
              + Stats.clamp(
                  (equations.byWidth(k, Emitter.LATERAL, lateral)
                          + equations.byWidth(k, Emitter.AXIAL, axial))
                      / equations.variance,
                  -most,
                  most);
    }
    WidthPrior usual = equations.objective.widths;
    Variation prior =
        usual.isGiven(0) || usual.isGiven(1)
            ? Variation.CONSTANT
            : likeliest(WIDTH_PRIORS, equations::widthPosterior, data);
    double[] logs = equations.widthPosterior(prior).solve(data);
    double level = Vectors.sum(logs) / logs.length;
    double thinnest = Math.min(0, Math.log(THINNEST * stack.residual.pitch[0]) - mean - common[0]);
    for (int k = 0; k < logs.length; k++) {
      double change =
          mean + Stats.clamp(logs[k] - level, Math.max(-1, thinnest), 1) - nodes[k][Tube.LOG_SIGMA];
      nodes[k][Tube.LOG_SIGMA] += common[0] + change;
      nodes[k][Tube.STRENGTH] *=
          factor * Math.exp(lateral * (common[0] + change) + axial * (common[1] + change));
    }
    return prior;
  }

  private BendingPrior shifts() {
    Bending bending = equations.bending;
    double[][] offsets = new double[2][nodes.length];
    for (int n = 0; n < 2; n++) {
      for (int k = 0; k < nodes.length; k++) {
        double information = bending.information[n][k] + 1e-12;
        // Noise is let through, since it averages out.
        double most =
            TRUSTED / tube.widths.norm(bending.normals[n][k]) + 2 / Math.sqrt(information);
        offsets[n][k] =
            Stats.clamp(
                equations.byShift(k, bending.normals[n][k]) / equations.variance / information,
                -most,
                most);
      }
    }
    BendingPrior prior = bending.fit(offsets);
    for (int k = 0; k < nodes.length; k++) {
      nodes[k] =
          Space.moved(
              Space.moved(nodes[k], offsets[0][k], bending.normals[0][k]),
              offsets[1][k],
              bending.normals[1][k]);
    }
    return prior;
  }
}
