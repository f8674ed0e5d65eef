package gridless.fit.blasso.line;

/** The settings that only lines have, already validated. */
public final class LineMethod {
  /** σ2 / σ1. */
  final double aspect;

  final boolean refit;

  /** The paper's P, or 0 for the Radon search. */
  final int gridPoints;

  /** Whether to run plain Frank-Wolfe, which needs a λ. */
  final boolean plain;

  public LineMethod(double aspect, boolean refit, int gridPoints, boolean plain) {
    this.aspect = aspect;
    this.refit = refit;
    this.gridPoints = gridPoints;
    this.plain = plain;
  }
}
