package gridless.fit.search;

import gridless.numeric.Parallel;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Lowers an objective by moves, of which it keeps those that do. It tries them on the objects that
 * are unsettled: by a change nearby, or by its caller.
 *
 * <p>The trials of a batch run side by side and only read the state. Their changes are then made in
 * order, each checked against the objective as it then is; so the result is the same on any number
 * of threads.
 *
 * @param <C> the kind of object
 * @param <T> the kind of trial, of which each thread has one
 */
public final class LocalSearch<C, T> {
  /** A change of the objective that is too small to matter. */
  public static final double TOLERANCE = 0.5;

  /** A candidate that failed by this much is left out of the next pass too. */
  private static final double HOPELESS = 12;

  /** With each pass, a failure counts for less by this factor. */
  private static final double FADING = 3;

  /** Sliding is given up if this many more steps like the last would not pay for a change. */
  private static final double PATIENCE = 3;

  private final State<C> state;
  private final Runnable checkpoint;
  private final List<T> trials = new ArrayList<>();

  /** Hears the objective's change at each accepted move. */
  private final DoubleConsumer observer;

  private Set<Integer> unsettled = new TreeSet<>();

  /** The signatures of the candidates that have failed, and by how much. */
  private final Map<List<Long>, Double> refused = new HashMap<>();

  public LocalSearch(
      State<C> state, Supplier<T> trial, Runnable checkpoint, DoubleConsumer observer) {
    this.state = state;
    this.checkpoint = checkpoint;
    this.observer = observer;
    while (trials.size() < Parallel.threads()) {
      trials.add(trial.get());
    }
  }

  /** Whether a goal that is still so far off is out of reach of steps like the last. */
  public static boolean isHopeless(double missing, double gain) {
    return missing > PATIENCE * gain;
  }

  /**
   * Begins a pass with another objective, under which all but the worst failures are tried again.
   */
  public void begin() {
    refused.values().removeIf(shortfall -> shortfall < HOPELESS);
    refused.replaceAll((signature, shortfall) -> shortfall / FADING);
  }

  public void unsettle(C object) {
    unsettled.add(state.id(object));
  }

  /** A trial for probing between moves. */
  public T trial() {
    return trials.get(0);
  }

  /** Tries these moves on the unsettled objects, in at most so many sweeps. */
  public void improve(Collection<? extends Proposer<C, T>> moves, int sweeps) {
    for (int sweep = 0; sweep < sweeps && !unsettled.isEmpty(); sweep++) {
      List<C> objects = new ArrayList<>();
      unsettled.forEach(id -> state.find(id).ifPresent(objects::add));
      unsettled = new TreeSet<>();
      List<List<C>> batches = Schedule.batches(objects, state::cells);
      for (Proposer<C, T> move : moves) {
        Work.begin(move.name().toLowerCase(Locale.ROOT));
        run(batches, (trial, object) -> best(trial, move, state.id(object)));
      }
    }
  }

  private Outcome<C> best(T trial, Proposer<C, T> move, int id) {
    Outcome<C> best = Outcome.none(0);
    Map<List<Long>, Double> failed = new HashMap<>();
    for (Candidate<C, T> candidate :
        state
            .find(id)
            .map(object -> move.candidates(trial, object))
            .orElse(Collections.emptyList())) {
      if (candidate.signature.isEmpty() || !refused.containsKey(candidate.signature)) {
        Outcome<C> outcome = candidate.fit.apply(trial);
        if (outcome.change < -TOLERANCE) {
          best = outcome.change < best.change ? outcome : best;
        } else {
          failed.put(candidate.signature, outcome.change);
        }
      }
    }
    best.failed.putAll(failed);
    return best;
  }

  /** The results of tasks that only read the state, side by side. */
  public <S, R> List<R> evaluate(List<S> items, BiFunction<T, S, R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    Parallel.each(
        items.size(),
        trials.size(),
        (worker, k) -> results.set(k, task.apply(trials.get(worker), items.get(k))));
    return results;
  }

  /** Makes the changes that the tasks of some batches find. */
  public <S> void run(List<List<S>> batches, BiFunction<T, S, Outcome<C>> task) {
    for (List<S> batch : batches) {
      checkpoint.run();
      List<Outcome<C>> outcomes = evaluate(batch, task);
      for (int k = 0; k < batch.size(); k++) {
        // An earlier change of the batch may have reached into this one.
        if (!commit(outcomes.get(k))) {
          commit(task.apply(trial(), batch.get(k)));
        }
      }
    }
  }

  /** Makes a change that lowers the objective. Returns false if its trial is out of date. */
  private boolean commit(Outcome<C> outcome) {
    refused.putAll(outcome.failed);
    if (!(outcome.change < 0)) {
      return true;
    }
    if (!outcome.out.stream().allMatch(state::holds)) {
      return false;
    }
    Optional<List<C>> made =
        state.replace(outcome.out, outcome.in, Math.min(0, 0.9 * outcome.change + 1));
    made.ifPresent(
        in -> {
          observer.accept(outcome.change);
          if (in.size() != 1
              || outcome.out.size() != 1
              || -outcome.change > state.objectCost() / 2) {
            in.forEach(this::unsettleAround);
            outcome.out.forEach(this::unsettleAround);
          }
        });
    return made.isPresent();
  }

  private void unsettleAround(C object) {
    unsettle(object);
    state.touching(object).forEach(this::unsettle);
  }
}
