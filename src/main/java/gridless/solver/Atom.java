package gridless.solver;

/**
 * An immutable shape of unit amplitude, with parameters that can slide.
 *
 * <p>A parameter may be tied to a resting value by a Gaussian prior, which adds {@code ½ stiffness
 * strain²} to the cost.
 *
 * @param <A> the implementing type
 */
public interface Atom<A extends Atom<A>> {
  /** The pixels that the atom touches, with its values and its derivative by each parameter. */
  Patch render();

  /** The atom with {@code step} added to its parameters, kept within their bounds. */
  A moved(double[] step);

  /** Whether a parameter is at a bound that stops it from moving in the direction of this sign. */
  boolean blocked(int parameter, double direction);

  /** The inverse variance of a parameter's prior, or 0. */
  double stiffness(int parameter);

  /** How far a parameter is from its resting value. */
  double strain(int parameter);
}
