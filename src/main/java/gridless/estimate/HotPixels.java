package gridless.estimate;

import gridless.image.Plane;
import gridless.numeric.Stats;
import java.util.stream.IntStream;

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
    for (int y = 0; y < plane.height && least > 0 && Math.min(width, plane.height) > 2; y++) {
      for (int x = 0, i = y * width; x < width; x++, i++) {
        if (Math.abs(values[i] - values[x > 0 ? i - 1 : i + 1]) > least) {
          double[] near = neighbours(plane, x, y);
          double beyond = Math.max(values[i] - near[near.length - 1], near[0] - values[i]);
          if (beyond > least && beyond > ISOLATION * (near[near.length - 1] - near[0])) {
            kept[i] = Float.NaN;
          }
        }
      }
    }
    return plane.with(kept);
  }

  /** The values around a pixel, in rising order. */
  private static double[] neighbours(Plane plane, int x, int y) {
    return IntStream.range(0, 9)
        .map(k -> plane.nearest(x + k % 3 - 1, y + k / 3 - 1))
        .filter(i -> i != y * plane.width + x)
        .mapToDouble(i -> plane.values[i])
        .sorted()
        .toArray();
  }
}
