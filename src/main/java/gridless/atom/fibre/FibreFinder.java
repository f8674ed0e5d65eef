package gridless.atom.fibre;

import gridless.atom.Findings;
import gridless.atom.Guessing;
import gridless.atom.Settings;
import gridless.image.Haze;
import gridless.image.HotPixels;
import gridless.image.Plane;
import gridless.image.Stats;
import gridless.solver.Calibration;
import gridless.solver.Covariance;
import gridless.solver.Fit;
import gridless.solver.SlidingFrankWolfe;
import gridless.solver.Spike;
import gridless.solver.Trace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Finds one kind of {@link Fibre} in a plane: search, final refit, choice of what to report, and
 * errors.
 */
public final class FibreFinder {
  /** Standard errors follow the couplings within groups of this many atoms. */
  private static final int JOINT = 8;

  private static final int HAZE_ROUNDS = 3;

  private FibreFinder() {}

  /**
   * Runs it all.
   *
   * @param minLength in pixels, or 0 to derive it from the width
   * @param checkpoint is called often, and may throw to cancel
   */
  public static <A extends Fibre<A>> Findings<Piece<A>> find(
      Kind<A> kind,
      Plane plane,
      Settings given,
      double minLength,
      Runnable checkpoint,
      DoubleConsumer progress) {
    Plane clean = HotPixels.removed(plane);
    FibreSurvey<A> survey = new FibreSurvey<>(kind, clean, given, checkpoint);
    boolean mesh =
        kind.formsMeshes()
            && given.spacing == Calibration.CHOOSE
            && Haze.isMesh(clean, survey.sigma, survey.sign);
    Settings settings = mesh ? given.withSpacing(Settings.HAZE) : given;
    Haze haze = settings.hazy() ? new Haze(clean, survey.sigma) : null;
    if (haze != null) {
      clean = haze.clear;
      survey = new FibreSurvey<>(kind, clean, settings.withSign(survey.sign), checkpoint);
    }
    progress.accept(0.1);
    Fit<A> fit = new Fit<>(clean, checkpoint);
    FibreProblem<A> problem = new FibreProblem<>(fit, kind, settings, survey);
    boolean searching = settings.guesses.isEmpty();
    Trace trace =
        searching
            ? SlidingFrankWolfe.solve(
                fit, problem, settings.limit, p -> progress.accept(0.1 + 0.8 * p))
            : Guessing.fit(
                fit, settings, problem.sign(), problem.sigma(), problem::along, problem::adapt);
    problem.finish();
    double inflation = problem.noise.inflation();
    // The haze took in part of each filament, and gives some back once that is fitted.
    for (int round = 0; haze != null && round < HAZE_ROUNDS; round++) {
      haze.update(fit.residual);
      fit.reweigh(fit.weights(), 0);
      problem.sliding(1).settle(1);
    }
    Collection<Spike<A>> objects =
        searching ? new Jury<>(fit, problem.noise, plane, minLength).verdict() : fit.spikes();
    Covariance<A> covariance = new Covariance<>(fit, JOINT);
    List<Findings.Item<Piece<A>>> items = new ArrayList<>();
    for (Spike<A> spike : objects) {
      Piece<A> piece = new Piece<>(spike.atom, plane);
      if (piece.end() > piece.start()) {
        double[][] block = covariance.of(spike);
        block[0][0] += Math.pow(spike.amplitude * piece.amplitudeDoubt() / inflation, 2);
        items.add(new Findings.Item<>(piece, spike.amplitude, block, inflation, plane.unit));
      }
    }
    // Cutting and splitting may have gone beyond the limit.
    if (searching && items.size() > settings.limit) {
      items.sort(Comparator.comparingDouble(item -> -Math.abs(item.amplitude)));
      items.subList(settings.limit, items.size()).clear();
      trace = new Trace(Trace.Stop.COUNT_LIMIT, trace.certificate, trace.objectives);
    }
    Findings.Conditions conditions =
        new Findings.Conditions(
            items.isEmpty()
                ? problem.sigma()
                : Stats.median(items.stream().mapToDouble(item -> item.atom.sigma()).toArray()),
            problem.sign(),
            problem.noise.deviation(),
            haze == null ? problem.noise.calibration.spacing() : Settings.HAZE,
            problem.noise.lambda());
    return new Findings<>(fit, items, conditions, trace, 1);
  }
}
