package gridless.atom.path;

import gridless.atom.Gain;
import gridless.atom.fibre.Gaps;
import gridless.atom.fibre.Looks;
import gridless.atom.fibre.Mending;
import gridless.atom.fibre.Profile;
import gridless.image.Frame;
import gridless.image.Stats;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
/**
 * The moves of atoms that bend: each takes the course that its light shows, ends that continue each
 * other are joined, and where two meet, the other pairing is tried.
 *
 * @param <A> the kind of atom
 */
public abstract class PathMending<A extends Bendy<A>> extends Mending<A> {
  /** Two atoms meet where they are within this many σ. */
  private static final double CONTACT = 2.5;

  /** Ends are joined over a gap of at most this many σ, or further along a third atom. */
  private static final double GAP = 12;

  private static final double SHARED = 50;

  /** The steps over which an arm's direction and brightness are taken. */
  protected static final int ARM = 7;

  /** The usual difference of ln brightness between the two sides of a junction. */
  private static final double UNEVEN = 0.2;

  /** A link that is less likely than this, as a χ², is not tried. */
  private static final double UNLIKELY = 30;

  /** Longer courses would be slow to fit. */
  private static final double MOST_COMPLEX = 1000;

  /** The share of the light around a joint that one atom may fit worse than two. */
  private static final double LEEWAY = 0.15;

  /** How much the arms' directions and brightness count beside the fit. */
  private static final double PRIOR = 3;

  private final Set<List<Spike<A>>> refused = new HashSet<>();

  private final Map<Spike<A>, Trail> trails = new HashMap<>();

  protected PathMending(Terms<A> terms) {
    super(terms);
  }

  /** The χ² against one trail's going on as another, by their directions; huge if it cannot. */
  protected abstract double strain(Trail before, Trail after, double sigma);

  /** The deviation of the light from a course, in σ at each step, that is not worth a bend. */
  protected abstract double wobble();

  /** The trail, with what more of the object lies beyond its ends. */
  protected Trail extended(Spike<A> spike, Trail trail) {
    return trail;
  }

  /** Where a spike's light is, step by step. */
  protected final Trail trail(Spike<A> spike) {
    A atom = spike.atom;
    Profile<A> profile = profile(atom, Math.signum(spike.amplitude), 0, Collections.singletonList(spike));
    List<Trail.Point> points = new ArrayList<>();
    for (int k = -1; k <= profile.size(); k++) {
      int bin = Math.max(0, Math.min(profile.size() - 1, k));
      double along = Stats.clamp(profile.along(k + 0.5), atom.start(), atom.end());
      if (k != bin) {
        points.add(Trail.Point.near(atom.x(k < 0 ? atom.start() : atom.end(), 0), atom.y(k < 0 ? atom.start() : atom.end(), 0), 3 * atom.sigma()));
        continue;
      }
      double level = Math.abs(spike.amplitude) * atom.gain().at(along) * atom.envelope(along) + 1e-30;
      double offset = profile.offset(k, Math.max(level, profile.own[k]));
      double variance = 2 / (profile.information[k] * level * level + 0.05) + wobble() * wobble();
      double x = atom.x(along, 0);
      double y = atom.y(along, 0);
      points.add(new Trail.Point(x, y, atom.x(along, offset) - x, atom.y(along, offset) - y,
          Math.pow(atom.squeeze(along) / atom.sigma(), 2) / variance, profile.own[k]));
    }
    return new Trail(points);
  }

  private Trail known(Spike<A> spike) {
    return trails.computeIfAbsent(spike, this::trail);
  }

