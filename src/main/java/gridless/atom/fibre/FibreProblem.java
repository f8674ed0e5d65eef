package gridless.atom.fibre;

import gridless.atom.FalseAlarms;
import gridless.atom.Headway;
import gridless.atom.Lazy;
import gridless.atom.SeedSearch;
import gridless.atom.Settings;
import gridless.atom.Width;
import gridless.image.Stats;
import gridless.image.Texture;
import gridless.solver.Calibration;
import gridless.solver.Fit;
import gridless.solver.Penalty;
import gridless.solver.Problem;
import gridless.solver.Sliding;
import gridless.solver.Spike;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The BLASSO over a kind of {@link Fibre}, with atoms of unit norm so that λ is a z-score. Each
 * round ends with an unpenalised refit and {@link Mending}, and noise, background and width are
 * estimated again.
 */
final class FibreProblem<A extends Fibre<A>> implements Problem<A> {
  /** A seed may hold only this share of its segment's z-score. */
  private static final double SEED = 0.68;

  /** A tail beyond this multiple of the spread is objects, not noise. */
  static final double TAIL = 1.3;

  /** In a mesh, the residual spreads this many times as far as its noise. The rest is filaments. */
  private static final double MESH = 3.3;

  /** Hopeful weights count over this length, in σ. */
  private static final double SHORT = 8;

  /** The norm of a segment that is 20 σ long. */
  private static final double TYPICAL_NORM = Math.sqrt(10 / Math.sqrt(Math.PI));

  /** A lower z-score would fill the image with atoms, whatever λ is given. */
  private static final double LOWEST = 2.5;

  /** Rounds that add less than this share to the count bring nothing. */
  private static final double GROWTH = 0.02;

  /** If the noise proves lower by this factor, more of each shape can be seen. */
  private static final double QUIETER = 1.05;

  final Calibration calibration;
  private final Fit<A> fit;
  private final Kind<A> kind;
  private final Settings settings;
  private final int sign;
  private final int known;
  private final boolean hazy;
  private final Headway headway = new Headway(GROWTH);
  private final Precedents refused = new Precedents();
  private double sigma;

  /** The deviation of ln σ between segments. */
  private double play = 0.3;

  private double inflation = 1;
  private double threshold;

  /** By what factor the threshold is higher in the search for wide objects. */
  private double strictness = 1;

  /** The share of a segment's z-score that is left in the residual before it is fitted. */
  private double left = 1;

  private float[] soberWeights = new float[0];
  private Mending<A> admitting;
  private Looks<A> looks;
  private Sprouts<A> sprouts;

  FibreProblem(Fit<A> fit, Kind<A> kind, Settings settings, FibreSurvey<A> survey) {
    this.fit = fit;
    this.kind = kind;
    this.settings = settings;
    sign = survey.sign;
    sigma = survey.sigma;
    known = fit.plane.known();
    hazy = settings.spacing == Settings.HAZE;
    calibration =
        new Calibration(fit, this::discount, settings.noise, hazy ? 0 : settings.spacing, sigma);
    calibration.stiffen(survey.stiffness);
    calibration.start(sigma);
    measureNoise(1);
    if (inflation > TAIL) {
      calibration.temper(inflation);
      calibration.reweigh(sigma);
      measureNoise(1);
    }
    looks = new Looks<>(fit, threshold * inflation);
    admitting = mending();
    sprouts = new Sprouts<>(fit, kind, Collections.emptyList(), sigma, threshold, inflation);
  }

  double sigma() {
    return sigma;
  }

  /** The noise at the scale of a segment, in units of what the weights imply. */
  double inflation() {
    return inflation;
  }

  /** The z-score that a fitted atom must reach, with the background held fixed. */
  double threshold() {
    return threshold / left;
  }

  /**
   * The white noise that would disturb a segment as much as the real one, in the source's units.
   */
  double noise() {
    return calibration.noise().deviation() * inflation * fit.plane.unit;
  }

  /** The paper's λ that stands for the threshold. */
  double lambda() {
    return threshold() * noise() * TYPICAL_NORM;
  }

  /** Measures the noise again once the fit has come to rest, if misfit may have inflated it. */
  void conclude() {
    for (int k = 0; k < 3 && inflation > TAIL && fit.count() > 0; k++) {
      double before = inflation;
      calibration.update(sigma);
      measureNoise(TAIL);
      if (inflation > before / TAIL) {
        return;
      }
      calibration.temper(inflation);
      if (settings.guesses.isEmpty()) {
        mending().reshape(fit.spikes());
      }
      new Sliding<>(fit, Penalty.NONE, 0.2 * inflation * inflation).settleBriefly(2);
      estimateWidth();
    }
  }

  @Override
  public Iterable<A> candidates() {
    looks = new Looks<>(fit, threshold * inflation);
    admitting = mending();
    sprouts = sprouts(new SeedSearch(fit, fit.weights(), sigma), sigma, 1);
    double scale = kind.secondScale();
    if (scale > 1 && (hazy || settings.sigma > 0 || fit.count() == 0)) {
      return sprouts;
    }
    return Lazy.chain(sprouts, () -> secondSearch(scale));
  }

  /** On what the first search's atoms leave. */
  private Sprouts<A> secondSearch(double scale) {
    SeedSearch second = new SeedSearch(fit, fit.weights(), scale * sigma);
    strictness = scale > 1 ? TAIL * TAIL * Math.max(1, second.spread() / (left * inflation)) : 1;
    return sprouts(second, Math.max(1, scale) * sigma, strictness);
  }

  private Sprouts<A> sprouts(SeedSearch search, double width, double stricter) {
    double level = stricter * threshold * left;
    return new Sprouts<>(
        fit, kind, search.seeds(sign, SEED * level * inflation, 4), width, level, inflation);
  }

