package gridless.fit.blasso.line;

import gridless.estimate.FalseAlarms;
import gridless.fit.Settings;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Penalty;
import gridless.fit.blasso.Problem;
import gridless.fit.blasso.Sliding;
import gridless.fit.blasso.Spike;
import gridless.fit.blasso.StallCriterion;
import gridless.model.Width;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The BLASSO with nothing to tune. Atoms have unit norm under the noise weights, so that λ is a
 * z-score. Each round ends with an unpenalised refit, from whose residual the noise, the background
 * and the width are estimated again.
 */
final class AutomaticProblem implements Problem<LineAtom> {
  /** The deviation of ln σ between lines, while they are being sought. */
  static final double LOG_WIDTH_DEVIATION = 0.3;

  /** Lines not yet found inflate the noise, so the first round is this much more lenient. */
  private static final double SEED_SHARE = 0.75;

  /** The most by which the threshold is raised for correlated noise. */
  private static final double UNEVEN = 1.08;

  /** An inflation above this may be misfit that the final refit removes. */
  private static final double INFLATED = 1.3;

  private static final double TOLERANCE = 0.05;

  final NoiseEstimator calibration;
  private final Fit<LineAtom> fit;
  private final LineAtom.Field field;
  private final Settings settings;
  private final LineMethod method;
  private final RadonSearch search;
  private final List<LineAtom> tried = new ArrayList<>();
  private final int sign;
  private final int known;
  private final StallCriterion stall = new StallCriterion();
  private double sigma;
  private double inflation = 1;
  private double threshold;
  private LineFilter rules;

  AutomaticProblem(
      Fit<LineAtom> fit,
      LineAtom.Field field,
      Settings settings,
      LineMethod method,
      int sign,
      double sigma) {
    this.fit = fit;
    this.field = field;
    this.settings = settings;
    this.method = method;
    this.sign = sign;
    this.sigma = sigma;
    known = fit.plane.known();
    calibration =
        new NoiseEstimator(
            fit,
            NoiseEstimator.clutter(fit),
            settings.noise,
            settings.background,
            settings.spacing,
            sigma);
    if (known < fit.residual.length) {
      calibration.stiffen(NoiseEstimator.stiffest(fit.plane, sigma, fit::checkpoint));
    }
    calibration.start(sigma);
    search = new RadonSearch(fit, field, LineFilter.shortest(field, sigma));
    rules = scan(SEED_SHARE);
  }

  /** The usual σ1. */
  double sigma() {
    return sigma;
  }

  /** The noise at the scale of a line, over what the noise between pixels predicts. */
  double inflation() {
    return inflation;
  }

  @Override
  public List<LineAtom> candidates() {
    return method.gridPoints > 0
        ? new GridSearch(fit, field, method.gridPoints).peaks(sigma, penalty(), sign, 10)
        : search.peaks(sign, 0.8 * threshold, 3);
  }

  @Override
  public Penalty penalty() {
    return new Penalty(threshold, true);
  }

  @Override
  public int sign() {
    return sign;
  }

  @Override
  public double tolerance() {
    return 10 * TOLERANCE * inflation * inflation;
  }

  /** Few, since the review slides on. */
  @Override
  public int sweeps() {
    return fit.isLarge() ? 1 : 2;
  }

  @Override
  public double slack() {
    return 0.02;
  }

  @Override
  public Optional<LineAtom> admit(Spike<LineAtom> probe) {
    return rules.admits(probe, tried) ? Optional.of(tied(probe.atom)) : Optional.empty();
  }

