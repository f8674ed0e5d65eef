package gridless.atom.track;

import gridless.atom.fibre.Terms;
import gridless.atom.path.PathMending;
import gridless.atom.path.Trail;
import gridless.image.Stats;

/** Links runs into tracks. A particle may change its velocity at will, but cannot jump. */
final class TrackMending extends PathMending<TrackAtom> {
  /** The χ² against a change of velocity just at a junction. */
  private static final double CHANGE = 8;

  TrackMending(Terms<TrackAtom> terms) {
    super(terms);
  }

  @Override
  protected TrackMending on(Terms<TrackAtom> local) {
    return new TrackMending(local);
  }

  @Override
  protected double wobble() {
    return 0.25;
  }

  @Override
  protected double strain(Trail before, Trail after, double sigma) {
    Trail.Point from = before.get(before.size());
    Trail.Point to = after.get(0);
    double rows = to.y - from.y;
    if (before.get(0).y > from.y || after.get(after.size()).y < to.y || rows < -sigma) {
      // Reversed on both sides, it is the same link.
      boolean backwards = before.get(0).y > from.y && after.get(after.size()).y < to.y;
      return backwards ? strain(after.reversed(), before.reversed(), sigma) : Double.MAX_VALUE / 4;
    }
    double in = velocity(before.get(before.size() - ARM), from);
    double out = velocity(to, after.get(ARM - 1));
    // With one corner in the gap, the particle gets anywhere between these two.
    double reached =
        Stats.clamp(
            to.x - from.x, Math.min(in * rows, out * rows), Math.max(in * rows, out * rows));
    double speed = Math.max(Math.abs(in), Math.abs(out));
    double jump = (to.x - from.x - reached) / (0.7 * sigma + 0.1 * rows + speed / 2);
    return jump * jump + Math.min(CHANGE, Math.pow((out - in) / (0.1 + 0.1 * speed), 2));
  }

  private static double velocity(Trail.Point from, Trail.Point to) {
    return (to.x - from.x) / Math.max(0.5, to.y - from.y);
  }
}
