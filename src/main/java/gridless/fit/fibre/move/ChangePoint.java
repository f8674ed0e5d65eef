package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.NormalEquations;
import gridless.model.Centreline;
import gridless.model.Fibre;
import gridless.model.Series;
import gridless.model.Variation;
import gridless.numeric.Vectors;
import java.util.Arrays;

/** The place along a fibre at which a cut would gain the most, and at most about how much. */
public final class ChangePoint {
  /** A filament or a track has a kink where it turns by this many radians within about 2 σ. */
  private static final double KINK = 0.3;

  final double place;
  public final double gain;

  private ChangePoint(double place, double gain) {
    this.place = place;
    this.gain = gain;
  }

  private ChangePoint or(double otherPlace, double otherGain) {
    return otherGain > gain ? new ChangePoint(otherPlace, otherGain) : this;
  }

  /**
   * The indices {@code [0] <= k < [1]} at which the values times a sign have their greatest sum.
   */
  static int[] greatestRun(double[] values, int sign, int from, int to) {
    int[] best = {from, to};
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int k = from, first = from; k < to; k++) {
      first = sum > 0 ? first : k;
      sum = Math.max(0, sum) + sign * values[k];
      if (sum > most) {
        most = sum;
        best = new int[] {first, k + 1};
      }
    }
    return best;
  }

  /** By the half χ² of two mean strengths over one. */
  public static ChangePoint inStrength(NormalEquations equations) {
    Series strength = equations.fibre.strength;
    double[] weights = new double[strength.values.length];
    double[] light = new double[weights.length];
    Arrays.setAll(weights, equations::information);
    Arrays.setAll(light, k -> weights[k] * strength.values[k] + equations.strengthSlope[k]);
    double total = Vectors.sum(weights) + 1e-30;
    double mean = Vectors.sum(light) / total;
    ChangePoint best = new ChangePoint(0, 0);
    double weight = 0;
    double sum = 0;
    for (int k = 0; k + 1 < weights.length; k++) {
      weight += weights[k];
      sum += light[k] - weights[k] * mean;
      best = best.or(k + 0.5, sum * sum / (weight * (1 - weight / total) + 1e-9 * total) / 2);
    }
    // A brightness that varies has followed the step already, and a cut can only spare its penalty.
    return strength.variation == Variation.CONSTANT
        ? best
        : new ChangePoint(best.place, Math.min(best.gain, equations.shapePenalty()));
  }

  /** Where the offsets from a straight line bend most. */
  static ChangePoint inOffsets(NormalEquations equations) {
    int nodes = equations.fibre.nodes();
    ChangePoint best = new ChangePoint(0, 0);
    // Once a line is fitted, the second cumulative sum of the slopes is the score of a hinge.
    double perNode = Vectors.sum(equations.offsetInformation) / nodes;
    double sum = 0;
    double moment = 0;
    for (int k = 1; k < nodes - 1; k++) {
      sum += equations.offsetSlope[k - 1];
      moment += sum;
      double lever = (k + 0.5) * (nodes - k - 0.5) / nodes;
      best = best.or(k, 3 * moment * moment / (2 * perNode * lever * lever * lever + 1e-30));
    }
    return best;
  }

  /** Where the centreline bends most. */
  static ChangePoint inDirection(NormalEquations equations) {
    Fibre fibre = equations.fibre;
    int nodes = fibre.nodes();
    ChangePoint best = new ChangePoint(0, 0);
    Centreline line = fibre.centreline;
    double span = Math.max(1, fibre.nodesPerSigma());
    for (int k = 1; k < nodes - 1; k++) {
      double[] before =
          Vectors.unit(line.x(k) - line.x(k - 2 * span), line.y(k) - line.y(k - 2 * span));
      double[] after =
          Vectors.unit(line.x(k + 2 * span) - line.x(k), line.y(k + 2 * span) - line.y(k));
      best = best.or(k, 1 - Vectors.dot(before, after));
    }
    return new ChangePoint(
        best.place, best.gain > 1 - Math.cos(KINK) ? equations.bendingPenalty() : 0);
  }
}
