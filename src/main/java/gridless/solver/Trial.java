package gridless.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * A tentative change of the fit, such as dropping or merging spikes, after which the neighbours
 * slide without penalty. It stands unless it is undone before anything else changes the fit.
 *
 * @param <A> the kind of atom
 */
public final class Trial<A extends Atom<A>> {
  private static final int STEPS = 15;

  /** The rise in χ², that is, twice the rise in cost. */
  public final double loss;

  /** The new spikes and the neighbours, where they came to rest. */
  public final List<Spike<A>> after;

  private final Fit<A> fit;
  private final List<Spike<A>> before;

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
    double rise = fit.swap(out, in);
    loss = 2 * (rise - new Sliding<>(fit, Penalty.NONE, tolerance).slide(after, STEPS));
  }

  public void undo() {
    fit.swap(after, before);
  }
}
