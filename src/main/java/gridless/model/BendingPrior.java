package gridless.model;

/**
 * How a filament may bend: its curvature is a first-order autoregression along it. Deviation and
 * correlation length are in units of σ, so that an enlarged image gives the same curve.
 */
public enum BendingPrior {
  STRAIGHT(0, 1, 0),
  NEARLY_STRAIGHT(0.004, 60, 0),
  GENTLE(0.012, 50, 0),
  CURVED(0.03, 35, 0),
  WINDING(0.06, 12, 0.4),
  TORTUOUS(0.15, 3, 1);

  /** See {@link Centreline#looseness}. */
  public final double looseness;

  private final double deviation;
  private final double correlationLength;

  BendingPrior(double deviation, double correlationLength, double looseness) {
    this.looseness = looseness;
    this.deviation = deviation;
    this.correlationLength = correlationLength;
  }

  /** For three or more nodes, {@code step} apart, with this information on their offsets. */
  public OffsetPosterior given(double[] information, double step, double sigma) {
    return new OffsetPosterior(
        information, step, deviation * step / sigma, Math.exp(-step / (correlationLength * sigma)));
  }
}
