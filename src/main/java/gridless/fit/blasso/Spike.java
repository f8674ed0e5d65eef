package gridless.fit.blasso;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An atom with an amplitude: one Dirac mass of the measure. Immutable, and compared by identity.
 *
 * @param <A> the kind of atom
 */
public final class Spike<A extends Atom<A>> {
  public final A atom;
  public final double amplitude;
  public final Patch patch;

  public Spike(A atom, double amplitude) {
    this(atom, amplitude, atom.render());
  }

  private Spike(A atom, double amplitude, Patch patch) {
    this.atom = atom;
    this.amplitude = amplitude;
    this.patch = patch;
  }

  /** The place of each spike in a list. */
  static <A extends Atom<A>> Map<Spike<A>, Integer> numbered(List<Spike<A>> spikes) {
    Map<Spike<A>, Integer> numbers = new HashMap<>();
    for (int k = 0; k < spikes.size(); k++) {
      numbers.put(spikes.get(k), k);
    }
    return numbers;
  }

  Spike<A> withAmplitude(double changed) {
    return new Spike<>(atom, changed, patch);
  }

  /** With another atom, which is not drawn anew if it differs only in its priors. */
  public Spike<A> with(A changed, boolean looksTheSame) {
    return looksTheSame ? new Spike<>(changed, amplitude, patch) : new Spike<>(changed, amplitude);
  }

  /** The cost of the atom's priors. */
  double priorCost() {
    double energy = 0;
    for (int p = 0; p < patch.parameters(); p++) {
      energy += atom.priorPrecision(p) * atom.priorOffset(p) * atom.priorOffset(p) / 2;
    }
    return energy;
  }
}
