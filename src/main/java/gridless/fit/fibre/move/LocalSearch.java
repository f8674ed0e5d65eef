package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Contact;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Trial;
import gridless.image.Plane;
import gridless.model.Fibre;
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
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Lowers a configuration's objective by moves, of which it keeps those that do. It works only where
 * something has changed.
 *
 * <p>The trials of a batch run side by side and only read the configuration. Their changes are then
 * made in order, each checked against the objective as it then is; so the result is the same on any
 * number of threads.
 */
public final class LocalSearch {

  /** A proposal that failed by this much is left out of the next pass too. */
  private static final double HOPELESS = 12;

  /** With each pass, a failure counts for less by this factor. */
  private static final double FADING = 3;

  /** New estimates leave a fibre settled if they change its gain by less than this share. */
  private static final double STEADY = 0.04;

  private final Configuration configuration;
  private final Runnable checkpoint;
  private final List<Trial> trials = new ArrayList<>();

  /** Hears the objective's change at each accepted move. */
  private final DoubleConsumer observer;

  /** The identities of the fibres near which something has changed. */
  private Set<Integer> unsettled = new TreeSet<>();

  /** By identity: what each fibre took off the misfit when the last pass was ended. */
  private final Map<Integer, Double> gains = new HashMap<>();

  /** The signatures of the proposals that have failed, and by how much. */
  private final Map<List<Long>, Double> refused = new HashMap<>();

  public LocalSearch(Configuration configuration, Runnable checkpoint, DoubleConsumer observer) {
    this.configuration = configuration;
    this.checkpoint = checkpoint;
    this.observer = observer;
    while (trials.size() < Parallel.threads()) {
      trials.add(new Trial(configuration, checkpoint));
    }
  }

  /** Begins a pass, in which every fibre's penalty is that of the new objective. */
  public void begin(Objective objective) {
    Work.begin("penalties");
    configuration.reset(objective);
    refused.values().removeIf(shortfall -> shortfall < HOPELESS);
    refused.replaceAll((signature, shortfall) -> shortfall / FADING);
    configuration.renew(evaluate(configuration.components(), Trial::renew));
    List<Component> old = configuration.components();
    if (objective.population.widthIsFixed()) {
      configuration.replace(
          old,
          evaluate(
              old, (trial, c) -> trial.detach(c.id, objective.population.constrained(c.fibre))),
          Double.POSITIVE_INFINITY);
    }
    List<Component> all = configuration.components();
    List<Boolean> steady = evaluate(all, this::isSteady);
    IntStream.range(0, all.size())
        .filter(k -> !steady.get(k))
        .forEach(k -> unsettled.add(all.get(k).id));
    gains.clear();
  }

  private boolean isSteady(Trial trial, Component component) {
    Double before = gains.get(component.id);
    return before != null && Math.abs(trial.gain(component) / before - 1) < STEADY;
  }

  /** Ends a pass, so that the next tries again only the fibres for which its estimates differ. */
  public void end() {
    List<Component> all = configuration.components();
    List<Double> now = evaluate(all, Trial::gain);
    IntStream.range(0, all.size()).forEach(k -> gains.put(all.get(k).id, now.get(k)));
  }

  /** Adds fibres as they are, whatever that does to the objective: for a start. */
  public void insert(List<Fibre> fibres) {
    configuration.replace(
        Collections.emptyList(),
        evaluate(fibres, (trial, fibre) -> trial.detach(Component.NEW, fibre)),
        Double.POSITIVE_INFINITY);
  }

  /** A trial for probing the residual between moves. */
  public Trial trial() {
    return trials.get(0);
  }

  /** Tries the birth of each seed, until there are {@code most} fibres. */
  public void add(List<Fibre> seeds, int most) {
    Work.begin("birth");
    run(
        Schedule.batches(seeds, seed -> seed, configuration.plane),
        (trial, seed) ->
            configuration.count() < most ? Birth.attempt(trial, seed) : trial.finish());
  }

  /** Slides all fibres once, to within a tolerance. */
  public void slide(int steps, double tolerance) {
    slide(steps, tolerance, 1);
  }

  /**
   * The same, and again those that gained over the tolerance, in at most so many rounds. Neighbours
   * that share an offset each wait for the other.
   */
  public void slide(int steps, double tolerance, int rounds) {
    Work.begin("slide");
    List<Component> moving = configuration.components();
    for (int round = 0; round < rounds; round++) {
      Set<Integer> gained = new ConcurrentSkipListSet<>();
      run(
          Schedule.batches(moving, component -> component.fibre, configuration.plane),
          (trial, component) -> {
            trial.slide(component, steps, tolerance);
            if (trial.change() < -tolerance) {
              gained.add(component.id);
            }
            return trial.finish();
          });
      moving.clear();
      gained.forEach(id -> configuration.find(id).ifPresent(moving::add));
    }
  }

