package gridless.model;

/**
 * How a filament may bend: its curvature is a first-order autoregression along it. Deviation and
 * correlation length are in units of σ, so that an enlarged image gives the same curve.
 */
enum BendingPrior {
  STRAIGHT(0, 1),
  NEARLY_STRAIGHT(0.004, 60),
  GENTLE(0.012, 50),
  CURVED(0.03, 35),
  WINDING(0.06, 12),
  TORTUOUS(0.15, 3);

  private final double deviation;
  private final double correlationLength;

  BendingPrior(double deviation, double correlationLength) {
    this.deviation = deviation;
    this.correlationLength = correlationLength;
  }

  /** For three or more nodes, {@code step} apart, with this information on their offsets. */
  OffsetPosterior given(double[] information, double step, double sigma) {
    return new OffsetPosterior(
        information, step, deviation * step / sigma, Math.exp(-step / (correlationLength * sigma)));
  }
}
