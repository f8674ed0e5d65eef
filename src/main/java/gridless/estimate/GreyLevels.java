package gridless.estimate;

import gridless.image.Plane;

/** What rounding to grey levels has done to a plane. */
public final class GreyLevels {
  /** Noise of any strength takes back half of its steps or more at once. */
  private static final double NOISELESS = 0.1;

  private GreyLevels() {}

  /** The least step between two neighbours; 0 if there is none. */
  static float step(Plane plane) {
    float least = Float.POSITIVE_INFINITY;
    for (int i = 1; i < plane.values.length; i++) {
      float step = Math.abs(plane.values[i] - plane.values[i - 1]);
      least = step > 0 && step < least ? step : least;
    }
    return Float.isFinite(least) ? least : 0;
  }

  /**
   * The height of the bands into which rounding cuts a smooth slope: one grey level, or 0 where
   * noise dithers it.
   */
  public static double banding(Plane plane) {
    float[] values = plane.values;
    long steps = 0;
    long reversals = 0;
    for (int stride : new int[] {1, plane.width}) {
      for (int i = stride; i < values.length - stride; i++) {
        float step = values[i] - values[i - stride];
        steps += Math.abs(step) > 0 ? 1 : 0;
        reversals += step * (values[i + stride] - values[i]) < 0 ? 1 : 0;
      }
    }
    return reversals < NOISELESS * steps ? step(plane) : 0;
  }
}
