package gridless.atom.path;

import java.util.stream.Collectors;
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

  /** The least deviation of ln brightness along an object that is reckoned with. */
  private static final double EVENEST = 0.06;

  /** The χ² that one more object must be worth, beside the price of its course. */
  private static final double OBJECT = 25;

  /** A link that is less likely than this, as a χ², is not tried. */
  private static final double UNLIKELY = 30;

  /** An atom is tried as two where it is as unlikely as this. */
private static final double SUSPECT = 10;

/** The steps to each side of a junction within which pairings are compared. */
private static final int WINDOW = 22;

/** Longer courses would be slow to fit. */
  private static final double MOST_COMPLEX = 1000;

  /** The share of the light around a joint that one atom may fit worse than two. */
  private static final double LEEWAY = 0.15;

  /** How much the arms' directions and brightness count beside the fit. */
  private static final double PRIOR = 3;

  private final Set<List<Spike<A>>> refused = new HashSet<>();

  /** How much brightness varies along the objects of this image. */
private final double uneven;

private final Map<Spike<A>, Trail> trails = new HashMap<>();

  protected PathMending(Terms<A> terms) {
    super(terms);
    double[] patchiness = fit.spikes().stream().filter(spike -> spike.atom.length() > 4 * ARM * spike.atom.sigma()).mapToDouble(spike -> spike.atom.gain().patchiness).toArray();
    // Where the ground is rougher than its pixels, patchiness hides in what passes for noise.
    uneven = Math.max(EVENEST * Math.min(3, inflation * inflation), patchiness.length < 3 ? 3 * EVENEST : Stats.quantile(patchiness, 0.3));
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
        fit.replace(spike, onTrail(spike, extended(spike, trail(spike))));
}
    }
    for (Spike<A> spike : fit.spikes()) {
      List<A> parts = spike.atom.unbroken();
      if (parts.size() > 1) {
        fit.swap(Collections.singletonList(spike), parts.stream().map(part -> new Spike<>(part, spike.amplitude)).collect(Collectors.toList()));
      }
    }
    super.reshape();
  }

  /** Joining lowers the count, so the length has to tell. Its root asks for twice the growth. */
  @Override
  protected int extent() {
    return (int) (100 * Math.sqrt(fit.spikes().stream().mapToDouble(spike -> spike.atom.length()).sum()));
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
    double noise = 1 / before.part(before.size() - 2 * ARM, before.size()).weight() + 1 / after.part(0, 2 * ARM).weight();
    double step = early > 0 && late > 0 ? Math.log(early / late) / Math.sqrt(uneven * uneven + noise / (sigma * sigma)) : 3;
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
    if (atom.complexity() > MOST_COMPLEX || atom.unbroken().size() > 1 || !Gaps.isBridged(profile, gap[0] + 1, gap[1] - 1, level) || isCut(profile, gap)) {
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
      in.add(atoms.size() == 1 ? profile(atom, sign, 0, out).fitted(sign) : even(atom, sign, out));
    }
    Trial<A> trial = trial(out, in);
    trial.revise(this::refitted);
    return trial;
  }

  private Spike<A> even(A atom, double sign, List<Spike<A>> mine) {
    return new Spike<>(atom, sign * Math.max(1e-9, Stats.median(profile(atom, sign, 0, mine).own)));
  }

  /** With the course and the brightness that its light now shows. */
  private Spike<A> refitted(Spike<A> spike) {
    return onTrail(spike, trail(spike));
  }

  private Spike<A> onTrail(Spike<A> spike, Trail trail) {
    double sign = Math.signum(spike.amplitude);
    return profile(Looks.isLong(spike.atom) ? spike.atom.through(trail) : spike.atom, sign, 0, Collections.singletonList(spike)).fitted(sign);
  }

  /** At each junction, tries the pairing of the arms that the atoms do not have now. */
  @Override
  protected void split(double usualSigma) {
    Deque<Spike<A>> waiting = new ArrayDeque<>(fit.spikes());
    Set<Spike<A>> done = new HashSet<>();
    for (int changes = fit.count(); !waiting.isEmpty(); ) {
      Spike<A> spike = waiting.pop();
      done.add(spike);
      if (fit.holds(spike)) {
        List<Spike<A>> halves = changes > 0 ? cut(spike) : Collections.emptyList();
changes -= halves.size();
halves.forEach(waiting::push);
      }
      for (Spike<A> other : fit.around(spike)) { if (fit.holds(spike) && !done.contains(other) && other.amplitude * spike.amplitude > 0 && Looks.isLong(spike.atom) && Looks.isLong(other.atom)) {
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
// The direction of an arm that ends on another atom is too unsure to rule a pairing out.
    if (gain < -(links == 1 ? UNLIKELY : UNLIKELY / 4) || links == 0 || links < Arms.links(p, p) + Arms.links(q, q)) {
      return new ArrayList<>();
    }
    Arms nearP = p.shortened(WINDOW);
    Arms nearQ = q.shortened(WINDOW);
    List<Spike<A>> both = Arrays.asList(a, b);
    boolean better = isBetter(both, Arrays.asList(nearP.whole(), nearQ.whole()), Arrays.asList(nearP.joined(nearQ, sigma), nearQ.joined(nearP, sigma)), gain);
return better ? replaced(both, Arrays.asList(p.joined(q, sigma), q.joined(p, sigma))) : new ArrayList<>();
  }

  /** Tries an atom as two, where it turns, changes or fades most abruptly. */
  private List<Spike<A>> cut(Spike<A> spike) {
    Trail trail = known(spike);
    double sigma = spike.atom.sigma();
    double level = trail.brightness(0, trail.size());
    double most = Math.min(1.2 * UNLIKELY, SUSPECT * uneven / EVENEST);
    int best = 0;
    for (int k = 2 * ARM; k < trail.size() - 2 * ARM; k += 2) {
      double ratio = Math.log(Math.max(0.1, trail.brightness(k - 1, k + 2) / level)) / uneven;
      double cost = cost(trail.part(0, k - 2), trail.part(k + 3, trail.size()), sigma) + 4 * Math.log1p(ratio * ratio / 16);
      best = cost > most ? k : best;
      most = Math.max(most, cost);
    }
    if (best == 0 || (spike.atom.gain().even() && misfit(spike.atom) == 0 && most < UNLIKELY)) {
      return new ArrayList<>();
    }
    int from = best + 1;
    int to = best;
    while (from > ARM && trail.get(from - 1).brightness < level / 3) {
      from--;
    }
    while (to < trail.size() - ARM && trail.get(to).brightness < level / 3) {
      to++;
    }
    List<Spike<A>> one = Collections.singletonList(spike);
    boolean better = isBetter(one, Collections.singletonList(trail.part(from - WINDOW, to + WINDOW)), Arrays.asList(trail.part(from - WINDOW, from), trail.part(to, to + WINDOW)), 0);
return better ? replaced(one, Arrays.asList(trail.part(0, from), trail.part(to, trail.size()))) : new ArrayList<>();
  }

  private List<A> atoms(A like, List<Trail> trails) {
    return trails.stream().filter(trail -> trail.size() > Arms.STUB).map(like::through).collect(Collectors.toList());
  }

  private List<Spike<A>> replaced(List<Spike<A>> out, List<Trail> trails) {
    List<A> atoms = atoms(out.get(0).atom, trails);
    List<Spike<A>> after = settled(out, atoms).after;
    return new ArrayList<>(after.subList(0, Math.min(atoms.size(), after.size())));
  }

  /**
   * Whether other courses do better than a stretch of each spike, given their lead as a χ². Only
   * those stretches are taken out of the model, so the cost does not grow with the atoms' lengths.
   */
  private boolean isBetter(List<Spike<A>> spikes, List<Trail> stretches, List<Trail> others, double lead) {
    fit.checkpoint();
    List<Spike<A>> cancelled = new ArrayList<>();
    
    double misfit = 0;
    for (int k = 0; k < spikes.size(); k++) {
      A atom = spikes.get(k).atom;
      Trail.Point first = stretches.get(k).get(0);
      Trail.Point last = stretches.get(k).get(stretches.get(k).size());
      double[] ends = {atom.locate(first.x, first.y)[0], atom.locate(last.x, last.y)[0]};
      Arrays.sort(ends);
      cancelled.add(new Spike<>(atom.part(ends[0], ends[1]), -spikes.get(k).amplitude));
      misfit += misfit(cancelled.get(k).atom);
    }
    double doubt = inflation * inflation * (1 + misfit * uneven / (EVENEST * 5 * price));
    fit.swap(Collections.emptyList(), cancelled);
    double rival = verdict(spikes.get(0), others, doubt) - Stats.clamp(PRIOR * lead, -UNLIKELY / 2, UNLIKELY) + 2;
    boolean better = rival < verdict(spikes.get(0), stretches, doubt);
    fit.swap(cancelled, Collections.emptyList());
    return better;
  }

  /** The rise in χ² from adding atoms on these trails, in units of the doubt, plus their price. */
  private double verdict(Spike<A> like, List<Trail> trails, double doubt) {
    List<Spike<A>> none = Collections.emptyList();
    List<Spike<A>> in = new ArrayList<>();
    for (A atom : atoms(like.atom, trails)) {
      in.add(even(atom, Math.signum(like.amplitude), none));
    }
    Trial<A> trial = new Trial<>(fit, none, in, none, doubt);
    trial.revise(this::refitted);
    trial.undo();
    return trial.loss() / doubt + complexity(trial.after);
  }

  private double complexity(List<Spike<A>> spikes) {
    return spikes.stream().mapToDouble(spike -> OBJECT + spike.atom.complexity() + spike.atom.gain().complexity() * EVENEST / uneven).sum();
  }

  private double cost(Arms in, Arms out, double sigma) {
    return Arms.links(in, out) == 0 ? 0 : Math.min(2 * UNLIKELY, cost(in.before, out.after, sigma));
  }
}
