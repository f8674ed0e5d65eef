package gridless.atom.path;

import static gridless.atom.path.PathMending.ARM;
import static gridless.atom.path.PathMending.CONTACT;
import static gridless.atom.path.PathMending.EVENEST;
import static gridless.atom.path.PathMending.UNLIKELY;

import gridless.atom.fibre.Looks;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Lets the fit decide how the arms of a junction belong together, and where an atom is two.
 *
 * @param <A> the kind of atom
 */
final class Pairing<A extends Bendy<A>> {
  /** An atom is tried as two where it is as unlikely as this. */
  private static final double SUSPECT = 10;

  /** The steps to each side of a junction within which pairings are compared. */
  private static final int WINDOW = 22;

  /** How much the arms' directions and brightness count beside the fit. */
  private static final double PRIOR = 3;

  /** The χ² that one more object must be worth, beside the price of its course. */
  private static final double OBJECT = 25;

  /** Two junctions are the same if they agree within this many σ. */
  private static final double SAME = 2;

  private final PathMending<A> moves;
  private final Fit<A> fit;
  private final double price;
  private final double unit;

  /** {@code price} is the χ² that an atom must be worth, and {@code unit} the noise's variance. */
  Pairing(PathMending<A> moves, Fit<A> fit, double price, double unit) {
    this.moves = moves;
    this.fit = fit;
    this.price = price;
    this.unit = unit;
  }

  /**
   * Tries a spike as two, and the other pairing at its junctions with some others. Returns the
   * spikes that came of the first change.
   */
  List<Spike<A>> run(Spike<A> spike, Predicate<Spike<A>> wanted) {
    List<Spike<A>> changed = cut(spike);
    for (Spike<A> other : fit.around(spike)) {
      if (changed.isEmpty()
          && fit.holds(spike)
          && wanted.test(other)
          && other.amplitude * spike.amplitude > 0
          && Looks.isLong(spike.atom)
          && Looks.isLong(other.atom)) {
        changed = rewire(spike, other);
      }
    }
    return changed;
  }

  /** Returns the spikes that changed, if any did. */
  private List<Spike<A>> rewire(Spike<A> a, Spike<A> b) {
    fit.checkpoint();
    Trail mine = moves.known(a);
    double reach = CONTACT * Math.max(a.atom.sigma(), b.atom.sigma());
    for (int from = 0, to = 0; from < mine.size(); from = ++to) {
      while (to < mine.size() && b.atom.distance(mine.get(to).x, mine.get(to).y) < reach) {
        to++;
      }
      for (int way = 0; way < 2 && to > from; way++) {
        List<Spike<A>> changed =
            tryCrossing(a, b, from, to, way == 0 ? moves.known(b) : moves.known(b).reversed());
        if (!changed.isEmpty()) {
          return changed;
        }
      }
    }
    return new ArrayList<>();
  }

  /** The first atom meets the second with its points {@code from <= k < to}. */
  private List<Spike<A>> tryCrossing(Spike<A> a, Spike<A> b, int from, int to, Trail theirs) {
    Trail mine = moves.known(a);
    int[] there = {theirs.nearest(mine.get(from)), theirs.nearest(mine.get(to - 1))};
    Arrays.sort(there);
    Arms p = new Arms(mine, from, to);
    Arms q = new Arms(theirs, there[0], there[1] + 1);
    double sigma = a.atom.sigma();
    double gain = cost(p, p, sigma) + cost(q, q, sigma) - cost(p, q, sigma) - cost(q, p, sigma);
    int links = Arms.links(p, q) + Arms.links(q, p);
    // The direction of an arm that ends on another atom is too unsure to rule a pairing out.
    if (gain < -(links == 1 ? UNLIKELY : UNLIKELY / 4)
        || links == 0
        || links < Arms.links(p, p) + Arms.links(q, q)) {
      return new ArrayList<>();
    }
    Arms nearP = p.shortened(WINDOW);
    Arms nearQ = q.shortened(WINDOW);
    List<Spike<A>> both = Arrays.asList(a, b);
    boolean better =
        isBetter(
            both,
            Arrays.asList(nearP.whole(), nearQ.whole()),
            Arrays.asList(nearP.joined(nearQ, sigma), nearQ.joined(nearP, sigma)),
            gain);
    return better
        ? replaced(both, Arrays.asList(p.joined(q, sigma), q.joined(p, sigma)))
        : new ArrayList<>();
  }

