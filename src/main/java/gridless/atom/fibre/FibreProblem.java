package gridless.atom.fibre;

import gridless.atom.Headway;
import gridless.atom.Lazy;
import gridless.atom.SeedSearch;
import gridless.atom.Settings;
import gridless.atom.Width;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Penalty;
import gridless.solver.Problem;
import gridless.solver.Sliding;
import gridless.solver.Spike;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The BLASSO over a kind of {@link Fibre}, with atoms of unit norm so that λ is a z-score. Each
 * round ends with an unpenalised refit and {@link Mending}, and the {@link Noise} and the width are
 * estimated again.
 */
final class FibreProblem<A extends Fibre<A>> implements Problem<A> {
  /** A seed may hold only this share of its segment's z-score. */
  private static final double SEED = 0.68;

  /** Rounds that add less than this share to the count bring nothing. */
  private static final double GROWTH = 0.02;

  /** If the noise proves lower by this factor, more of each shape can be seen. */
  private static final double QUIETER = 1.05;

  final Noise<A> noise;

  private final Fit<A> fit;
  private final Kind<A> kind;
  private final Settings settings;
  private final int sign;
  private final Headway headway = new Headway(GROWTH);
  private Precedents refused = new Precedents();
  private double sigma;

  /** The deviation of ln σ between segments. */
  private double play = 0.3;

  private @Nullable Search search;

  FibreProblem(Fit<A> fit, Kind<A> kind, Settings settings, FibreSurvey<A> survey) {
    this.fit = fit;
    this.kind = kind;
    this.settings = settings;
    sign = survey.sign;
    sigma = survey.sigma;
    noise = new Noise<>(fit, kind, settings, survey);
  }

  /** One round's candidates, and what they are judged by. */
  private final class Search {
    private final Looks<A> looks = new Looks<>(fit, noise.clear());
    private final Mending<A> mending = mending();
    private final Sprouts<A> usual = sprouts(new SeedSearch(fit, fit.weights(), sigma), sigma, 1);

    /** By what factor the threshold is higher for wide objects. */
    private double strictness = 1;

    Iterable<A> candidates() {
      double scale = kind.secondScale();
      boolean single = scale > 1 && (settings.hazy() || settings.sigma > 0 || fit.count() == 0);
      return single ? usual : Lazy.chain(usual, () -> second(scale));
    }

    /** On what the first search's atoms leave. */
    private Sprouts<A> second(double scale) {
      SeedSearch second = new SeedSearch(fit, fit.weights(), scale * sigma);
      strictness = scale > 1 ? Noise.TAIL * Noise.TAIL * noise.excess(second) : 1;
      return sprouts(second, Math.max(1, scale) * sigma, strictness);
    }

    private Sprouts<A> sprouts(SeedSearch source, double width, double stricter) {
      double level = stricter * noise.searchThreshold();
      return new Sprouts<>(
          fit,
          kind,
          source.seeds(sign, SEED * level * noise.inflation(), 4),
          width,
          level,
          noise.inflation());
    }

    Optional<A> admit(Spike<A> probe) {
      usual.claim(probe.atom);
      double needed = penalty().lambda * (probe.atom.sigma() > sigma ? strictness : 1);
      if (!(fit.score(probe) * noise.sobriety(probe.atom) > needed)
          || Halo.hides(fit, probe)
          || !isRidge(probe)) {
        return Optional.empty();
      }
      A atom = mending.completed(probe);
      usual.claim(atom);
      return Optional.of(tied(atom));
    }

    /** Two side by side are one ridge of twice the width, which is not searched if σ is given. */
    private boolean isRidge(Spike<A> probe) {
      return looks.isRidge(probe, false)
          || (settings.sigma > 0
              && looks.isRidge(
                  new Spike<>(probe.atom.with(Width.fixed(2 * sigma)), 2 * probe.amplitude),
                  false));
    }
  }

  double sigma() {
    return sigma;
  }

  @Override
  public Iterable<A> candidates() {
    search = new Search();
    return search.candidates();
  }

  @Override
  public Optional<A> admit(Spike<A> probe) {
    return Objects.requireNonNull(search).admit(probe);
  }

  @Override
  public Penalty penalty() {
    return new Penalty(noise.searchThreshold() * noise.inflation(), true);
  }

  @Override
  public int sign() {
    return sign;
  }

  @Override
  public double tolerance() {
    return noise.inflation() * noise.inflation();
  }

