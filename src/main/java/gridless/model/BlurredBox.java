package gridless.model;

/**
 * A box of unit area blurred by the standard normal density. As a cross-section it is a particle
 * that is smeared by its motion during one row of a kymograph.
 */
final class BlurredBox implements CrossSection {
  /** Below this half width, a Gaussian of the same variance is closer than the tables' rounding. */
  private static final double NARROW = 0.25;

  private final double half;

  BlurredBox(double half) {
    this.half = half;
  }

  static double value(double u, double half) {
    if (half < NARROW) {
      double spread = Math.sqrt(1 + half * half / 3);
      return Normal.density(u / spread) / spread;
    }
    return (Normal.cumulative(u + half) - Normal.cumulative(u - half)) / (2 * half);
  }

  static double byCentre(double u, double half) {
    if (half < NARROW) {
      return value(u, half) * u / (1 + half * half / 3);
    }
    return (Normal.density(u - half) - Normal.density(u + half)) / (2 * half);
  }

  @Override
  public double reach() {
    return half + TAIL;
  }

  @Override
  public void evaluate(Raster raster, int from, int to) {
    for (int i = from; i < to; i++) {
      double u = raster.across[i];
      double value = value(u, half);
      raster.unit[i] = (float) value;
      raster.byOffset[i] = (float) byCentre(u, half);
      // By the heat equation, more blur adds the second derivative.
      double second;
      if (half < NARROW) {
        double variance = 1 + half * half / 3;
        second = value * (u * u / variance - 1) / variance;
      } else {
        second =
            ((u - half) * Normal.density(u - half) - (u + half) * Normal.density(u + half))
                / (2 * half);
      }
      raster.byWidth[i] = (float) (second + value / 2);
    }
  }

  @Override
  public double spread() {
    return Math.sqrt(1 + half * half / 3);
  }
}