  /** Tries an atom as two, where it turns, changes or fades most abruptly. */
  private List<Spike<A>> cut(Spike<A> spike) {
    Trail trail = moves.known(spike);
    double sigma = spike.atom.sigma();
    double level = trail.brightness(0, trail.size());
    double most = Math.min(1.2 * UNLIKELY, SUSPECT * moves.uneven / EVENEST);
    int best = 0;
    for (int k = 2 * ARM; k < trail.size() - 2 * ARM; k += 2) {
      double ratio = Math.log(Math.max(0.1, trail.brightness(k - 1, k + 2) / level)) / moves.uneven;
      double cost =
          moves.cost(trail.part(0, k - 2), trail.part(k + 3, trail.size()), sigma)
              + 4 * Math.log1p(ratio * ratio / 16);
      best = cost > most ? k : best;
      most = Math.max(most, cost);
    }
    if (best == 0
        || (spike.atom.gain().even() && moves.misfit(spike.atom) == 0 && most < UNLIKELY)) {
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
    boolean better =
        isBetter(
            one,
            Collections.singletonList(trail.part(from - WINDOW, to + WINDOW)),
            Arrays.asList(trail.part(from - WINDOW, from), trail.part(to, to + WINDOW)),
            Math.max(0, most - UNLIKELY));
    return better
        ? replaced(one, Arrays.asList(trail.part(0, from), trail.part(to, trail.size())))
        : new ArrayList<>();
  }

  private List<A> atoms(A like, List<Trail> trails) {
    return trails.stream()
        .filter(trail -> trail.size() > Arms.STUB)
        .map(like::through)
        .collect(Collectors.toList());
  }

  private List<Spike<A>> replaced(List<Spike<A>> out, List<Trail> trails) {
    List<A> atoms = atoms(out.get(0).atom, trails);
    List<Spike<A>> after = moves.settled(out, atoms).after;
    return new ArrayList<>(after.subList(0, Math.min(atoms.size(), after.size())));
  }

  /**
   * Whether other courses do better than a stretch of each spike, given their lead as a χ². Only
   * those stretches are taken out of the model, so the cost does not grow with the atoms' lengths.
   */
  private boolean isBetter(
      List<Spike<A>> spikes, List<Trail> stretches, List<Trail> others, double lead) {
    fit.checkpoint();
    double[] question = describe(stretches, others);
    if (moves.refused.has(question, SAME * spikes.get(0).atom.sigma())) {
      return false;
    }
    List<Spike<A>> cancelled = new ArrayList<>();

    double misfit = 0;
    for (int k = 0; k < spikes.size(); k++) {
      A atom = spikes.get(k).atom;
      Trail.Point first = stretches.get(k).get(0);
      Trail.Point last = stretches.get(k).get(stretches.get(k).size());
      double[] ends = {atom.locate(first.x, first.y)[0], atom.locate(last.x, last.y)[0]};
      Arrays.sort(ends);
      cancelled.add(new Spike<>(atom.part(ends[0], ends[1]), -spikes.get(k).amplitude));
      misfit += moves.misfit(cancelled.get(k).atom);
    }
    double doubt = unit * (1 + misfit * moves.uneven / (EVENEST * 5 * price));
    fit.swap(Collections.emptyList(), cancelled);
    double rival =
        verdict(spikes.get(0), others, doubt)
            - Stats.clamp(PRIOR * lead, -UNLIKELY / 2, UNLIKELY)
            + 2;
    double margin = rival - verdict(spikes.get(0), stretches, doubt);
    fit.swap(cancelled, Collections.emptyList());
    if (margin > UNLIKELY + OBJECT * (others.size() - stretches.size())) {
      moves.refused.add(question);
    }
    return margin < 0;
  }

  /**
   * The middle of the stretches' ends, and the summed chords before and after, in any order and
   * direction.
   */
  private static double[] describe(List<Trail> stretches, List<Trail> others) {
    double[] numbers = new double[4];
    for (Trail trail : stretches) {
      numbers[0] += (trail.get(0).x + trail.get(trail.size()).x) / (2 * stretches.size());
      numbers[1] += (trail.get(0).y + trail.get(trail.size()).y) / (2 * stretches.size());
      numbers[2] += trail.chord();
    }
    numbers[3] = others.stream().mapToDouble(Trail::chord).sum();
    return numbers;
  }

  /** The rise in χ² from adding atoms on these trails, in units of the doubt, plus their price. */
  private double verdict(Spike<A> like, List<Trail> trails, double doubt) {
    List<Spike<A>> none = Collections.emptyList();
    List<Spike<A>> in = new ArrayList<>();
    for (A atom : atoms(like.atom, trails)) {
      in.add(moves.even(atom, Math.signum(like.amplitude), none));
    }
    Trial<A> trial = new Trial<>(fit, none, in, none, doubt);
    trial.revise(moves::refitted);
    trial.undo();
    return trial.loss() / doubt + complexity(trial.after);
  }

  private double complexity(List<Spike<A>> spikes) {
    return spikes.stream()
        .mapToDouble(
            spike ->
                OBJECT
                    + spike.atom.complexity()
                    + spike.atom.gain().complexity() * EVENEST / moves.uneven)
        .sum();
  }

  private double cost(Arms in, Arms out, double sigma) {
    return Arms.links(in, out) == 0
        ? 0
        : Math.min(2 * UNLIKELY, moves.cost(in.before, out.after, sigma));
  }
}
