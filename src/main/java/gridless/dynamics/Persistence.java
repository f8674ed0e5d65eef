package gridless.dynamics;

import gridless.numeric.LogProduct;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Whether a particle that takes random steps also has a velocity that lasts. That velocity is a
 * first-order autoregression, and the likelihoods come from a Kalman filter.
 */
final class Persistence {
  /** The log-likelihood that a velocity must gain. */
  private static final double GAIN = 4;

  /** The rows for which a velocity may last. */
  private static final double[] LIFETIMES = {8, 100};

  /**
   * Motion blur correlates each step with the next by a quarter, as a velocity this brief would.
   */
  private static final double BLUR = 1.3;

  /** The variance, in square pixels, of a position that is not known at all. */
  private static final double UNKNOWN = 1e4;

  final boolean isDirected;

  /** The variance of a random step, beside the velocity if there is one. */
  final double stepVariance;

  Persistence(Positions positions) {
    double[] random = best(positions, BLUR);
    double[] moving =
        Arrays.stream(LIFETIMES)
            .mapToObj(lifetime -> best(positions, lifetime))
            .max(Comparator.comparingDouble(fit -> fit[0]))
            .orElse(random);
    isDirected = moving[0] > random[0] + GAIN;
    stepVariance = isDirected ? moving[1] : random[1] + random[2] * (2 * BLUR - 1);
  }

  /** The highest log-likelihood for a lifetime, with its step variance and mean square velocity. */
  private static double[] best(Positions positions, double lifetime) {
    double[] best = {Double.NEGATIVE_INFINITY, 1, 1};
    // A pattern search on the logarithms, from a coarse grid to a fine one.
    for (double factor = 16; factor > 1.1; factor = Math.sqrt(factor)) {
      double[] centre = best;
      for (int k = 0; k < 25; k++) {
        int row = k / 5;
        double step = centre[1] * Math.pow(factor, row - 2);
        double square = centre[2] * Math.pow(factor, k % 5 - 2);
        double likelihood = logLikelihood(positions, step, square, 1 - 1 / lifetime);
        best = likelihood > best[0] ? new double[] {likelihood, step, square} : best;
      }
    }
    return best;
  }

  private static double logLikelihood(
      Positions positions, double step, double square, double memory) {
    double x = positions.xs[0];
    double v = 0;
    double xx = UNKNOWN;
    double xv = 0;
    double vv = square;
    double chiSquared = 0;
    LogProduct determinant = new LogProduct();
    for (int k = 0; k < positions.xs.length; k++) {
      if (positions.isMeasured(k)) {
        double variance = xx + 1 / positions.information[k];
        double innovation = positions.xs[k] - x;
        chiSquared += innovation * innovation / variance;
        determinant.multiply(variance);
        x += xx / variance * innovation;
        v += xv / variance * innovation;
        vv -= xv * xv / variance;
        xv *= 1 - xx / variance;
        xx *= 1 - xx / variance;
      }
      x += v;
      v *= memory;
      xx += 2 * xv + vv + step;
      xv = memory * (xv + vv);
      vv = memory * memory * vv + (1 - memory * memory) * square;
    }
    return -(chiSquared + determinant.log()) / 2;
  }
}
