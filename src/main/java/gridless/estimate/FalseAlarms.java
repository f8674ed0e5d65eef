package gridless.estimate;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/** Turns the size of a search into the z-score that noise alone rarely reaches. */
public final class FalseAlarms {
  /** The share of images of pure noise in which something is found. */
  private static final double RATE = 0.005;

  private FalseAlarms() {}

  /**
   * The level that a smooth Gaussian field exceeds at the chosen rate. It equates that rate to the
   * leading term of the expected Euler characteristic, V z^(d-1) exp(-z²/2) / (2π)^((d+1)/2).
   *
   * @param volume V, the size of the search in the metric of the unit-norm atoms
   */
  public static double threshold(double volume, int dimensions) {
    double count = Math.max(1, volume / Math.pow(2 * Math.PI, (dimensions + 1) / 2.0)) / RATE;
    double z = 5;
    for (int i = 0; i < 10; i++) {
      z = Math.sqrt(2 * Math.log(count * Math.pow(z, dimensions - 1)));
    }
    return z;
  }

  /** The same level, for a deviation that was estimated with these degrees of freedom. */
  public static double studentised(double z, double freedom) {
    double tail = Erf.erfc(z / Math.sqrt(2)) / 2;
    return -new TDistribution(null, Math.max(8, freedom), 1e-3).inverseCumulativeProbability(tail);
  }
}
