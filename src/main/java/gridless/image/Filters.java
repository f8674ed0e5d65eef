package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Neighbourhood filters for row-major images, which return new ones unless they say otherwise. NaN
 * is missing data.
 */
public final class Filters {
  private Filters() {}

  /** A function of the pixel's index. */
  public interface Pixelwise {
    float at(int pixel);
  }

  /** An image of so many pixels. */
  public static float[] map(int count, Pixelwise function) {
    return set(new float[count], function);
  }

  /** Sets every pixel of an image, and returns it. */
  public static float[] set(float[] image, Pixelwise function) {
    Parallel.pixels(image.length, PixelLoop.of(image, function));
    return image;
  }

  /** The mean of the known pixels under a Gaussian window; further afield where it holds none. */
  public static float[] mean(float[] image, int width, double sigma) {
    Bins bins = new Bins(width, image.length / width, (int) Math.max(1, sigma / 1.3));
    if (bins.factor == 1 && missing(image) == 0) {
      return Blur.mean(image.clone(), width, sigma);
    }
    // Binning and enlarging blur too.
    double blocks = sigma / bins.factor;
    double blur = bins.factor == 1 ? sigma : Math.sqrt(blocks * blocks - 0.25);
    float[] counts = new float[bins.width * bins.height];
    float[] sums = Blur.gaussian(bins.totals(image, 1, counts), bins.width, blur, blur);
    Blur.gaussian(counts, bins.width, blur, blur);
    for (int i = 0; i < sums.length; i++) {
      sums[i] = counts[i] > 0.02 ? sums[i] / counts[i] : Float.NaN;
    }
    return new CoarseImage(bins, fill(sums, bins.width)).enlarged();
  }

  /** Sets the missing pixels to 0 in place, and returns the image. */
  public static float[] zeroed(float[] image) {
    Parallel.pixels(
        image.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (Float.isNaN(image[i])) {
              image[i] = 0;
            }
          }
        });
    return image;
  }

  /** How many pixels are missing. */
  static int missing(float[] image) {
    AtomicInteger missing = new AtomicInteger();
    Parallel.pixels(
        image.length,
        (from, to) -> {
          int count = 0;
          for (int i = from; i < to; i++) {
            if (Float.isNaN(image[i])) {
              count++;
            }
          }
          missing.addAndGet(count);
        });
    return missing.get();
  }

  /** Interpolates the missing pixels from ever larger blocks, in place, and returns the image. */
  public static float[] fill(float[] image, int width) {
    int missing = missing(image);
    if (missing == 0 || missing == image.length) {
      return zeroed(image);
    }
    Bins bins = new Bins(width, image.length / width, 2);
    float[] known = new float[bins.width * bins.height];
    float[] sums = bins.totals(image, 0.25, known);
    Vectors.set(known, 0.25f, known);
    pulledAndPushed(bins, sums, known)
        .forRows(
            (row, first) -> {
              for (int x = 0; x < row.length; x++) {
                if (Float.isNaN(image[first + x])) {
                  image[first + x] = row[x];
                }
              }
            });
    return image;
  }

  /**
   * Pull-push interpolation: where less than half is known, the next coarser level makes up for it.
   *
   * @param sums are overwritten
   * @param shares how much of each block is known
   */
  private static CoarseImage pulledAndPushed(Bins bins, float[] sums, float[] shares) {
    if (sums.length == 1) {
      return new CoarseImage(bins, new float[] {sums[0] / shares[0]});
    }
    Bins next = new Bins(bins.width, bins.height, 2);
    pulledAndPushed(next, next.sum(sums, 0.25), next.sum(shares, 0.25))
        .forRows(
            (around, first) -> {
              for (int x = 0, i = first; x < around.length; x++, i++) {
                float known = shares[i];
                sums[i] =
                    known >= 0.5f ? sums[i] / known : 2 * sums[i] + (1 - 2 * known) * around[x];
              }
            });
    return new CoarseImage(bins, sums);
  }

  /**
   * Sets a result, which may be the image itself, to the median along rows, and of that along
   * columns, and returns it. It keeps edges and slopes, and removes what is narrower than the
   * radius. No pixel may be missing.
   */
  public static float[] median(float[] image, int width, int radius, float[] result) {
    return RunningMedian.into(result, image, width, radius);
  }

  /** A row-major image with x and y exchanged. */
  public static float[] transpose(float[] image, int width) {
    int height = image.length / width;
    float[] result = new float[image.length];
    // Bands of columns keep both the reads and the writes in the cache.
    Parallel.rows(
        (width + 7) / 8,
        8L * height,
        (from, to) -> {
          for (int top = 0; top < height; top += 64) {
            for (int left = 8 * from; left < Math.min(width, 8 * to); left += 8) {
              for (int y = top,
                      bottom = Math.min(height, top + 64),
                      right = Math.min(width, left + 8);
                  y < bottom;
                  y++) {
                for (int x = left; x < right; x++) {
                  result[x * height + y] = image[y * width + x];
                }
              }
            }
          }
        });
    return result;
  }

  /** The place in {@code [0, size)} that any place shows if the borders are mirrors. */
  public static int mirrored(int at, int size) {
    if (at >= 0 && at < size) {
      return at;
    }
    int folded = Math.floorMod(at, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }

  /** The bilinear interpolation at a point, which is first moved into the image. */
  public static double interpolate(float[] image, int width, double x, double y) {
    int column = (int) x;
    int row = (int) y;
    if (x > column && y > row && column < width - 1 && (row + 1L) * width < image.length) {
      int i = row * width + column;
      double above = image[i] + (x - column) * (image[i + 1] - image[i]);
      double below = image[i + width] + (x - column) * (image[i + width + 1] - image[i + width]);
      return above + (y - row) * (below - above);
    }
    return interpolateOnEdge(image, width, x, y);
  }

  /**
   * The same at or beyond the border, or on the line between two pixels, of which alone it reads.
   */
  private static double interpolateOnEdge(float[] image, int width, double x, double y) {
    double inX = Stats.clamp(x, 0, width - 1);
    double inY = Stats.clamp(y, 0, image.length / width - 1);
    int i = ((int) inY) * width + (int) inX;
    double right = inX - (int) inX;
    double down = inY - (int) inY;
    int next = right > 0 ? 1 : 0;
    int below = down > 0 ? i + width : i;
    return (1 - down) * (image[i] + right * (image[i + next] - image[i]))
        + down * (image[below] + right * (image[below + next] - image[below]));
  }

  /** The Catmull-Rom interpolation of a series, which is level beyond its ends. */
  public static double cubic(double[] values, double at) {
    double inside = Stats.clamp(at, 0, values.length - 1);
    int k = (int) inside;
    int last = values.length - 1;
    return cubic(
        inside - k,
        values[Math.max(0, k - 1)],
        values[k],
        values[Math.min(last, k + 1)],
        values[Math.min(last, k + 2)]);
  }

  /** The same at a share of the way from b to c. */
  public static double cubic(double t, double a, double b, double c, double d) {
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }
}
