package gridless.estimate;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * An offset of its own in each row or column, as scanning probes and the readout of cameras leave
 * it. Such offsets change at random from one row to the next, which a blurred line does not.
 */
final class RowOffsets {
  /** The offsets must vary this many times as much as white noise makes a row's mean do. */
  private static final double BEYOND_NOISE = 2;

  /** They must also reach this multiple of their own error, or taking them off would add noise. */
  private static final double BEYOND_ERROR = 1.1;

  /** What is beyond this many deviations of the offsets is an object that runs along the row. */
  private static final double OUTLIER = 3;

  /** An offset is measured against the median of this many rows to each side. */
  private static final int REACH = 12;

  /** Differences of this order leave nothing of a grating of lines with a σ of one pixel. */
  private static final int ORDER = 12;

  private RowOffsets() {}

  /** The plane less those of its rows and its columns. */
  static Plane removed(Plane plane) {
    double noise = PixelNoise.between(plane);
    float[] rows = levelled(plane.values, plane.width, noise);
    float[] turned = Filters.transpose(rows, plane.width);
    float[] columns = levelled(turned, plane.height, noise);
    return plane.with(columns == turned ? rows : Filters.transpose(columns, plane.height));
  }

  private static float[] levelled(float[] image, int width, double noise) {
    int height = image.length / width;
    if (height < 2 * REACH) {
      return image;
    }
    double[] levels = new double[height];
    double[] errors = new double[height];
    Parallel.rows(
        height,
        width,
        (from, to) -> {
          for (int y = Math.max(1, from); y < to; y++) {
            // The halves of a row differ by the error alone, whatever its cause.
            double left = step(image, y * width, width, 0);
            double right = step(image, y * width, width, 1);
            levels[y] = (left + right) / 2;
            errors[y] = (left - right) / 2;
          }
        });
    for (int y = 1; y < height; y++) {
      levels[y] += levels[y - 1];
    }
    double deviation = roughness(levels);
    double error =
        Stats.MAD_TO_SD
            * Stats.median(Arrays.stream(errors).map(Math::abs).toArray())
            / Math.sqrt(2);
    if (!(deviation > Math.max(BEYOND_ERROR * error, BEYOND_NOISE * noise / Math.sqrt(width)))) {
      return image;
    }
    float[] result = image.clone();
    double[] totals = new double[height];
    for (int pass = 0; pass < 2; pass++) {
      double[] offsets = offsets(result, width);
      for (int y = 0; y < height; y++) {
        totals[y] = Stats.clamp(totals[y] + offsets[y], -OUTLIER * deviation, OUTLIER * deviation);
        for (int i = y * width; i < (y + 1) * width; i++) {
          result[i] = image[i] - (float) totals[y];
        }
      }
    }
    return result;
  }

  /** The median step from the row above, in one half of the row. */
  private static double step(float[] image, int first, int width, int half) {
    int from = first + half * width / 2;
    return difference(image, image, from, from - width, (half + 1) * width / 2 - half * width / 2);
  }

  /**
   * The median difference between so many pixels of one image and of another, or 0 if all are
   * missing.
   */
  private static double difference(
      float[] image, float[] other, int first, int otherFirst, int count) {
    double[] differences = new double[count];
    for (int k = 0; k < count; k++) {
      differences[k] = image[first + k] - other[otherFirst + k];
    }
    double median = Stats.finiteMedian(differences, 0, count);
    return Double.isNaN(median) ? 0 : median;
  }

  /** The deviation of the white part of a series, from its differences of a high order. */
  private static double roughness(double[] series) {
    double[] differences = series.clone();
    for (int order = 1; order <= ORDER; order++) {
      for (int k = 0; k < series.length - order; k++) {
        differences[k] -= differences[k + 1];
      }
    }
    double typical =
        Stats.median(Arrays.stream(differences, 0, series.length - ORDER).map(Math::abs).toArray());
    return Stats.MAD_TO_SD
        * typical
        / Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(2 * ORDER, ORDER));
  }

  /** Each row's median difference from the mean of the rows around it. */
  private static double[] offsets(float[] image, int width) {
    float[] around = Filters.mean(image, width, REACH);
    double[] offsets = new double[image.length / width];
    Parallel.rows(
        offsets.length,
        width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            offsets[y] = difference(image, around, y * width, y * width, width);
          }
        });
    return offsets;
  }
}
