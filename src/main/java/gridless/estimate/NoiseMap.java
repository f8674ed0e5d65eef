package gridless.estimate;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;

/**
 * The noise that a fit allows for, place by place: grain at the objects' scale, and the noise
 * between pixels, which follows the brightness. Immutable.
 */
public final class NoiseMap {
  /** Its variance. */
  public final CoarseImage grain;

  public final WhiteNoise white;

  public NoiseMap(CoarseImage grain, WhiteNoise white) {
    this.grain = grain;
    this.white = white;
  }

  /** The variance of both together in the grain's blocks, where an image gives the brightness. */
  public CoarseImage variances(float[] image) {
    Bins bins = grain.bins;
    float[] between =
        white.in(new CoarseImage(bins, Filters.mean(bins.mean(image), bins.width, 1))).values;
    return grain.with(i -> grain.values[i] + between[i]);
  }

  /** The same at a pixel, where objects add some light to a background. */
  public float variance(int pixel, double background, double light) {
    CoarseImage factors = white.factors();
    return grain.values[grain.bins.of(pixel)]
        + white.variance(factors.values[factors.bins.of(pixel)], white.law(background, light));
  }
}
