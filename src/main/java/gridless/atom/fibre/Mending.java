package gridless.atom.fibre;

import gridless.image.Strip;
import gridless.solver.Fit;
import gridless.solver.Groups;
import gridless.solver.Spike;
import gridless.solver.Trial;
import gridless.solver.Waves;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Undoes greedy mistakes by moves that sliding cannot make: cutting at gaps, moving ends far,
 * joining, splitting and dropping. Each looks only at a segment's neighbours.
 */
public abstract class Mending<A extends Fibre<A>> {
  /** Neighbours more alike than this slide along in a trial, and at most so many of them. */
  private static final double COUPLED = 0.08;

  private static final int MOST_NEIGHBOURS = 4;

  /** A second atom along another must explain this many times the misfit that remains. */
  protected static final double DECISIVE = 3;

  protected final Fit<A> fit;
  protected final double inflation;

  /** The χ² that an atom must be worth. */
  protected final double price;

  private final Terms<A> terms;
  private final double tolerance;

  protected Mending(Terms<A> terms) {
    fit = terms.fit;
    this.terms = terms;
    inflation = terms.noise.inflation();
    price = Math.pow(terms.noise.threshold() * inflation, 2);
    tolerance = 0.2 * inflation * inflation;
  }

  /** Gives each segment its likeliest ends and brightness, and cuts it at its gaps. */
  protected void reshape(List<Spike<A>> spikes) {
    each(spikes, (local, spike) -> on(local).reshape(spike));
  }

  /** The same moves under other terms. */
  protected abstract Mending<A> on(Terms<A> local);

  /**
   * Makes a move at each of these spikes that is still there, and returns all that the moves hand
   * back.
   */
  protected final List<Spike<A>> each(
      List<Spike<A>> spikes, BiFunction<Terms<A>, Spike<A>, List<Spike<A>>> move) {
    List<Spike<A>> all = new ArrayList<>();
    Waves.over(fit, spikes)
        .run(
            (draft, k) -> {
              draft.checkpoint();
              return draft.holds(spikes.get(k))
                  ? move.apply(terms.on(draft), spikes.get(k))
                  : Collections.<Spike<A>>emptyList();
            })
        .forEach(all::addAll);
    return all;
  }

  private List<Spike<A>> reshape(Spike<A> spike) {
    A atom = spike.atom;
    double sign = Math.signum(spike.amplitude);
    List<Spike<A>> mine = Collections.singletonList(spike);
    Profile<A> profile = profile(atom, sign, lookout(atom), mine);
    int from = end(profile, spike, -1);
    int to = end(profile, spike, 1);
    List<int[]> pieces = Gaps.pieces(profile, from, to);
    List<Spike<A>> shaped = new ArrayList<>();
    for (int[] piece : pieces) {
      // Sliding knows an end better than the profile's bins do.
      double start = nearest(profile.along(piece[0]), atom.start(), 1.5 * profile.step);
      double end = nearest(profile.along(piece[1]), atom.end(), 1.5 * profile.step);
      if (start == atom.start() && end == atom.end() && pieces.size() == 1) {
        Spike<A> fitted = profile.fitted(sign);
        shaped.add(fitted.atom.gain().even() && atom.gain().even() ? spike : fitted);
      } else if (profile.score(piece[0], piece[1]) > 2) {
        shaped.add(profile(atom.part(start, end), sign, 0, mine).fitted(sign));
      }
    }
    if (!shaped.equals(mine)) {
      fit.swap(mine, shaped);
    }
    return shaped;
  }

  /** How far beyond its ends an atom's line is searched for more of it. */
  protected double lookout(A atom) {
    return 4 * atom.sigma() + atom.length() / 2;
  }

  private static double nearest(double rough, double exact, double within) {
    return Math.abs(rough - exact) < within ? exact : rough;
  }

