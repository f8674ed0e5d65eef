package gridless.model;

import gridless.image.BandedCholesky;

/**
 * How a filament may bend: its curvature is a first-order autoregression along it. Deviation and
 * correlation length are in units of σ, so that an enlarged image gives the same curve.
 */
enum BendingPrior {
  STRAIGHT(0, 1),
  NEARLY_STRAIGHT(0.004, 60),
  GENTLE(0.012, 50),
  CURVED(0.03, 35),
  WINDING(0.06, 12),
  TORTUOUS(0.15, 3);

  /** Minus the logarithm of the odds of each against a straight line, which has half the prior. */
  private static final double ODDS = Math.log(5);

  /** An innovation of the curvature involves this many nodes. */
  private static final int SPAN = 4;

  private final double deviation;
  private final double correlationLength;

  BendingPrior(double deviation, double correlationLength) {
    this.deviation = deviation;
    this.correlationLength = correlationLength;
  }

  /** For three or more nodes, {@code step} apart, with this information on their offsets. */
  Posterior given(double[] information, double step, double sigma) {
    return new Posterior(
        information, step, deviation * step / sigma, Math.exp(-step / (correlationLength * sigma)));
  }

  /** The Gaussian posterior of small offsets of the nodes along their normals. */
  static final class Posterior {
    private final double[] information;
    private final double memory;

    /** One over the deviation of the first turn, and of each later innovation. */
    private final double firstScale;

    private final double scale;

    /** How the first turn, and each later innovation, change with the nodes' offsets. */
    private final double[] firstStencil;

    private final double[] stencil;
    private final BandedCholesky precision;
    private final double occam;

    private Posterior(double[] information, double step, double turn, double memory) {
      this.information = information;
      this.memory = memory;
      int nodes = information.length;
      firstScale = 1 / turn;
      scale = firstScale / Math.sqrt(1 - memory * memory);
      double a = firstScale / step;
      double b = scale / step;
      firstStencil = new double[] {0, a, -2 * a, a};
      stencil = new double[] {-memory * b, (1 + 2 * memory) * b, -(2 + memory) * b, b};
      precision = new BandedCholesky(nodes, SPAN - 1);
      for (int k = 0; k < nodes; k++) {
        precision.add(k, k, information[k] + Regression.RIDGE);
      }
      for (int j = 0; j < nodes - 2; j++) {
        double[] row = j == 0 ? firstStencil : stencil;
        for (int p = j == 0 ? 1 : 0; p < SPAN; p++) {
          for (int q = j == 0 ? 1 : 0; q <= p; q++) {
            precision.add(j - 1 + p, j - 1 + q, row[p] * row[q]);
          }
        }
      }
      precision.factor();
      double free = new Regression(new double[nodes], information).logDeterminant();
      double prior = 2 * (Math.log(a) + (nodes - 3) * Math.log(b));
      occam = ODDS + Math.max(0, precision.logDeterminant() - prior - free) / 2;
    }

    private double innovation(double[] turns, int j) {
      return j == 0 ? firstScale * turns[0] : scale * (turns[j] - memory * turns[j - 1]);
    }

    /** For a curve that turns by these angles at its inner nodes. */
    double penalty(double[] turns) {
      double squares = 0;
      for (int j = 0; j < turns.length; j++) {
        squares += innovation(turns, j) * innovation(turns, j);
      }
      return occam + squares / 2;
    }

    /** Sets the best shifts for measured offsets, and returns their misfit plus the penalty. */
    double fit(double[] turns, double[] offsets, double[] shifts) {
      double cost = penalty(turns);
      for (int k = 0; k < shifts.length; k++) {
        shifts[k] = information[k] * offsets[k];
        cost += shifts[k] * offsets[k] / 2;
      }
      for (int j = 0; j < turns.length; j++) {
        double[] row = j == 0 ? firstStencil : stencil;
        double innovation = innovation(turns, j);
        for (int p = j == 0 ? 1 : 0; p < SPAN; p++) {
          shifts[j - 1 + p] -= row[p] * innovation;
        }
      }
      precision.forward(shifts);
      for (double value : shifts) {
        cost -= value * value / 2;
      }
      precision.backward(shifts);
      return cost;
    }

    double[] variances() {
      return precision.inverseDiagonal();
    }
  }
}
