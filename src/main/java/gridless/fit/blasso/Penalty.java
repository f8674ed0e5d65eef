package gridless.fit.blasso;

/** The BLASSO's term λ |m|, with the atoms taken as they are or scaled to unit norm. */
public final class Penalty {
  /** Plain least squares. */
  public static final Penalty NONE = new Penalty(0, false);

  public final double lambda;

  /** Whether atoms are scaled to unit norm under the weights, which makes λ a z-score. */
  final boolean unitNorm;

  public Penalty(double lambda, boolean unitNorm) {
    this.lambda = lambda;
    this.unitNorm = unitNorm;
  }

  /** The price of a unit of amplitude, for an atom of this squared norm. */
  double price(double squaredNorm) {
    return unitNorm ? lambda * Math.sqrt(squaredNorm) : lambda;
  }
}
