package gridless.fit.blasso;

/**
 * An immutable shape of unit amplitude, with parameters that can slide.
 *
 * <p>A parameter may be tied to a mean by a Gaussian prior, which adds {@code ½ priorPrecision
 * priorOffset²} to the cost.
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
  double priorPrecision(int parameter);

  /** How far a parameter is from its prior's mean. */
  double priorOffset(int parameter);
}
