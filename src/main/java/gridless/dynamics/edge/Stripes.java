package gridless.dynamics.edge;

import gridless.image.Filters;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;

/**
 * The background of a kymograph: a level for each column, which holds all that stands still, one
 * for each row, which holds flicker, and a smooth surface.
 */
final class Stripes {
  /** The surface's detail in pixels: wide against an edge's blur, so that it cannot follow one. */
  static final double SMOOTH = 20;

  /** Noise is measured in sums of so many neighbours, since resampling correlates them. */
  private static final int NEIGHBOURS = 4;

  private Stripes() {}

  /** A copy of an image less its background. */
  static float[] removed(float[] image, int width) {
    float[] rest = image.clone();
    centreColumns(rest, width);
    Vectors.subtract(rest, Filters.mean(rest, width, SMOOTH));
    for (int start = 0; start < rest.length; start += width) {
      centre(rest, start, 1, width);
    }
    centreColumns(rest, width);
    return rest;
  }

  private static void centreColumns(float[] image, int width) {
    for (int x = 0; x < width; x++) {
      centre(image, x, width, image.length / width);
    }
  }

  private static void centre(float[] image, int first, int stride, int count) {
    double sum = 0;
    int known = 0;
    for (int k = 0, i = first; k < count; k++, i += stride) {
      if (!Float.isNaN(image[i])) {
        sum += image[i];
        known++;
      }
    }
    for (int k = 0, i = first; k < count; k++, i += stride) {
      image[i] -= (float) (sum / known);
    }
  }

  /** The sum of the squares of the known pixels. */
  static double squares(float[] image) {
    double sum = 0;
    for (float value : image) {
      sum += Float.isNaN(value) ? 0 : value * value;
    }
    return sum;
  }

  /** The deviation of the white noise that disturbs a step as much, from row-to-row differences. */
  static double noise(float[] flat, int width) {
    double[] sums =
        Stats.sample(
            flat.length - width - NEIGHBOURS,
            i -> {
              double sum = 0;
              for (int k = i; k < i + NEIGHBOURS; k++) {
                sum += flat[k + width] - flat[k];
              }
              return Math.abs(sum);
            });
    return Stats.MAD_TO_SD * Stats.median(sums) / Math.sqrt(2.0 * NEIGHBOURS);
  }
}
