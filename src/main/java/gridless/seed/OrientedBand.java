package gridless.seed;

import gridless.image.Blur;
import gridless.image.Filters;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.Arrays;

/**
 * Some rows of an image, under the elongated Gaussian of a {@link RidgeFilter} in one direction
 * after another.
 */
final class OrientedBand {
  /** The variance in square pixels that interpolating the taps adds. */
  private static final double INTERPOLATION = 0.2;

  private final int width;
  private final int rows;
  private final double sigma;

  /** The rows are mirrored out to this margin, and blurred by σ. */
  private final int margin;

  private final int stride;
  private final float[] blurred;

  /** The same, smoothed along the direction. */
  private final float[] means;

  /** The pixels beyond the rows that a flank reaches. */
  private final int beside;

  private Taps left = new Taps();
  private Taps right = new Taps();
  private final float[][] copies;
  private final float[] flank;

  /** For an image without missing pixels. */
  OrientedBand(float[] image, int width, int top, int rows, double sigma) {
    this.width = width;
    this.rows = rows;
    this.sigma = sigma;
    margin = (int) Math.ceil((RidgeFilter.FLANK + 3 * RidgeFilter.ALONG) * sigma) + 4;
    stride = width + 2 * margin;
    beside = (int) Math.ceil(RidgeFilter.FLANK * sigma) + 1;
    blurred = new float[stride * (rows + 2 * margin)];
    means = new float[blurred.length];
    copies = new float[4][width + 2 * beside];
    flank = new float[width];
    for (int y = -margin; y < rows + margin; y++) {
      int from = Filters.mirrored(top + y, image.length / width) * width;
      int to = (y + margin) * stride + margin;
      System.arraycopy(image, from, blurred, to, width);
      for (int k = 1; k <= margin; k++) {
        blurred[to - k] = image[from + Filters.mirrored(-k, width)];
        blurred[to + width - 1 + k] = image[from + Filters.mirrored(width - 1 + k, width)];
      }
    }
    double blur = Math.sqrt(sigma * sigma - INTERPOLATION);
    Blur.gaussian(blurred, stride, blur, blur);
  }

  /** Smooths along a direction, in radians. */
  void turnTo(double angle) {
    Work.PIXELS_FILTERED.add((long) rows * width);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    // Whole pixels along the nearer axis, so that a tap is interpolated along the other only.
    double major = Math.max(Math.abs(cos), Math.abs(sin));
    double spacing = Math.max(1, Math.floor(2 * sigma * major)) / major;
    double deviation = sigma * Math.sqrt(RidgeFilter.ALONG * RidgeFilter.ALONG - 1);
    int count = (int) (2.7 * deviation / spacing);
    double[] weights = new double[2 * count + 1];
    Arrays.setAll(weights, k -> Math.exp(-Math.pow((k - count) * spacing / deviation, 2) / 2));
    Taps along = new Taps();
    for (int k = -count; k <= count; k++) {
      along.add(k * spacing * cos, k * spacing * sin, weights[k + count] / Vectors.sum(weights));
    }
    float[] sum = new float[width + 2 * beside];
    for (int y = -beside; y < rows + beside; y++) {
      int first = (y + margin) * stride + margin - beside;
      along.apply(blurred, first, sum);
      System.arraycopy(sum, 0, means, first, sum.length);
    }
    double distance = RidgeFilter.FLANK * sigma;
    left = new Taps();
    left.add(-distance * sin, distance * cos, 0.5);
    right = new Taps();
    right.add(distance * sin, -distance * cos, 0.5);
  }

  /**
   * Sets how far a row's means stand above the mean of their flanks, and half the flanks'
   * difference.
   */
  void compareWithFlanks(int y, float[] mean, float[] skew) {
    int first = (y + margin) * stride + margin;
    System.arraycopy(means, first, mean, 0, width);
    left.apply(means, first, skew);
    right.apply(means, first, flank);
    compare(mean, skew, flank);
  }

  private static void compare(float[] centre, float[] one, float[] other) {
    for (int x = 0; x < centre.length; x++) {
      centre[x] -= one[x] + other[x];
      one[x] -= other[x];
    }
  }

  /** Shifted copies of an image, with their weights. */
  private final class Taps {
    private int[] shifts = new int[0];

    /** Filled up with zeros to a multiple of four. */
    private float[] weights = new float[0];

    void add(double dx, double dy, double weight) {
      int x = (int) Math.floor(dx + 1e-6);
      int y = (int) Math.floor(dy + 1e-6);
      for (int k = 0; k < 4; k++) {
        double share = Math.abs(1 - k % 2 - (dx - x)) * Math.abs(1 - k / 2 - (dy - y));
        if (share > 1e-5) {
          int count = shifts.length;
          shifts = Arrays.copyOf(shifts, count + 1);
          weights = Arrays.copyOf(weights, count / 4 * 4 + 4);
          shifts[count] = (y + k / 2) * stride + x + k % 2;
          weights[count] = (float) (weight * share);
        }
      }
    }

    void apply(float[] image, int first, float[] sum) {
      for (int k = 0; k < shifts.length; k++) {
        System.arraycopy(image, first + shifts[k], copies[k % 4], 0, sum.length);
        if (k % 4 == 3 || k == shifts.length - 1) {
          Vectors.addFour(sum, k < 4 ? 0 : 1, weights, k / 4 * 4, copies);
        }
      }
    }
  }
}
