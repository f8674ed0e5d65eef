package gridless.fit.blasso;

import gridless.fit.Trace;
import gridless.fit.Trace.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Plain Frank-Wolfe, the paper's Algorithm 1 with an exact line search, for comparison.
 *
 * <p>It works on the lifted set |m| ≤ t ≤ ‖y‖² / 2λ. Each iteration mixes the measure with one of
 * that set's corners: zero, or one atom of full mass. Atoms never move, so they pile up.
 */
public final class FrankWolfe {
  private FrankWolfe() {}

  /** Runs from an empty fit, for atoms that are not scaled to unit norm. */
  public static <A extends Atom<A>> Trace solve(
      Fit<A> fit, Problem<A> problem, int iterations, DoubleConsumer progress) {
    Penalty penalty = problem.penalty();
    List<Double> objectives = new ArrayList<>();
    objectives.add(fit.objective(penalty));
    double radius = objectives.get(0) / penalty.lambda;
    for (int iteration = 0; ; iteration++) {
      fit.checkpoint();
      double highest = 0;
      List<Spike<A>> corner = new ArrayList<>();
      for (A atom : problem.candidates()) {
        Certificate<A> peak =
            new Certificate<>(fit, penalty, problem.sign(), atom).climbed(problem.slack());
        if (peak.value > Math.max(1, highest)) {
          corner.clear();
          corner.add(peak.probe.withAmplitude(Math.copySign(radius, peak.probe.amplitude)));
        }
        highest = Math.max(highest, peak.value);
      }
      if (iteration == iterations) {
        return new Trace(Stop.COUNT_LIMIT, highest, objectives);
      }
      if (!mix(fit, corner, penalty, problem.tolerance())) {
        return new Trace(Stop.CERTIFICATE, highest, objectives);
      }
      fit.fitBackground();
      objectives.add(fit.objective(penalty));
      progress.accept((iteration + 1.0) / iterations);
    }
  }

  /** Steps towards a corner, unless the duality gap is within the tolerance. */
  private static <A extends Atom<A>> boolean mix(
      Fit<A> fit, List<Spike<A>> corner, Penalty penalty, double tolerance) {
    List<Spike<A>> measure = fit.spikes();
    double[] direction = new double[fit.residual.length];
    for (Spike<A> spike : measure) {
      spike.patch.addTo(direction, -spike.amplitude, fit.weights(), fit.plane.width);
    }
    for (Spike<A> spike : corner) {
      spike.patch.addTo(direction, spike.amplitude, fit.weights(), fit.plane.width);
    }
    double gap = fit.price(measure, penalty) - fit.price(corner, penalty);
    double curvature = 0;
    for (int i = 0; i < direction.length; i++) {
      gap += fit.weights()[i] * direction[i] * fit.residual[i];
      curvature += fit.weights()[i] * direction[i] * direction[i];
    }
    if (!(gap > tolerance)) {
      return false;
    }
    double share = Math.min(1, gap / curvature);
    List<Spike<A>> mixed = new ArrayList<>();
    measure.forEach(spike -> mixed.add(spike.withAmplitude((1 - share) * spike.amplitude)));
    corner.forEach(spike -> mixed.add(spike.withAmplitude(share * spike.amplitude)));
    mixed.removeIf(spike -> spike.amplitude == 0);
    fit.swap(measure, mixed);
    return true;
  }
}
