package gridless.seed;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.BufferPool;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;

/**
 * Oriented filters at one scale σ: an elongated Gaussian mean, less the same on either flank.
 *
 * <p>They tell two things. The strongest direction at a pixel shows how far a ridge stands above
 * both its flanks. The quietest direction shows the noise, because lines, however many, leave one
 * direction quiet, and grain does not.
 */
final class RidgeFilter {
  static final int ANGLES = 12;
  static final double[] COSINES =
      IntStream.range(0, ANGLES).mapToDouble(k -> Math.cos(k * Math.PI / ANGLES)).toArray();
  static final double[] SINES =
      IntStream.range(0, ANGLES).mapToDouble(k -> Math.sin(k * Math.PI / ANGLES)).toArray();

  /** Mean squares are kept for blocks of this many pixels a side. */
  static final int BLOCK = 2;

  /** The filters run in bands of up to so many blocks, which stay in the cache. */
  private static final int BAND = 64;

  /** The deviation along the filter, and the distance of its flanks, in σ. */
  static final double ALONG = 2.5;

  static final double FLANK = 2.5;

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

  /** The σ, in blocks, of the window of the mean squares. */
  private final double window;

  private final BufferPool buffers;

  /** Filters a plane without missing pixels, for ridges of the given sign, or of both for 0. */
  RidgeFilter(Plane plane, double sigma, int sign, Runnable checkpoint) {
    this.sigma = sigma;
    width = plane.width;
    height = plane.height;
    buffers = plane.buffers;

    for (int side = 0; side < 2; side++) {
      contrasts[side] = sign == (side == 0 ? -1 : 1) ? new float[0] : buffers.take();
      directions[side] = new byte[contrasts[side].length];
    }
    float[] image = plane.values;
    Bins blocks = new Bins(width, height, BLOCK);
    quietest = new float[blocks.width * blocks.height];
    loudest = new float[quietest.length];
    window = ALONG * sigma / BLOCK;
    int bands = blocks.height < BAND ? 1 : 2 * ((blocks.height - 1) / (2 * BAND) + 1);
    Parallel.each(
        bands,
        Parallel.threadsFor((long) ANGLES * image.length),
        (worker, band) ->
            filter(
                image,
                blocks.height * band / bands,
                blocks.height * (band + 1) / bands,
                checkpoint));
  }

  /** Does the rows of blocks {@code from <= k < to}. */
  private void filter(float[] image, int from, int to, Runnable checkpoint) {
    int first = Math.max(0, from - (int) Math.ceil(3 * window));
    int top = BLOCK * first;
    int rows = Math.min(height, BLOCK * (to + (int) Math.ceil(3 * window))) - top;
    int start = BLOCK * from - top;
    int end = Math.min(height, BLOCK * to) - top;
    OrientedBand band = new OrientedBand(image, width, top, rows, sigma);
    Bins bins = new Bins(width, rows, BLOCK);
    List<Strongest> sides = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      if (contrasts[side].length > 0) {
        sides.add(new Strongest(side, end - start));
      }
    }
    float[] skew = new float[width];
    float[] least = new float[bins.width * bins.height];
    float[] most = new float[least.length];
    Arrays.fill(least, Float.MAX_VALUE);
    for (int angle = 0; angle < ANGLES; angle++) {
      checkpoint.run();
      band.turnTo(angle * Math.PI / ANGLES);
      float direction = angle;
      float[] squares =
          Parallelization.runSingleThreaded(
              () ->
                  bins.reduce(
                      1,
                      (mean, pixel) -> {
                        int y = pixel / width;
                        band.compareWithFlanks(y, mean, skew);
                        for (int k = 0; k < sides.size() && y >= start && y < end; k++) {
                          sides.get(k).offer(y - start, mean, skew, direction);
                        }
                        Vectors.multiply(mean, mean);
                      }));
      widen(least, most, Blur.gaussian(squares, bins.width, window, window));
    }
    sides.forEach(side -> side.store(top + start));
    float[] counts =
        Blur.gaussian(Filters.map(least.length, bins::area), bins.width, window, window);
    float scale = (float) Math.pow(noiseGain(), -2);
    for (int i = from * bins.width, k = i - first * bins.width; i < to * bins.width; i++, k++) {
      quietest[i] = scale * least[k] / counts[k];
      loudest[i] = scale * most[k] / counts[k];
    }
  }

  private static void widen(float[] least, float[] most, float[] values) {
    for (int i = 0; i < values.length; i++) {
      least[i] = Math.min(least[i], values[i]);
      most[i] = Math.max(most[i], values[i]);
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

  /** Gives the contrasts back to the plane's buffers. They must not be read again. */
  void release() {
    Arrays.stream(contrasts).filter(side -> side.length > 0).forEach(buffers::release);
  }

  /** In radians. */
  double direction(int sign, int pixel) {
    return angle(sign, pixel) * Math.PI / ANGLES;
  }

  /** The same as the number of the direction. */
  int angle(int sign, int pixel) {
    return directions[sign > 0 ? 0 : 1][pixel];
  }

  /**
   * The greatest contrast so far at each pixel of some rows, and its direction. The loops have no
   * branches, so that they are vectorised: x + |x| is twice x's positive part.
   */
  private final class Strongest {
    /** Keeps a division in a constant area from giving NaN. */
    private static final float TINY = 1e-20f;

    private final int side;
    private final float[][] best;
    private final float[][] angles;
    private final float[] row = new float[width];

    Strongest(int side, int rows) {
      this.side = side;
      best = new float[rows][width];
      angles = new float[rows][width];
    }

    /**
     * A ridge counts for at most twice the fall on its weaker side, so an edge counts for nothing.
     */
    void offer(int y, float[] mean, float[] skew, float angle) {
      weaker(row, side == 0 ? 1 : -1, mean, skew);
      contrast(row, mean);
      raise(row, best[y]);
      turn(angles[y], row, angle);
    }

    private void weaker(float[] twice, float sign, float[] mean, float[] skew) {
      for (int x = 0; x < twice.length; x++) {
        float fall = sign * mean[x] - Math.abs(skew[x]);
        twice[x] = fall + Math.abs(fall);
      }
    }

    private void contrast(float[] twice, float[] mean) {
      for (int x = 0; x < twice.length; x++) {
        float rise = Math.abs(mean[x]) + TINY;
        twice[x] = Math.min(rise, twice[x] * twice[x] / rise);
      }
    }

    /** Leaves twice the gain in the place of the offers. */
    private void raise(float[] offers, float[] greatest) {
      for (int x = 0; x < offers.length; x++) {
        float gain = offers[x] - greatest[x];
        offers[x] = gain + Math.abs(gain);
        greatest[x] += 0.5f * offers[x];
      }
    }

    private void turn(float[] kept, float[] gains, float angle) {
      for (int x = 0; x < kept.length; x++) {
        kept[x] += (angle - kept[x]) * (gains[x] / (gains[x] + TINY));
      }
    }

    void store(int top) {
      for (int y = 0; y < best.length; y++) {
        System.arraycopy(best[y], 0, contrasts[side], (top + y) * width, width);
        for (int x = 0; x < width; x++) {
          directions[side][(top + y) * width + x] = (byte) (angles[y][x] + 0.5f);
        }
      }
    }
  }
}
