package gridless.atom.fibre;

import gridless.atom.SeedSearch;
import gridless.atom.Settings;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.image.Stiffness;
import gridless.solver.Calibration;
import gridless.solver.Fit;
import gridless.solver.Penalty;
import gridless.solver.Sliding;
import gridless.solver.Spike;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * A first look, for the polarity and a rough width: the clearest few segments are fitted at scales
 * a factor of two apart. A fine scale is preferred, since rows of thin objects look like wide ones.
 */
final class FibreSurvey<A extends Fibre<A>> {
  private static final double FINEST = 1.2;
  private static final double WIDEST = 10;
  private static final int WANTED = 8;
  private static final int MOST_TRIED = 50;

  /** A finer scale wins with this share of the best evidence. */
  private static final double ENOUGH = 0.5;

  /** Noise reaches about this z-score. */
  private static final double CHANCE = 4.5;

  /** The evidence that the polarity of the strongest features counts for. */
  private static final double LEANING = 30;

  final int sign;
  final double sigma;

  /** The least knot spacing of a first background. */
  final double stiffness;

  private double skew;
  private final Kind<A> kind;
  private final Runnable checkpoint;
  private final int[] signs;
  private final List<Sight> sights = new ArrayList<>();

  private static final class Sight {
    final int sign;
    final double sigma;
    final double evidence;

    Sight(int sign, double sigma, double evidence) {
      this.sign = sign;
      this.sigma = sigma;
      this.evidence = evidence;
    }
  }

  FibreSurvey(Kind<A> kind, Plane plane, Settings settings, Runnable checkpoint) {
    this.kind = kind;
    this.checkpoint = checkpoint;
    stiffness = Calibration.stiffest(plane, Math.max(FINEST, settings.sigma), checkpoint);
    signs = settings.signs();
    for (int side : signs) {
      sights.add(new Sight(side, FINEST, 0));
    }
    if (settings.sigma == 0) {
      double widest = Stats.clamp(Math.min(plane.width, plane.height) / 20.0, FINEST, WIDEST);
      Plane binned = plane;
      for (int factor = 1; FINEST * factor <= widest; factor *= 2) {
        look(binned, FINEST, factor);
        binned = binned.binned(2);
      }
    } else if (!settings.sign.isPresent()) {
      int factor = (int) Math.max(1, settings.sigma);
      look(plane.binned(factor), settings.sigma / factor, factor);
    }
    // Around bright spots the background leaves dark ripples, and the other way round.
    Sight best =
        Collections.max(
            sights,
            Comparator.comparingDouble(
                sight -> sight.evidence + (sight.sign * skew > 0 ? LEANING : 0)));
    Sight chosen =
        sights.stream()
            .filter(sight -> sight.sign == best.sign && sight.evidence > ENOUGH * best.evidence)
            .findFirst()
            .orElse(best);
    sign = settings.sign.orElse(chosen.sign);
    sigma = settings.sigma > 0 ? settings.sigma : chosen.sigma;
  }

  private void look(Plane plane, double width, int factor) {
    Fit<A> fit = new Fit<>(plane, checkpoint);
    double spacing =
        Math.max(
            Math.max(24, stiffness / factor), Stiffness.rough(plane.width, plane.height, width));
    new Calibration(fit, (weights, s) -> weights, 0, spacing, width).reweigh(width);
    SeedSearch search = new SeedSearch(fit, fit.weights(), width);
    double inflation = Math.max(1, search.spread());
    Looks<A> looks = new Looks<>(fit, CHANCE * inflation);
    List<SeedSearch.Seed> seeds =
        search.seeds(signs.length > 1 ? 0 : signs[0], 0.9 * CHANCE * inflation, 3);
    skew = skew == 0 ? seeds.stream().limit(100).mapToDouble(seed -> seed.score).sum() : skew;
    for (int side : signs) {
      List<SeedSearch.Seed> mine = new ArrayList<>(seeds);
      mine.removeIf(seed -> seed.score * side < 0);
      Sprouts<A> sprouts = new Sprouts<>(fit, kind, mine, width, CHANCE, inflation);
      Iterator<A> candidates = sprouts.iterator();
      List<Spike<A>> found = new ArrayList<>();
      for (int k = 0; k < MOST_TRIED && found.size() < WANTED && candidates.hasNext(); k++) {
        for (Spike<A> spike : slid(fit, candidates.next(), inflation)) {
          sprouts.claim(spike.atom);
          if (spike.atom.length() > 1.5 * Looks.SPOT * spike.atom.grain()
              && looks.isRidge(spike, false)) {
            found.add(spike);
          }
        }
      }
      double evidence =
          found.stream().mapToDouble(s -> Math.max(0, fit.score(s) / inflation - CHANCE)).sum();
      double sigma = Stats.median(found.stream().mapToDouble(s -> s.atom.sigma()).toArray());
      if (evidence > 0) {
        sights.add(new Sight(side, sigma * factor, evidence));
      }
      fit.swap(fit.spikes(), Collections.emptyList());
    }
  }

  private List<Spike<A>> slid(Fit<A> fit, A atom, double inflation) {
    Spike<A> unit = new Spike<>(atom.with(atom.width().tied(atom.sigma(), 0.4)), 1);
    double amplitude = fit.correlation(unit) / fit.overlap(unit, unit);
    List<Spike<A>> group = new ArrayList<>();
    if (Math.abs(amplitude) > 0) {
      group.add(unit.withAmplitude(amplitude));
      fit.add(group.get(0));
      new Sliding<>(fit, Penalty.NONE, inflation * inflation).slide(group, 8);
    }
    return group;
  }
}