  @Override
  public Penalty penalty() {
    return new Penalty(threshold * left * inflation, true);
  }

  @Override
  public int sign() {
    return sign;
  }

  @Override
  public double tolerance() {
    return inflation * inflation;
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
  public Optional<A> admit(Spike<A> probe) {
    sprouts.claim(probe.atom);
    double needed = penalty().lambda * (probe.atom.sigma() > sigma ? strictness : 1);
    if (!(fit.score(probe) * sobriety(probe.atom) > needed)
        || Halo.hides(fit, probe)
        || !looks.isRidge(probe, false)) {
      return Optional.empty();
    }
    A atom = admitting.completed(probe);
    sprouts.claim(atom);
    return Optional.of(tied(atom));
  }

  @Override
  public boolean review() {
    refit(2);
    mending().reshape(fit.spikes());
    estimateWidth();
    refit(1);
    double before = inflation;
    calibration.temper(inflation);
    calibration.update(sigma);
    measureNoise(TAIL);
    mend(before > QUIETER * inflation);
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
    refit(2);
    calibration.update(sigma);
    measureNoise(TAIL);
    mending().adapt();
    estimateWidth();
  }

  /** Mends again now that nothing more is found, since one junction may hang on the next. */
  void finish() {
    for (int round = 0; round < kind.finishingRounds() && settings.guesses.isEmpty(); round++) {
      // The last review measured the noise while some junctions were still wrong.
      double before = inflation;
      if (round > 0 && inflation > Math.sqrt(TAIL)) {
        calibration.update(sigma);
        measureNoise(TAIL);
      }
      mend(round == 0 || before > QUIETER * inflation);
    }
  }

  /** Reshapes all atoms, or only those that it has changed. */
  private void mend(boolean all) {
    Set<Spike<A>> before = new HashSet<>(all ? Collections.emptyList() : fit.spikes());
    refused.publish();
    Mending<A> mending = mending();
    mending.join();
    mending.prune();
    // In a mesh the fit cannot tell one pairing from another.
    if (!hazy) {
      mending.split(sigma);
    }
    List<Spike<A>> changed = fit.spikes();
    changed.removeAll(before);
    mending.reshape(changed);
    refit(2);
  }

  /**
   * The share of an atom's z-score that counts. Among crowded objects the weights are hopeful,
   * which is meant for what is bright in itself: a long, faint atom would only string the others
   * up.
   */
  double sobriety(A atom) {
    double sober = 0;
    double hopeful = 0;
    for (int k = -2; k <= 2; k++) {
      int x = (int) Stats.clamp(atom.x(k * atom.length() / 5, 0), 0, fit.plane.width - 1);
      int y = (int) Stats.clamp(atom.y(k * atom.length() / 5, 0), 0, fit.plane.height - 1);
      sober += soberWeights[y * fit.plane.width + x];
      hopeful += fit.weights()[y * fit.plane.width + x];
    }
    double share = Math.max(hopeful > 0 ? sober / hopeful : 1, SHORT * sigma / atom.length());
    return Math.sqrt(Math.min(1, share));
  }

  private float[] discount(float[] noiseWeights, double scale) {
    if (hazy) {
      // The roughness of a mesh is what is sought.
      soberWeights = noiseWeights;
      return noiseWeights;
    }
    Texture texture = new Texture(noiseWeights, fit.residual, fit.plane, scale, sign);
    soberWeights = texture.weights();
    return texture.hopefulWeights();
  }

  private Mending<A> mending() {
    return kind.mending(new Terms<>(fit, this::sobriety, threshold(), inflation, refused));
  }

  private void refit(int sweeps) {
    new Sliding<>(fit, Penalty.NONE, 0.2 * inflation * inflation).settle(sweeps);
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
      fit.replace(
          spike,
          atom.width().looksLike(spike.atom.width())
              ? spike.withPriorsOf(atom)
              : new Spike<>(atom, spike.amplitude));
    }
  }

  private A tied(A atom) {
    // A width that is clearly another is held only loosely.
    double hold = Math.abs(Math.log(atom.sigma() / sigma)) > 4 * play ? 1 : play;
    return settings.sigma == 0 ? atom.with(atom.width().tied(sigma, hold)) : atom;
  }

  /** Sets the threshold from the residual's spread, raised by at most {@code tail} for specks. */
  private void measureNoise(double tail) {
    double cells = known / (sigma * sigma);
    // Place, direction and length. The factor is rough: the threshold hangs on its logarithm.
    threshold = FalseAlarms.threshold(0.5 * cells, 3);
    left = Math.sqrt(distinctness());
    if (!calibration.noiseIsGiven()) {
      SeedSearch scan = new SeedSearch(fit, soberWeights, sigma);
      double spread = scan.spread();
      spread = tail == 1 ? spread : Stats.clamp(scan.reach(sign), spread, tail * spread);
      spread = hazy ? scan.spread() / MESH : spread;
      double doubt = FalseAlarms.studentised(threshold, cells / 20) / threshold;
      inflation = Math.max(1, spread / left);
      threshold *= Math.max(1, doubt * spread / left / inflation);
    }
    threshold /= settings.sensitivity;
    if (settings.lambda > 0) {
      threshold = Math.max(LOWEST, left * settings.lambda / (noise() * TYPICAL_NORM));
    }
  }

  private double distinctness() {
    double x = fit.plane.width / 2.0;
    double y = fit.plane.height / 2.0;
    A typical =
        kind.between(
            fit.plane,
            x - 7 * sigma,
            y - 4 * sigma,
            x + 7 * sigma,
            y + 4 * sigma,
            Width.fixed(sigma));
    return Math.max(0.5, fit.distinctness(new Spike<>(typical, 1)));
  }
}
