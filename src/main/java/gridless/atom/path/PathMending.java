package gridless.atom.path;

import gridless.atom.fibre.Looks;
import gridless.atom.fibre.Mending;
import gridless.atom.fibre.Precedents;
import gridless.atom.fibre.Profile;
import gridless.atom.fibre.Terms;
import gridless.image.Stats;
import gridless.solver.Spike;
import gridless.solver.Trial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The moves of atoms that bend: each takes the course that its light shows, ends that continue each
 * other are joined, and where two meet, the other pairing is tried.
 *
 * @param <A> the kind of atom
 */
public abstract class PathMending<A extends Bendy<A>> extends Mending<A> {
  /** Two atoms meet where they are within this many σ. */
  static final double CONTACT = 2.5;

  /** The steps over which an arm's direction and brightness are taken. */
  protected static final int ARM = 7;

  /** The least deviation of ln brightness along an object that is reckoned with. */
  static final double EVENEST = 0.06;

  /** No object changes its brightness by this factor and stays so. */
  private static final double LEAP = 5;

  /** A link that is less likely than this, as a χ², is not tried. */
  static final double UNLIKELY = 30;

  /** How much brightness varies along the objects of this image. */
  final double uneven;

  final Precedents refused;

  private final Map<Spike<A>, Trail> trails = new ConcurrentHashMap<>();

  protected PathMending(Terms<A> terms) {
    super(terms);
    refused = terms.refused;
    // Where the ground is rougher than its pixels, patchiness hides in what passes for noise.
    uneven =
        Math.max(
            EVENEST * Math.min(3, inflation * inflation), terms.patchiness.orElse(3 * EVENEST));
  }

