package gridless.atom.fibre;

import gridless.atom.Width;
import gridless.image.Plane;

/**
 * What the shared search has to know about a kind of {@link Fibre}.
 *
 * @param <A> the kind of atom
 */
public interface Kind<A extends Fibre<A>> {
  /** An even, straight atom between two points. */
  A between(Plane plane, double x1, double y1, double x2, double y2, Width width);

  /** A straight atom, bent through these points if it can be. */
  default A bent(A straight, double[][] points) {
    return straight;
  }

  Mending<A> mending(Terms<A> terms);

  /**
   * The width of a second search, over the usual one: a much wider object looks like background.
   */
  default double secondScale() {
    return 2.8;
  }

  /** Whether objects may be so many and long that they lie in a {@link gridless.image.Haze}. */
  default boolean formsMeshes() {
    return false;
  }

  /** How often to mend again when nothing more is found. */
  default int finishingRounds() {
    return 0;
  }
}
