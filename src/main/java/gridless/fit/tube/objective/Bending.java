package gridless.fit.tube.objective;

import gridless.model.BendingPrior;
import gridless.model.OffsetPosterior;
import gridless.model.Regression;
import gridless.numeric.Space;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.EnumSet;

/**
 * How a tube bends, in two normals that are carried along it without a twist. Each has a {@link
 * BendingPrior} of its own, as the one normal of a curve in a plane has.
 */
final class Bending {
  /** Nodes closer than this many σ show no bend: the tube is short, and only moves as a whole. */
  private static final double RIGID = 0.7;

  /** For each of the two, its vector at each node, and the information on the offset along it. */
  final double[][][] normals;

  final double[][] information;
  private final double[][] turns;
  private final Tube tube;

  /** See {@link TubeObjective#looseness}. */
  private final double looseness;

  /** {@code energies} are each node's share of the tube's χ². */
  Bending(Tube tube, double[][] tangents, double[] energies, double looseness) {
    this.looseness = looseness;
    this.tube = tube;
    int size = tube.size();
    normals = carried(tangents);
    information = new double[2][size];
    turns = new double[2][size - 2];
    for (int k = 0; k < size; k++) {
      Widths widths = tube.widthsOf(tube.nodes[k]);
      double[] turn =
          k % (size - 1) == 0
              ? new double[3]
              : Space.moved(
                  Tube.direction(tube.nodes[k], tube.nodes[k + 1]),
                  -1,
                  Tube.direction(tube.nodes[k - 1], tube.nodes[k]));
      for (int n = 0; n < 2; n++) {
        double[] normal = normals[n][k];
        double along =
            isRigid()
                ? 0
                : Math.pow(widths.product(normal, tangents[k]), 2)
                    / widths.product(tangents[k], tangents[k]);
        information[n][k] = energies[k] * (widths.product(normal, normal) - along) / 2;
        if (k % (size - 1) != 0) {
          turns[n][k - 1] = Vectors.dot(turn, normal);
        }
      }
    }
  }

  /**
   * Turned so that the first keeps as near to the slices as it can: the two offsets are then nearly
   * independent.
   */
  private static double[][][] carried(double[][] tangents) {
    double[][][] normals = new double[2][tangents.length][];
    double[] first = Space.lateral(tangents[0]);
    double cosines = 0;
    double sines = 0;
    for (int k = 0; k < tangents.length; k++) {
      first = Space.unit(Space.moved(first, -Vectors.dot(first, tangents[k]), tangents[k]));
      double[] second = Space.cross(tangents[k], first);
      normals[0][k] = first;
      normals[1][k] = second;
      cosines += second[2] * second[2] - first[2] * first[2];
      sines -= 2 * first[2] * second[2];
    }
    double angle = Math.atan2(sines, cosines) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int k = 0; k < tangents.length; k++) {
      normals[0][k] = Space.moved(Space.scaled(normals[0][k], cos), sin, normals[1][k]);
      normals[1][k] = Space.cross(tangents[k], normals[0][k]);
    }
    return normals;
  }

  private boolean isRigid() {
    return tube.step < RIGID * tube.widths.lateral;
  }

  private OffsetPosterior given(BendingPrior prior, int normal) {
    return prior.given(information[normal], tube.step, tube.widths.lateral);
  }

  private double loosenessCost(BendingPrior prior) {
    return looseness * prior.looseness * tube.length() / tube.widths.lateral;
  }

  double penalty() {
    BendingPrior prior = tube.priors.bending;
    return isRigid()
        ? 0
        : given(prior, 0).penalty(turns[0])
            + given(prior, 1).penalty(turns[1])
            + loosenessCost(prior);
  }

  /** Turns measured offsets into the best shifts, and returns the prior that gives them. */
  BendingPrior fit(double[][] offsets) {
    if (isRigid()) {
      for (int n = 0; n < 2; n++) {
        Regression line = new Regression(offsets[n], information[n]);
        // Its middle goes onto the line between its ends.
        double sag = turns[n][0] * tube.step / 2;
        Arrays.setAll(offsets[n], k -> line.at(k) + sag * (k == 1 ? 2 : -1) / 3);
      }
      return BendingPrior.GENTLE;
    }
    double[][] measured = offsets.clone();
    BendingPrior best = BendingPrior.TORTUOUS;
    double least = Double.POSITIVE_INFINITY;
    for (BendingPrior prior : EnumSet.complementOf(EnumSet.of(BendingPrior.STRAIGHT))) {
      double[][] shifts = new double[2][tube.size()];
      double cost =
          given(prior, 0).fit(turns[0], measured[0], shifts[0])
              + given(prior, 1).fit(turns[1], measured[1], shifts[1])
              + loosenessCost(prior);
      if (cost < least) {
        least = cost;
        best = prior;
        System.arraycopy(shifts, 0, offsets, 0, 2);
      }
    }
    return best;
  }

  /** At each node, the sum of the two offsets' posterior variances. */
  double[] variances() {
    double[] sums = new double[tube.size()];
    for (int n = 0; n < 2; n++) {
      double[] variances = isRigid() ? null : given(tube.priors.bending, n).variances();
      for (int k = 0; k < sums.length; k++) {
        sums[k] += variances == null ? 1 / Vectors.sum(information[n]) : variances[k];
      }
    }
    return sums;
  }
}
