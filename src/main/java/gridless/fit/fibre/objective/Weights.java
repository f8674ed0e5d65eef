package gridless.fit.fibre.objective;

/** What a pass holds fixed about each pixel. The arrays are never changed once it has begun. */
public final class Weights {
  /** Inverse variances, and 0 for missing pixels. */
  public final float[] values;

  /** The square of the {@link gridless.fit.fibre.weights.Clutter}'s height, times the weight. */
  public final float[] clutter;

  /** Those of the noise alone, without the errors of the model. */
  public final Variances variances;

  public final LocalOffset offset;

  /** The variance at a pixel, where fibres add some light to a background. */
  public interface Variances {
    float at(int pixel, double background, double light);
  }

  public Weights(float[] values, float[] clutter, Variances variances, LocalOffset offset) {
    this.values = values;
    this.clutter = clutter;
    this.variances = variances;
    this.offset = offset;
  }
}
