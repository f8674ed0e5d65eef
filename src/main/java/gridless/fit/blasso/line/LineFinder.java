package gridless.fit.blasso.line;

import gridless.estimate.Artefacts;
import gridless.estimate.Background;
import gridless.estimate.GreyLevels;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.fit.blasso.Covariance;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.FrankWolfe;
import gridless.fit.blasso.Groups;
import gridless.fit.blasso.GuessFit;
import gridless.fit.blasso.Penalty;
import gridless.fit.blasso.Sliding;
import gridless.fit.blasso.SlidingFrankWolfe;
import gridless.fit.blasso.Spike;
import gridless.fit.blasso.Trial;
import gridless.image.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Finds the lines of a plane: search, final refit and standard errors. */
public final class LineFinder {
  /** Up to this many lines, the standard errors follow every coupling. */
  private static final int JOINT = 100;

  /** In χ²: the final refit ends within a thirtieth of a standard error. */
  private static final double TOLERANCE = 1e-3;

  /** Two searches are tied if they explain the same within this factor. */
  private static final double TIE = 1.5;

  private final Plane plane;
  private final Settings settings;
  private final LineMethod method;
  private final Runnable checkpoint;
  private final DoubleConsumer progress;
  private final LineAtom.Field field;

  /** {@code checkpoint} is called often, and may throw to cancel. */
  public LineFinder(
      Plane plane,
      Settings settings,
      LineMethod method,
      Runnable checkpoint,
      DoubleConsumer progress) {
    this.plane = plane;
    this.settings = settings;
    this.method = method;
    this.checkpoint = checkpoint;
    this.progress = progress;
    field = new LineAtom.Field(plane.width, plane.height, method.aspect);
  }

  public Findings<FittedLine> find() {
    Plane clean = new Artefacts(plane).cleaned;
    ScaleSearch scales = new ScaleSearch(clean, settings, field.aspect, checkpoint);
    List<ScaleSearch.Guess> rivals = scales.rivals();
    List<Attempt> attempts = new ArrayList<>();
    rivals.forEach(guess -> attempts.add(new Attempt(clean, guess)));
    if (!rivals.contains(scales.surest()) && attempts.stream().allMatch(a -> a.fit.count() == 0)) {
      attempts.add(0, new Attempt(clean, scales.surest()));
    }
    Attempt best = attempts.stream().reduce(Attempt::better).get();
    boolean close =
        attempts.stream()
            .anyMatch(other -> other.problem.sign() != best.problem.sign() && other.tiesWith(best));
    return finish(best.fit, best.problem, best.trace, close);
  }

  /** A whole search from one guess. With a given λ it only estimates what the user left open. */
  private final class Attempt {
    final Fit<LineAtom> fit;
    final AutomaticProblem problem;
    final Trace trace;

    Attempt(Plane clean, ScaleSearch.Guess guess) {
      double share = settings.lambda > 0 ? 0.4 : 0.9;
      fit = new Fit<>(clean, checkpoint);
      int sign = settings.sign.orElse(guess.sign);
      double sigma = settings.sigma > 0 ? settings.sigma : guess.sigma;
      DoubleConsumer rounds = p -> progress.accept(share * p);
      rounds.accept(0.2);
      if (!settings.guesses.isEmpty()) {
        problem = new AutomaticProblem(fit, field, settings, method, sign, sigma);
        trace = GuessFit.fit(fit, settings, sign, sigma, problem::along, problem::adapt);
      } else if (BinnedSearch.factor(field, sigma) > 1) {
        BinnedSearch binned = new BinnedSearch(fit, settings, method, sign, sigma, rounds);
        problem = new AutomaticProblem(fit, field, settings, method, sign, binned.sigma);
        problem.adopt();
        trace =
            binned.suffices()
                ? binned.trace
                : SlidingFrankWolfe.solve(fit, problem, settings.limit, rounds);
      } else {
        problem = new AutomaticProblem(fit, field, settings, method, sign, sigma);
        trace = SlidingFrankWolfe.solve(fit, problem, settings.limit, rounds);
      }
    }

    /** The χ² that the lines explain beyond the background, in units of the noise they leave. */
    double evidence() {
      float[] backdrop = fit.backdrop();
      double[] model = new double[backdrop.length];
      Arrays.setAll(model, i -> fit.weights()[i] > 0 ? fit.plane.values[i] - backdrop[i] : 0);
      Background background = fit.background();
      if (background != null) {
        background.absorb(model);
      }
      double energy =
          IntStream.range(0, model.length)
              .mapToDouble(i -> fit.weights()[i] * model[i] * model[i])
              .sum();
      return energy / Math.pow(problem.inflation(), 2);
    }

    double misfit() {
      return IntStream.range(0, fit.residual.length)
          .mapToDouble(i -> fit.weights()[i] > 0 ? Math.abs(fit.residual[i]) : 0)
          .sum();
    }

    boolean tiesWith(Attempt other) {
      double mine = evidence();
      double theirs = other.evidence();
      return Math.max(mine, theirs) < TIE * Math.min(mine, theirs);
    }

    /** A grating's gaps explain as much as its lines; then the better fit decides. */
    Attempt better(Attempt other) {
      return (tiesWith(other) ? misfit() <= other.misfit() : evidence() >= other.evidence())
          ? this
          : other;
    }
  }