  @Override
  protected abstract PathMending<A> on(Terms<A> local);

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
    Profile<A> profile =
        profile(atom, Math.signum(spike.amplitude), 0, Collections.singletonList(spike));
    List<Trail.Point> points = new ArrayList<>();
    for (int k = -1; k <= profile.size(); k++) {
      int bin = Math.max(0, Math.min(profile.size() - 1, k));
      double along = Stats.clamp(profile.along(k + 0.5), atom.start(), atom.end());
      if (k != bin) {
        points.add(
            Trail.Point.near(
                atom.x(k < 0 ? atom.start() : atom.end(), 0),
                atom.y(k < 0 ? atom.start() : atom.end(), 0),
                3 * atom.sigma()));
        continue;
      }
      double level =
          Math.abs(spike.amplitude) * atom.gain().at(along) * atom.envelope(along) + 1e-30;
      double offset = profile.offset(k, Math.max(level, profile.own[k]));
      double variance = 2 / (profile.information[k] * level * level + 0.05) + wobble() * wobble();
      double x = atom.x(along, 0);
      double y = atom.y(along, 0);
      points.add(
          new Trail.Point(
              x,
              y,
              atom.x(along, offset) - x,
              atom.y(along, offset) - y,
              Math.pow(atom.squeeze(along) / atom.sigma(), 2) / variance,
              profile.own[k]));
    }
    return new Trail(points);
  }

  /** Makes these {@link #known}, which other threads may then read. */
  void measureTrails(List<Spike<A>> spikes) {
    List<Trail> measured = fit.map(spikes, this::trail);
    IntStream.range(0, spikes.size()).forEach(k -> trails.put(spikes.get(k), measured.get(k)));
  }

  Trail known(Spike<A> spike) {
    return trails.computeIfAbsent(spike, this::trail);
  }

  @Override
  protected void reshape(List<Spike<A>> spikes) {
    super.reshape(each(spikes, (local, spike) -> on(local).follow(spike)));
  }

  /** Puts a spike on its light, as far as that leads, and cuts it where no object could go on. */
  private List<Spike<A>> follow(Spike<A> spike) {
    Spike<A> followed =
        Looks.isLong(spike.atom) ? onTrail(spike, extended(spike, trail(spike))) : spike;
    List<A> parts = followed.atom.unbroken();
    List<Spike<A>> spikes =
        parts.size() > 1
            ? parts.stream()
                .map(part -> new Spike<>(part, followed.amplitude))
                .collect(Collectors.toList())
            : Collections.singletonList(followed);
    fit.swap(Collections.singletonList(spike), spikes);
    return spikes;
  }

  /** Joining lowers the count, so the length has to tell. Its root asks for twice the growth. */
  @Override
  protected int extent() {
    return (int)
        (100 * Math.sqrt(fit.spikes().stream().mapToDouble(spike -> spike.atom.length()).sum()));
  }

  /** The χ² against one trail's going on as another, by direction and brightness. */
  double cost(Trail before, Trail after, double sigma) {
    double early = before.brightness(before.size() - 2 * ARM, before.size());
    double late = after.brightness(0, 2 * ARM);
    double noise =
        1 / before.part(before.size() - 2 * ARM, before.size()).weight()
            + 1 / after.part(0, 2 * ARM).weight();
    double step =
        early > 0 && late > 0
            ? Math.log(early / late) / Math.sqrt(uneven * uneven + noise / (sigma * sigma))
            : 3;
    // Label may fail, so a large step counts for less than its square.
    double leap =
        Math.max(early, late) > LEAP * Math.min(early, late) && step * step > 9 ? UNLIKELY : 0;
    return strain(before, after, sigma) + 4 * Math.log1p(step * step / 4) + leap;
  }

  /** Puts atoms in the place of spikes, and lets course and brightness come to rest. */
  Trial<A> settled(List<Spike<A>> out, List<A> atoms) {
    double sign = Math.signum(out.get(0).amplitude);
    List<Spike<A>> in = new ArrayList<>();
    for (A atom : atoms) {
      in.add(atoms.size() == 1 ? profile(atom, sign, 0, out).fitted(sign) : even(atom, sign, out));
    }
    Trial<A> trial = trial(out, in);
    trial.revise(this::refitted);
    return trial;
  }

  Spike<A> even(A atom, double sign, List<Spike<A>> mine) {
    return new Spike<>(atom, sign * Math.max(1e-9, Stats.median(profile(atom, sign, 0, mine).own)));
  }

  @Override
  protected final Spike<A> refitted(Spike<A> spike) {
    return onTrail(spike, trail(spike));
  }

  private Spike<A> onTrail(Spike<A> spike, Trail trail) {
    double sign = Math.signum(spike.amplitude);
    return profile(
            Looks.isLong(spike.atom) ? spike.atom.through(trail) : spike.atom,
            sign,
            0,
            Collections.singletonList(spike))
        .fitted(sign);
  }

  @Override
  protected final void join() {
    new Joining<>(this, fit, price, inflation * inflation).join();
  }

  @Override
  protected final void split(double usualSigma) {
    super.split(usualSigma);
    List<Spike<A>> waiting = fit.spikes();
    for (int changes = fit.count(); !waiting.isEmpty(); changes -= waiting.size()) {
      Function<Spike<A>, Predicate<Spike<A>>> partners = partners(waiting);
      waiting =
          each(waiting, (local, spike) -> on(local).pairing().run(spike, partners.apply(spike)));
      waiting = waiting.subList(0, Math.max(0, Math.min(changes, waiting.size())));
    }
  }

  /** The others that each of these spikes has to look at, so that no pair is looked at twice. */
  Function<Spike<A>, Predicate<Spike<A>>> partners(List<Spike<A>> spikes) {
    Map<Spike<A>, Integer> turns = Spike.numbered(spikes);
    return spike ->
        other -> turns.getOrDefault(other, Integer.MAX_VALUE) > turns.getOrDefault(spike, 0);
  }

  private Pairing<A> pairing() {
    return new Pairing<>(this, fit, price, inflation * inflation);
  }
}
