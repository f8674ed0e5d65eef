package gridless.atom.line;

/** The settings that only lines have, already validated. */
public final class LineMethod {
  /** σ2 / σ1. */
  final double aspect;

  /** The paper's λ, in the source's units, or 0 to choose a threshold from the noise. */
  final double lambda;

  final boolean refit;

  /** The paper's P, or 0 for the Radon search. */
  final int gridPoints;

  /** Whether to run plain Frank-Wolfe, which needs a λ. */
  final boolean plain;

  public LineMethod(double aspect, double lambda, boolean refit, int gridPoints, boolean plain) {
    this.aspect = aspect;
    this.lambda = lambda;
    this.refit = refit;
    this.gridPoints = gridPoints;
    this.plain = plain;
  }
}
