package gridless.atom.fibre;

import gridless.atom.Gain;
import gridless.image.Plane;
import gridless.image.Strip;
import gridless.solver.Fit;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tries an atom as two that cross at a shallow angle or run side by side. Two could make up almost
 * any one profile, so the image must show a dip between them, or they must fit it down to the
 * noise.
 */
final class Splitting<A extends Fibre<A>> {
  /** A shorter atom, in σ, cannot show it. */
  private static final double SHORTEST = 10;

  /** Midway between two equal Gaussians 2.3 σ apart, the light falls to this share. */
  private static final double DIP = 0.96;

  /** A dip must last for one of this many parts of the length. */
  private static final int PARTS = 3;

  /** An atom is saturated if this share of its crest is level. */
  private static final double LEVEL = 0.2;

  private final Mending<A> moves;
  private final Fit<A> fit;

  Splitting(Mending<A> moves) {
    this.moves = moves;
    fit = moves.fit;
  }

  /**
   * Whether a wider profile in some places, or another all along, would explain much of its misfit.
   */
  boolean looksWide(A atom) {
    if (atom.length() < SHORTEST * atom.grain()) {
      return false;
    }
    Strip strip = Strip.of(atom, 4, fit.residual, fit.weights(), fit.plane.width);
    double explained = Math.max(strip.widening(), strip.distortion() - 2 * moves.price);
    return explained > moves.price
        && explained > moves.misfit(atom) / Mending.DECISIVE
        && !isSaturated(atom);
  }

  /** Returns the spikes that changed, if any did. */
  List<Spike<A>> run(Spike<A> spike, double usualSigma) {
    A atom = spike.atom;
    // Two must beat one of any width, or a σ that is given too small would double every object.
    A free = atom.with(atom.width().tied(atom.sigma(), 1));
    Trial<A> wider = trial(spike, Collections.singletonList(new Spike<>(free, spike.amplitude)));
    wider.undo();
    double price = moves.price + 2 * atom.luck() * moves.inflation * moves.inflation;
    A thin = atom.with(atom.width().at(Math.min(usualSigma, 0.7 * atom.sigma()))).with(Gain.EVEN);
    for (double[] apart : new double[][] {{0, 2 / atom.length()}, {0.8, 0}}) {
      List<Spike<A>> halves = new ArrayList<>();
      for (double side : new double[] {-atom.sigma(), atom.sigma()}) {
        halves.add(new Spike<>(thin.beside(side * apart[0], side * apart[1]), spike.amplitude / 2));
      }
      Trial<A> trial = trial(spike, halves);
      double misfit = moves.misfit(atom);
      if (trial.isWhole() && wider.loss() - trial.loss() > price + Mending.DECISIVE * misfit) {
        Spike<A> a = trial.after.get(0);
        Spike<A> b = trial.after.get(1);
        if (hasDip(a, b) || (misfit < moves.price && areUnlikeOne(a.atom, b.atom))) {
          return trial.after;
        }
      }
      trial.undo();
    }
    return Collections.emptyList();
  }

  private Trial<A> trial(Spike<A> out, List<Spike<A>> in) {
    Trial<A> trial = moves.trial(Collections.singletonList(out), in);
    trial.revise(moves::refitted);
    return trial;
  }

  /**
   * Whether both are even, and part along their length, or lie apart although their width is known.
   */
  private boolean areUnlikeOne(A a, A b) {
    DoubleSummaryStatistics apart =
        IntStream.rangeClosed(-2, 2)
            .mapToDouble(k -> 0.48 * k * Math.min(a.end(), b.end()))
            .map(along -> b.distance(a.x(along, 0), a.y(along, 0)) / Math.max(a.sigma(), b.sigma()))
            .summaryStatistics();
    return a.gain().even()
        && b.gain().even()
        && apart.getMax() - (a.width().slides() ? apart.getMin() : 0) > 1;
  }

  private boolean hasDip(Spike<A> a, Spike<A> b) {
    double length = Math.min(a.atom.length(), b.atom.length());
    int count = (int) Math.ceil(length / a.atom.step() / PARTS);
    for (int part = 0; part < PARTS; part++) {
      // On the first, midway and on the second.
      double[] light = new double[3];
      double weight = 0;
      for (int k = 0; k < count; k++) {
        double along = length * ((part + (k + 0.5) / count) / PARTS - 0.5);
        for (int j = 0; j < light.length; j++) {
          int i =
              fit.plane.nearest(
                  ((2 - j) * a.atom.x(along, 0) + j * b.atom.x(along, 0)) / 2,
                  ((2 - j) * a.atom.y(along, 0) + j * b.atom.y(along, 0)) / 2);
          int x = i % fit.plane.width;
          int y = i / fit.plane.width;
          double value =
              fit.residual[i]
                  + a.amplitude * a.atom.valueAt(x, y)
                  + b.amplitude * b.atom.valueAt(x, y);
          float known = fit.weights()[i];
          light[j] +=
              known > 0 ? Math.signum(a.amplitude) * value / count : j == 1 ? Double.NaN : 0;
          weight += known / light.length;
        }
      }
      if (light[1] + 2 * moves.inflation / Math.sqrt(weight) < DIP * Math.min(light[0], light[2])) {
        return true;
      }
    }
    return false;
  }

  private boolean isSaturated(A atom) {
    Plane plane = fit.plane;
    int level = 0;
    for (double along = atom.start(); along < atom.end(); along++) {
      double x = atom.x(along, 0);
      double y = atom.y(along, 0);
      int first = plane.nearest(x - 0.5, y - 0.5);
      int last = plane.nearest(x + 0.5, y + 0.5);
      level +=
          first != last
                  && plane.values[first] == plane.values[last]
                  && plane.values[first] == plane.values[plane.nearest(x + 0.5, y - 0.5)]
              ? 1
              : 0;
    }
    return level > LEVEL * atom.length();
  }
}
