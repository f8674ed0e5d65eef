package gridless.estimate;

import gridless.image.Plane;

/** The pixels at which a detector, or the range of a file, has cut the signal off. */
public final class Saturation {
  /** Noise does not put this many pixels at the very same extreme. */
  private static final int FEWEST = 20;

  private final float[] values;

  /** NaN if there is none. */
  private final float ceiling;

  private final float floor;

  Saturation(Plane plane) {
    values = plane.values;
    ceiling = limit(1);
    floor = limit(-1);
  }

  private float limit(int sign) {
    float extreme = Float.NEGATIVE_INFINITY;
    int count = 0;
    for (float value : values) {
      count = sign * value > extreme ? 1 : count + (sign * value == extreme ? 1 : 0);
      extreme = sign * value > extreme ? sign * value : extreme;
    }
    return count >= FEWEST ? sign * extreme : Float.NaN;
  }

  /** Whether a pixel is only a bound on a signal of this sign. */
  public boolean cuts(int pixel, double signal) {
    return values[pixel] == (signal > 0 ? ceiling : floor);
  }
}