  /** Few, since the review slides on. */
  @Override
  public int sweeps() {
    return 1;
  }

  @Override
  public double slack() {
    return 0.03;
  }

  @Override
  public boolean review() {
    search = null;
    sliding(0.2).settle(2);
    mending().reshape(fit.spikes());
    estimateWidth();
    sliding(0.2).settle(1);
    noise.temper();
    mend(provesQuieter());
    return headway.continuesAfter(mending().extent(), fit.count());
  }

  /** An atom of the usual width along some points. */
  A along(double[][] points) {
    double[] last = points[points.length - 1];
    return tied(
        kind.bent(
            kind.between(
                fit.plane, points[0][0], points[0][1], last[0], last[1], Width.fixed(sigma)),
            points));
  }

  /** What a review does without adding, dropping, joining or cutting an atom. */
  void adapt() {
    sliding(0.2).settle(2);
    noise.update(sigma);
    mending().adapt();
    estimateWidth();
  }

  /** Brings the fit to rest once nothing more is found. */
  void finish() {
    search = null;
    boolean searching = settings.guesses.isEmpty();
    sliding(0.2).settleBriefly(1);
    // Misfit may have inflated the noise.
    for (int k = 0;
        k < 3
            && noise.inflation() > Noise.TAIL
            && fit.count() > 0
            && noise.update(sigma) > Noise.TAIL;
        k++) {
      noise.temper();
      refused = new Precedents();
      if (searching) {
        mending().reshape(fit.spikes());
      }
      sliding(0.2).settleBriefly(2);
      estimateWidth();
    }
    // One junction may hang on the next, and the noise was measured while some were still wrong.
    for (int round = 0; round < kind.finishingRounds() && searching; round++) {
      mend(round == 0 || (noise.inflation() > Math.sqrt(Noise.TAIL) && provesQuieter()));
    }
    sliding(0.02).settleBriefly(3);
  }

  /**
   * Measures the noise again. If it is clearly lower, what was refused under the old may be right.
   */
  private boolean provesQuieter() {
    boolean quieter = noise.update(sigma) > QUIETER;
    refused = quieter ? new Precedents() : refused;
    return quieter;
  }

  /** Reshapes all atoms, or only those that it has changed. */
  private void mend(boolean all) {
    Set<Spike<A>> before = new HashSet<>(all ? Collections.emptyList() : fit.spikes());
    refused.publish();
    Mending<A> mending = mending();
    mending.join();
    mending.prune();
    // In a mesh the fit cannot tell one pairing from another.
    if (!settings.hazy()) {
      mending.split(sigma);
    }
    List<Spike<A>> changed = fit.spikes();
    changed.removeAll(before);
    mending.reshape(changed);
    sliding(0.2).settle(2);
  }

  private Mending<A> mending() {
    return kind.mending(new Terms<>(fit, noise, refused));
  }

  /** Without penalty, and to within this share of the noise's variance. */
  Sliding<A> sliding(double precision) {
    return new Sliding<>(fit, Penalty.NONE, precision * tolerance());
  }

  /** Takes the usual width, and how much widths differ, from the clearer half of the segments. */
  private void estimateWidth() {
    List<Spike<A>> spikes = fit.spikes();
    spikes.removeIf(spike -> !Looks.isLong(spike.atom));
    if (settings.sigma > 0 || spikes.isEmpty()) {
      return;
    }
    double typical = Stats.median(spikes.stream().mapToDouble(fit::score).toArray());
    spikes.removeIf(spike -> fit.score(spike) < typical);
    sigma = Stats.median(spikes.stream().mapToDouble(spike -> spike.atom.sigma()).toArray());
    double[] apart =
        spikes.stream().mapToDouble(s -> Math.abs(Math.log(s.atom.sigma() / sigma))).toArray();
    play = Stats.clamp(Stats.quantile(apart, 0.8) + 0.3 / spikes.size(), 0.1, 0.4);
    for (Spike<A> spike : fit.spikes()) {
      A atom = tied(spike.atom);
      fit.replace(spike, spike.with(atom, atom.width().looksLike(spike.atom.width())));
    }
  }

  private A tied(A atom) {
    // A width that is clearly another is held only loosely.
    double hold = Math.abs(Math.log(atom.sigma() / sigma)) > 4 * play ? 1 : play;
    return settings.sigma == 0 ? atom.with(atom.width().tied(sigma, hold)) : atom;
  }
}
