package gridless.model;

import gridless.numeric.LogProduct;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.Arrays;

/**
 * How brightness or width may vary along a fibre: as a first-order autoregression about a free
 * mean. The deviation is relative, and the correlation length is in σ.
 */
public enum Variation {
  CONSTANT(0, 1, 0),
  DRIFTING(0.1, 30, 0),
  TAPERING(0.4, 60, 0),
  MOTTLED(0.12, 4, 0),
  PATCHY(0.3, 6, 0),
  UNEVEN(0.6, 8, 0.4),
  BEADED(0.8, 2, 1);

  /** Minus the logarithm of the odds of each against a constant, which has half the prior. */
  private static final double ODDS = Math.log(6);

  public final double deviation;

  /** How freely it lets a fibre fade out and come back, from 0 to 1. */
  public final double looseness;

  private final double correlationLength;

  Variation(double deviation, double correlationLength, double looseness) {
    this.looseness = looseness;
    this.deviation = deviation;
    this.correlationLength = correlationLength;
  }

  /**
   * The posterior for a tridiagonal information matrix.
   *
   * @param beside the entries between each node and the next, and a last 0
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

    /**
     * For each node: the multiplier and the inverse pivot of the factors L D Lᵀ of the information
     * plus the prior's precision, and L⁻¹ of that precision times a constant 1.
     */
    private final double[] factors;

    /** The information on the mean. */
    private final double meanInformation;

    private final double occam;

    private Posterior(double[] diagonal, double[] beside, double deviation, double memory) {
      this.memory = memory;
      nodes = diagonal.length;
      constant = deviation == 0;
      precision = constant ? 0 : 1 / (deviation * deviation * (1 - memory * memory));
      factors = new double[constant ? 0 : 3 * nodes];
      double total = 1e-100 + Vectors.sum(diagonal) + 2 * Vectors.sum(beside);
      LogProduct determinant = new LogProduct();
      meanInformation = constant ? total : Math.max(factor(diagonal, beside, determinant), 1e-100);
      occam =
          constant
              ? 0
              : ODDS
                  + (determinant.log() + Math.log(meanInformation / total / (1 - memory * memory)))
                      / 2;
    }

    /** Sets the factors, and returns the information on the mean. */
    private double factor(double[] diagonal, double[] beside, LogProduct determinant) {
      Work.FACTORISATIONS.add(1);
      double variance = 1 / precision;
      double before = 0;
      double multiplier = 0;
      double link = 0;
      double pull = 0;
      double row = 0;
      double information = 0;
      for (int k = 0; k < nodes; k++) {
        double inner = k > 0 && k < nodes - 1 ? memory : 0;
        double pivot = diagonal[k] + precision * (1 + inner * inner) - multiplier * link;
        double inverse = 1 / pivot;
        pull = precision * (1 - memory) * (1 - inner) - multiplier * pull;
        row = diagonal[k] + before + beside[k] - multiplier * row;
        information += row * pull * inverse;
        determinant.multiply(pivot * variance);
        factors[3 * k] = multiplier;
        factors[3 * k + 1] = inverse;
        factors[3 * k + 2] = pull;
        before = beside[k];
        link = before - memory * precision;
        multiplier = link * inverse;
      }
      return information;
    }

    /** The posterior covariance times a vector. */
    public double[] solve(double[] vector) {
      double[] values = new double[nodes];
      if (constant) {
        Arrays.fill(values, Vectors.sum(vector) / meanInformation);
        return values;
      }
      double value = 0;
      double mean = 0;
      for (int k = 0; k < nodes; k++) {
        value = vector[k] - factors[3 * k] * value;
        values[k] = value;
        mean += factors[3 * k + 2] * factors[3 * k + 1] * value;
      }
      mean /= meanInformation;
      double later = 0;
      for (int k = nodes - 1; k >= 0; k--) {
        values[k] = (values[k] + mean * factors[3 * k + 2]) * factors[3 * k + 1] - later;
        later = factors[3 * k] * values[k];
      }
      return values;
    }

    /**
     * Minus the logarithm of the marginal likelihood, up to a constant.
     *
     * @param data the information times the measured values
     */
    public double cost(double[] data) {
      double value = 0;
      double squares = 0;
      double mean = constant ? Vectors.sum(data) : 0;
      for (int k = 0; 3 * k < factors.length; k++) {
        value = data[k] - factors[3 * k] * value;
        squares += factors[3 * k + 1] * value * value;
        mean += factors[3 * k + 2] * factors[3 * k + 1] * value;
      }
      return occam - (squares + mean * mean / meanInformation) / 2;
    }

    /** Minus the logarithm of the values' prior about their best mean, with Occam's factor. */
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