  @Override
  public boolean review() {
    refit(2);
    rules = rules.renewed();
    rules.dropNonLines();
    rules.fade();
    if (settings.sigma == 0 && fit.count() > 0) {
      List<Spike<LineAtom>> spikes = fit.spikes();
      sigma = Stats.median(spikes.stream().mapToDouble(s -> s.atom.width.sigma).toArray());
      for (Spike<LineAtom> spike : spikes) {
        LineAtom atom = tied(spike.atom);
        fit.replace(spike, spike.with(atom, atom.width.looksLike(spike.atom.width)));
      }
    }
    recalibrate();
    rules = scan(1);
    double tolerance = TOLERANCE * inflation * inflation;
    rules.fade();
    boolean split = fit.count() <= settings.limit / 2 && rules.split(tolerance);
    for (boolean changed = rules.prune(tolerance) || split;
        changed;
        changed = rules.prune(tolerance)) {
      refit(2);
      recalibrate();
      rules = scan(1);
    }
    return stall.continuesAfter(fit.count());
  }

  /** The line through the first and the last of some points. */
  LineAtom along(double[][] points) {
    double[] last = points[points.length - 1];
    return tied(
        LineAtom.through(
            field,
            last[0],
            last[1],
            Math.atan2(points[0][0] - last[0], last[1] - points[0][1]),
            Width.fixed(sigma)));
  }

  /** What a review does without adding or dropping a line. */
  void adapt() {
    refit(4);
    recalibrate();
    rules = scan(1);
    rules.fade();
  }

  /** Takes over lines that were found on coarser pixels, and are already about in place. */
  void adopt() {
    rules.fade();
    calibration.update(sigma);
    rules = scan(1);
  }

  /** Measures the noise again once the fit has come to rest, if misfit may have inflated it. */
  void conclude() {
    if (inflation > INFLATED && fit.count() > 0) {
      recalibrate();
      rules = scan(1);
    }
  }

  /** Amplitudes make up for the background they were fitted with, so it stiffens only in steps. */
  private void recalibrate() {
    double spacing;
    do {
      spacing = calibration.spacing();
      calibration.update(sigma);
      refit(4);
    } while (calibration.spacing() > 2 * spacing);
  }

  private void refit(int sweeps) {
    new Sliding<>(fit, Penalty.NONE, TOLERANCE * inflation * inflation).settleBriefly(sweeps);
  }

  private LineAtom tied(LineAtom atom) {
    return settings.sigma == 0 ? atom.with(atom.width.tied(sigma, LOG_WIDTH_DEVIATION)) : atom;
  }

  /** Transforms the residual, and sets the threshold from the spread of that transform. */
  private LineFilter scan(double leniency) {
    search.scan(sigma, true);
    // ∫∫ dρ dθ over the lines, in the metric dρ² / 2σ² + L² dθ² / 24σ².
    double volume = Math.PI * known / (Math.sqrt(48) * sigma * sigma * field.aspect);
    double choices = (settings.sign.orElse(0) == 0 ? 2 : 1) * (settings.sigma == 0 ? 2 : 1);
    double level = FalseAlarms.threshold(volume * choices, 2);
    // The background has taken its share of the noise, and of any line that is not yet fitted.
    double left = Math.sqrt(distinctness());
    if (!calibration.noiseIsGiven()) {
      double spread = search.spread() / left;
      inflation = Math.max(1, spread);
      level = Math.max(level, leniency * spread * FalseAlarms.studentised(level, volume / 20));
      // The background removes correlated noise better in some directions than in others.
      level *= Math.min(UNEVEN, Math.sqrt(inflation));
    }
    level /= settings.sensitivity;
    threshold = level * left;
    double usual = level;
    DoubleUnaryOperator excess =
        calibration.noiseIsGiven() || leniency < 1
            ? theta -> 1
            : search.spreadByDirection(inflation * left, volume / 10);
    return new LineFilter(fit, field, theta -> usual * excess.applyAsDouble(theta), inflation);
  }

  private double distinctness() {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      LineAtom typical = new LineAtom(field, (k - 1) * 3 * sigma, 0.3 + k, Width.fixed(sigma));
      sum += fit.distinctness(new Spike<>(typical, 1));
    }
    return sum / 3;
  }
}
