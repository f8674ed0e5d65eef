package gridless.fit.blasso;

import java.util.Optional;

/**
 * What the solver has to know about one kind of atom on one image, besides the {@link Atom}s.
 *
 * <p>With the default methods this is a plain BLASSO. Real images need more: a problem may refuse
 * an atom that is not what the user seeks, and revise the fit and its weights after each round.
 *
 * @param <A> the kind of atom
 */
public interface Problem<A extends Atom<A>> {
  /**
   * The coarse search: atoms near the certificate's highest maxima, best first. The solver may add
   * an atom before it asks for the next.
   */
  Iterable<A> candidates();

  /** The penalty. It may change only in {@link #candidates} and {@link #review}. */
  Penalty penalty();

  /** The sign of the amplitudes, or 0 for both. */
  int sign();

  /** A fall in cost that is too small to matter. */
  double tolerance();

  /** By how much the certificate may exceed 1. */
  double slack();

  /** The most sweeps of sliding in a round. */
  default int sweeps() {
    return Sliding.MOST_SWEEPS;
  }

  /** The atom to add for a maximum of the certificate above 1, unless it is refused. */
  default Optional<A> admit(Spike<A> probe) {
    return Optional.of(probe.atom);
  }

  /** Ends a round, after sliding. Returns whether another round could bring anything. */
  default boolean review() {
    return true;
  }
}
