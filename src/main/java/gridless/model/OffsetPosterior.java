package gridless.model;

import gridless.numeric.LogProduct;
import gridless.numeric.Work;

/**
 * The Gaussian posterior of small offsets of a curve's nodes along their normals, under a {@link
 * BendingPrior}. An innovation of the curvature involves four nodes, so the precision has three
 * bands beside its diagonal. Its factoring is written out, and not left to {@link
 * gridless.numeric.BandedCholesky}, since it is done for every prior at every step.
 */
public final class OffsetPosterior {
  /**
   * Minus the logarithm of the odds of each prior against a straight line, which has half of all.
   */
  private static final double ODDS = Math.log(5);

  private final double[] information;
  private final double memory;
  private final double step;

  /** One over the deviation of the first turn, and of each later innovation. */
  private final double firstScale;

  private final double scale;

  /** For each node, of the factors L D Lᵀ: the inverse pivot, and the three entries below it. */
  private final double[] factors;

  private final double occam;

  /**
   * {@code turn} is the deviation of the angle at a node, and {@code memory} its correlation with
   * the next.
   */
  OffsetPosterior(double[] information, double step, double turn, double memory) {
    this.information = information;
    this.memory = memory;
    this.step = step;
    firstScale = 1 / turn;
    scale = firstScale / Math.sqrt(1 - memory * memory);
    factors = new double[4 * information.length];
    double prior =
        2 * (Math.log(firstScale / step) + (information.length - 3) * Math.log(scale / step));
    double free = new Regression(information, information).logDeterminant();
    occam = ODDS + Math.max(0, factor() - prior - free) / 2;
  }

  /** Eliminates node after node, and returns the logarithm of the determinant. */
  private double factor() {
    Work.FACTORISATIONS.add(1);
    double a = firstScale / step;
    double b = scale / step;
    // It settles the nodes that no data reach, at any strength of the prior.
    double ridge = Regression.RIDGE + 1e-8 * b * b;
    // What is known so far of this node and the next two.
    double p00 = a * a;
    double p10 = -2 * p00;
    double p11 = 4 * p00;
    double p20 = p00;
    double p21 = p10;
    double p22 = p00;
    LogProduct determinant = new LogProduct();
    for (int k = 0; k < information.length; k++) {
      double s3 = k + 3 < information.length ? b : 0;
      double s0 = -memory * s3;
      double s1 = (1 + 2 * memory) * s3;
      double s2 = -(2 + memory) * s3;
      double pivot = p00 + (s0 * s0 + information[k] + ridge);
      double c1 = p10 + s1 * s0;
      double c2 = p20 + s2 * s0;
      double c3 = s3 * s0;
      double inverse = 1 / pivot;
      p00 = p11 + s1 * s1 - c1 * c1 * inverse;
      p10 = p21 + s2 * s1 - c2 * c1 * inverse;
      p11 = p22 + s2 * s2 - c2 * c2 * inverse;
      p20 = s3 * s1 - c3 * c1 * inverse;
      p21 = s3 * s2 - c3 * c2 * inverse;
      p22 = s3 * s3 - c3 * c3 * inverse;
      factors[4 * k] = inverse;
      factors[4 * k + 1] = c1 * inverse;
      factors[4 * k + 2] = c2 * inverse;
      factors[4 * k + 3] = c3 * inverse;
      determinant.multiply(pivot);
    }
    return determinant.log();
  }

  private double innovation(double[] turns, int j) {
    return j == 0 ? firstScale * turns[0] : scale * (turns[j] - memory * turns[j - 1]);
  }

  /** For a curve that turns by these angles at its inner nodes. */
  public double penalty(double[] turns) {
    double squares = 0;
    for (int j = 0; j < turns.length; j++) {
      squares += innovation(turns, j) * innovation(turns, j);
    }
    return occam + squares / 2;
  }

  /** Sets the best shifts for measured offsets, and returns their misfit plus the penalty. */
  public double fit(double[] turns, double[] offsets, double[] shifts) {
    double cost = 0;
    double r0 = -firstScale / step * innovation(turns, 0);
    double r1 = -2 * r0;
    double r2 = r0;
    double b = scale / step;
    for (int k = 0; k < shifts.length; k++) {
      double pull = k + 1 < turns.length ? b * innovation(turns, k + 1) : 0;
      double value = r0 + (memory * pull + information[k] * offsets[k]);
      r0 = r1 - (1 + 2 * memory) * pull - factors[4 * k + 1] * value;
      r1 = r2 + (2 + memory) * pull - factors[4 * k + 2] * value;
      r2 = -pull - factors[4 * k + 3] * value;
      shifts[k] = value * factors[4 * k];
      cost += information[k] * offsets[k] * offsets[k] - value * shifts[k];
    }
    substituteBack(shifts);
    return penalty(turns) + cost / 2;
  }

  private void substituteBack(double[] values) {
    double x1 = 0;
    double x2 = 0;
    double x3 = 0;
    for (int k = values.length - 1; k >= 0; k--) {
      values[k] =
          values[k] - factors[4 * k + 3] * x3 - factors[4 * k + 2] * x2 - factors[4 * k + 1] * x1;
      x3 = x2;
      x2 = x1;
      x1 = values[k];
    }
  }

  /** The diagonal of the covariance, by Takahashi's recursion. */
  public double[] variances() {
    double[] variances = new double[information.length];
    // The covariance of a node and the next three.
    double[] block = new double[16];
    for (int k = variances.length - 1; k >= 0; k--) {
      System.arraycopy(block, 0, block, 5, 11);
      for (int j = 3; j >= 0; j--) {
        double sum = j == 0 ? factors[4 * k] : 0;
        for (int i = 1; i < 4; i++) {
          sum -= factors[4 * k + i] * block[4 * i + j];
        }
        block[j] = sum;
        block[4 * j] = sum;
      }
      variances[k] = block[0];
    }
    return variances;
  }
}
