package gridless.image;

import java.util.Arrays;

/** Finds single pixels that are too sharp for any optics to have made them. */
public final class HotPixels {
  /** A hot pixel stands this many times the range of its neighbours beyond them. */
  private static final float ISOLATION = 3;

  /** It also stands this many times beyond all but one in a hundred steps between pixels. */
  private static final double RARITY = 2;

  private HotPixels() {}

  /** The plane with its hot and dead pixels missing. */
  public static Plane removed(Plane plane) {
    float[] values = plane.values;
    int width = plane.width;
    double[] steps = Stats.sample(values.length - 1, i -> Math.abs(values[i + 1] - values[i]));
    double least = RARITY * Stats.quantile(steps, 0.99);
    float[] kept = values.clone();
    int[] around = {-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1};
    for (int y = 1; y < plane.height - 1 && least > 0; y++) {
      for (int i = y * width + 1; i < (y + 1) * width - 1; i++) {
        if (Math.abs(values[i] - values[i - 1]) > least) {
          int centre = i;
          double[] near =
              Arrays.stream(around).mapToDouble(k -> values[centre + k]).sorted().toArray();
          double beyond = Math.max(values[i] - near[near.length - 1], near[0] - values[i]);
          if (beyond > least && beyond > ISOLATION * (near[near.length - 1] - near[0])) {
            kept[i] = Float.NaN;
          }
        }
      }
    }
    return new Plane(width, plane.height, kept, plane.unit);
  }
}
