package gridless.model;

import gridless.numeric.Stats;
import java.util.Arrays;

/**
 * How an atom's brightness varies along it, relative to its mean: linear between even knots, and
 * level beyond them.
 *
 * <p>It is estimated as a first-order autoregression, whose variance is what the data show beyond
 * the noise. An even object thus stays exactly even, and keeps its full precision.
 */
public final class BrightnessProfile {
  public static final BrightnessProfile EVEN =
      new BrightnessProfile(0, 1, new double[] {1, 1}, 1, 0);

  /** The correlation of the brightness between neighbouring knots. */
  private static final double MEMORY = 0.8;

  /** The standard errors by which the data must be rougher than noise. */
  private static final double CLEARLY = 4;

  /** With fewer knots than this, the brightness is even. */
  private static final int FEWEST = 6;

  /** Brighter places than this are left to a spot of their own. */
  private static final double BRIGHTEST = 4;

  /** The mean of the amplitudes that this was fitted to. */
  public final double mean;

  /** The deviation of the brightness over its mean. */
  final double patchiness;

  private final double first;
  private final double perLength;
  private final double[] values;

  private BrightnessProfile(
      double first, double step, double[] values, double mean, double patchiness) {
    this.first = first;
    this.perLength = 1 / step;
    this.values = values;
    this.mean = mean;
    this.patchiness = patchiness;
  }

  /**
   * Fits positive amplitudes, with these inverse variances, {@code step} apart from {@code first}.
   */
  public static BrightnessProfile fitted(
      double first, double step, double[] amplitudes, double[] weights) {
    double total = 0;
    double sum = 0;
    for (int k = 0; k < amplitudes.length; k++) {
      total += weights[k];
      sum += weights[k] * amplitudes[k];
    }
    double level = sum > 0 ? sum / total : 1e-9;
    double variance = amplitudes.length < FEWEST ? 0 : excessVariance(amplitudes, weights, level);
    if (variance == 0) {
      return new BrightnessProfile(0, 1, EVEN.values, level, 0);
    }
    double[] smooth = smoothed(amplitudes, weights, level, variance);
    double typical = Math.max(Stats.median(smooth), level / BRIGHTEST);
    Arrays.setAll(smooth, k -> Stats.clamp(smooth[k], 0.02 * typical, BRIGHTEST * typical));
    double mean = Arrays.stream(smooth).sum() / smooth.length;
    Arrays.setAll(smooth, k -> smooth[k] / mean);
    return new BrightnessProfile(first, step, smooth, mean, Math.sqrt(variance) / level);
  }

  /** Takes positive amplitudes as they are, {@code step} apart from {@code first}. */
  public static BrightnessProfile of(double first, double step, double[] amplitudes) {
    double mean = Arrays.stream(amplitudes).sum() / amplitudes.length;
    double[] values = Arrays.stream(amplitudes).map(amplitude -> amplitude / mean).toArray();
    double variance = Arrays.stream(values).map(value -> (value - 1) * (value - 1)).sum();
    return new BrightnessProfile(first, step, values, mean, Math.sqrt(variance / values.length));
  }

  public boolean even() {
    return patchiness == 0;
  }

  public double at(double along) {
    double at = (along - first) * perLength;
    if (at <= 0 || at >= values.length - 1) {
      return values[at <= 0 ? 0 : values.length - 1];
    }
    int i = (int) at;
    return values[i] + (at - i) * (values[i + 1] - values[i]);
  }

  public double slope(double along) {
    double at = (along - first) * perLength;
    boolean inside = at > 0 && at < values.length - 1;
    return inside ? (values[(int) at + 1] - values[(int) at]) * perLength : 0;
  }

  /** From products of neighbouring bins, to which independent noise adds nothing. */
  private static double excessVariance(double[] values, double[] weights, double mean) {
    double sum = 0;
    double total = 0;
    int pairs = 0;
    for (int k = 1; k < values.length; k++) {
      double weight = Math.sqrt(weights[k - 1] * weights[k]);
      sum += weight * (values[k - 1] - mean) * (values[k] - mean);
      total += weight;
      pairs += weight > 0 ? 1 : 0;
    }
    return pairs > 0 && sum > CLEARLY * Math.sqrt(pairs) ? sum / total / MEMORY : 0;
  }

  /** The posterior mean, by the tridiagonal system of the autoregression's precision. */
  private static double[] smoothed(
      double[] values, double[] weights, double mean, double variance) {
    int count = values.length;
    double unit = 1 / (variance * (1 - MEMORY * MEMORY));
    double link = -MEMORY * unit;
    double[] diagonal = new double[count];
    double[] result = new double[count];
    for (int k = 0; k < count; k++) {
      diagonal[k] = weights[k] + unit * (k == 0 || k == count - 1 ? 1 : 1 + MEMORY * MEMORY);
      result[k] = weights[k] * (values[k] - mean);
      if (k > 0) {
        diagonal[k] -= link * link / diagonal[k - 1];
        result[k] -= link * result[k - 1] / diagonal[k - 1];
      }
    }
    for (int k = count - 1; k >= 0; k--) {
      result[k] = (result[k] - (k + 1 < count ? link * result[k + 1] : 0)) / diagonal[k];
    }
    Arrays.setAll(result, k -> mean + result[k]);
    return result;
  }
}
