package gridless.fit.blasso;

import gridless.estimate.Background;
import gridless.image.Plane;
import gridless.image.Spans;
import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The solver's state: a plane, its weights, the spikes, and what they and the background leave.
 *
 * <p>The cost is ½ Σ w r², plus the atoms' priors, plus a {@link Penalty}.
 *
 * @param <A> the kind of atom
 */
public class Fit<A extends Atom<A>> {
  public final Plane plane;

  /** The plane less the model. Missing pixels hold a meaningless finite number, at weight 0. */
  public final double[] residual;

  /** Room for the residuals of further {@link Draft}s, which is costly to get anew. */
  final List<double[]> copies = new ArrayList<>();

  private final Runnable checkpoint;
  private final Set<Spike<A>> spikes;
  private final SpikeGrid<A> grid;

  private float[] weights;

  /** Stands for the present weights, which a {@link Memo} must not keep alive. */
  private Object weighing = new Object();

  private @Nullable Background background;

  /**
   * An empty model, with unit weights.
   *
   * @param checkpoint is called often, and may throw to cancel the work
   */
  public Fit(Plane plane, Runnable checkpoint) {
    this.plane = plane;
    this.checkpoint = checkpoint;
    spikes = new LinkedHashSet<>();
    grid = new SpikeGrid<>(plane.width, plane.height);
    residual = new double[plane.values.length];
    weights = new float[residual.length];
    for (int i = 0; i < residual.length; i++) {
      if (!Float.isNaN(plane.values[i])) {
        residual[i] = plane.values[i];
        weights[i] = 1;
      }
    }
  }

  /** A view of another fit, with a residual that is equal to its own. */
  Fit(Fit<A> origin, double[] residual) {
    this.residual = residual;
    plane = origin.plane;
    checkpoint = origin.checkpoint;
    spikes = origin.spikes;
    grid = origin.grid;
    weights = origin.weights;
    weighing = origin.weighing;
    background = origin.background;
  }

  /**
   * Whether it is worked on in {@link ConflictFreeScheduler}. That bears on the results, so it must
   * not hang on the threads.
   */
  public boolean isLarge() {
    return residual.length >= 100_000;
  }

  public void checkpoint() {
    checkpoint.run();
  }

  public List<Spike<A>> spikes() {
    return new ArrayList<>(spikes);
  }

  public int count() {
    return spikes.size();
  }

  public boolean holds(Spike<A> spike) {
    return spikes.contains(spike);
  }

  /** The other spikes that may share pixels with this one, which need not be in the fit. */
  List<Spike<A>> around(Spike<A> spike) {
    List<Spike<A>> found = near(spike.patch.spans);
    found.remove(spike);
    return found;
  }

  /** The spikes that may touch these pixels. */
  public List<Spike<A>> near(Spans spans) {
    return grid.around(spans);
  }

  /** The results of a function that only reads the fit, on all threads if the plane is large. */
  public <S, T> List<T> map(List<S> items, Function<S, T> function) {
    return Parallel.map(items, isLarge() ? Parallel.threads() : 1, function);
  }

  /** The spikes that pass such a test, in their order. */
  public Set<Spike<A>> where(Predicate<Spike<A>> test) {
    return new LinkedHashSet<>(Parallel.filter(spikes(), test));
  }

  public float[] weights() {
    return weights;
  }

  public @Nullable Background background() {
    return background;
  }

  /** Takes new weights, and fits a background with this knot spacing afresh; 0 means none. */
  public void reweigh(float[] changed, double spacing) {
    reweigh(changed, backdrop -> spacing);
  }

