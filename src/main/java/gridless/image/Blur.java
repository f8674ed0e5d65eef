package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gaussian blur in place, with zeros beyond the border. Shifted rows are copied, for {@link
 * Vectors}.
 */
public final class Blur {
  /** Columns are blurred in stripes this wide, whose rows stay in the cache. */
  private static final int STRIPE = 512;

  private Blur() {}

  /** Blurs a row-major image, and returns it. */
  public static float[] gaussian(float[] image, int width, double sigmaX, double sigmaY) {
    Work.PIXELS_FILTERED.add(image.length);
    float[] across = kernel(sigmaX);
    float[] down = kernel(sigmaY);
    int height = image.length / width;
    Parallel.rows(height, width, (from, to) -> alongRows(image, width, across, from, to));
    int stripes = (width - 1) / STRIPE + 1;
    Parallel.rows(
        stripes,
        (long) height * width / stripes,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            alongColumns(image, width, down, k * STRIPE, Math.min(STRIPE, width - k * STRIPE));
          }
        });
    return image;
  }

  /** A round one that takes the mean of the pixels within the border. */
  public static float[] mean(float[] image, int width, double sigma) {
    gaussian(image, width, sigma, sigma);
    float[] kernel = kernel(sigma);
    float[] across = gains(kernel, width);
    float[] down = gains(kernel, image.length / width);
    int radius = kernel.length;
    for (int y = 0; y < down.length; y++) {
      boolean inner = y >= radius && y < down.length - radius && width > 2 * radius;
      for (int x = 0; x < width; x = inner && x == radius - 1 ? width - radius : x + 1) {
        image[y * width + x] *= across[x] * down[y];
      }
    }
    return image;
  }

  /** One over the share of a kernel that lies inside, at each place of a row. */
  private static float[] gains(float[] kernel, int size) {
    float[] gains = new float[size];
    for (int x = 0; x < size; x++) {
      float share = 1;
      for (int k = Math.min(x + 1, size - x); k < kernel.length; k++) {
        share -= kernel[k] * ((k > x ? 1 : 0) + (k >= size - x ? 1 : 0));
      }
      gains[x] = 1 / share;
    }
    return gains;
  }

  /** The deviation that a round blur leaves of white noise of unit deviation. */
  public static double noiseLeft(double sigma) {
    float[] kernel = kernel(sigma);
    return IntStream.range(0, kernel.length)
        .mapToDouble(k -> (k == 0 ? 1 : 2) * kernel[k] * kernel[k])
        .sum();
  }

  private static void alongRows(float[] image, int width, float[] kernel, int from, int to) {
    int radius = kernel.length - 1;
    float[] padded = new float[width + 2 * radius];
    float[] left = new float[width];
    float[] right = new float[width];
    float[] sum = new float[width];
    for (int y = from; y < to; y++) {
      System.arraycopy(image, y * width, padded, radius, width);
      System.arraycopy(image, y * width, left, 0, width);
      Vectors.set(sum, kernel[0], left);
      for (int k = 1; k <= radius; k++) {
        System.arraycopy(padded, radius - k, left, 0, width);
        System.arraycopy(padded, radius + k, right, 0, width);
        Vectors.addBoth(sum, kernel[k], left, right);
      }
      System.arraycopy(sum, 0, image, y * width, width);
    }
  }

  private static void alongColumns(float[] image, int width, float[] kernel, int left, int count) {
    int radius = kernel.length - 1;
    int height = image.length / width;
    float[][] ring = new float[2 * radius + 1][count];
    float[] sum = new float[count];
    for (int y = -radius; y < height; y++) {
      float[] newest = ring[(y + radius) % ring.length];
      if (y + radius < height) {
        System.arraycopy(image, (y + radius) * width + left, newest, 0, count);
      } else {
        Arrays.fill(newest, 0);
      }
      if (y >= 0) {
        Vectors.set(sum, kernel[0], ring[y % ring.length]);
        for (int k = 1; k <= radius; k++) {
          Vectors.addBoth(
              sum,
              kernel[k],
              ring[(y - k + ring.length) % ring.length],
              ring[(y + k) % ring.length]);
        }
        System.arraycopy(sum, 0, image, y * width + left, count);
      }
    }
  }

  /** From the middle outwards. */
  public static float[] kernel(double sigma) {
    double[] taps = new double[(int) Math.ceil(3 * sigma) + 1];
    Arrays.setAll(taps, k -> Math.exp(-0.5 * Math.pow(k / sigma, 2)));
    double total = 2 * Arrays.stream(taps).sum() - 1;
    float[] kernel = new float[taps.length];
    for (int k = 0; k < taps.length; k++) {
      kernel[k] = (float) (taps[k] / total);
    }
    return kernel;
  }
}