  /** Tries these moves on the unsettled fibres, in at most so many sweeps. */
  public void improve(Collection<Move> moves, int sweeps) {
    for (int sweep = 0; sweep < sweeps && !unsettled.isEmpty(); sweep++) {
      List<Component> components = new ArrayList<>();
      unsettled.forEach(id -> configuration.find(id).ifPresent(components::add));
      unsettled = new TreeSet<>();
      List<List<Component>> batches =
          Schedule.batches(components, component -> component.fibre, configuration.plane);
      for (Move move : moves) {
        Work.begin(move.name().toLowerCase(Locale.ROOT));
        run(batches, (trial, component) -> best(trial, move, component.id));
      }
    }
  }

  private Trial.Outcome best(Trial trial, Move move, int id) {
    Trial.Outcome best = trial.finish();
    Map<List<Long>, Double> failed = new HashMap<>();
    for (Proposal proposal :
        configuration.find(id).map(c -> move.propose(trial, c)).orElse(Collections.emptyList())) {
      List<Long> signature = proposal.signature(move);
      // A fibre must always pay its way under the present estimates.
      if (move == Move.SLIDE || move == Move.DEATH || !refused.containsKey(signature)) {
        Trial.Outcome outcome = proposal.evaluate(trial);
        if (outcome.change < -Proposal.TOLERANCE) {
          best = outcome.change < best.change ? outcome : best;
        } else {
          failed.put(signature, outcome.change);
        }
      }
    }
    best.failed.putAll(failed);
    return best;
  }

  /** Between passes, drops the fibres that have slid off their ridges. */
  public void dropOffRidge() {
    Work.begin("ridge test");
    List<Component> off = new ArrayList<>();
    Plane backdrop = configuration.backdrop();
    evaluate(
            configuration.components(),
            (trial, component) ->
                Optional.of(component)
                    .filter(c -> !RidgeTest.passesAlone(c.fibre, backdrop, configuration)))
        .forEach(component -> component.ifPresent(off::add));
    configuration.replace(off, Collections.emptyList(), Double.POSITIVE_INFINITY);
  }

  /** Cuts the fibres that leave the data and come back. The first part keeps the identity. */
  public void cutAtBorder() {
    for (Component component : configuration.components()) {
      List<Fibre> parts = DataBorder.parts(component.fibre, configuration.plane);
      if (parts.size() > 1) {
        List<Component> in = new ArrayList<>();
        parts.forEach(
            part -> in.add(trial().detach(in.isEmpty() ? component.id : Component.NEW, part)));
        configuration.replace(Collections.singletonList(component), in, Double.POSITIVE_INFINITY);
      }
    }
  }

  /** The results of tasks that only read the configuration, side by side. */
  public <T, R> List<R> evaluate(List<T> items, BiFunction<Trial, T, R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    Parallel.each(
        items.size(),
        trials.size(),
        (worker, k) -> results.set(k, task.apply(trials.get(worker), items.get(k))));
    return results;
  }

  private <T> void run(List<List<T>> batches, BiFunction<Trial, T, Trial.Outcome> task) {
    for (List<T> batch : batches) {
      checkpoint.run();
      List<Trial.Outcome> outcomes = evaluate(batch, task);
      for (int k = 0; k < batch.size(); k++) {
        // An earlier change of the batch may have reached into this one.
        if (!commit(outcomes.get(k))) {
          commit(task.apply(trial(), batch.get(k)));
        }
      }
    }
  }

  /** Makes a change that lowers the objective. Returns false if its trial is out of date. */
  private boolean commit(Trial.Outcome outcome) {
    refused.putAll(outcome.failed);
    if (!(outcome.change < 0)) {
      return true;
    }
    if (!outcome.out.stream().allMatch(configuration::holds)) {
      return false;
    }
    Optional<List<Component>> made =
        configuration.replace(outcome.out, outcome.in, Math.min(0, 0.9 * outcome.change + 1));
    made.ifPresent(
        in -> {
          observer.accept(outcome.change);
          if (in.size() != 1
              || outcome.out.size() != 1
              || -outcome.change > configuration.objective().objectCost / 2) {
            in.forEach(this::unsettle);
            outcome.out.forEach(this::unsettle);
          }
        });
    return made.isPresent();
  }

  private void unsettle(Component component) {
    unsettled.add(component.id);
    Contact.along(configuration, component).forEach(contact -> unsettled.add(contact.other.id));
  }
}
