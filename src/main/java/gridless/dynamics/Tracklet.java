package gridless.dynamics;

import gridless.fit.fibre.objective.Prediction;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One filament's poses in the order in which the frames are visited, and what they predict. */
final class Tracklet {
  /** The velocity is the median over so many of the last steps. */
  private static final int RECENT = 3;

  /** The error of a predicted end is this share of its way, since a filament turns. */
  private static final double TURNING = 0.3;

  /** Of all frames of the movie, in frame intervals. */
  final double[] times;

  final List<Integer> frames = new ArrayList<>();
  final List<Pose> poses = new ArrayList<>();

  /** Of each end, in pixels a frame, for each link. */
  private final List<double[]> steps = new ArrayList<>();

  /** How far the ends were from where they were expected. */
  private final List<Double> misses = new ArrayList<>();

  /** The medians of the recent ones. */
  private double[] velocity = new double[2];

  private double usualMiss;

  Tracklet(double[] times, int frame, Pose pose) {
    this.times = times;
    frames.add(frame);
    poses.add(pose);
  }

  Pose last() {
    return poses.get(poses.size() - 1);
  }

  /** The number of frames from the last pose to another frame. */
  int since(int frame) {
    return Math.abs(frame - frames.get(frames.size() - 1));
  }

  /** The same in frame intervals. */
  double elapsed(int frame) {
    return Math.abs(times[frame] - times[frames.get(frames.size() - 1)]);
  }

  void add(int frame, Pose pose, double[] shift, double miss) {
    Pose last = last();
    double[] moved = last.steps(pose, shift);
    for (int end = 0; end < 2; end++) {
      // An end at the border says nothing, and is taken to follow the other.
      moved[end] = last.isClipped(end) || pose.isClipped(end) ? moved[1 - end] : moved[end];
    }
    steps.add(Vectors.map(moved, step -> step / elapsed(frame)));
    misses.add(miss);
    frames.add(frame);
    poses.add(pose);
    velocity = recentVelocity();
    usualMiss =
        Stats.median(
            Vectors.map(
                misses.subList(Math.max(0, misses.size() - 2 * RECENT), misses.size()),
                Double::doubleValue));
  }

  NavigableMap<Integer, Pose> byFrame() {
    NavigableMap<Integer, Pose> sorted = new TreeMap<>();
    for (int k = 0; k < frames.size(); k++) {
      sorted.put(frames.get(k), poses.get(k));
    }
    return sorted;
  }

  boolean isNew() {
    return steps.isEmpty();
  }

  /** Of each end. It must not be changed. */
  double[] velocity() {
    return velocity;
  }

  private double[] recentVelocity() {
    List<double[]> recent = steps.subList(Math.max(0, steps.size() - RECENT), steps.size());
    double first = Stats.median(Vectors.map(recent, step -> step[0]));
    double second = Stats.median(Vectors.map(recent, step -> step[1]));
    // Until a change of length has lasted, it is likelier an end that was misplaced.
    double slower = Math.abs(first) < Math.abs(second) ? first : second;
    return recent.size() < RECENT && Math.abs(first - second) > last().found.sigma
        ? new double[] {slower, slower}
        : new double[] {first, second};
  }

  /** The scale of the error of an end that is expected to go so far. */
  double tolerance(double way) {
    return Math.sqrt(
        Math.pow(0.7 * last().found.sigma, 2)
            + Math.pow(TURNING * way, 2)
            + usualMiss * usualMiss / 2);
  }

  /** For a frame, if the stage has moved by a shift since the last pose. */
  Prediction prediction(int frame, double[] shift) {
    double[] way = Vectors.map(velocity(), velocity -> velocity * elapsed(frame));
    return new Prediction(
        last().found.fibre,
        last().found.unit,
        last().moved(way, shift),
        tolerance(Math.max(Math.abs(way[0]), Math.abs(way[1]))));
  }

  /** The last pose, as a prediction. */
  Prediction unmoved() {
    return last().asPrediction(tolerance(0));
  }
}
