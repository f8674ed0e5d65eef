package gridless.atom.segment;

import gridless.atom.Gain;
import gridless.atom.fibre.Gaps;
import gridless.atom.fibre.Looks;
import gridless.atom.fibre.Mending;
import gridless.atom.fibre.Profile;
import gridless.atom.fibre.Terms;
import gridless.image.Frame;
import gridless.image.Strip;
import gridless.solver.Penalty;
import gridless.solver.Sliding;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Joins straight pieces on one line, and splits those that hide a shallow crossing. */
final class SegmentMending extends Mending<SegmentAtom> {
  /** Segments are tried as one if no end is more than this many σ off their common line. */
  private static final double ALIGNED = 2.5;

  /** Pieces that meet end to end are one bent object if joining loses under this share of them. */
  private static final double BENT = 0.12;

  /** Within this many σ of one axis, a second segment is only a brighter stretch of the first. */
  private static final double COINCIDENT = 0.4;

  /** A second segment along another must explain this many times the misfit that remains. */
  private static final double DECISIVE = 3;

  SegmentMending(Terms<SegmentAtom> terms) {
    super(terms);
  }

  @Override
  protected SegmentMending on(Terms<SegmentAtom> local) {
    return new SegmentMending(local);
  }

  /** Joins segments that are one object, longest first. */
  @Override
  protected void join() {
    List<Spike<SegmentAtom>> spikes = fit.spikes();
    spikes.sort(Comparator.comparingDouble(spike -> -spike.atom.length()));
    Deque<Spike<SegmentAtom>> waiting = new ArrayDeque<>(spikes);
    while (!waiting.isEmpty()) {
      Spike<SegmentAtom> spike = waiting.pop();
      if (!fit.holds(spike)) {
        continue;
      }
      for (Spike<SegmentAtom> other : partners(spike)) {
        List<Spike<SegmentAtom>> changed = tryJoin(spike, other);
        if (!changed.isEmpty()) {
          waiting.addAll(changed.subList(1, changed.size()));
          waiting.push(changed.get(0));
          break;
        }
      }
    }
  }

  /** The shorter segments that lie on about the same line, nearest first. */
  private List<Spike<SegmentAtom>> partners(Spike<SegmentAtom> spike) {
    SegmentAtom atom = spike.atom;
    double beyond = Math.min(2 * atom.length() + 4 * atom.sigma(), 60 * atom.sigma());
    List<Spike<SegmentAtom>> found = fit.near(atom.surroundings(beyond, 3 * atom.sigma()));
    found.removeIf(
        other ->
            other == spike
                || other.amplitude * spike.amplitude < 0
                || other.atom.length() > atom.length()
                || !isAligned(new Union(fit, spike, other), atom, other.atom));
    Frame frame = atom.frame();
    found.sort(
        Comparator.comparingDouble(
            other -> Math.abs(frame.along(other.atom.frame().x0, other.atom.frame().y0))));
    return found;
  }

  private static boolean isAligned(Union union, SegmentAtom longer, SegmentAtom shorter) {
    double reach =
        Looks.isLong(shorter) ? longer.length() + shorter.length() : Looks.SPOT * longer.sigma();
    return union.deviation < ALIGNED * longer.sigma() && -union.overlap < reach;
  }

  /** Returns the joined spike and then its neighbours, or nothing if the two stay apart. */
  private List<Spike<SegmentAtom>> tryJoin(Spike<SegmentAtom> a, Spike<SegmentAtom> b) {
    fit.checkpoint();
    List<Spike<SegmentAtom>> both = Arrays.asList(a, b);
    Union union = new Union(fit, a, b);
    double sign = Math.signum(a.amplitude);
    Profile<SegmentAtom> profile = profile(union.atom, sign, 0, both);
    if (union.overlap < b.atom.length() / 2 && !isUnbroken(profile, union, a, b)) {
      return Collections.emptyList();
    }
    double lesser = Math.pow(Math.min(fit.score(a), fit.score(b)), 2);
    double allowed = price;
    double meeting = Math.max(6 * a.atom.sigma(), 0.3 * b.atom.length());
    if (Looks.isLong(b.atom) && union.overlap > meeting) {
      allowed += union.deviation < COINCIDENT * a.atom.sigma() ? BENT * lesser : 0;
      allowed += Math.min(0.7 * lesser, DECISIVE * misfit(union.atom));
    } else if (Looks.isLong(b.atom) && union.overlap > -meeting) {
      double energy = Math.pow(fit.score(a), 2) + Math.pow(fit.score(b), 2);
      allowed += Math.min(0.4 * lesser, BENT * energy);
    }
    Trial<SegmentAtom> trial = trial(both, Collections.singletonList(profile.fitted(sign)));
    if (trial.loss() > allowed && trial.loss() < allowed + lesser) {
      trial.revise(this::withFittedBrightness);
    }
    if (trial.loss() > allowed || trial.after.isEmpty()) {
      trial.undo();
      return Collections.emptyList();
    }
    return trial.after;
  }

  /** Whether light leads all the way from one segment to the other. */
  private static boolean isUnbroken(
      Profile<SegmentAtom> profile, Union union, Spike<SegmentAtom> a, Spike<SegmentAtom> b) {
    double level = Math.min(level(a), level(b));
    int from = profile.boundary(union.middle + union.overlap / 2);
    int to = profile.boundary(union.middle - union.overlap / 2);
    if (!Gaps.isBridged(profile, from, to, level)) {
      return false;
    }
    List<int[]> pieces = Gaps.pieces(profile, 0, profile.size());
    return pieces.size() == 1 && pieces.get(0)[1] - pieces.get(0)[0] >= profile.size() - 3;
  }

  private static double level(Spike<SegmentAtom> spike) {
    return Math.abs(spike.amplitude) * spike.atom.envelope(0);
  }

  /** Tries each segment that looks too wide in places as two that cross at a shallow angle. */
  @Override
  protected void split(double usualSigma) {
    for (Spike<SegmentAtom> spike : fit.where(each -> looksWide(each.atom))) {
      // The two halves must not get the credit for what sliding alone would gain.
      List<Spike<SegmentAtom>> alone = new ArrayList<>(Collections.singletonList(spike));
      if (fit.holds(spike)) {
        new Sliding<>(fit, Penalty.NONE, tolerance).slide(alone, 5);
        alone.stream()
            .filter(rested -> looksWide(rested.atom))
            .forEach(rested -> trySplit(rested, usualSigma));
      }
    }
  }

  private void trySplit(Spike<SegmentAtom> spike, double usualSigma) {
    SegmentAtom atom = spike.atom;
    List<Spike<SegmentAtom>> halves = new ArrayList<>();
    SegmentAtom thin =
        atom.with(atom.width().at(Math.min(usualSigma, atom.sigma()))).with(Gain.EVEN);
    for (int side : new int[] {-1, 1}) {
      double[] step = {0, side * 2 * atom.sigma() / atom.length(), 0, 0, 0};
      halves.add(new Spike<>(thin.moved(step), spike.amplitude / 2));
    }
    Trial<SegmentAtom> trial = trial(Collections.singletonList(spike), halves);
    trial.revise(this::withFittedBrightness);
    if (-trial.loss() < price + DECISIVE * misfit(atom)) {
      trial.undo();
    }
  }

  private boolean looksWide(SegmentAtom atom) {
    if (atom.length() < 10 * atom.sigma()) {
      return false;
    }
    double widening = Strip.of(atom, 4, fit.residual, fit.weights(), fit.plane.width).widening();
    return widening > price && widening > misfit(atom) / DECISIVE;
  }
}
