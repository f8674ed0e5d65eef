package gridless.search;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.Filters;
import gridless.image.Parallel;
import gridless.image.Plane;
import gridless.image.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Oriented filters at one scale σ: an elongated Gaussian mean, less the same on either flank.
 *
 * <p>They tell two things. The strongest direction at a pixel shows how far a ridge stands above
 * both its flanks. The quietest direction shows the noise, because lines, however many, leave one
 * direction quiet, and grain does not.
 */
final class RidgeFilter {
  static final int ANGLES = 12;

  /** Mean squares are kept for blocks of this many pixels a side. */
  static final int BLOCK = 2;

  /** The deviation along the filter, and the distance of its flanks, in σ. */
  static final double ALONG = 2.5;

  private static final double FLANK = 2.5;

  /** The variance in square pixels that interpolating the taps adds. */
  private static final double INTERPOLATION = 0.2;

  /** Keeps a division in a constant area from giving NaN. */
  private static final float TINY = 1e-20f;

  final int width;
  final int height;

  /** In this plane's pixels. */
  final double sigma;

  /** For bright and for dark ridges: the greatest contrast at each pixel, and its direction. */
  private final float[][] contrasts = new float[2][];

  private final byte[][] directions = new byte[2][];

  /**
   * For each block, the local mean squares in the quietest and the loudest direction, in units in
   * which any one direction gives the variance of white noise.
   */
  final float[] quietest;

  final float[] loudest;
  private final int margin;
  private final int stride;

  /** Filters a plane, for ridges of the given sign, or of both for 0. */
  RidgeFilter(Plane plane, double sigma, int sign, Runnable checkpoint) {
    this.sigma = sigma;
    width = plane.width;
    height = plane.height;
    margin = (int) Math.ceil((FLANK + 3 * ALONG) * sigma) + 4;
    stride = width + 2 * margin;
    for (int side = 0; side < 2; side++) {
      int size = sign == (side == 0 ? -1 : 1) ? 0 : plane.values.length;
      contrasts[side] = new float[size];
      directions[side] = new byte[size];
    }
    float[] padded = padded(Filters.filled(plane.values, width));
    double blur = Math.sqrt(sigma * sigma - INTERPOLATION);
    Blur.gaussian(padded, stride, blur, blur);
    Bins blocks = new Bins(width, height, BLOCK);
    quietest = new float[blocks.width * blocks.height];
    loudest = new float[quietest.length];
    Arrays.fill(quietest, Float.MAX_VALUE);
    float[] means = new float[padded.length];
    float[] squares = new float[plane.values.length];
    double window = ALONG * sigma / blocks.factor;
    for (int angle = 0; angle < ANGLES; angle++) {
      checkpoint.run();
      smoothAlong(padded, angle, means);
      compareWithFlanks(means, angle, squares);
      float[] local = Blur.gaussian(blocks.sum(squares, 1), blocks.width, window, window);
      for (int i = 0; i < local.length; i++) {
        quietest[i] = local[i] < quietest[i] ? local[i] : quietest[i];
        loudest[i] = local[i] > loudest[i] ? local[i] : loudest[i];
      }
    }
    Arrays.fill(squares, 0);
    float[] counts = Blur.gaussian(blocks.count(squares), blocks.width, window, window);
    for (int i = 0; i < counts.length; i++) {
      quietest[i] /= (float) (counts[i] * noiseGain() * noiseGain());
      loudest[i] /= (float) (counts[i] * noiseGain() * noiseGain());
    }
  }

  /** The deviation of the contrast in white noise of unit deviation. */
  double noiseGain() {
    double near = Math.exp(-FLANK * FLANK / 4);
    return Math.sqrt((1.5 - 2 * near + Math.pow(near, 4) / 2) / (4 * Math.PI * ALONG)) / sigma;
  }

  /** The contrast of a Gaussian line of unit height whose σ is this many times the filter's. */
  static double lineGain(double ratio) {
    double variance = 1 + ratio * ratio;
    return ratio / Math.sqrt(variance) * (1 - Math.exp(-FLANK * FLANK / (2 * variance)));
  }

  float[] contrast(int sign) {
    return contrasts[sign > 0 ? 0 : 1];
  }

  /** In radians. */
  double direction(int sign, int pixel) {
    return directions[sign > 0 ? 0 : 1][pixel] * Math.PI / ANGLES;
  }

  private float[] padded(float[] image) {
    float[] padded = new float[stride * (height + 2 * margin)];
    for (int y = -margin; y < height + margin; y++) {
      int from = Filters.mirrored(y, height) * width;
      int to = (y + margin) * stride + margin;
      System.arraycopy(image, from, padded, to, width);
      for (int k = 1; k <= margin; k++) {
        padded[to - k] = image[from + Filters.mirrored(-k, width)];
        padded[to + width - 1 + k] = image[from + Filters.mirrored(width - 1 + k, width)];
      }
    }
    return padded;
  }

