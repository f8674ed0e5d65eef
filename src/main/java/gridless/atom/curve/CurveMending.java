package gridless.atom.curve;

import gridless.atom.fibre.Looks;
import gridless.atom.fibre.Profile;
import gridless.atom.fibre.Terms;
import gridless.atom.path.PathMending;
import gridless.atom.path.Trail;
import gridless.image.Stats;
import gridless.solver.Spike;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Chains straight pieces into smooth curves. */
final class CurveMending extends PathMending<CurveAtom> {
  /** The usual turn over one σ, in radians. It grows with the root of the distance. */
  private static final double TURN = 0.055;

  /** Tracing starts this many steps inside an end, which may have strayed. */
  private static final int BACK = 4;

  CurveMending(Terms<CurveAtom> terms) {
    super(terms);
  }

  @Override
  protected CurveMending on(Terms<CurveAtom> local) {
    return new CurveMending(local);
  }

  @Override
  protected double wobble() {
    return 0.07;
  }

  @Override
  protected double lookout(CurveAtom atom) {
    return 4 * atom.sigma();
  }

  @Override
  protected double strain(Trail before, Trail after, double sigma) {
    Trail.Point from = before.get(before.size());
    Trail.Point to = after.get(0);
    double in = before.heading(before.size() - ARM, before.size());
    double out = after.heading(0, ARM - 1);
    double gap = from.distance(to) / sigma;
    double turn = Trail.turn(in, out);
    // An arc turns as much before its chord as after it.
    double skew =
        Trail.turn(in + turn / 2, Math.atan2(to.y - from.y, to.x - from.x)) * gap / (gap + 3);
    // Arms that bend, as in a hairpin, go on doing so.
    double early = Math.signum(turn) * bend(before, before.size() - ARM);
    double late = Math.signum(turn) * bend(after, 0);
    double expected = Stats.clamp((early + late) / 2 * (gap + ARM), 0, Math.abs(turn));
    return (Math.pow(Math.abs(turn) - expected, 2) + 4 * skew * skew)
        / (TURN * TURN * (gap + ARM) + Math.pow(expected / 4, 2));
  }

  /** The turn from step to step, over an arm that starts at a point. */
  private static double bend(Trail trail, int from) {
    int half = ARM / 2;
    return trail.size() < ARM
        ? 0
        : Trail.turn(trail.heading(from, from + half), trail.heading(from + half, from + 2 * half))
            / half;
  }

  /** Traces both ways from the stretch of the probe that lies best on the light. */
  @Override
  protected CurveAtom completed(Spike<CurveAtom> probe) {
    CurveAtom atom = probe.atom;
    if (!Looks.isLong(atom)) {
      return atom;
    }
    double sign = Math.signum(probe.amplitude);
    Profile<CurveAtom> profile = profile(atom, sign, 0, Collections.emptyList());
    double cap = Stats.quantile(profile.own, 0.7);
    int count = Math.min(profile.size(), ARM);
    int best = 0;
    double most = -Double.MAX_VALUE;
    for (int first = 0; first + count <= profile.size(); first++) {
      double sum = -1e-3 * cap * Math.abs(2 * first + count - profile.size());
      for (int k = first; k < first + count; k++) {
        sum +=
            cap
                - Math.abs(profile.own[k] - cap)
                - cap * Math.abs(profile.offset(k, cap)) / atom.sigma();
      }
      best = sum > most ? first : best;
      most = Math.max(most, sum);
    }
    List<Trail.Point> points = new ArrayList<>();
    for (int k = Math.max(best, best + count / 2 - 2);
        k < Math.min(best + count, best + count / 2 + 2);
        k++) {
      points.add(
          Trail.Point.near(
              atom.x(profile.along(k + 0.5), 0),
              atom.y(profile.along(k + 0.5), 0),
              0.3 * atom.sigma()));
    }
    double level =
        Math.max(Math.abs(probe.amplitude) * 0.7, Math.min(cap, profile.mean(best, best + count)));
    Tracer tracer = new Tracer(fit, atom.sigma(), sign, inflation);
    Trail trail = new Trail(points);
    for (int side = 0; side < 2; side++) {
      trail = trail.then(tracer.beyond(trail, level)).reversed();
    }
    CurveAtom traced = atom.through(trail);
    Profile<CurveAtom> whole = profile(traced, sign, 0, Collections.emptyList());
    return whole.score(0, whole.size()) > 0.9 * profile.score(0, profile.size()) ? traced : atom;
  }

  @Override
  protected Trail extended(Spike<CurveAtom> spike, Trail trail) {
    List<Spike<CurveAtom>> mine = Collections.singletonList(spike);
    fit.swap(mine, Collections.emptyList());
    Tracer tracer = new Tracer(fit, spike.atom.sigma(), Math.signum(spike.amplitude), inflation);
    Trail longer = trail;
    for (int side = 1; side >= -1; side -= 2) {
      int back = Math.min(BACK, trail.size() / 2 - 1);
      Trail kept = longer.part(0, longer.size() - back);
      double gain =
          spike.atom.gain().at(side * Math.max(0, spike.atom.end() - 4 * spike.atom.sigma()));
      Trail more = tracer.beyond(kept, Math.abs(spike.amplitude) * Stats.clamp(gain, 0.4, 1));
      longer = (2 * more.size() > back + 2 ? kept.then(more) : longer).reversed();
    }
    fit.swap(Collections.emptyList(), mine);
    return longer;
  }
}
