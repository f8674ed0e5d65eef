package gridless.fit.blasso;

import gridless.fit.Trace;
import gridless.fit.Trace.Stop;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Sliding Frank-Wolfe for the BLASSO, min ½ ‖y − Φm‖² + λ |m|.
 *
 * <p>A round maximises the certificate, and stops if it is at most 1. Otherwise it adds atoms,
 * solves for the amplitudes, and slides. Unlike the textbook, one round takes every maximum that
 * still exceeds 1 after the higher ones were added, since a search costs more than an atom.
 *
 * @param <A> the kind of atom
 */
public final class SlidingFrankWolfe<A extends Atom<A>> {
  private static final int MOST_ROUNDS = 200;

  /** A candidate below this does not climb to 1: the coarse searches are finer than that. */
  private static final double HOPELESS = 0.6;

  /** This many candidates climb in any case, so that the certificate's maximum is known. */
  private static final int ALWAYS_CLIMBED = 3;

  /** After this many failures in a row, the other candidates are echoes of what was just added. */
  private static final int PATIENCE = 60;

  private final Fit<A> fit;
  private final Problem<A> problem;
  private final int mostAtoms;
  private double highest;
  private boolean full;

  private SlidingFrankWolfe(Fit<A> fit, Problem<A> problem, int mostAtoms) {
    this.fit = fit;
    this.problem = problem;
    this.mostAtoms = mostAtoms;
  }

  /** Improves {@code fit} in place. {@code progress} hears a rough share of the work done. */
  public static <A extends Atom<A>> Trace solve(
      Fit<A> fit, Problem<A> problem, int mostAtoms, DoubleConsumer progress) {
    return new SlidingFrankWolfe<>(fit, problem, mostAtoms).run(progress);
  }

  private Trace run(DoubleConsumer progress) {
    List<Double> objectives = new ArrayList<>();
    // A review changes the weights, and costs compare only under the same ones.
    float[] weights = fit.weights();
    objectives.add(fit.objective(problem.penalty(), weights));
    boolean promising = true;
    for (int round = 1; ; round++) {
      int added = greedyStep(promising && round <= MOST_ROUNDS);
      if (added == 0) {
        Work.begin("results");
        return new Trace(reason(round), highest, objectives);
      }
      Work.begin("slide");
      Amplitudes.solve(fit, problem.penalty(), problem.sign(), problem.tolerance());
      new Sliding<>(fit, problem.penalty(), problem.tolerance()).settle(problem.sweeps());
      Work.begin("review");
      promising = problem.review();
      objectives.add(fit.objective(problem.penalty(), weights));
      progress.accept(1 - Math.pow(0.6, round));
    }
  }

  private Stop reason(int round) {
    if (highest <= 1 + problem.slack()) {
      return Stop.CERTIFICATE;
    }
    if (full) {
      return Stop.COUNT_LIMIT;
    }
    return round > MOST_ROUNDS ? Stop.ROUND_LIMIT : Stop.NO_GAIN;
  }

  /** Finds the certificate's maxima, and returns how many atoms it added for them. */
  private int greedyStep(boolean adding) {
    Work.begin("greedy step");
    highest = 0;
    full = false;
    int added = 0;
    int failures = 0;
    Iterator<A> candidates = problem.candidates().iterator();
    int most = adding ? Integer.MAX_VALUE : ALWAYS_CLIMBED;
    for (int i = 0;
        i < most && (added == 0 || failures < PATIENCE + added) && candidates.hasNext();
        i++) {
      fit.checkpoint();
      Work.TRIALS.add(1);
      failures++;
      Certificate<A> peak =
          new Certificate<>(fit, problem.penalty(), problem.sign(), candidates.next());
      if (peak.value < HOPELESS && i >= ALWAYS_CLIMBED) {
        continue;
      }
      peak = peak.climbed(problem.slack() / 10);
      highest = Math.max(highest, peak.value);
      Optional<A> atom =
          peak.value > 1 + problem.slack() ? problem.admit(peak.probe) : Optional.empty();
      if (atom.isPresent() && fit.count() >= mostAtoms) {
        full = true;
        break;
      }
      if (atom.isPresent() && adding) {
        add(new Spike<>(atom.get(), peak.probe.amplitude * (1 - 1 / peak.value)));
        added++;
        failures = 0;
      }
    }
    return added;
  }

  /** A new spike first slides alone, so that later candidates meet what it really leaves. */
  private void add(Spike<A> spike) {
    fit.add(spike);
    new Sliding<>(fit, problem.penalty(), problem.tolerance())
        .slide(new ArrayList<>(Collections.singletonList(spike)), 5);
  }
}
