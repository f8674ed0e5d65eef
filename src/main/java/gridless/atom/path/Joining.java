package gridless.atom.path;

import static gridless.atom.path.PathMending.ARM;
import static gridless.atom.path.PathMending.CONTACT;
import static gridless.atom.path.PathMending.UNLIKELY;

import gridless.atom.fibre.Gaps;
import gridless.atom.fibre.Profile;
import gridless.image.Frame;
import gridless.solver.Fit;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Joins the ends that continue each other, likeliest first.
 *
 * @param <A> the kind of atom
 */
final class Joining<A extends Bendy<A>> {
  /** Ends are joined over a gap of at most this many σ, or further along a third atom. */
  private static final double GAP = 12;

  private static final double SHARED = 50;

  /** Longer courses would be slow to fit. */
  private static final double MOST_COMPLEX = 1000;

  /** The share of the light around a joint that one atom may fit worse than two. */
  private static final double LEEWAY = 0.15;

  private final PathMending<A> moves;
  private final Fit<A> fit;
  private final double price;
  private final double unit;

  /** {@code price} is the χ² that an atom must be worth, and {@code unit} the noise's variance. */
  Joining(PathMending<A> moves, Fit<A> fit, double price, double unit) {
    this.moves = moves;
    this.fit = fit;
    this.price = price;
    this.unit = unit;
  }

  /** One trail that may go on as another. */
  private final class Link {
    final Spike<A> first;
    final Spike<A> second;
    final Trail before;
    final Trail bridge;
    final Trail after;
    final double cost;

    Link(Spike<A> first, Trail early, Spike<A> second, Trail late) {
      this.first = first;
      this.second = second;
      // Where the two overlap, each gives up half. The very ends are unreliable in any case.
      int shared = late.nearest(early.get(early.size() - 1));
      boolean overlap =
          late.get(shared).distance(early.get(early.size() - 1)) < CONTACT * first.atom.sigma();
      int cut =
          2 + (overlap ? Math.min(shared, early.size() - 1 - early.nearest(late.get(0))) / 2 : 0);
      before = early.part(0, Math.max(2, early.size() - cut));
      after = late.part(Math.min(late.size() - 2, cut), late.size());
      double sigma = first.atom.sigma();
      double gap = before.get(before.size()).distance(after.get(0)) / sigma;
      double strain = moves.cost(before, after, sigma);
      bridge =
          strain < UNLIKELY && gap > GAP / 2 && gap < SHARED
              ? along(first, second, before.get(before.size()), after.get(0))
              : new Trail(Collections.emptyList());
      boolean reached =
          bridge.size() > 0
              || gap * Math.min(first.atom.squeeze(0), second.atom.squeeze(0)) < GAP + 3;
      cost = reached ? strain : Double.MAX_VALUE;
    }
  }

  /** The stretch of a third atom that leads from one point to another, or nothing. */
  private Trail along(Spike<A> first, Spike<A> second, Trail.Point from, Trail.Point to) {
    double reach = 1.5 * CONTACT * first.atom.sigma();
    for (Spike<A> host : near(from.x, from.y, reach)) {
      if (host != first
          && host != second
          && host.atom.distance(from.x, from.y) < reach
          && host.atom.distance(to.x, to.y) < reach) {
        Trail trail = moves.known(host);
        trail = trail.nearest(from) > trail.nearest(to) ? trail.reversed() : trail;
        return trail.part(trail.nearest(from) + 3, trail.nearest(to) - 2).vague(first.atom.sigma());
      }
    }
    return new Trail(Collections.emptyList());
  }

  void join() {
    Set<Spike<A>> known = new HashSet<>();
    for (boolean joined = true; joined; ) {
      joined = false;
      List<Spike<A>> fresh = fit.spikes();
      fresh.removeAll(known);
      moves.measureTrails(fresh);
      Function<Spike<A>, Predicate<Spike<A>>> partners = moves.partners(fresh);
      List<Link> links = new ArrayList<>();
      fit.map(fresh, spike -> links(spike, partners.apply(spike))).forEach(links::addAll);
      known.addAll(fresh);
      links.sort(Comparator.comparingDouble(link -> link.cost));
      for (Link link : links) {
        joined |= fit.holds(link.first) && fit.holds(link.second) && tryJoin(link);
      }
    }
  }

