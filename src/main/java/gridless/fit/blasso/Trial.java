package gridless.fit.blasso;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A tentative change of the fit, such as dropping or merging spikes, after which the neighbours
 * slide without penalty. It stands unless it is undone before anything else changes the fit.
 *
 * @param <A> the kind of atom
 */
public final class Trial<A extends Atom<A>> {
  private static final int STEPS = 10;

  /** The new spikes and the neighbours, where they came to rest. */
  final List<Spike<A>> after;

  private final Fit<A> fit;
  private final List<Spike<A>> before;
  private final Sliding<A> sliding;
  private double rise;

  public Trial(
      Fit<A> fit,
      List<Spike<A>> out,
      List<Spike<A>> in,
      List<Spike<A>> neighbours,
      double tolerance) {
    this.fit = fit;
    before = new ArrayList<>(out);
    before.addAll(neighbours);
    after = new ArrayList<>(in);
    after.addAll(neighbours);
    sliding = new Sliding<>(fit, Penalty.NONE, tolerance);
    rise = fit.swap(out, in);
    rise -= sliding.slide(after, STEPS);
  }

  /** The rise in χ², that is, twice the rise in cost. */
  public double loss() {
    return 2 * rise;
  }

  /** Changes each spike in a way that sliding cannot, and slides again. */
  public void revise(UnaryOperator<Spike<A>> change) {
    for (int k = 0; k < after.size(); k++) {
      Spike<A> changed = change.apply(after.get(k));
      rise += fit.replace(after.set(k, changed), changed);
    }
    rise -= sliding.slide(after, STEPS);
  }

  public void undo() {
    fit.swap(after, before);
  }
}