  private int end(Profile<A> profile, Spike<A> spike, int side) {
    A atom = spike.atom;
    if (!Looks.isLong(atom)) {
      return profile.boundary(side * (atom.end() + profile.step / 2));
    }
    double last = atom.gain().at(side * Math.max(0, atom.end() - 2 * atom.sigma()));
    double level = Math.abs(spike.amplitude) * Math.max(0.3, Math.min(1, last));
    return profile.likeliestEnd(profile.boundary(0), side, level);
  }

  /** The atom to add for a straight probe that was admitted. */
  protected A completed(Spike<A> probe) {
    return probe.atom;
  }

  /** Fits what sliding does not, and leaves each atom whole. */
  final void adapt() {
    fit.spikes().forEach(spike -> fit.replace(spike, refitted(spike)));
  }

  /** How much has been found. The search goes on while this grows. */
  protected int extent() {
    return fit.count();
  }

  /** Joins atoms that are one object. */
  protected abstract void join();

  /** Tries as two the atoms that look like it. */
  protected void split(double usualSigma) {
    Splitting<A> here = new Splitting<>(this);
    each(
        new ArrayList<>(fit.where(spike -> here.looksWide(spike.atom))),
        (local, spike) -> new Splitting<>(on(local)).run(spike, usualSigma));
  }

  /** Drops the atoms that the fit can do without, weakest first. */
  void prune() {
    List<Spike<A>> spikes = fit.spikes();
    spikes.sort(
        Comparator.comparingDouble(
            spike -> Math.abs(spike.amplitude) * Math.sqrt(spike.atom.length())));
    Deque<Spike<A>> waiting = new ArrayDeque<>(spikes);
    while (!waiting.isEmpty()) {
      Spike<A> spike = waiting.pop();
      if (!fit.holds(spike)) {
        continue;
      }
      List<Spike<A>> out = Collections.singletonList(spike);
      double worth = Math.pow(fit.score(spike), 2);
      if (worth * Math.pow(terms.noise.sobriety(spike.atom), 2) < price || Halo.hides(fit, spike)) {
        fit.swap(out, Collections.emptyList());
      } else if (!Groups.coupled(fit, spike, worth < 2 * price ? 0.2 : 0.5).isEmpty()) {
        Trial<A> trial = trial(out, Collections.emptyList());
        if (trial.loss() > price && trial.loss() < 0.5 * worth) {
          trial.revise(this::withFittedBrightness);
        }
        if (trial.loss() > price) {
          trial.undo();
        } else {
          waiting.addAll(trial.after);
        }
      }
    }
  }

  /** With what sliding does not fit: its brightness, and the form of its course. */
  protected Spike<A> refitted(Spike<A> spike) {
    return withFittedBrightness(spike);
  }

  private Spike<A> withFittedBrightness(Spike<A> spike) {
    double sign = Math.signum(spike.amplitude);
    Spike<A> fitted = profile(spike.atom, sign, 0, Collections.singletonList(spike)).fitted(sign);
    return fitted.atom.gain().even() && spike.atom.gain().even() ? spike : fitted;
  }

  protected final Trial<A> trial(List<Spike<A>> out, List<Spike<A>> in) {
    List<Spike<A>> neighbours = new ArrayList<>();
    for (Spike<A> spike : in.isEmpty() ? out : in) {
      for (Spike<A> other : Groups.coupled(fit, spike, COUPLED)) {
        if (!out.contains(other)
            && !neighbours.contains(other)
            && neighbours.size() < MOST_NEIGHBOURS) {
          neighbours.add(other);
        }
      }
    }
    return new Trial<>(fit, out, in, neighbours, tolerance);
  }

  public final Profile<A> profile(A atom, double sign, double beyond, List<Spike<A>> mine) {
    return new Profile<>(fit, atom, sign, beyond, mine, inflation);
  }

  public final double misfit(A atom) {
    return Strip.misfit(atom, fit.residual, fit.weights(), fit.plane.width, inflation);
  }
}
