package gridless.model;

import gridless.image.LogProduct;
import java.util.Arrays;

/**
 * How brightness or width may vary along a fibre: as a first-order autoregression about a free
 * mean. The deviation is relative, and the correlation length is in σ.
 */
public enum Variation {
  CONSTANT(0, 1),
  DRIFTING(0.1, 30),
  TAPERING(0.4, 60),
  MOTTLED(0.12, 4),
  PATCHY(0.3, 6),
  UNEVEN(0.6, 8),
  BEADED(0.8, 2);

  /** Minus the logarithm of the odds of each against a constant, which has half the prior. */
  private static final double ODDS = Math.log(6);

  public final double deviation;
  private final double correlationLength;

  Variation(double deviation, double correlationLength) {
    this.deviation = deviation;
    this.correlationLength = correlationLength;
  }

  /**
   * The posterior for a tridiagonal information matrix.
   *
   * @param beside the entries between each node and the next
   * @param step the distance between nodes, in σ
   * @param size what the deviation is relative to
   */
  public Posterior given(double[] diagonal, double[] beside, double step, double size) {
    return new Posterior(diagonal, beside, deviation * size, Math.exp(-step / correlationLength));
  }

  /** The Gaussian posterior of the values at the nodes. */
  public static final class Posterior {
    private final int nodes;
    private final boolean constant;
    private final double memory;

    /** The precision of an innovation. */
    private final double precision;

    /** The factors L D Lᵀ of the information plus the prior's precision. */
    private final double[] pivots;

    private final double[] multipliers;

    /** How the values follow the mean, and the information on the mean. */
    private final double[] response;

    private final double meanInformation;
    private final double occam;

    private Posterior(double[] diagonal, double[] beside, double deviation, double memory) {
      this.memory = memory;
      nodes = diagonal.length;
      constant = deviation == 0;
      precision = constant ? 0 : 1 / (deviation * deviation * (1 - memory * memory));
      pivots = new double[constant ? 0 : nodes];
      multipliers = new double[pivots.length];
      response = new double[nodes];
      LogProduct determinant = new LogProduct();
      for (int k = 0; k < pivots.length; k++) {
        boolean inner = k > 0 && k < nodes - 1;
        pivots[k] = diagonal[k] + precision * (inner ? 1 + memory * memory : 1);
        if (k > 0) {
          double link = beside[k - 1] - memory * precision;
          multipliers[k] = link / pivots[k - 1];
          pivots[k] -= multipliers[k] * link;
        }
        determinant.multiply(pivots[k] / precision);
        response[k] = precision * (1 - memory) * (inner ? 1 - memory : 1);
      }
      if (constant) {
        Arrays.fill(response, 1);
      } else {
        substitute(response);
      }
      double total = 1e-100;
      double left = 1e-100;
      for (int k = 0; k < nodes; k++) {
        double row = diagonal[k] + (k > 0 ? beside[k - 1] : 0) + (k < nodes - 1 ? beside[k] : 0);
        total += row;
        left += row * response[k];
      }
      meanInformation = Math.max(left, 1e-100);
      occam =
          constant
              ? 0
              : ODDS
                  + (determinant.log() + Math.log(meanInformation / total / (1 - memory * memory)))
                      / 2;
    }

    private void substitute(double[] values) {
      for (int k = 1; k < nodes; k++) {
        values[k] -= multipliers[k] * values[k - 1];
      }
      values[nodes - 1] /= pivots[nodes - 1];
      for (int k = nodes - 2; k >= 0; k--) {
        values[k] = values[k] / pivots[k] - multipliers[k + 1] * values[k + 1];
      }
    }

    /** The posterior covariance times a vector. */
    public double[] solve(double[] vector) {
      double mean = 0;
      for (int k = 0; k < nodes; k++) {
        mean += response[k] * vector[k];
      }
      mean /= meanInformation;
      double[] values = constant ? new double[nodes] : vector.clone();
      if (!constant) {
        substitute(values);
      }
      for (int k = 0; k < nodes; k++) {
        values[k] += mean * response[k];
      }
      return values;
    }

    /** What the freedom to vary costs, whatever the values. */
    public double occam() {
      return occam;
    }

    /** That, plus minus the logarithm of the values' prior about their best mean. */
    public double penalty(double[] values) {
      if (constant) {
        return 0;
      }
      double first = 1 - memory * memory;
      double squares = 0;
      double sum = 0;
      for (int k = 1; k < nodes; k++) {
        double innovation = values[k] - values[0] - memory * (values[k - 1] - values[0]);
        squares += innovation * innovation;
        sum += (1 - memory) * innovation;
      }
      squares -= sum * sum / (first + (nodes - 1) * (1 - memory) * (1 - memory));
      return occam + precision * squares / 2;
    }
  }
}
