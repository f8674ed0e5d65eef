package gridless.model;

import gridless.numeric.BandedCholesky;
import gridless.numeric.Vectors;
import java.util.Arrays;

/**
 * The Gaussian posterior of a particle's positions, one in each row, if its steps are independent
 * about a steady drift.
 */
final class RandomWalk {
  /** The deviations of a step that a track may have, in σ. */
  static final double[] STEPS = {0.05, 0.1, 0.2, 0.4, 0.8, 1.6};

  /**
   * Minus the logarithm of the odds of each against a straight track. A corner or so is likelier.
   */
  private static final double ODDS = 1.5 * Corners.COST;

  private final double[] information;
  private final double stepPrecision;
  private final BandedCholesky precision;
  private final double occam;

  /** {@code information} is the inverse variance of each row's measured position. */
  RandomWalk(double[] information, double step) {
    this.information = information;
    int rows = information.length;
    stepPrecision = 1 / (step * step);
    precision = new BandedCholesky(rows, 1);
    for (int k = 0; k < rows; k++) {
      int neighbours = k == 0 || k == rows - 1 ? 1 : 2;
      precision.add(k, k, information[k] + Regression.RIDGE + neighbours * stepPrecision);
      if (k > 0) {
        precision.add(k, k - 1, -stepPrecision);
      }
    }
    precision.factor();
    double level = Math.log(Vectors.sum(information) + rows * Regression.RIDGE);
    occam =
        ODDS
            + Math.max(0, precision.logDeterminant() - (rows - 1) * Math.log(stepPrecision) - level)
                / 2;
  }

  /** Minus the logarithm of these positions' prior, with Occam's factor. */
  double penalty(double[] xs) {
    double drift = drift(xs);
    double squares = 0;
    for (int k = 1; k < xs.length; k++) {
      squares += (xs[k] - xs[k - 1] - drift) * (xs[k] - xs[k - 1] - drift);
    }
    return occam + stepPrecision * squares / 2;
  }

  private static double drift(double[] xs) {
    return (xs[xs.length - 1] - xs[0]) / (xs.length - 1);
  }

  /** The posterior mean for measured positions. */
  double[] smoothed(double[] measured) {
    Regression line = new Regression(measured, information);
    double[] departures = new double[measured.length];
    Arrays.setAll(departures, k -> information[k] * (measured[k] - line.at(k)));
    double[] xs = precision.solve(departures);
    Arrays.setAll(xs, k -> xs[k] + line.at(k));
    return xs;
  }

  double[] variances() {
    return precision.inverseDiagonal();
  }
}
