package gridless.dynamics;

import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Where one end of a filament is along it, in each frame of its track. */
final class EndPath {
  /** An end's position is uncertain by at least this many σ, since tips taper. */
  private static final double TAPER = 0.2;

  /** Slopes are taken between at most so many pairs of frames. */
  private static final int MOST_PAIRS = 2000;

  final int[] frames;
  private final double[] times;

  /** Towards the second end, from its first position. */
  final double[] positions;

  /** 0 where the end lies outside the field. */
  final double[] information;

  EndPath(int[] frames, double[] times, List<Pose> poses, List<double[]> steps, int end) {
    this.frames = frames;
    this.times = times;
    positions = new double[frames.length];
    information = new double[frames.length];
    for (int k = 0; k < frames.length; k++) {
      Pose pose = poses.get(k);
      positions[k] = k == 0 ? 0 : positions[k - 1] + steps.get(k - 1)[end];
      information[k] =
          pose.isClipped(end)
              ? 0
              : 1 / (Math.pow(pose.endError(end), 2) + Math.pow(TAPER * pose.found.sigma, 2));
    }
  }

  private int[] seen() {
    return IntStream.range(0, frames.length).filter(k -> information[k] > 0).toArray();
  }

  boolean isSeen() {
    return seen().length > Math.max(1, frames.length / 4);
  }

  /**
   * The slopes between frames a third of its time apart or more, whose median is Theil and Sen's.
   */
  double[] slopes() {
    int[] seen = seen();
    int stride = 1 + (int) (seen.length / Math.sqrt(4.0 * MOST_PAIRS));
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (int i = 0; i < seen.length; i += stride) {
      for (int j = i + Math.max(1, seen.length / 3); j < seen.length; j += stride) {
        slopes.add((positions[seen[j]] - positions[seen[i]]) / (times[seen[j]] - times[seen[i]]));
      }
    }
    return slopes.build().toArray();
  }

  /** Twice the interquartile range, which for a steady motion is the whole. */
  double range() {
    double[] values = Arrays.stream(seen()).mapToDouble(k -> positions[k]).toArray();
    return 2 * (Stats.quantile(values, 0.75) - Stats.quantile(values, 0.25));
  }

  /** The usual standard error of a position. */
  double error() {
    return 1
        / Math.sqrt(Stats.median(Arrays.stream(seen()).mapToDouble(k -> information[k]).toArray()));
  }

  /**
   * The variance of its mean velocity: from the scatter of its positions, and from that of its
   * steps as far as they add up. The one grows with the lag, and the other does not.
   */
  double variance(double velocity) {
    int[] seen = seen();
    int lag = Math.max(2, seen.length / 5);
    double near = meanSquare(seen, 1, velocity);
    double random =
        seen.length <= lag + 1
            ? near
            : Math.max(0, meanSquare(seen, lag, velocity) - near) / (lag - 1);
    double noise = Math.max(error() * error() / 2, (near - random) / 2);
    double span = times[seen[seen.length - 1]] - times[seen[0]];
    return random / span + 12 * noise / (seen.length * span * (span + 2));
  }

  private double meanSquare(int[] seen, int lag, double velocity) {
    double[] departures =
        IntStream.range(lag, seen.length)
            .mapToDouble(
                k ->
                    Math.abs(
                        positions[seen[k]]
                            - positions[seen[k - lag]]
                            - velocity * (times[seen[k]] - times[seen[k - lag]])))
            .toArray();
    return Math.pow(Stats.MAD_TO_SD * Stats.median(departures), 2);
  }
}
