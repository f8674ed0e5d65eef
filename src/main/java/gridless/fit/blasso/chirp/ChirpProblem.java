package gridless.fit.blasso.chirp;

import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Groups;
import gridless.fit.blasso.GuessFit;
import gridless.fit.blasso.Penalty;
import gridless.fit.blasso.Problem;
import gridless.fit.blasso.Sliding;
import gridless.fit.blasso.Spike;
import gridless.fit.blasso.StallCriterion;
import gridless.seed.LazyCandidates;
import gridless.seed.RadonSeeds;
import gridless.seed.VisitedMask;
import gridless.signal.Grid;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The BLASSO over chirps, with atoms of unit norm. Noise in a spectrogram has a long tail, so an
 * atom must also pass the same threshold on its {@link RidgeProfile#evidence}, which allows for
 * that.
 */
final class ChirpProblem implements Problem<ChirpAtom> {
  /** The z-score of a seed that is worth following. */
  private static final double SEED = 3.8;

  /** The deviation of {@link Field#contrast} in noise. */
  private static final double RAYLEIGH = 0.52;

  /** Pieces are one chirp if no end is further from their common line, in units of blur. */
  private static final double ALIGNED = 1.8;

  /** A seed with less than this share of the threshold does not grow to it. */
  private static final double SEED_SHARE = 0.45;

  private static final List<Spike<ChirpAtom>> NONE = Collections.emptyList();

  private final Field field;
  private final Fit<ChirpAtom> fit;
  private final double threshold;
  private final StallCriterion stall = new StallCriterion();

  /** What each seed that failed grew into. One that comes again with the same score would again. */
  private final Map<List<Double>, ChirpAtom> failed = new HashMap<>();

  ChirpProblem(Field field, double threshold) {
    this.field = field;
    this.threshold = threshold;
    fit = field.fit;
  }

  @Override
  public Iterable<ChirpAtom> candidates() {
    fit.checkpoint();
    float[] contrast = field.contrast();
    double blur = Math.max(0.8, Math.sqrt(field.blurX * field.blurY));
    double noise = RAYLEIGH * Math.sqrt(Math.max(1, 0.6 * field.cell()));
    List<RadonSeeds.Seed> seeds =
        new RadonSeeds(
                field.width,
                field.height,
                (row, first) -> System.arraycopy(contrast, first, row, 0, row.length),
                blur)
            .seeds(1, SEED * noise, 4);
    VisitedMask tried = new VisitedMask(field.width, field.height);
    Deque<RadonSeeds.Seed> waiting = new ArrayDeque<>(seeds);
    return () ->
        new LazyCandidates<>(
            () -> {
              while (!waiting.isEmpty()) {
                RadonSeeds.Seed seed = waiting.pop();
                Optional<ChirpAtom> grown =
                    isOpen(seed, contrast, tried) ? fromSeed(seed, tried) : Optional.empty();
                if (grown.isPresent()) {
                  return grown;
                }
              }
              return Optional.empty();
            });
  }

  /** Whether most of a seed's contrast lies on ground that was not yet tried. */
  private boolean isOpen(RadonSeeds.Seed seed, float[] contrast, VisitedMask tried) {
    tried.walk(seed.x1, seed.y1, seed.x2, seed.y2);
    return tried.isLit(i -> contrast[i], 0.6, Double.NEGATIVE_INFINITY);
  }

  private Optional<ChirpAtom> fromSeed(RadonSeeds.Seed seed, VisitedMask tried) {
    fit.checkpoint();
    List<Double> key = Arrays.asList(seed.x1, seed.y1, seed.x2, seed.y2, seed.score);
    ChirpAtom before = failed.get(key);
    if (before != null) {
      tried.visit(before.surroundings(0, 1));
      return Optional.empty();
    }
    double slope = (seed.y2 - seed.y1) / (seed.x2 == seed.x1 ? 1e-9 : seed.x2 - seed.x1);
    ChirpAtom atom =
        ChirpAtom.through(
            field,
            (seed.x1 + seed.x2) / 2,
            (seed.y1 + seed.y2) / 2,
            slope,
            Math.min(seed.x1, seed.x2),
            Math.max(seed.x1, seed.x2));
    RidgeProfile crest = new RidgeProfile(atom, 0, NONE);
    crest = crest.loudness() > SEED_SHARE * threshold ? grown(atom) : crest;

    boolean clear = crest.evidence() > threshold;

    // A short seed that was drawn out the wrong way must not block the long one that is right.
    if (clear || !field.whole) {
      tried.visit(crest.atom.surroundings(0, clear ? 3 : 1));
    }
    if (!clear && !field.whole) {
      failed.put(key, crest.atom);
    }
    return clear ? Optional.of(crest.fitted().atom) : Optional.empty();
  }

  /** Follows and centres in turn, until the chirp grows no more. */
  private RidgeProfile grown(ChirpAtom seed) {
    ChirpAtom atom = seed;
    for (int round = 0; round < 30; round++) {
      double before = atom.length();
      double beyond = atom.end - atom.start + 10 * atom.pace();
      RidgeProfile crest =
          new RidgeProfile(new RidgeProfile(atom, beyond, NONE).followed(), 0, NONE);
      atom = crest.centred();
      if (atom.length() < 1.1 * before && (round > 1 || crest.loudness() < 0.7 * threshold)) {
        break;
      }
    }
    for (int round = 0;
        field.whole && round < 30 && (atom.start > field.first || atom.end < field.last);
        round++) {
      double beyond = (atom.end - atom.start) / 2;
      atom = new RidgeProfile(atom.part(atom.start - beyond, atom.end + beyond), 0, NONE).centred();
    }
    return new RidgeProfile(atom, 0, NONE);
  }

  @Override
  public Penalty penalty() {
    return new Penalty(0.7 * threshold, true);
  }

  @Override
  public int sign() {
    return 1;
  }

  @Override
  public double tolerance() {
    return 0.1;
  }

  @Override
  public double slack() {
    return 0.03;
  }

  @Override
  public int sweeps() {
    return 1;
  }

  @Override
  public Optional<ChirpAtom> admit(Spike<ChirpAtom> probe) {

    return new RidgeProfile(probe.atom, 0, NONE).evidence() > threshold
        ? Optional.of(probe.atom)
        : Optional.empty();
  }

  @Override
  public boolean review() {
    refit();
    field.reweigh();
    if (!field.whole) {
      fit.spikes().forEach(this::reshape);
      join();
    }
    refit();
    prune();
    return stall.continuesAfter(fit.count());
  }

  /** Fits the settings' guesses, as far as they lie in this piece. */
  Trace fitGuesses(Settings settings) {
    Grid grid = field.image.grid;
    for (double[][] line : settings.guesses) {
      double[] last = line[line.length - 1];
      double from = grid.x(Math.min(line[0][0], last[0]));
      double to = grid.x(Math.max(line[0][0], last[0]));
      if (to > Math.max(from, field.first) && from < field.last) {
        double slope =
            (grid.y(last[1]) - grid.y(line[0][1])) / (grid.x(last[0]) - grid.x(line[0][0]));
        ChirpAtom atom =
            ChirpAtom.through(
                field,
                grid.x(last[0]),
                grid.y(last[1]),
                slope,
                field.whole ? field.first : from,
                field.whole ? field.last : to);
        for (int round = 0; round < 3; round++) {
          atom = new RidgeProfile(atom, 0, NONE).centred();
        }
        fit.add(new RidgeProfile(atom, 0, NONE).fitted());
      }
    }
    return GuessFit.settle(
        fit,
        () -> {
          field.reweigh();
          refit();
        });
  }

  private void refit() {
    new Sliding<>(fit, Penalty.NONE, 0.02).settle(3);
  }

  private void reshape(Spike<ChirpAtom> spike) {
    fit.checkpoint();
    List<Spike<ChirpAtom>> mine = Collections.singletonList(spike);
    ChirpAtom atom = spike.atom;
    ChirpAtom followed = new RidgeProfile(atom, atom.end - atom.start, mine).followed();
    // Sliding knows an end better, and above all where it lies on another chirp.
    double near = (Groups.coupled(fit, spike, 1e-3).isEmpty() ? 1.5 : 4) * atom.pace();
    ChirpAtom shaped =
        atom.part(
            Math.abs(followed.start - atom.start) < near ? atom.start : followed.start,
            Math.abs(followed.end - atom.end) < near ? atom.end : followed.end);
    fit.replace(spike, new RidgeProfile(shaped, 0, mine).fitted());
  }

  /** Joins pieces along whose common line the ridge runs unbroken. */
  private void join() {
    Deque<Spike<ChirpAtom>> waiting = new ArrayDeque<>(fit.spikes());
    while (!waiting.isEmpty()) {
      Spike<ChirpAtom> spike = waiting.pop();
      for (Spike<ChirpAtom> other :
          fit.near(spike.atom.surroundings(spike.atom.end - spike.atom.start, 2))) {
        if (other != spike && fit.holds(spike)) {
          List<Spike<ChirpAtom>> both = Arrays.asList(spike, other);
          union(both)
              .ifPresent(
                  joined -> {
                    fit.swap(both, Collections.singletonList(joined));
                    waiting.push(joined);
                  });
        }
      }
    }
  }

  private Optional<Spike<ChirpAtom>> union(List<Spike<ChirpAtom>> both) {
    ChirpAtom a = both.get(0).atom;
    ChirpAtom b = both.get(1).atom;
    // Two that sound together lie close to the line between them too, and are not one.
    double shared = (Math.max(a.start, b.start) + Math.min(a.end, b.end)) / 2;
    if (shared > Math.max(a.start, b.start) + RidgeProfile.CELL * a.pace()
        && Math.abs(a.across(shared, b.rowAt(shared))) > ALIGNED) {
      return Optional.empty();
    }
    double turns = a.rowAt(b.middle()) + field.shortest(b.row - a.rowAt(b.middle())) - b.row;
    SimpleRegression line = new SimpleRegression();
    for (ChirpAtom piece : Arrays.asList(a, b)) {
      for (double x = piece.start; x <= piece.end; x += piece.pace()) {
        line.addData(x, piece.rowAt(x) + (piece == b ? turns : 0));
      }
    }
    ChirpAtom atom =
        ChirpAtom.through(
            field,
            a.middle(),
            line.predict(a.middle()),
            line.getSlope(),
            Math.min(a.start, b.start),
            Math.max(a.end, b.end));
    for (ChirpAtom piece : Arrays.asList(a, b)) {
      double astray =
          Math.max(
              Math.abs(atom.across(piece.start, piece.rowAt(piece.start))),
              Math.abs(atom.across(piece.end, piece.rowAt(piece.end))));
      if (!(astray < ALIGNED)) {
        return Optional.empty();
      }
    }
    RidgeProfile crest = new RidgeProfile(atom, 0, both);
    ChirpAtom followed = crest.followed();
    boolean unbroken =
        followed.start < Math.min(a.middle(), b.middle())
            && followed.end > Math.max(a.middle(), b.middle());
    return unbroken ? Optional.of(crest.fitted()) : Optional.empty();
  }

  /** Drops the chirps that have too little ridge of their own, weakest first. */
  private void prune() {
    List<Spike<ChirpAtom>> spikes = fit.spikes();
    spikes.sort(Comparator.comparingDouble(fit::score));
    for (Spike<ChirpAtom> spike : spikes) {
      List<Spike<ChirpAtom>> mine = Collections.singletonList(spike);
      if (new RidgeProfile(spike.atom, 0, mine).evidence() < 0.95 * threshold) {
        fit.swap(mine, NONE);
      }
    }
  }
}
