package gridless.dynamics;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How one filament moves. Lengths are in pixels, and time in frames. */
public final class Kinetics {
  /** An end moves if it ranges over this many σ, and this many of its standard errors. */
  private static final double FAR = 2;

  private static final double CLEAR = 6;

  /**
   * Both ends of one that glides go the same way, the slower at this share of the other or more.
   */
  private static final double TOGETHER = 0.4;

  /** What it does. */
  public enum Kind {
    GLIDING,
    STUCK,
    DYNAMIC
  }

  /** In rising order, from 0. */
  public final int[] frames;

  /** The second end is the one that leads, or that changes more. */
  public final List<Pose> poses;

  public final Kind kind;

  /** Along its own path; 0 unless it glides. */
  public final double speed;

  public final double speedError;

  /** Those of a dynamic one, by end and in order of time. */
  public final List<EndPhase> phases = new ArrayList<>();

  /** Of every frame of the movie, and of its own, in frame intervals. */
  public final double[] movieTimes;

  private final double[] times;
  private final EndPath[] ends = new EndPath[2];
  private final List<double[]> steps = new ArrayList<>();

  /**
   * Of a tracklet that was linked backwards, given the stage's position in each frame. In a gliding
   * assay, none is dynamic.
   */
  static Kinetics of(Tracklet tracklet, List<double[]> stage, boolean assay) {
    int[] frames = tracklet.frames.stream().mapToInt(frame -> frame).sorted().toArray();
    List<Pose> poses = new ArrayList<>(tracklet.poses);
    Collections.reverse(poses);
    Kinetics motion = new Kinetics(frames, tracklet.times, poses, stage, assay);
    boolean backwards =
        motion.kind == Kind.GLIDING
            ? motion.speed < 0
            : motion.ends[0].range() > motion.ends[1].range();
    return backwards
        ? new Kinetics(
            frames,
            tracklet.times,
            poses.stream().map(Pose::turned).collect(Collectors.toList()),
            stage,
            assay)
        : motion;
  }

  private Kinetics(
      int[] frames, double[] movieTimes, List<Pose> poses, List<double[]> stage, boolean assay) {
    this.frames = frames;
    this.movieTimes = movieTimes;
    times = Arrays.stream(frames).mapToDouble(frame -> movieTimes[frame]).toArray();
    this.poses = poses;
    for (int k = 1; k < frames.length; k++) {
      double[] before = stage.get(frames[k - 1]);
      double[] after = stage.get(frames[k]);
      steps.add(
          poses
              .get(k - 1)
              .steps(poses.get(k), new double[] {after[0] - before[0], after[1] - before[1]}));
    }
    Arrays.setAll(ends, end -> new EndPath(frames, times, poses, steps, end));
    List<EndPath> seen = Arrays.stream(ends).filter(EndPath::isSeen).collect(Collectors.toList());
    double sigma = Stats.median(Vectors.map(poses, pose -> pose.found.sigma));
    double velocity =
        Stats.median(seen.stream().flatMapToDouble(end -> Arrays.stream(end.slopes())).toArray());
    Kind own = kind(seen, sigma, velocity);
    boolean travels = Math.abs(velocity) * (times[times.length - 1] - times[0]) > FAR * sigma;
    kind = own == Kind.DYNAMIC && assay ? (travels ? Kind.GLIDING : Kind.STUCK) : own;
    speed = kind == Kind.GLIDING ? velocity : 0;
    // The two ends share the filament's changes of speed, so they are not two measurements.
    speedError =
        kind == Kind.GLIDING
            ? Math.sqrt(Vectors.sum(Vectors.map(seen, end -> end.variance(velocity))) / seen.size())
            : 0;
    for (int end = 0; end < 2 && kind == Kind.DYNAMIC; end++) {
      phases.addAll(EndPhase.of(ends[end], end, sigma, movieTimes));
    }
  }

  private Kind kind(List<EndPath> seen, double sigma, double velocity) {
    if (seen.stream().allMatch(end -> end.range() < Math.max(FAR * sigma, CLEAR * end.error()))) {
      return Kind.STUCK;
    }
    double span = times[times.length - 1] - times[0];
    double[] velocities = Vectors.map(seen, end -> Stats.median(end.slopes()));
    boolean together =
        velocities.length < 2
            ? Math.abs(velocity) * span > seen.get(0).range() * (1 - TOGETHER / 2)
            : Math.min(velocities[0] / velocities[1], velocities[1] / velocities[0]) > TOGETHER
                && seen.stream()
                    .allMatch(end -> Math.abs(velocity) * span > TOGETHER * end.range());
    return together ? Kind.GLIDING : Kind.DYNAMIC;
  }

  /** That of the k-th pose since the one before; NaN for the first. */
  public double speed(int k) {
    if (k == 0 || kind != Kind.GLIDING) {
      return k == 0 ? Double.NaN : 0;
    }
    double elapsed = times[k] - times[k - 1];
    double[] speeds =
        IntStream.range(0, 2)
            .filter(end -> ends[end].information[k] * ends[end].information[k - 1] > 0)
            .mapToDouble(end -> steps.get(k - 1)[end] / elapsed)
            .toArray();
    // If the length jumps, one end was misplaced, and the other is nearer to the usual speed.
    boolean jumps =
        speeds.length == 2
            && Math.abs(speeds[0] - speeds[1]) * elapsed > FAR * poses.get(k).found.sigma;
    return jumps
        ? speeds[Math.abs(speeds[0] - speed) < Math.abs(speeds[1] - speed) ? 0 : 1]
        : Arrays.stream(speeds).average().orElse(Double.NaN);
  }

  /** How far an end has moved outwards along the filament since the first pose; NaN if clipped. */
  public double position(int end, int k) {
    return ends[end].information[k] > 0 ? (2 * end - 1) * ends[end].positions[k] + 0.0 : Double.NaN;
  }
}