  /** The same, with the spacing chosen from the plane less the spikes. */
  public void reweigh(float[] changed, ToDoubleFunction<double[]> choice) {
    Parallel.pixels(
        residual.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            residual[i] = Float.isNaN(plane.values[i]) ? 0 : plane.values[i];
          }
        });
    spikes.forEach(spike -> addToResidual(spike.patch, -spike.amplitude));
    weights = changed;
    weighing = new Object();
    double spacing = choice.applyAsDouble(residual);
    background = spacing > 0 ? new Background(plane.width, plane.height, spacing, weights) : null;
    fitBackground();
  }

  /** Fits the background to what the spikes leave, and returns the fall in cost. */
  double fitBackground() {
    checkpoint();
    return background == null ? 0 : background.absorb(residual);
  }

  /** The plane less the spikes, with the background still in, and NaN for missing pixels. */
  public float[] backdrop() {
    float[] image = plane.values.clone();
    for (Spike<A> spike : spikes()) {
      Spans spans = spike.patch.spans;
      float[] values = spike.patch.columns[0];
      for (int run = 0; run < spans.runs(); run++) {
        int shift = spans.shift(run, plane.width);
        for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
          image[i + shift] -= (float) spike.amplitude * values[i];
        }
      }
    }
    return image;
  }

  /** Adds a spike, and returns the change in unpenalised cost. */
  public double add(Spike<A> spike) {
    return swap(Collections.emptyList(), Collections.singletonList(spike));
  }

  /** Replaces one spike, and returns the change in unpenalised cost. */
  public double replace(Spike<A> out, Spike<A> in) {
    return out == in ? 0 : swap(Collections.singletonList(out), Collections.singletonList(in));
  }

  /** Replaces some spikes by others, and returns the change in unpenalised cost. */
  public double swap(List<Spike<A>> out, List<Spike<A>> in) {
    double change = exchange(out, in);
    register(out, in);
    return change;
  }

  /** Does what {@link #swap} does to the residual alone: for steps that may be taken back. */
  double exchange(List<Spike<A>> out, List<Spike<A>> in) {
    double change = 0;
    for (int k = 0; k < Math.max(out.size(), in.size()); k++) {
      boolean still = k < out.size() && k < in.size() && out.get(k).patch == in.get(k).patch;
      if (k < out.size()) {
        change +=
            addToResidual(
                out.get(k).patch, out.get(k).amplitude - (still ? in.get(k).amplitude : 0));
        change -= out.get(k).priorCost();
      }
      if (k < in.size()) {
        change += still ? 0 : addToResidual(in.get(k).patch, -in.get(k).amplitude);
        change += in.get(k).priorCost();
      }
    }
    return change;
  }

  double addToResidual(Patch patch, double factor) {
    return factor == 0 ? 0 : patch.addTo(residual, factor, weights, plane.width);
  }

  /** Does the rest of {@link #swap}. */
  void register(List<Spike<A>> out, List<Spike<A>> in) {
    for (Spike<A> spike : out) {
      spikes.remove(spike);
      grid.remove(spike);
    }
    for (Spike<A> spike : in) {
      spikes.add(spike);
      grid.add(spike);
    }
  }

  /** The weighted product of two spikes' atoms. */
  public double overlap(Spike<A> a, Spike<A> b) {
    return a.patch == b.patch
        ? a.patch.squaredNorm.get(weighing, () -> a.patch.overlap(a.patch, weights, plane.width))
        : a.patch.overlap(b.patch, weights, plane.width);
  }

  /** The same for their values and derivatives. The result is shared, and must not be changed. */
  double[][] gram(Spike<?> a, Spike<?> b) {
    return a.patch == b.patch
        ? a.patch.gram.get(weighing, () -> Products.gram(a.patch, a.patch, weights, plane.width))
        : Products.gram(a.patch, b.patch, weights, plane.width);
  }

  /** The weighted product of a spike's atom with the residual. */
  double correlation(Spike<A> spike) {
    return spike.patch.correlate(residual, weights, plane.width);
  }

  /** The same, and then that of each derivative. */
  double[] correlations(Spike<?> spike) {
    return Products.withImage(spike.patch, residual, weights, plane.width);
  }

  /** The amplitude over its standard error, were all else known. */
  public double score(Spike<A> spike) {
    return Math.abs(spike.amplitude) * Math.sqrt(overlap(spike, spike));
  }

  /** The share of a spike's squared norm that the background cannot imitate. */
  public double distinctness(Spike<A> spike) {
    double squaredNorm = overlap(spike, spike);
    if (background == null || squaredNorm == 0) {
      return 1;
    }
    double[] imitation = background.imitation(spike.patch.spans, spike.patch.columns[0]);
    return Math.max(0.01, 1 - Vectors.dot(imitation, imitation) / squaredNorm);
  }

  /** The whole cost. */
  public double objective(Penalty penalty) {
    return objective(penalty, weights);
  }

  /**
   * The same under other weights. A penalty of unit norm is left out, since it hangs on the present
   * ones.
   */
  double objective(Penalty penalty, float[] others) {
    double cost = penalty.unitNorm ? 0 : price(spikes(), penalty);
    for (int i = 0; i < residual.length; i++) {
      cost += others[i] * residual[i] * residual[i] / 2;
    }
    for (Spike<A> spike : spikes()) {
      cost += spike.priorCost();
    }
    return cost;
  }

  double price(List<Spike<A>> group, Penalty penalty) {
    double price = 0;
    for (Spike<A> spike : group) {
      price +=
          penalty.unitNorm
              ? penalty.lambda * score(spike)
              : penalty.lambda * Math.abs(spike.amplitude);
    }
    return price;
  }
}
