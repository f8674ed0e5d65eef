package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Trial;
import gridless.fit.search.LocalSearch;
import gridless.fit.search.Schedule;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The {@link LocalSearch} for fibres in a plane, with the steps that a pass is made of. */
public final class FibreSearch {
  /** New estimates leave a fibre settled if they change its gain by less than this share. */
  private static final double STEADY = 0.04;

  private final Configuration configuration;
  private final LocalSearch<Component, Trial> search;

  /** By identity: what each fibre took off the misfit when the last pass was ended. */
  private final Map<Integer, Double> gains = new HashMap<>();

  public FibreSearch(Configuration configuration, Runnable checkpoint, DoubleConsumer observer) {
    this.configuration = configuration;
    search =
        new LocalSearch<>(
            configuration, () -> new Trial(configuration, checkpoint), checkpoint, observer);
  }

  /** Begins a pass, in which every fibre's penalty is that of the new objective. */
  public void begin(Objective objective) {
    Work.begin("penalties");
    configuration.reset(objective);
    search.begin();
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
        .forEach(k -> search.unsettle(all.get(k)));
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
    return search.trial();
  }

  /** Tries the birth of each seed, until there are {@code most} fibres. */
  public void add(List<Fibre> seeds, int most) {
    Work.begin("birth");
    search.run(
        Schedule.batches(seeds, configuration::cellsOf),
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
      search.run(
          Schedule.batches(moving, configuration::cells),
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
    search.improve(moves, sweeps);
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
    backdrop.release();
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
    return search.evaluate(items, task);
  }
}
