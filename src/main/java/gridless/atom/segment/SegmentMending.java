package gridless.atom.segment;

import gridless.atom.fibre.Gaps;
import gridless.atom.fibre.Looks;
import gridless.atom.fibre.Mending;
import gridless.atom.fibre.Profile;
import gridless.atom.fibre.Terms;
import gridless.image.Frame;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Joins straight pieces on one line. */
final class SegmentMending extends Mending<SegmentAtom> {
  /** Segments are tried as one if no end is more than this many σ off their common line. */
  private static final double ALIGNED = 2.5;

  /** Pieces that meet end to end are one bent object if joining loses under this share of them. */
  private static final double BENT = 0.12;

  /** Within this many σ of one axis, a second segment is only a brighter stretch of the first. */
  private static final double COINCIDENT = 0.4;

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
    List<Spike<SegmentAtom>> waiting = fit.spikes();
    waiting.sort(Comparator.comparingDouble(spike -> -spike.atom.length()));
    while (!waiting.isEmpty()) {
      waiting = each(waiting, (local, spike) -> on(local).absorb(spike));
    }
  }

  /** Joins to a segment all that belong to it, and returns the neighbours that moved. */
  private List<Spike<SegmentAtom>> absorb(Spike<SegmentAtom> spike) {
    for (Spike<SegmentAtom> other : partners(spike)) {
      List<Spike<SegmentAtom>> changed = tryJoin(spike, other);
      if (!changed.isEmpty()) {
        List<Spike<SegmentAtom>> moved = new ArrayList<>(changed.subList(1, changed.size()));
        moved.addAll(absorb(changed.get(0)));
        return moved;
      }
    }
    return new ArrayList<>();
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
      trial.revise(this::refitted);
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
    double level = Gaps.level(a, b);
    int from = profile.boundary(union.middle + union.overlap / 2);
    int to = profile.boundary(union.middle - union.overlap / 2);
    if (!Gaps.isBridged(profile, from, to, level)) {
      return false;
    }
    List<int[]> pieces = Gaps.pieces(profile, 0, profile.size());
    return pieces.size() == 1 && pieces.get(0)[1] - pieces.get(0)[0] >= profile.size() - 3;
  }
}
