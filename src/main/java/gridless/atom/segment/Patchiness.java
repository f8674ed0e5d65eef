package gridless.atom.segment;

import gridless.image.Stats;
import gridless.solver.Spike;
import java.util.Arrays;

/**
 * Estimates a segment's {@link Gain} from its {@link Profile}. The brightness is taken for a
 * first-order autoregression, whose variance is what the profile shows beyond the noise; an even
 * segment thus stays exactly even, and keeps its full precision.
 */
final class Patchiness {
  /** The correlation of the brightness between neighbouring bins. */
  private static final double MEMORY = 0.8;

  /** The standard errors by which the profile must be rougher than noise. */
  private static final double CLEARLY = 4;

  /** Segments shorter than this many bins are even. */
  private static final int FEWEST = 6;

  /** Brighter places than this are left to a spot of their own. */
  private static final double BRIGHTEST = 4;

  private Patchiness() {}

  /** The profile's atom with its brightness fitted; {@code sign} is that of the amplitude. */
  static Spike<SegmentAtom> fitted(Profile profile, double sign) {
    SegmentAtom atom = profile.atom;
    int from = profile.boundary(atom.start());
    int count = profile.boundary(atom.end()) - from;
    double[] values = new double[count];
    double[] weights = new double[count];
    double total = 0;
    double mean = 0;
    for (int k = 0; k < count; k++) {
      double envelope = atom.envelope(profile.along(from + k + 0.5));
      values[k] = profile.own[from + k] / envelope;
      // Right at an end, a change of brightness would stand in for a move of that end.
      weights[k] =
          envelope > 0.75 || count < FEWEST
              ? profile.information[from + k] * envelope * envelope
              : 0;
      total += weights[k];
      mean += weights[k] * values[k];
    }
    mean = total > 0 && mean > 0 ? mean / total : 1e-9;
    double variance = count < FEWEST ? 0 : excessVariance(values, weights, mean);
    if (variance == 0) {
      return new Spike<>(atom.with(Gain.EVEN), sign * mean);
    }
    double[] smooth = smoothed(values, weights, mean, variance);
    double typical = Math.max(Stats.median(smooth), mean / BRIGHTEST);
    Arrays.setAll(smooth, k -> Stats.clamp(smooth[k], 0.02 * typical, BRIGHTEST * typical));
    double amplitude = Arrays.stream(smooth).sum() / count;
    Arrays.setAll(smooth, k -> smooth[k] / amplitude);
    Gain gain =
        new Gain(profile.along(from + 0.5), profile.step, smooth, Math.sqrt(variance) / mean);
    return new Spike<>(atom.with(gain), sign * amplitude);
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
