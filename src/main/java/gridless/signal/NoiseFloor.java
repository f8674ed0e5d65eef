package gridless.signal;

import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The mean power of the noise in each row of a spectrogram. A running median over frequency leaves
 * out steady tones, and still follows the steep edge of a filter.
 */
public final class NoiseFloor {
  /** The median reaches this many of a tone's deviations to each side. */
  private static final double REACH = 9;

  /** Nothing further than this below the mean power counts as signal. */
  private static final double RANGE = 1e-6;

  /** Noise is exponential. Below three times its mean, it averages this share of that mean. */
  private static final double TRIMMED = 0.843;

  /** A row this many times above the median is a tone, or a narrow band of noise. */
  private static final double HUMP = 1.3;

  /** The mean difference of two magnitudes of noise of unit power. */
  private static final double USUAL_STEP = 0.519;

  /** In fewer independent rows or columns than this, a few chirps would pass for noise. */
  private static final double FEWEST_CELLS = 12;

  private static final int MOST_COLUMNS = 600;

  private NoiseFloor() {}

  /** The floor beneath whatever the spectrogram holds. */
  public static double[] of(Spectrogram image) {
    return of(image, i -> image.power[i]);
  }

  /** The floor from the power of the noise at each pixel, which is NaN where it cannot be seen. */
  public static double[] of(Spectrogram image, IntToDoubleFunction noise) {
    double[] levels = new double[image.height];
    int count = Math.min(image.width, MOST_COLUMNS);
    Parallel.rows(
        image.height,
        20L * count,
        (from, to) -> {
          double[] row = new double[count];
          for (int y = from; y < to; y++) {
            int seen = 0;
            int sounding = 0;
            for (int k = 0; k < count; k++) {
              int i = y * image.width + (int) ((long) k * image.width / count);
              // Digital silence says nothing about the noise elsewhere.
              if (image.power[i] > 0) {
                sounding++;
                row[seen] = noise.applyAsDouble(i);
                seen += Double.isNaN(row[seen]) ? 0 : 1;
              }
            }
            levels[y] = seen > sounding / 5 ? level(Arrays.copyOf(row, seen)) : Double.NaN;
          }
        });
    double total = 0;
    for (float power : image.power) {
      total += power > 0 ? power : 0;
    }
    double least = total > 0 ? RANGE * total / image.power.length : 1;
    double[] floor = new double[levels.length];
    Arrays.setAll(floor, y -> Math.max(least, median(levels, y, image.grid)));
    if (Math.min(image.width / image.grid.blurX(), image.height / image.grid.blurY())
        > 3.5 * FEWEST_CELLS) {
      raiseHumps(image, levels, floor);
    }
    return floor;
  }

  /**
   * The factor, at least 1, by which each column is louder than a floor at most frequencies: at
   * clicks, and in bursts of noise.
   */
  public static double[] bursts(Spectrogram image, double[] floor) {
    double[] factors = new double[image.width];
    int stride = (int) Math.max(Math.max(1, 2 * image.grid.blurY()), image.height / 100.0);
    double cells = image.height / Math.max(stride, 3.5 * image.grid.blurY());
    Parallel.rows(
        image.width,
        image.height,
        (from, to) -> {
          double[] column = new double[image.height / stride];
          for (int x = from; x < to; x++) {
            int count = 0;
            for (int y = stride / 2; y < column.length * stride; y += stride) {
              column[count] = image.power[y * image.width + x] / floor[y];
              count += Double.isNaN(column[count]) ? 0 : 1;
            }
            double level = cells < FEWEST_CELLS ? 1 : level(Arrays.copyOf(column, count));
            // Chance alone takes it this far.
            factors[x] = level > 1 + 3.5 / Math.sqrt(cells) ? level : 1;
          }
        });
    return factors;
  }

  /** Raises the floor to each narrow band that flutters as noise does, and not as a tone. */
  private static void raiseHumps(Spectrogram image, double[] levels, double[] floor) {
    for (int from = 0, to = 0; from < floor.length; from = ++to) {
      int peak = from;
      for (; to < floor.length && levels[to] > HUMP * floor[to]; to++) {
        peak = levels[to] / floor[to] > levels[peak] / floor[peak] ? to : peak;
      }
      double ratio = levels[peak] / floor[peak];
      // The variance of a magnitude, over the noise's power, rises from 0.215 to 0.5 with a tone.
      double asTone = Math.sqrt((0.5 - 0.285 / ratio) / (0.215 * ratio));
      if (to > from && flutter(image, peak, levels) > Math.max(0.75, (1 + asTone) / 2)) {
        System.arraycopy(levels, from, floor, from, to - from);
      }
    }
  }

  /** How much the magnitude around a row changes from moment to moment, over what noise would. */
  private static double flutter(Spectrogram image, int y, double[] levels) {
    int lag = (int) Math.ceil(4.5 * image.grid.blurX());
    int reach = (int) Math.ceil(image.grid.blurY());
    int top = Math.max(0, y - reach);
    int rows = Math.min(image.height - 1, y + reach) - top + 1;
    int count = Math.min(image.width - lag, MOST_COLUMNS);
    double sum = 0;
    int seen = 0;
    for (int k = 0; k < count; k++) {
      int x = (int) ((long) k * (image.width - lag) / count);
      for (int row = top, i = top * image.width + x; row < top + rows; row++, i += image.width) {
        double step =
            Math.abs(Math.sqrt(image.power[i]) - Math.sqrt(image.power[i + lag]))
                / Math.sqrt(levels[row]);
        if (Double.isFinite(step)) {
          sum += step < 2 ? step : 2;
          seen++;
        }
      }
    }
    return sum / Math.max(1, seen) / USUAL_STEP;
  }

  private static double level(double[] row) {
    double level = Math.max(0, Stats.quantile(row, 0.3) / -Math.log(0.7));
    for (int round = 0; round < 3 && level > 0; round++) {
      double sum = 0;
      int count = 0;
      for (double value : row) {
        sum += value < 3 * level ? value : 0;
        count += value < 3 * level ? 1 : 0;
      }
      level = Math.max(0, sum / Math.max(1, count) / TRIMMED);
    }
    return level;
  }

  private static double median(double[] levels, int y, Grid grid) {
    int rows = levels.length;
    int reach = (int) Math.max(3, REACH * grid.blurY());
    // An even reach on both sides keeps the steep rise of rumble towards 0 Hz.
    reach = Math.min(reach, grid.periodic ? (rows - 1) / 2 : Math.min(y, rows - 1 - y));
    for (; ; reach = 2 * reach + 1) {
      double[] near = new double[2 * reach + 1];
      for (int j = 0, k = y - reach; j < near.length; j++, k++) {
        boolean inside = k >= 0 && k < rows;
        near[j] = inside ? levels[k] : grid.periodic ? levels[Math.floorMod(k, rows)] : Double.NaN;
      }
      double median = Stats.finiteMedian(near, 0, near.length);
      if (!Double.isNaN(median) || reach > rows) {
        return Double.isNaN(median) ? 0 : median;
      }
    }
  }
}
