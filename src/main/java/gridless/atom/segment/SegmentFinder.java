package gridless.atom.segment;

import gridless.atom.Findings;
import gridless.atom.Settings;
import gridless.image.HotPixels;
import gridless.image.Plane;
import gridless.solver.Covariance;
import gridless.solver.Fit;
import gridless.solver.Penalty;
import gridless.solver.Sliding;
import gridless.solver.SlidingFrankWolfe;
import gridless.solver.Spike;
import gridless.solver.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Finds the segments of a plane: search, final refit, choice of what to report, and errors. */
public final class SegmentFinder {
  /** Standard errors follow the couplings within groups of this many atoms. */
  private static final int JOINT = 8;

  private SegmentFinder() {}

  /**
   * Runs it all.
   *
   * @param minLength in pixels, or 0 to derive it from the width
   * @param checkpoint is called often, and may throw to cancel
   */
  public static Findings<Piece> find(
      Plane plane,
      Settings settings,
      double minLength,
      Runnable checkpoint,
      DoubleConsumer progress) {
    Plane clean = HotPixels.removed(plane);
    SegmentSurvey survey = new SegmentSurvey(clean, settings, checkpoint);
    progress.accept(0.1);
    Fit<SegmentAtom> fit = new Fit<>(clean, checkpoint);
    SegmentProblem problem = new SegmentProblem(fit, settings, survey.sign, survey.sigma);
    Trace trace =
        SlidingFrankWolfe.solve(fit, problem, settings.limit, p -> progress.accept(0.1 + 0.8 * p));
    new Sliding<>(fit, Penalty.NONE, 0.2 * problem.tolerance()).settleBriefly(1);
    problem.conclude();
    double inflation = problem.inflation();
    new Sliding<>(fit, Penalty.NONE, 0.02 * inflation * inflation).settleBriefly(3);

    Jury jury = new Jury(fit, problem, minLength);
    Covariance<SegmentAtom> covariance = new Covariance<>(fit, JOINT);
    List<Findings.Item<Piece>> items = new ArrayList<>();
    for (Spike<SegmentAtom> spike : fit.spikes()) {
      Piece piece = new Piece(spike.atom, plane);
      if (jury.accepts(spike, piece.end() - piece.start())) {
        double[][] block = covariance.of(spike);
        block[0][0] += Math.pow(spike.amplitude * piece.amplitudeDoubt() / inflation, 2);
        items.add(new Findings.Item<>(piece, spike.amplitude, block, inflation, plane.unit));
      }
    }
    Findings.Conditions conditions =
        new Findings.Conditions(
            problem.sigma(),
            problem.sign(),
            problem.noise(),
            problem.calibration.spacing(),
            problem.lambda());
    return new Findings<>(items, conditions, trace, 1);
  }
}
