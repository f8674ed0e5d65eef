package gridless.image;

import java.util.Arrays;

/** Gaussian blur, with zeros beyond the border. */
public final class Blur {
  private Blur() {}

  /** A blurred copy of a row-major image. */
  public static float[] gaussian(float[] image, int width, double sigmaX, double sigmaY) {
    return pass(pass(image, width, kernel(sigmaX), true), width, kernel(sigmaY), false);
  }

  /**
   * Adds a multiple of {@code source} to {@code sum}. The JIT vectorises a loop only if all arrays
   * share one index, so callers first copy shifted rows into place.
   */
  static void addTo(float[] sum, float factor, float[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * source[i];
    }
  }

  private static float[] pass(float[] image, int width, float[] kernel, boolean alongRows) {
    int height = image.length / width;
    int radius = kernel.length / 2;
    float[] result = new float[image.length];
    Parallel.rows(
        height,
        width,
        (from, to) -> {
          float[] padded = new float[width + 2 * radius];
          float[] shifted = new float[width];
          float[] sum = new float[width];
          for (int y = from; y < to; y++) {
            Arrays.fill(sum, 0);
            System.arraycopy(image, y * width, padded, radius, width);
            for (int k = 0; k < kernel.length; k++) {
              int row = y + k - radius;
              if (alongRows) {
                System.arraycopy(padded, k, shifted, 0, width);
              } else if (row >= 0 && row < height) {
                System.arraycopy(image, row * width, shifted, 0, width);
              } else {
                continue;
              }
              addTo(sum, kernel[k], shifted, 0, width);
            }
            System.arraycopy(sum, 0, result, y * width, width);
          }
        });
    return result;
  }

  private static float[] kernel(double sigma) {
    int radius = (int) Math.ceil(3 * sigma);
    double[] taps = new double[2 * radius + 1];
    Arrays.setAll(taps, k -> Math.exp(-0.5 * Math.pow((k - radius) / sigma, 2)));
    double total = Arrays.stream(taps).sum();
    float[] kernel = new float[taps.length];
    for (int k = 0; k < taps.length; k++) {
      kernel[k] = (float) (taps[k] / total);
    }
    return kernel;
  }
}
