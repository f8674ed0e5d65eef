package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Configuration;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Transect;
import gridless.numeric.Vectors;

/**
 * Whether the image itself falls away on both sides of a fibre. Least squares alone would also lay
 * fibres along an edge, or side by side to fill a cell body.
 */
final class RidgeTest {
  /** Where the floor on each side is looked for, in σ: near, for the dip before a neighbour. */
  private static final double[] FLANKS = {1.3, 2.2, 3.2};

  /** How far a Gaussian of unit height has fallen there. */
  private static final double[] OWN_FALLS = Vectors.map(FLANKS, u -> 1 - Math.exp(-u * u / 2));

  /** The least fall, as a share of the fibre's height. */
  private static final double FALL = 0.15;

  /** The share of its length that must show it. The rest may lie on or beside other fibres. */
  private static final double SHARE = 0.4;

  /** The image is averaged along the fibre until the height is so many deviations of the noise. */
  private static final double CLEAR = 20;

  /** It is averaged over at least so many σ, which spans the gap between two beads. */
  private static final double LEAST_WINDOW = 6;

  /** Beside an edge one fall is far deeper than the height; this multiple of it then counts. */
  private static final double LOPSIDED = 2.5;

  private RidgeTest() {}

  static boolean passes(Fibre fibre, Configuration configuration) {
    return share(fibre, configuration.plane, 0, configuration.objective().weights.values) >= SHARE;
  }

  /**
   * The same for a fitted fibre, in the image less the others: two that run side by side have no
   * dip between them.
   *
   * @param backdrop the image less all fibres
   */
  static boolean passesAlone(Fibre fibre, Plane backdrop, Configuration configuration) {
    return share(fibre, backdrop, 1, configuration.objective().weights.values) >= SHARE;
  }

  /**
   * The share of the visible nodes at which the image, plus a multiple of the fibre, falls away on
   * both sides.
   */
  private static double share(Fibre fibre, Plane plane, int own, float[] weights) {
    int nodes = fibre.nodes();
    int sides = 2 * FLANKS.length;
    // Running sums of the fall to each flank, of the height that it belongs to, and of 1.
    double[][] falls = new double[sides][nodes + 1];
    double[][] heights = new double[sides][nodes + 1];
    boolean[] seen = new boolean[nodes];
    double information = 0;
    for (int k = 0; k < nodes; k++) {
      double along = Math.max(fibre.start, Math.min(fibre.end, k));
      double height = fibre.height(along);
      Transect across = new Transect(fibre, along);
      double centre = across.read(plane, 0);
      seen[k] = !Double.isNaN(centre);
      information +=
          weights[plane.nearest(fibre.centreline.x(along), fibre.centreline.y(along))]
              * height
              * height
              / nodes;
      for (int j = 0; j < sides; j++) {
        double fall =
            fibre.sign * (centre - across.read(plane, (j % 2 == 0 ? 1 : -1) * FLANKS[j / 2]))
                + own * height * OWN_FALLS[j / 2];
        falls[j][k + 1] = falls[j][k] + (Double.isNaN(fall) ? 0 : fall);
        heights[j][k + 1] = heights[j][k] + (Double.isNaN(fall) ? 0 : height);
      }
    }
    int window =
        (int)
            Math.min(
                nodes,
                Math.ceil(
                    Math.max(LEAST_WINDOW * fibre.nodesPerSigma(), CLEAR * CLEAR / information)));
    double passed = 0;
    double all = 1e-9;
    for (int k = 0; k < nodes; k++) {
      int from = Math.max(0, Math.min(nodes - window, k - window / 2));
      double[] fall = new double[2];
      for (int j = 0; j < sides; j++) {
        fall[j % 2] =
            Math.max(
                fall[j % 2],
                (falls[j][from + window] - falls[j][from])
                    / (heights[j][from + window] - heights[j][from] + 1e-30));
      }
      passed +=
          seen[k]
                  && Math.min(fall[0], fall[1])
                      > FALL * Math.max(1, LOPSIDED * Math.max(fall[0], fall[1]))
              ? 1
              : 0;
      all += seen[k] ? 1 : 0;
    }
    return passed / all;
  }
}
