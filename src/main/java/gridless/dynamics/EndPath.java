package gridless.dynamics;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Where one end of a filament is along it, in each frame of its track. */
final class EndPath {
  /** An end moves if it ranges over this many σ, and this many of its standard errors. */
  static final double FAR = 2;

  private static final double CLEAR = 6;

  /** Slopes are taken between at most so many pairs of frames. */
  private static final int MOST_PAIRS = 2000;

  final int[] frames;
  final double[] times;

  /** Towards the second end, from its first position. */
  final double[] positions;

  /** 0 where the end lies outside the field. */
  final double[] information;

  private final double sigma;

  /** {@code steps} has those of both ends, from each sighting to the next. */
  EndPath(List<Sighting> sightings, List<double[]> steps, int end) {
    frames = sightings.stream().mapToInt(seen -> seen.frame).toArray();
    times = Vectors.map(sightings, seen -> seen.time);
    sigma = Stats.median(Vectors.map(sightings, seen -> seen.contour.sigma));
    positions = new double[frames.length];
    information = new double[frames.length];
    for (int k = 0; k < frames.length; k++) {
      Contour contour = sightings.get(k).contour;
      positions[k] = k == 0 ? 0 : positions[k - 1] + steps.get(k - 1)[end];
      information[k] =
          contour.isClipped(end)
              ? 0
              : 1
                  / (Math.pow(contour.endError(end), 2)
                      + Math.pow(Contour.TAPER * contour.sigma, 2));
    }
  }

  /** That of the second end as seen from the first, which is the change of length. */
  EndPath(EndPath first, EndPath second) {
    frames = first.frames;
    times = first.times;
    sigma = first.sigma;
    positions = new double[frames.length];
    information = new double[frames.length];
    Arrays.setAll(positions, k -> second.positions[k] - first.positions[k]);
    Arrays.setAll(information, k -> Math.min(first.information[k], second.information[k]));
  }

  /** The least way that counts as motion. */
  double resolution() {
    return Math.max(FAR * sigma, CLEAR * error());
  }

  /** The time from the first frame in which it is seen to the last. */
  double span() {
    int[] seen = seen();
    return times[seen[seen.length - 1]] - times[seen[0]];
  }

  /** Whether it moves at one velocity, by much more than it strays from that. */
  boolean movesSteadily() {
    double velocity = Stats.median(slopes());
    double astray = Stats.quantile(departures(lead(velocity)), 0.9);
    return Math.abs(velocity) * span() > Math.max(resolution(), CLEAR * astray);
  }

  /** How far each finite value is from their median. */
  static double[] departures(double[] values) {
    double middle = Stats.finiteMedian(values, 0, values.length);
    return Arrays.stream(values)
        .filter(Double::isFinite)
        .map(value -> Math.abs(value - middle))
        .toArray();
  }

  /** The time of a place between its frames, or beyond them. */
  double time(double frame) {
    int before = 0;
    while (before + 2 < frames.length && frames[before + 1] <= frame) {
      before++;
    }
    return times[before]
        + (frame - frames[before])
            * (times[before + 1] - times[before])
            / (frames[before + 1] - frames[before]);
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

  /** By how much it is ahead of a steady motion in each frame; NaN where it is not seen. */
  double[] lead(double velocity) {
    double[] lead = new double[frames.length];
    Arrays.setAll(lead, k -> information[k] > 0 ? positions[k] - velocity * times[k] : Double.NaN);
    return lead;
  }

  /** The variance of a position, from the scatter of its steps beside random ones of a variance. */
  private double noise(double velocity, double random) {
    return Math.max(error() * error() / 2, (meanSquare(seen(), 1, velocity) - random) / 2);
  }

  /** The variance of its steps as far as they add up, which is the part that grows with the lag. */
  double randomStep(double velocity) {
    int[] seen = seen();
    int lag = Math.max(2, seen.length / 5);
    double near = meanSquare(seen, 1, velocity);
    return seen.length <= lag + 1
        ? near
        : Math.max(0, meanSquare(seen, lag, velocity) - near) / (lag - 1);
  }

  /** The variance of its mean velocity, if its steps have a random part of this variance. */
  double variance(double velocity, double random) {
    double span = span();
    return random / span + 12 * noise(velocity, random) / (seen().length * span * (span + 2));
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
