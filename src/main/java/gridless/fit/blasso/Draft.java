package gridless.fit.blasso;

import gridless.image.Spans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A fit as one of several workers sees it. It works on a copy of the residual, or on the fit's own,
 * and notes what it changes, so that it can put that back exactly.
 */
final class Draft<A extends Atom<A>> extends Fit<A> {
  private final Fit<A> origin;
  private final List<Spike<A>> removed = new ArrayList<>();
  private final List<Spike<A>> added = new ArrayList<>();
  private final List<Spans> touched = new ArrayList<>();
  private double[] saved = new double[1 << 12];
  private int size;

  /** Spikes to be replaced by others. */
  static final class Change<A extends Atom<A>> {
    final List<Spike<A>> out;
    final List<Spike<A>> in;

    Change(List<Spike<A>> out, List<Spike<A>> in) {
      this.out = new ArrayList<>(out);
      this.in = new ArrayList<>(in);
    }
  }

  Draft(Fit<A> origin, double[] residual) {
    super(origin, residual);
    this.origin = origin;
  }

  @Override
  public List<Spike<A>> spikes() {
    return amended(origin.spikes());
  }

  @Override
  public int count() {
    return origin.count() - removed.size() + added.size();
  }

  @Override
  public boolean holds(Spike<A> spike) {
    return added.contains(spike) || (origin.holds(spike) && !removed.contains(spike));
  }

  @Override
  public List<Spike<A>> near(Spans spans) {
    return amended(origin.near(spans));
  }

  private List<Spike<A>> amended(List<Spike<A>> spikes) {
    spikes.removeAll(removed);
    spikes.addAll(added);
    return spikes;
  }

  @Override
  void register(List<Spike<A>> out, List<Spike<A>> in) {
    for (Spike<A> spike : out) {
      if (!added.remove(spike)) {
        removed.add(spike);
      }
    }
    for (Spike<A> spike : in) {
      if (!removed.remove(spike)) {
        added.add(spike);
      }
    }
  }

  @Override
  double addToResidual(Patch patch, double factor) {
    Spans spans = patch.spans;
    if (!touched.contains(spans)) {
      touched.add(spans);
      if (size + spans.size() > saved.length) {
        saved = Arrays.copyOf(saved, 2 * (size + spans.size()));
      }
      for (int run = 0; run < spans.runs(); run++) {
        int shift = spans.shift(run, plane.width);
        for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
          saved[size + i] = residual[i + shift];
        }
      }
      size += spans.size();
    }
    return super.addToResidual(patch, factor);
  }

  /** Goes back to the fit as it was, and returns what had been changed. */
  Change<A> withdraw() {
    while (!touched.isEmpty()) {
      Spans spans = touched.remove(touched.size() - 1);
      size -= spans.size();
      for (int run = 0; run < spans.runs(); run++) {
        int shift = spans.shift(run, plane.width);
        for (int i = spans.index(run), end = spans.index(run + 1); i < end; i++) {
          residual[i + shift] = saved[size + i];
        }
      }
    }
    Change<A> change = new Change<>(removed, added);
    removed.clear();
    added.clear();
    return change;
  }
}
