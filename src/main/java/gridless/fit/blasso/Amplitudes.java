package gridless.fit.blasso;

import java.util.ArrayList;
import java.util.List;

/** The convex step: the LASSO for the amplitudes of atoms that stand still. */
final class Amplitudes {
  private static final int LARGEST_GROUP = 50;
  private static final int MOST_SWEEPS = 500;

  private Amplitudes() {}

  /** Solves group by group, and drops the spikes that end at zero. */
  static <A extends Atom<A>> void solve(Fit<A> fit, Penalty penalty, int sign, double tolerance) {
    for (List<Spike<A>> group : new Groups<>(fit, LARGEST_GROUP).members) {
      fit.checkpoint();
      int size = group.size();
      double[][] gram = new double[size][size];
      double[] correlations = new double[size];
      double[] amplitudes = new double[size];
      for (int k = 0; k < size; k++) {
        for (int l = 0; l <= k; l++) {
          gram[k][l] = fit.overlap(group.get(k), group.get(l));
          gram[l][k] = gram[k][l];
        }
        correlations[k] = fit.correlation(group.get(k));
        amplitudes[k] = group.get(k).amplitude;
      }
      for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        if (sweep(gram, correlations, amplitudes, penalty, sign) < tolerance / MOST_SWEEPS) {
          break;
        }
      }
      List<Spike<A>> solved = new ArrayList<>();
      for (int k = 0; k < size; k++) {
        if (amplitudes[k] != 0) {
          solved.add(group.get(k).withAmplitude(amplitudes[k]));
        }
      }
      fit.swap(group, solved);
    }
  }

  /** One pass of coordinate descent; returns a lower bound on the fall in cost. */
  private static double sweep(
      double[][] gram, double[] correlations, double[] amplitudes, Penalty penalty, int sign) {
    double gain = 0;
    for (int k = 0; k < amplitudes.length; k++) {
      double pull = correlations[k] + gram[k][k] * amplitudes[k];
      double excess = Math.abs(pull) - penalty.price(gram[k][k]);
      double best = excess > 0 && pull * sign >= 0 ? Math.copySign(excess, pull) / gram[k][k] : 0;
      double change = best - amplitudes[k];
      amplitudes[k] = best;
      for (int l = 0; l < amplitudes.length; l++) {
        correlations[l] -= gram[k][l] * change;
      }
      gain += gram[k][k] * change * change / 2;
    }
    return gain;
  }
}
