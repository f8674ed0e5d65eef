package gridless.solver;

import gridless.image.Background;
import gridless.image.Plane;
import gridless.image.Spans;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The solver's state: a plane, its weights, the spikes, and what they and the background leave.
 *
 * <p>The cost is ½ Σ w r², plus the atoms' priors, plus a {@link Penalty}.
 *
 * @param <A> the kind of atom
 */
public final class Fit<A extends Atom<A>> {
  public final Plane plane;

  /** The plane less the model. Missing pixels hold a meaningless finite number, at weight 0. */
  public final double[] residual;

  private final Runnable checkpoint;
  private final Set<Spike<A>> spikes = new LinkedHashSet<>();
  private final SpikeGrid<A> grid;
  private float[] weights;
  private @Nullable Background background;

  /**
   * An empty model, with unit weights.
   *
   * @param checkpoint is called often, and may throw to cancel the work
   */
  public Fit(Plane plane, Runnable checkpoint) {
    this.plane = plane;
    this.checkpoint = checkpoint;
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
  public List<Spike<A>> around(Spike<A> spike) {
    List<Spike<A>> found = near(spike.patch.spans);
    found.remove(spike);
    return found;
  }

  /** The spikes that may touch these pixels. */
  public List<Spike<A>> near(Spans spans) {
    return grid.around(spans);
  }

  /** The spikes that may touch any of these single pixels. */
  public List<Spike<A>> near(int[] xs, int[] ys) {
    return grid.around(xs, ys);
  }

  public float[] weights() {
    return weights;
  }

  public @Nullable Background background() {
    return background;
  }

  /** Takes new weights, and fits a background with this knot spacing afresh; 0 means none. */
  public void reweigh(float[] changed, double spacing) {
    System.arraycopy(backdrop(), 0, residual, 0, residual.length);
    weights = changed;
    background = spacing > 0 ? new Background(plane.width, plane.height, spacing, weights) : null;
    fitBackground();
  }

  /** Fits the background to what the spikes leave, and returns the fall in cost. */
  public double fitBackground() {
    checkpoint();
    return background == null ? 0 : background.absorb(residual);
  }

  /** The plane less the spikes, with the background still in. */
  public double[] backdrop() {
    double[] image = new double[residual.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = Float.isNaN(plane.values[i]) ? 0 : plane.values[i];
    }
    for (Spike<A> spike : spikes) {
      spike.patch.addTo(image, -spike.amplitude, weights, plane.width);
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
    for (Spike<A> spike : out) {
      change += spike.patch.addTo(residual, spike.amplitude, weights, plane.width);
      change -= spike.strainEnergy();
    }
    for (Spike<A> spike : in) {
      change += spike.patch.addTo(residual, -spike.amplitude, weights, plane.width);
      change += spike.strainEnergy();
    }
    return change;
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
    return a.patch.overlap(b.patch, weights, plane.width);
  }

  /** The weighted product of a spike's atom with the residual. */
  public double correlation(Spike<A> spike) {
    return spike.patch.correlate(residual, weights, plane.width, 1)[0];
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
    return Math.max(0.01, 1 - Sliding.dot(imitation, imitation) / squaredNorm);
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
    for (Spike<A> spike : spikes) {
      cost += spike.strainEnergy();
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
