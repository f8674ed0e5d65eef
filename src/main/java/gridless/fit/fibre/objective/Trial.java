package gridless.fit.fibre.objective;

import gridless.fit.search.LocalSearch;
import gridless.fit.search.Outcome;
import gridless.model.Fibre;
import gridless.model.Raster;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A tentative change of a configuration, which it only reads. Each thread has one, and uses it
 * again and again. Its work depends only on the fibres that it touches.
 */
public final class Trial {
  public final Configuration configuration;
  private final Runnable checkpoint;
  private final RasterCache rasters;

  private final Residual residual;

  private final Observations seen = new Observations();
  private final List<Component> removed = new ArrayList<>();
  private final List<Component> added = new ArrayList<>();
  private double change;

  public Trial(Configuration configuration, Runnable checkpoint) {
    this.configuration = configuration;
    this.checkpoint = checkpoint;
    rasters = new RasterCache(configuration.plane);
    residual = new Residual(configuration);
  }

  /** The change in the objective so far. */
  public double change() {
    return change;
  }

  /** Ends the trial, and leaves it ready for the next. */
  public Outcome<Component> finish() {
    Outcome<Component> outcome = new Outcome<>(removed, added, change);
    residual.clear();
    removed.clear();
    added.clear();
    change = 0;
    return outcome;
  }

  public void remove(Component component) {
    change += residual.add(component, 1) - component.penalty;
    if (!added.remove(component)) {
      removed.add(component);
    }
  }

  /**
   * Adds a fibre, and slides it for at most so many steps, or until one gains less than the
   * tolerance. The best of them stays.
   */
  public Component add(int id, Fibre start, int steps, double tolerance) {
    return add(id, start, steps, tolerance, Double.POSITIVE_INFINITY);
  }

  /** The same, but it gives up once the trial's change is not likely to fall to a goal. */
  public Component add(int id, Fibre start, int steps, double tolerance, double goal) {
    Objective objective = configuration.objective();
    Fibre best = start;
    double bestPenalty = 0;
    Projection projection = seen.projection();
    double least = Double.POSITIVE_INFINITY;
    double last = least;
    Optional<Fibre> next = Optional.of(start);
    for (int step = 0; next.isPresent(); step++) {
      Fibre fibre = next.get();
      Raster raster = render(fibre);
      double cost = seen.readWithout(raster, residual);
      NormalEquations equations = new NormalEquations(fibre, raster, seen, objective);
      double penalty = objective.penalty(equations);
      cost += penalty;
      if (step == 0 || cost < least) {
        best = fibre;
        bestPenalty = penalty;
        projection = seen.projection();
        least = cost;
      }
      boolean done =
          step == steps
              || Math.abs(last - cost) < tolerance
              || LocalSearch.isHopeless(
                  change + Math.min(least, cost) - goal, Math.abs(last - cost));
      next = done ? Optional.empty() : SlidingStep.take(equations, objective);
      last = cost;
    }
    Component kept = new Component(id, best, render(best), projection, bestPenalty);
    add(kept);
    return kept;
  }

  public void add(Component component) {
    change += residual.add(component, -1) + component.penalty;
    added.add(component);
  }

  /** A fibre, or a part of one, as a component with its present penalty; nothing changes. */
  public Component detach(int id, Fibre part) {
    double penalty = configuration.objective().penalty(probe(part));
    return new Component(id, part, render(part), seen.projection(), penalty);
  }

  /** A component of an earlier pass, as it is under the present objective. */
  public Component renew(Component old) {
    double penalty = configuration.objective().penalty(probe(old.fibre));
    return old.with(seen.projection(), penalty);
  }

  /** By how much the misfit would rise without one of the fibres. */
  public double gain(Component component) {
    return residual.gain(component);
  }

  /** Removes a fibre if that alone lowers the objective, and says whether it did. */
  public boolean dropIfIdle(Component component) {
    double gain = gain(component);
    if (gain < component.penalty) {
      remove(component);
    }
    return gain < component.penalty;
  }

  /** Slides one of the configuration's or the trial's fibres. */
  public Component slide(Component component, int steps, double tolerance) {
    remove(component);
    return add(component.id, component.fibre, steps, tolerance);
  }

  /** What the present residual says about a fibre, whether or not that is part of the model. */
  public NormalEquations probe(Fibre fibre) {
    return probe(fibre, (raster, weights) -> {});
  }

  /** The same, once the weights of the raster's pixels have been changed. */
  public NormalEquations probe(Fibre fibre, BiConsumer<Raster, float[]> reweighting) {
    Raster raster = render(fibre);
    seen.read(raster, residual);
    reweighting.accept(raster, seen.weights);
    return new NormalEquations(fibre, raster, seen, configuration.objective());
  }

  private Raster render(Fibre fibre) {
    checkpoint.run();
    return rasters.of(fibre);
  }
}