  /** The likeliest link from a spike to each of some others, unless it is unlikely. */
  private List<Link> links(Spike<A> spike, Predicate<Spike<A>> wanted) {
    fit.checkpoint();
    A atom = spike.atom;
    double reach = (fit.around(spike).isEmpty() ? GAP : SHARED) * atom.sigma();
    Set<Spike<A>> others =
        new LinkedHashSet<>(near(atom.x(atom.start(), 0), atom.y(atom.start(), 0), reach));
    others.addAll(near(atom.x(atom.end(), 0), atom.y(atom.end(), 0), reach));
    others.removeIf(other -> !wanted.test(other) || other.amplitude * spike.amplitude < 0);
    List<Link> links = new ArrayList<>();
    for (Spike<A> other : others) {
      List<Link> ways = new ArrayList<>();
      for (Trail mine : Arrays.asList(moves.known(spike), moves.known(spike).reversed())) {
        for (Trail theirs : Arrays.asList(moves.known(other), moves.known(other).reversed())) {
          if (mine.get(mine.size()).distance(theirs.get(0)) < SHARED * atom.sigma()) {
            ways.add(new Link(spike, mine, other, theirs));
          }
        }
      }
      ways.stream()
          .filter(way -> way.cost < UNLIKELY)
          .min(Comparator.comparingDouble(way -> way.cost))
          .ifPresent(links::add);
    }
    return links;
  }

  private List<Spike<A>> near(double x, double y, double reach) {
    return fit.near(
        new Frame(x, y, 0).box(-reach, reach, reach, fit.plane.width, fit.plane.height));
  }

  private boolean tryJoin(Link link) {
    fit.checkpoint();
    List<Spike<A>> both = Arrays.asList(link.first, link.second);

    A longer =
        (link.first.atom.length() > link.second.atom.length() ? link.first : link.second).atom;
    A atom = longer.through(link.before.then(link.bridge).then(link.after));
    double sign = Math.signum(link.first.amplitude);
    Profile<A> profile = moves.profile(atom, sign, 0, both);
    Trail.Point from = link.before.get(link.before.size());
    Trail.Point to = link.after.get(0);
    int[] gap = {
      profile.boundary(atom.locate(from.x, from.y)[0]), profile.boundary(atom.locate(to.x, to.y)[0])
    };
    Arrays.sort(gap);
    double level = Gaps.level(link.first, link.second);
    if (atom.complexity() > MOST_COMPLEX
        || atom.unbroken().size() > 1
        || !Gaps.isBridged(profile, gap[0] + 1, gap[1] - 1, level)
        || isCut(profile, gap)) {
      return false;
    }
    double lesser = Math.pow(Math.min(fit.score(link.first), fit.score(link.second)), 2);
    Trial<A> trial = moves.settled(both, Collections.singletonList(atom));
    boolean kept =
        !trial.after.isEmpty()
            && trial.loss() + unit * link.cost
                < price + LEEWAY * Math.min(lesser, energy(link.first));
    if (!kept) {
      trial.undo();
    }
    return kept;
  }

  /** The χ² of a stretch of an atom that is as long as two arms. */
  private double energy(Spike<A> spike) {
    return Math.pow(fit.score(spike), 2)
        * Math.min(1, 2 * ARM * spike.atom.step() / spike.atom.length());
  }

  /** Whether the next reshaping would only cut the joint again. */
  private boolean isCut(Profile<A> profile, int[] gap) {
    return Gaps.pieces(profile, 0, profile.size()).stream()
        .noneMatch(piece -> piece[0] < gap[0] && piece[1] > gap[1]);
  }
}
