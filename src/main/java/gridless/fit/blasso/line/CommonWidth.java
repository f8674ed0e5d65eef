package gridless.fit.blasso.line;

import gridless.fit.blasso.Covariance;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Spike;
import gridless.model.Width;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives one width to all lines that agree on it. A width of its own would cost a line a fifth of
 * the precision of its amplitude, so only lines that clearly differ keep theirs.
 */
final class CommonWidth {
  /** A line keeps its own width beyond this many standard errors from the others'. */
  private static final double APART = 3.5;

  /** A prior so loose that it only keeps the equations regular. */
  private static final double LOG_WIDTH_DEVIATION = 2;

  private static final int WIDTH = 3;

  /** The common σ1. */
  final double sigma;

  /** The variance of its logarithm under the fit's weights, or 0 if no line shares it. */
  final double variance;

  /** Pools the sliding widths of a fit that holds at least one line, and fixes them. */
  CommonWidth(Fit<LineAtom> fit, Covariance<LineAtom> covariance, double inflation) {
    List<Spike<LineAtom>> spikes = fit.spikes();
    double centre = Stats.median(spikes.stream().mapToDouble(CommonWidth::logWidth).toArray());
    double information = 0;
    for (int round = 0; round < 3; round++) {
      double sum = 0;
      information = 0;
      for (Spike<LineAtom> spike : spikes) {
        if (agrees(spike, covariance, centre, inflation)) {
          information += 1 / covariance.of(spike)[WIDTH][WIDTH];
          sum += logWidth(spike) / covariance.of(spike)[WIDTH][WIDTH];
        }
      }
      centre = information > 0 ? sum / information : centre;
    }
    sigma = Math.exp(centre);
    variance = information > 0 ? 1 / information : 0;
    List<Spike<LineAtom>> pooled = new ArrayList<>();
    for (Spike<LineAtom> spike : spikes) {
      boolean agrees = agrees(spike, covariance, centre, inflation);
      pooled.add(
          agrees ? new Spike<>(spike.atom.with(Width.fixed(sigma)), spike.amplitude) : spike);
    }
    fit.swap(spikes, pooled);
  }

  /** Lets every width slide all but freely. */
  static void release(Fit<LineAtom> fit) {
    List<Spike<LineAtom>> released = new ArrayList<>();
    for (Spike<LineAtom> spike : fit.spikes()) {
      Width width = spike.atom.width;
      released.add(
          new Spike<>(
              spike.atom.with(width.tied(width.sigma, LOG_WIDTH_DEVIATION)), spike.amplitude));
    }
    fit.swap(fit.spikes(), released);
  }

  private static boolean agrees(
      Spike<LineAtom> spike, Covariance<LineAtom> covariance, double centre, double inflation) {
    double error = inflation * Math.sqrt(covariance.of(spike)[WIDTH][WIDTH]);
    return Math.abs(logWidth(spike) - centre) < APART * error;
  }

  private static double logWidth(Spike<LineAtom> spike) {
    return Math.log(spike.atom.width.sigma);
  }
}
