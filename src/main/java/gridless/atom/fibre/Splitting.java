package gridless.atom.fibre;

import gridless.atom.Gain;
import gridless.image.Strip;
import gridless.solver.Fit;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Tries an atom as two that cross at a shallow angle or run side by side. */
final class Splitting<A extends Fibre<A>> {
  /** A shorter atom, in σ, cannot show it. */
  private static final double SHORTEST = 10;

  /** Two equal Gaussians have a dip between them from 2 σ apart. */
  private static final double DIP = 2.2;

  private final Mending<A> moves;
  private final Fit<A> fit;

  Splitting(Mending<A> moves) {
    this.moves = moves;
    fit = moves.fit;
  }

  /**
   * Whether a wider profile in some places, or another all along, would explain much of what is
   * left around an atom.
   */
  boolean looksWide(A atom) {
    if (atom.length() < SHORTEST * atom.grain()) {
      return false;
    }
    Strip strip = Strip.of(atom, 4, fit.residual, fit.weights(), fit.plane.width);
    double explained = Math.max(strip.widening(), strip.distortion() - 2 * moves.price);
    return explained > moves.price && explained > moves.misfit(atom) / Mending.DECISIVE;
  }

  /** Returns the spikes that changed, if any did. */
  List<Spike<A>> run(Spike<A> spike, double usualSigma) {
    A atom = spike.atom;
    // Two must beat one of any width, or a σ that is given too small would double every object.
    Trial<A> wider =
        trial(
            spike,
            Collections.singletonList(
                new Spike<>(atom.with(atom.width().tied(atom.sigma(), 1)), spike.amplitude)));
    wider.undo();
    A thin = atom.with(atom.width().at(Math.min(usualSigma, 0.7 * atom.sigma()))).with(Gain.EVEN);
    for (double[] apart : new double[][] {{0, 2 / atom.length()}, {0.8, 0}}) {
      List<Spike<A>> halves = new ArrayList<>();
      for (double side : new double[] {-atom.sigma(), atom.sigma()}) {
        halves.add(new Spike<>(thin.beside(side * apart[0], side * apart[1]), spike.amplitude / 2));
      }
      Trial<A> trial = trial(spike, halves);
      if (trial.after.size() > 1
          && areResolved(trial.after.get(0).atom, trial.after.get(1).atom)
          && wider.loss() - trial.loss()
              > moves.price
                  + 2 * atom.luck() * moves.inflation * moves.inflation
                  + Mending.DECISIVE * moves.misfit(atom)) {
        return trial.after;
      }
      trial.undo();
    }
    return Collections.emptyList();
  }

  /**
   * Two parallels whose widths slide could make up any one profile, unless there is a dip between
   * them.
   */
  private boolean areResolved(A a, A b) {
    DoubleSummaryStatistics apart =
        IntStream.rangeClosed(-2, 2)
            .mapToDouble(k -> 0.48 * k * Math.min(a.end(), b.end()))
            .map(along -> b.distance(a.x(along, 0), a.y(along, 0)) / Math.max(a.sigma(), b.sigma()))
            .summaryStatistics();
    return apart.getMax() > (a.width().slides() ? DIP : 1) || apart.getMax() - apart.getMin() > 1;
  }

  private Trial<A> trial(Spike<A> out, List<Spike<A>> in) {
    Trial<A> trial = moves.trial(Collections.singletonList(out), in);
    trial.revise(moves::refitted);
    return trial;
  }
}
