package gridless.fibre;

import gridless.model.Fibre;
import gridless.model.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A tentative change of a configuration, which it only reads. Each thread has one, and uses it
 * again and again. Its work depends only on the fibres that it touches.
 */
final class Trial {
  final Configuration configuration;
  private final Runnable checkpoint;
  private final RasterCache rasters;

  /** What the trial adds to the residual, and the pixels at which that may not be zero. */
  private final float[] difference;

  private int[] touched = new int[1024];
  private int touchedCount;

  /** Buffers for the pixels of a raster. */
  private float[] left = new float[0];

  private float[] saved = new float[0];
  private final List<Component> removed = new ArrayList<>();
  private final List<Component> added = new ArrayList<>();
  private double change;

  /** Fibres to be replaced by others, and what that does to the objective. */
  static final class Outcome {
    final List<Component> out;
    final List<Component> in;
    final double change;

    /** The signatures of the proposals that failed on the way to it, and by how much. */
    final Map<List<Long>, Double> failed = new HashMap<>();

    Outcome(List<Component> out, List<Component> in, double change) {
      this.out = new ArrayList<>(out);
      this.in = new ArrayList<>(in);
      this.change = change;
    }
  }

  Trial(Configuration configuration, Runnable checkpoint) {
    this.configuration = configuration;
    this.checkpoint = checkpoint;
    rasters = new RasterCache(configuration.plane);
    difference = new float[configuration.residual.length];
  }

  /** The change in the objective so far. */
  double change() {
    return change;
  }

  /** Ends the trial, and leaves it ready for the next. */
  Outcome finish() {
    Outcome outcome = new Outcome(removed, added, change);
    for (int i = 0; i < touchedCount; i++) {
      difference[touched[i]] = 0;
    }
    touchedCount = 0;
    removed.clear();
    added.clear();
    change = 0;
    return outcome;
  }

  void remove(Component component) {
    change +=
        add(component.pixels, component.values, component.pixels.length, 1) - component.penalty;
    if (!added.remove(component)) {
      removed.add(component);
    }
  }

  /**
   * Adds a fibre, and slides it for at most so many steps, or until one gains less than the
   * tolerance. The best of them stays.
   */
  Component add(int id, Fibre start, int steps, double tolerance) {
    Objective objective = configuration.objective();
    Component best = null;
    double least = Double.POSITIVE_INFINITY;
    double last = least;
    Optional<Fibre> next = Optional.of(start);
    for (int step = 0; next.isPresent(); step++) {
      Fibre fibre = next.get();
      Raster raster = render(fibre);
      double cost = subtract(raster);
      Measurement measured = new Measurement(fibre, raster, left, objective);
      double penalty = objective.penalty(measured);
      cost += penalty;
      if (best == null || cost < least) {
        best = new Component(id, fibre, raster, penalty);
        least = cost;
      }
      boolean done = step == steps || Math.abs(last - cost) < tolerance;
      next = done ? Optional.empty() : SlidingStep.take(measured, objective);
      last = cost;
    }
    Component kept = Objects.requireNonNull(best);
    add(kept);
    return kept;
  }

  void add(Component component) {
    change +=
        add(component.pixels, component.values, component.pixels.length, -1) + component.penalty;
    added.add(component);
  }

  /** A fibre, or a part of one, as a component with its present penalty; nothing changes. */
  Component detach(int id, Fibre part) {
    double penalty = configuration.objective().penalty(probe(part));
    return new Component(id, part, render(part), penalty);
  }

  /** Removes a fibre if that alone lowers the objective, and says whether it did. */
  boolean dropIfIdle(Component component) {
    float[] weights = configuration.objective().weights;
    double gain = 0;
    for (int i = 0; i < component.pixels.length; i++) {
      int pixel = component.pixels[i];
      float value = component.values[i];
      gain +=
          weights[pixel] * value * (configuration.residual[pixel] + difference[pixel] + value / 2);
    }
    if (gain < component.penalty) {
      remove(component);
    }
    return gain < component.penalty;
  }

  /** Slides one of the configuration's or the trial's fibres. */
  Component slide(Component component, int steps, double tolerance) {
    remove(component);
    return add(component.id, component.fibre, steps, tolerance);
  }

  /** What the present residual says about a fibre, whether or not that is part of the model. */
  Measurement probe(Fibre fibre) {
    return probe(fibre, configuration.objective());
  }

  /** The same under other weights. */
  Measurement probe(Fibre fibre, Objective objective) {
    Raster raster = render(fibre);
    readResidual(raster);
    return new Measurement(fibre, raster, left, objective);
  }

  private void readResidual(Raster raster) {
    float[] residual = configuration.residual;
    for (int i = 0; i < raster.size; i++) {
      left[i] = residual[raster.pixels[i]] + difference[raster.pixels[i]];
    }
  }

  private Raster render(Fibre fibre) {
    checkpoint.run();
    Raster raster = rasters.of(fibre);
    if (left.length < raster.size) {
      left = new float[2 * raster.size];
      saved = new float[left.length];
    }
    return raster;
  }

  /**
   * Sets {@link #left} to what a raster would leave, and returns what it would do to the misfit.
   */
  private double subtract(Raster raster) {
    int[] pixels = raster.pixels;
    // A pixel may be listed twice, so all are taken off before any is read.
    for (int i = 0; i < raster.size; i++) {
      saved[i] = difference[pixels[i]];
      difference[pixels[i]] = saved[i] - raster.values[i];
    }
    float[] residual = configuration.residual;
    float[] weights = configuration.objective().weights;
    double sum = 0;
    for (int i = 0; i < raster.size; i++) {
      int pixel = pixels[i];
      left[i] = residual[pixel] + difference[pixel];
      sum +=
          weights[pixel] * raster.values[i] * (2 * (residual[pixel] + saved[i]) - raster.values[i]);
    }
    for (int i = raster.size - 1; i >= 0; i--) {
      difference[pixels[i]] = saved[i];
    }
    return -sum / 2;
  }

  private double add(int[] pixels, float[] values, int count, float factor) {
    if (touchedCount + count > touched.length) {
      touched = Arrays.copyOf(touched, 2 * (touchedCount + count));
    }
    float[] residual = configuration.residual;
    float[] weights = configuration.objective().weights;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      int pixel = pixels[i];
      float before = difference[pixel];
      float after = before + factor * values[i];
      difference[pixel] = after;
      touched[touchedCount] = pixel;
      touchedCount += before == 0 ? 1 : 0;
      sum += weights[pixel] * ((double) after - before) * (2.0 * residual[pixel] + before + after);
    }
    return sum / 2;
  }
}
