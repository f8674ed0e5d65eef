package gridless.fit.tube.objective;

import gridless.model.Variation;
import gridless.numeric.Vectors;
import java.util.function.Function;

/**
 * What the residual says about one tube: its share of the objective, the exact gradient of the
 * misfit, and the information at each node as it would be on a straight tube.
 */
public final class TubeEquations {
  public final Tube tube;
  final TubeImage image;
  final TubeObjective objective;

  /** Each emitter's reading of the residual with this tube taken from it, and of the tube alone. */
  final double[][] left;

  final double[][] own;
  final double[][] tangents;

  /** The squared norm of the tube, and by how much the misfit is lower with it. */
  final double energy;

  public final double gain;

  /** That of the white noise which would disturb it as much. */
  public final double variance;

  /** In that variance: each node's share of the χ², and the information on its strength. */
  final double[] energies;

  final double[] strengthInformation;
  private final double[] clutter;
  final Bending bending;

  /** {@code residual} gives an emitter's reading of what all the other tubes leave. */
  TubeEquations(
      TubeImage image,
      Function<Emitter, double[]> residual,
      FilteredStack stack,
      TubeObjective objective) {
    this.image = image;
    this.objective = objective;
    tube = image.tube;
    int size = tube.size();
    left = new double[size][];
    own = new double[size][Emitter.READING];
    tangents = new double[size][];
    strengthInformation = new double[size];
    energies = new double[size];
    clutter = new double[size];
    double squares = 0;
    double product = 0;
    double weights = Double.MIN_NORMAL;
    double variances = 0;
    for (int k = 0; k < size; k++) {
      Emitter emitter = image.emitters[k];
      left[k] = residual.apply(emitter);
      image.addTo(own[k], emitter, 1);
      double light = image.light(k);
      product += light * left[k][0];
      squares += light * own[k][0];
      Vectors.addTo(left[k], -1, own[k]);
      tangents[k] = tube.tangent(k);
      double reach =
          Math.min(
              tube.length(),
              Math.sqrt(4 * Math.PI) / tube.widthsOf(tube.nodes[k]).norm(tangents[k]));
      // What a node reads of a line of unit strength.
      double line = emitter.squaredNorm() * reach;
      strengthInformation[k] = tube.step * line;
      clutter[k] =
          objective.clutterScale
              * tube.step
              / 2
              * objective.noise.squaredClutter(tube.nodes[k])
              / stack.lineResponse(tangents[k])
              * Math.max(
                  1,
                  tube.widths.lateral
                      * tube.widths.axial
                      / (stack.widths.lateral * stack.widths.axial));
      weights += light * light;
      variances += light * light * objective.noise.totalVariance(tube.nodes[k]);
    }
    energy = squares;
    gain = product - squares / 2;
    variance = variances / weights / stack.squaredNorm() + Double.MIN_NORMAL;
    for (int k = 0; k < size; k++) {
      energies[k] = Math.pow(tube.nodes[k][Tube.STRENGTH], 2) * strengthInformation[k] / variance;
      // The high-pass filter leaves more of a change of strength than of a line, and less than of a
      // point.
      strengthInformation[k] *= (stack.lineShare + stack.pointShare) / 2 / variance;
    }
    bending = new Bending(tube, tangents, energies, objective.looseness);
  }

  Variation.Posterior strengthPosterior(Variation prior) {
    return prior.given(
        strengthInformation, new double[tube.size()], spacing(), tube.meanStrength());
  }

  Variation.Posterior widthPosterior(Variation prior) {
    return prior.given(energies, new double[tube.size()], spacing(), 1);
  }

  /**
   * In σ. The nodes of a short tube vary as those of any other, or their prior would be singular.
   */
  private double spacing() {
    return Math.max(1, tube.step / tube.widths.lateral);
  }

  double loosenessCost(Variation prior) {
    return objective.looseness * prior.looseness * tube.length() / tube.widths.lateral;
  }

  /** In the unit of the misfit. */
  public double penalty() {
    return Vectors.sum(clutter)
        + variance
            * (objective.objectCost
                + TubeObjective.PARAMETERS
                    / 2
                    * Math.log(Math.max(1, energy / variance / objective.objectCost))
                + bending.penalty()
                + strengthPosterior(tube.priors.strength).penalty(tube.column(Tube.STRENGTH))
                + loosenessCost(tube.priors.strength)
                + widthPosterior(tube.priors.width).penalty(tube.column(Tube.LOG_SIGMA))
                + objective.widths.penalty(tube));
  }

  /** What a node gains beyond its clutter, in the variance. */
  public double surplus(int node) {
    return (image.light(node) * (left[node][0] + own[node][0] / 2) - clutter[node]) / variance;
  }

  /** The derivative of the gain by the light for each unit of length at a node. */
  double byStrength(int node) {
    return tube.step * left[node][0];
  }

  /** The same by its shift in a direction. */
  double byShift(int node, double[] direction) {
    return image.light(node)
        * (left[node][1] * direction[0]
            + left[node][2] * direction[1]
            + left[node][3] * direction[2]);
  }

  /**
   * The power of a width, {@link Emitter#LATERAL} or {@link Emitter#AXIAL}, with which the strength
   * must grow to keep the squared norm.
   */
  double exponent(int width) {
    double sum = 0;
    for (int k = 0; k < tube.size(); k++) {
      sum -= image.light(k) * own[k][width];
    }
    return energy > 0 ? sum / energy : 0;
  }

  /**
   * The derivative of the gain by the logarithm of a node's width, as its strength grows with that
   * power.
   */
  double byWidth(int node, int width, double exponent) {
    return image.light(node) * (left[node][width] + exponent * left[node][0]);
  }

  /**
   * The information on the logarithm of the whole tube's lateral width, for 0, or its axial one.
   */
  double widthInformation(int which) {
    double sum = 0;
    // A bead shows its widths in three directions, and a tube in two.
    double tubular = Math.min(1, tube.aspect() / WidthPrior.SHORTEST);
    for (int k = 0; k < tube.size(); k++) {
      double steep =
          Math.pow(tangents[k][2] / tube.widths.axial / tube.widths.norm(tangents[k]), 2);
      sum +=
          energies[k]
              * (which == 0 ? 2 - tubular * (1 - steep * steep) : 1 - tubular * steep * (2 - steep))
              / 2;
    }
    return sum;
  }

  /** The strength that the data show at a node, whatever the prior. */
  public double shownStrength(int node) {
    return tube.nodes[node][Tube.STRENGTH]
        + byStrength(node) / (variance * strengthInformation[node] + Double.MIN_NORMAL);
  }
}
