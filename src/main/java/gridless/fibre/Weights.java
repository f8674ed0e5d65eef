package gridless.fibre;

/** What a pass holds fixed about each pixel. The arrays are never changed once it has begun. */
final class Weights {
  /** Inverse variances, and 0 for missing pixels. */
  final float[] values;

  /** The square of the {@link Clutter}'s height, times the weight. */
  final float[] clutter;

  /** Those of the noise alone, without the errors of the model. */
  final float[] variances;

  final LocalOffset offset;

  Weights(float[] values, float[] clutter, float[] variances, LocalOffset offset) {
    this.values = values;
    this.clutter = clutter;
    this.variances = variances;
    this.offset = offset;
  }
}