  /** Shifted copies of an image, with their weights. */
  private final class Taps {
    private final List<Integer> shifts = new ArrayList<>();
    private final List<Float> weights = new ArrayList<>();

    void add(double dx, double dy, double weight) {
      int x = (int) Math.floor(dx + 1e-6);
      int y = (int) Math.floor(dy + 1e-6);
      for (int k = 0; k < 4; k++) {
        double share = Math.abs(1 - k % 2 - (dx - x)) * Math.abs(1 - k / 2 - (dy - y));
        if (share > 1e-5) {
          shifts.add((y + k / 2) * stride + x + k % 2);
          weights.add((float) (weight * share));
        }
      }
    }

    void apply(float[] image, int first, float[] sum, float[] scratch) {
      Arrays.fill(sum, 0);
      for (int k = 0; k < shifts.size(); k++) {
        System.arraycopy(image, first + shifts.get(k), scratch, 0, sum.length);
        Vectors.addTo(sum, weights.get(k), scratch, 0, sum.length);
      }
    }
  }

  private void smoothAlong(float[] padded, int angle, float[] means) {
    double cos = Math.cos(angle * Math.PI / ANGLES);
    double sin = Math.sin(angle * Math.PI / ANGLES);
    // Whole pixels along the nearer axis, so that a tap is interpolated along the other only.
    double major = Math.max(Math.abs(cos), Math.abs(sin));
    double spacing = Math.max(1, Math.floor(2 * sigma * major)) / major;
    double deviation = sigma * Math.sqrt(ALONG * ALONG - 1);
    int count = (int) (2.7 * deviation / spacing);
    double[] weights = new double[2 * count + 1];
    Arrays.setAll(weights, k -> Math.exp(-Math.pow((k - count) * spacing / deviation, 2) / 2));
    double total = Arrays.stream(weights).sum();
    Taps taps = new Taps();
    for (int k = -count; k <= count; k++) {
      taps.add(k * spacing * cos, k * spacing * sin, weights[k + count] / total);
    }
    int beside = (int) Math.ceil(FLANK * sigma) + 1;
    Parallel.rows(
        height + 2 * beside,
        width,
        (from, to) -> {
          float[] sum = new float[width + 2 * beside];
          float[] scratch = new float[sum.length];
          for (int y = from; y < to; y++) {
            int first = (y + margin - beside) * stride + margin - beside;
            taps.apply(padded, first, sum, scratch);
            System.arraycopy(sum, 0, means, first, sum.length);
          }
        });
  }

  private void compareWithFlanks(float[] means, int angle, float[] squares) {
    double dx = -FLANK * sigma * Math.sin(angle * Math.PI / ANGLES);
    double dy = FLANK * sigma * Math.cos(angle * Math.PI / ANGLES);
    Taps both = new Taps();
    both.add(0, 0, 1);
    both.add(dx, dy, -0.5);
    both.add(-dx, -dy, -0.5);
    Taps difference = new Taps();
    difference.add(dx, dy, 0.5);
    difference.add(-dx, -dy, -0.5);
    Parallel.rows(
        height,
        width,
        (from, to) -> {
          float[] mean = new float[width];
          float[] skew = new float[width];
          float[] scratch = new float[width];
          for (int y = from; y < to; y++) {
            both.apply(means, (y + margin) * stride + margin, mean, scratch);
            difference.apply(means, (y + margin) * stride + margin, skew, scratch);
            for (int side = 0; side < 2; side++) {
              if (contrasts[side].length > 0) {
                contrast(side == 0 ? 1 : -1, mean, skew, scratch);
                keepGreater(side, scratch, y * width, angle);
              }
            }
            Vectors.multiply(mean, mean);
            System.arraycopy(mean, 0, squares, y * width, width);
          }
        });
  }

  /**
   * A ridge counts for at most twice the fall on its weaker side, so an edge counts for nothing.
   */
  private static void contrast(float sign, float[] mean, float[] skew, float[] contrast) {
    // Without branches, so that these loops are vectorised: x + |x| is twice x's positive part.
    for (int x = 0; x < mean.length; x++) {
      float weaker = sign * mean[x] - Math.abs(skew[x]);
      contrast[x] = weaker + Math.abs(weaker);
    }
    for (int x = 0; x < mean.length; x++) {
      float rise = Math.abs(mean[x]) + TINY;
      contrast[x] = Math.min(rise, contrast[x] * contrast[x] / rise);
    }
  }

  private void keepGreater(int side, float[] row, int first, int angle) {
    float[] best = contrasts[side];
    byte[] direction = directions[side];
    for (int x = 0; x < row.length; x++) {
      // Noise would defeat branch prediction. The bits of positive floats are in their order.
      int before = Float.floatToRawIntBits(best[first + x]);
      int loss = before - Float.floatToRawIntBits(row[x]);
      int greater = loss >> 31;
      best[first + x] = Float.intBitsToFloat(before - (loss & greater));
      direction[first + x] = (byte) ((angle & greater) | (direction[first + x] & ~greater));
    }
  }
}
