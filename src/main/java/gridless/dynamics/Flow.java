package gridless.dynamics;

import gridless.estimate.HotPixels;
import gridless.image.Plane;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The velocity of streaks in windows of a line scan, where they are too many to take singly. */
public final class Flow {
  public static final int FEWEST_ROWS = 8;

  /** The pattern that stands still is estimated over at least this many rows. */
  private static final int STILL = 200;

  /** The most binomial smoothings along a row. Each costs two pixels, and needs so many. */
  private static final int SMOOTHINGS = 4;

  private static final int AFFORDED = 12;

  /** The middle row of the window. */
  public final double row;

  /** In pixels a row. Both are NaN if the window shows no motion. */
  public final double velocity;

  public final double error;

  private Flow(double row, double velocity, double error) {
    this.row = row;
    this.velocity = velocity;
    this.error = error;
  }

  /**
   * One for each whole window of so many rows, with time down; the last takes what is left over.
   */
  public static List<Flow> of(Plane given, int rows, Runnable checkpoint) {
    int windows = Math.max(1, given.height / rows);
    Plane plane = HotPixels.removed(given);
    return Parallel.map(
        IntStream.range(0, windows).boxed().collect(Collectors.toList()),
        Parallel.threads(),
        k -> {
          checkpoint.run();
          int from = k * rows;
          int to = k + 1 < windows ? from + rows : plane.height;
          Streaks streaks = new Streaks(smoothed(standardised(plane, from, to)));
          return new Flow((from + to - 1) / 2.0, streaks.velocity, streaks.error);
        });
  }

  /** The noise between pixels would give the correlation many small peaks. */
  private static double[][] smoothed(double[][] window) {
    for (int pass = 0; pass < Math.min(SMOOTHINGS, window[0].length / AFFORDED); pass++) {
      for (int y = 0; y < window.length; y++) {
        double[] row = window[y];
        window[y] = new double[row.length - 2];
        Arrays.setAll(window[y], x -> (row[x] + 2 * row[x + 1] + row[x + 2]) / 4);
      }
    }
    return window;
  }

  /**
   * The rows of a window, with each column less its mean and over its deviation. That takes out
   * stripes and a brightness that varies across the scan. Missing pixels are NaN.
   */
  private static double[][] standardised(Plane plane, int from, int to) {
    int span = Math.min(plane.height, Math.max(STILL, to - from));
    int first = (int) Stats.clamp((from + to - span) / 2.0, 0, plane.height - span);
    double[][] sums = new double[3][plane.width];
    for (int y = first; y < first + span; y++) {
      for (int x = 0; x < plane.width; x++) {
        double value = plane.values[y * plane.width + x];
        if (!Double.isNaN(value)) {
          sums[0][x]++;
          sums[1][x] += value;
          sums[2][x] += value * value;
        }
      }
    }
    double[][] window = new double[to - from][plane.width];
    for (int x = 0; x < plane.width; x++) {
      double mean = sums[1][x] / sums[0][x];
      double variance = sums[2][x] / sums[0][x] - mean * mean;
      double scale = variance > 1e-9 ? 1 / Math.sqrt(variance) : Double.NaN;
      for (int y = from; y < to; y++) {
        window[y - from][x] = (plane.values[y * plane.width + x] - mean) * scale;
      }
    }
    return window;
  }
}