  @Override
  protected void reshape() {
    for (Spike<A> spike : fit.spikes()) {
      if (Looks.isLong(spike.atom)) {
        fit.checkpoint();
        A bent = spike.atom.through(extended(spike, trail(spike)));
        fit.replace(spike, profile(bent, Math.signum(spike.amplitude), 0, Collections.singletonList(spike)).fitted(Math.signum(spike.amplitude)));
      }
    }
    super.reshape();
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
      boolean overlap = late.get(shared).distance(early.get(early.size() - 1)) < CONTACT * first.atom.sigma();
      int cut = 2 + (overlap ? Math.min(shared, early.size() - 1 - early.nearest(late.get(0))) / 2 : 0);
      before = early.part(0, Math.max(2, early.size() - cut));
      after = late.part(Math.min(late.size() - 2, cut), late.size());
      double sigma = first.atom.sigma();
      double gap = before.get(before.size()).distance(after.get(0)) / sigma;
      bridge = gap > GAP / 2 && gap < SHARED ? along(first, second, before.get(before.size()), after.get(0)) : new Trail(Collections.emptyList());
      boolean reached = bridge.size() > 0 || gap * Math.min(first.atom.squeeze(0), second.atom.squeeze(0)) < GAP + 3;
      cost = reached ? cost(before, after, sigma) : Double.MAX_VALUE;
    }
  }

  /** The stretch of a third atom that leads from one point to another, or nothing. */
  private Trail along(Spike<A> first, Spike<A> second, Trail.Point from, Trail.Point to) {
    double reach = 1.5 * CONTACT * first.atom.sigma();
    for (Spike<A> host : fit.around(first)) {
      if (host != second && host.atom.distance(from.x, from.y) < reach && host.atom.distance(to.x, to.y) < reach) {
        Trail trail = known(host);
        trail = trail.nearest(from) > trail.nearest(to) ? trail.reversed() : trail;
        return trail.part(trail.nearest(from) + 3, trail.nearest(to) - 2).vague(first.atom.sigma());
      }
    }
    return new Trail(Collections.emptyList());
  }

  private double cost(Trail before, Trail after, double sigma) {
    double early = before.brightness(before.size() - 2 * ARM, before.size());
    double late = after.brightness(0, 2 * ARM);
    double step = early > 0 && late > 0 ? Math.log(early / late) / UNEVEN : 3;
    // Label may fail, so a large step counts for less than its square.
    return strain(before, after, sigma) + 4 * Math.log1p(step * step / 4);
  }

  @Override
  protected final void join() {
    for (boolean joined = true; joined; ) {
      joined = false;
      for (Link link : links()) {
        joined |= fit.holds(link.first) && fit.holds(link.second) && tryJoin(link);
      }
    }
  }

  /** The likeliest link of each pair of atoms, likeliest first. */
  private List<Link> links() {
    List<Link> links = new ArrayList<>();
    Set<Spike<A>> done = new HashSet<>();
    for (Spike<A> spike : fit.spikes()) {
      fit.checkpoint();
      done.add(spike);
      for (Spike<A> other : fit.around(spike).isEmpty() ? nearEnds(spike, GAP) : nearEnds(spike, SHARED)) {
        if (done.contains(other) || other.amplitude * spike.amplitude < 0 || refused.contains(Arrays.asList(spike, other))) {
          continue;
        }
        List<Link> ways = new ArrayList<>();
        for (Trail mine : Arrays.asList(known(spike), known(spike).reversed())) {
          for (Trail theirs : Arrays.asList(known(other), known(other).reversed())) {
            if (mine.get(mine.size()).distance(theirs.get(0)) < SHARED * spike.atom.sigma()) {
              ways.add(new Link(spike, mine, other, theirs));
            }
          }
        }
        ways.stream().filter(way -> way.cost < UNLIKELY).min(Comparator.comparingDouble(way -> way.cost)).ifPresent(links::add);
      }
    }
    links.sort(Comparator.comparingDouble(link -> link.cost));
    return links;
  }

  private List<Spike<A>> nearEnds(Spike<A> spike, double widths) {
    Set<Spike<A>> found = new LinkedHashSet<>();
    double reach = widths * spike.atom.sigma();
    for (double end : new double[] {spike.atom.start(), spike.atom.end()}) {
      found.addAll(fit.near(new Frame(spike.atom.x(end, 0), spike.atom.y(end, 0), 0).box(-reach, reach, reach, fit.plane.width, fit.plane.height)));
    }
    return new ArrayList<>(found);
  }

  private boolean tryJoin(Link link) {
    fit.checkpoint();
    List<Spike<A>> both = Arrays.asList(link.first, link.second);
    refused.add(both);
    A longer = (link.first.atom.length() > link.second.atom.length() ? link.first : link.second).atom;
    A atom = longer.through(link.before.then(link.bridge).then(link.after));
    double sign = Math.signum(link.first.amplitude);
    Profile<A> profile = profile(atom, sign, 0, both);
    Trail.Point from = link.before.get(link.before.size());
    Trail.Point to = link.after.get(0);
    int[] gap = {profile.boundary(atom.locate(from.x, from.y)[0]), profile.boundary(atom.locate(to.x, to.y)[0])};
    Arrays.sort(gap);
    double level = Math.min(level(link.first), level(link.second));
    if (atom.complexity() > MOST_COMPLEX || !Gaps.isBridged(profile, gap[0] + 1, gap[1] - 1, level) || isCut(profile, gap)) {
      return false;
    }
    double lesser = Math.pow(Math.min(fit.score(link.first), fit.score(link.second)), 2);
    double unit = inflation * inflation;
    Trial<A> trial = settled(both, Collections.singletonList(atom));
    boolean kept = !trial.after.isEmpty() && trial.loss() + unit * link.cost < price + LEEWAY * Math.min(lesser, energy(link.first));
    if (!kept) {
      trial.undo();
    }
    return kept;
  }

  /** The χ² of a stretch of an atom that is as long as two arms. */
  private double energy(Spike<A> spike) {
    return Math.pow(fit.score(spike), 2) * Math.min(1, 2 * ARM * spike.atom.step() / spike.atom.length());
  }

  private double level(Spike<A> spike) {
    return Math.abs(spike.amplitude) * spike.atom.envelope(0);
  }

  /** Whether the next reshaping would only cut the joint again. */
  private boolean isCut(Profile<A> profile, int[] gap) {
    return Gaps.pieces(profile, 0, profile.size()).stream().noneMatch(piece -> piece[0] < gap[0] && piece[1] > gap[1]);
  }

  /** Puts atoms in the place of spikes, and lets course and brightness come to rest. */
  private Trial<A> settled(List<Spike<A>> out, List<A> atoms) {
    double sign = Math.signum(out.get(0).amplitude);
    List<Spike<A>> in = new ArrayList<>();
    for (A atom : atoms) {
      Profile<A> profile = profile(atom, sign, 0, out);
      in.add(atoms.size() == 1 ? profile.fitted(sign) : new Spike<>(atom, sign * Math.max(1e-9, Stats.median(profile.own))));
    }
    Trial<A> trial = trial(out, in);
    trial.revise(spike -> {
      double side = Math.signum(spike.amplitude);
      A bent = Looks.isLong(spike.atom) ? spike.atom.through(trail(spike)) : spike.atom;
      return profile(bent, side, 0, Collections.singletonList(spike)).fitted(side);
    });
    return trial;
  }

  /** At each junction, tries the pairing of the arms that the atoms do not have now. */
  @Override
  protected void split(double usualSigma) {
    Deque<Spike<A>> waiting = new ArrayDeque<>(fit.spikes());
    Set<Spike<A>> done = new HashSet<>();
    for (int changes = fit.count(); !waiting.isEmpty(); ) {
      Spike<A> spike = waiting.pop();
      done.add(spike);
      for (Spike<A> other : fit.around(spike)) {
        if (fit.holds(spike) && !done.contains(other) && other.amplitude * spike.amplitude > 0 && Looks.isLong(spike.atom) && Looks.isLong(other.atom)) {
          List<Spike<A>> changed = rewire(spike, other);
          if (!changed.isEmpty() && changes-- > 0) {
            changed.forEach(waiting::push);
          }
        }
      }
    }
  }

  /** Returns the spikes that changed, if any did. */
  private List<Spike<A>> rewire(Spike<A> a, Spike<A> b) {
    fit.checkpoint();
    Trail mine = known(a);
    double reach = CONTACT * Math.max(a.atom.sigma(), b.atom.sigma());
    for (int from = 0, to = 0; from < mine.size(); from = ++to) {
      while (to < mine.size() && b.atom.distance(mine.get(to).x, mine.get(to).y) < reach) {
        to++;
      }
      for (int way = 0; way < 2 && to > from; way++) {
        List<Spike<A>> changed = tryCrossing(a, b, from, to, way == 0 ? known(b) : known(b).reversed());
        if (!changed.isEmpty()) {
          return changed;
        }
      }
    }
    return new ArrayList<>();
  }

  /** The first atom meets the second with its points {@code from <= k < to}. */
  private List<Spike<A>> tryCrossing(Spike<A> a, Spike<A> b, int from, int to, Trail theirs) {
    Trail mine = known(a);
    int[] there = {theirs.nearest(mine.get(from)), theirs.nearest(mine.get(to - 1))};
    Arrays.sort(there);
    Arms p = new Arms(mine, from, to);
    Arms q = new Arms(theirs, there[0], there[1] + 1);
    double sigma = a.atom.sigma();
    double gain = cost(p, p, sigma) + cost(q, q, sigma) - cost(p, q, sigma) - cost(q, p, sigma);
    int links = Arms.links(p, q) + Arms.links(q, p);
    if (gain < -UNLIKELY / 6 || links == 0 || links < Arms.links(p, p) + Arms.links(q, q)) {
      return new ArrayList<>();
    }
    List<A> atoms = new ArrayList<>();
    for (Trail trail : Arrays.asList(p.joined(q, sigma), q.joined(p, sigma))) {
      if (trail.size() > Arms.STUB) {
        atoms.add(a.atom.through(trail));
      }
    }
    List<Spike<A>> both = Arrays.asList(a, b);
    // The present pairing gets the same chance to settle, or the comparison would be unfair.
    double doubt = inflation * inflation * (1 + (misfit(a.atom) + misfit(b.atom)) / (4 * price));
    double present = verdict(both, Arrays.asList(a.atom.with(Gain.EVEN), b.atom.with(Gain.EVEN)), doubt);
    Trial<A> trial = settled(both, atoms);
    if (verdict(trial, atoms.size(), doubt) - PRIOR * gain < present - 2) {
      return new ArrayList<>(trial.after.subList(0, Math.min(atoms.size(), trial.after.size())));
    }
    trial.undo();
    return new ArrayList<>();
  }

  private double verdict(List<Spike<A>> out, List<A> atoms, double doubt) {
    Trial<A> trial = settled(out, atoms);
    trial.undo();
    return verdict(trial, atoms.size(), doubt);
  }

  /** The rise in χ², in units of what noise and misfit do, plus the price of the new courses. */
  private double verdict(Trial<A> trial, int count, double doubt) {
    double sum = trial.loss() / doubt;
    for (Spike<A> spike : trial.after.subList(0, Math.min(count, trial.after.size()))) {
      sum += spike.atom.complexity() + spike.atom.gain().complexity();
    }
    return sum;
  }

  private double cost(Arms in, Arms out, double sigma) {
    return Arms.links(in, out) == 0 ? 0 : Math.min(2 * UNLIKELY, cost(in.before, out.after, sigma));
  }
}