  private Findings<FittedLine> finish(
      Fit<LineAtom> fit, AutomaticProblem problem, Trace trace, boolean closePolarity) {
    dropBands(fit);
    if (settings.sigma == 0) {
      CommonWidth.release(fit);
    }
    new Sliding<>(fit, Penalty.NONE, 10 * TOLERANCE * Math.pow(problem.inflation(), 2))
        .settleBriefly(4);
    problem.conclude();
    double inflation = problem.inflation();
    double tolerance = TOLERANCE * inflation * inflation;
    double sigma = problem.sigma();
    double widthVariance = 0;
    if (settings.sigma == 0 && fit.count() > 0) {
      CommonWidth common = new CommonWidth(fit, new Covariance<>(fit, JOINT), inflation);
      sigma = common.sigma;
      widthVariance = common.variance;
    }
    double noise = problem.calibration.noise().deviation() * inflation;
    Findings.Conditions conditions =
        new Findings.Conditions(
                sigma,
                problem.sign(),
                noise * plane.unit,
                problem.calibration.spacing(),
                settings.lambda > 0
                    ? settings.lambda
                    : problem.penalty().lambda
                        * (noise / inflation * plane.unit)
                        * PaperProblem.typicalNorm(field, sigma))
            .withDoubts(closePolarity, 0, Double.NaN);
    if (settings.lambda > 0 && settings.guesses.isEmpty()) {
      return solvePaper(conditions, noise);
    }
    do {
      new Sliding<>(fit, method.refit ? Penalty.NONE : problem.penalty(), tolerance).settle();
    } while (dropBands(fit));
    return new Findings<>(
        measure(fit, inflation, widthVariance), conditions, trace, 1, () -> residual(fit));
  }

  /**
   * Rounding errors add up along a band as a line does, so no score tells them apart. Returns
   * whether there were any.
   */
  private boolean dropBands(Fit<LineAtom> fit) {
    double banding = settings.guesses.isEmpty() ? GreyLevels.banding(plane) : 0;
    List<Spike<LineAtom>> bands = fit.spikes();
    bands.removeIf(
        s -> Math.abs(s.amplitude) >= banding * Math.sqrt(2 * Math.PI) * s.atom.width.sigma);
    if (!bands.isEmpty()) {
      fit.swap(bands, Collections.emptyList());
    }
    return !bands.isEmpty();
  }

  private Findings<FittedLine> solvePaper(Findings.Conditions conditions, double noise) {
    Fit<LineAtom> fit = new Fit<>(plane, checkpoint);
    fit.reweigh(fit.weights(), conditions.spacing);
    PaperProblem problem = new PaperProblem(fit, field, method, conditions);
    DoubleConsumer rest = p -> progress.accept(0.4 + 0.5 * p);
    Trace trace =
        method.plain
            ? FrankWolfe.solve(fit, problem, settings.limit, rest)
            : SlidingFrankWolfe.solve(fit, problem, settings.limit, rest);
    if (method.refit) {
      double tolerance = TOLERANCE * noise * noise;
      mergeDoubles(fit, 25 * noise * noise, tolerance);
      new Sliding<>(fit, Penalty.NONE, tolerance).settle();
      // These only made up for the others' shrinkage: alone, they would not pass λ.
      List<Spike<LineAtom>> props = fit.spikes();
      props.removeIf(s -> Math.abs(s.amplitude) * fit.overlap(s, s) > problem.penalty().lambda);
      fit.swap(props, Collections.emptyList());
      new Sliding<>(fit, Penalty.NONE, tolerance).settle();
    }
    return new Findings<>(
        measure(fit, noise, 0), conditions, trace, plane.unit * plane.unit, () -> residual(fit));
  }

  private static float[] residual(Fit<LineAtom> fit) {
    return fit.plane.inSourceUnits(i -> fit.residual[i]);
  }

  /**
   * The BLASSO often shares one line between two close atoms, whose amplitudes least squares could
   * not tell apart. They become one, unless that raises the sum of squares by {@code significant}.
   */
  private static void mergeDoubles(Fit<LineAtom> fit, double significant, double tolerance) {
    new Sliding<>(fit, Penalty.NONE, tolerance).settle(2);
    for (int before = Integer.MAX_VALUE; fit.count() < before; ) {
      before = fit.count();
      for (Spike<LineAtom> spike : fit.spikes()) {
        if (fit.holds(spike) && !Groups.coupled(fit, spike, 0.6).isEmpty()) {
          Trial<LineAtom> trial =
              new Trial<>(
                  fit,
                  Collections.singletonList(spike),
                  Collections.emptyList(),
                  Groups.coupled(fit, spike, 0.1),
                  tolerance);
          if (trial.loss() > significant) {
            trial.undo();
          }
        }
      }
    }
  }

  /**
   * The lines with their covariances.
   *
   * @param deviation that of the noise, in units of what the weights imply
   * @param widthVariance that of the common ln σ, where it was estimated
   */
  private List<FittedLine> measure(Fit<LineAtom> fit, double deviation, double widthVariance) {
    Covariance<LineAtom> covariance = new Covariance<>(fit, JOINT);
    List<FittedLine> items = new ArrayList<>();
    for (Spike<LineAtom> spike : fit.spikes()) {
      double[][] block = covariance.of(spike);
      if (!spike.atom.width.slides()) {
        // A fitted amplitude grows as the root of the width that it is fitted with.
        block[0][0] += spike.amplitude * spike.amplitude / 4 * widthVariance;
      }
      if (spike.atom.length() > 0) {
        items.add(new FittedLine(fit, spike, block, deviation));
      }
    }
    return items;
  }
}
