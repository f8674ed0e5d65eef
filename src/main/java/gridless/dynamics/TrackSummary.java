package gridless.dynamics;

import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * The statistics of the tracks of a movie. A track counts by its frames, so that its pieces do
 * once. A value that does not exist is NaN.
 */
public final class TrackSummary {
  /** The top speed is the mean of this share of the gliding tracks. */
  private static final double FASTEST = 0.05;

  private final double interval;
  private final List<GlidingTrack> gliding = new ArrayList<>();

  /** Those of growth and of shrinkage. */
  private final List<Phase> phases = new ArrayList<>();

  private int tracks;
  private double frames;
  private double stuckFrames;

  /** The ends whose phases are summed up. */
  public enum Ends {
    BOTH,
    PLUS,
    MINUS
  }

  /** A track that has been added, to which more can be said. */
  public static final class GlidingTrack {
    private final int frames;
    private final double speed;
    private double speedError = Double.NaN;
    private double pathSpeed = Double.NaN;
    private double pathError = Double.NaN;
    private int reversals;
    private double duration = Double.NaN;

    private GlidingTrack(int frames, double speed) {
      this.frames = frames;
      this.speed = speed;
    }

    /** The standard error of its net speed, and its speed in either direction with that one's. */
    public GlidingTrack measured(double netError, double alongPath, double itsError) {
      speedError = netError;
      pathSpeed = alongPath;
      pathError = itsError;
      return this;
    }

    /** It turned so often in so many frame intervals. */
    public void reversed(int count, double intervals) {
      reversals = count;
      duration = intervals;
    }
  }

  /** A phase that has been added, to which more can be said. */
  public static final class Phase {
    private final int track;
    private final int end;
    private final int sign;
    private final double time;
    private final double rate;
    private double error = Double.NaN;
    private Ends pole = Ends.BOTH;
    private boolean endsAtSeed;

    private Phase(int track, int end, int sign, double time, double rate) {
      this.track = track;
      this.end = end;
      this.sign = sign;
      this.time = time;
      this.rate = rate;
    }

    /** Its rate's standard error, its end's pole, and whether it stops at the seed. */
    public void measured(double rateError, boolean isPlus, boolean atSeed) {
      error = rateError;
      pole = isPlus ? Ends.PLUS : Ends.MINUS;
      endsAtSeed = atSeed;
    }

    private boolean is(int kind, Ends ends) {
      return sign == kind && (ends == Ends.BOTH || ends == pole);
    }
  }

  /** Without tracks, for this time from one frame to the next. */
  public TrackSummary(double interval) {
    this.interval = interval;
  }

  /** Adds one that was seen in so many frames. Of a single frame, no motion is known. */
  public GlidingTrack addTrack(Kinetics.Kind kind, int seen, double speed) {
    tracks++;
    frames += seen > 1 ? seen : 0;
    stuckFrames += kind == Kinetics.Kind.STUCK && seen > 1 ? seen : 0;
    GlidingTrack track = new GlidingTrack(seen, speed);
    if (kind == Kinetics.Kind.GLIDING) {
      gliding.add(track);
    }
    return track;
  }

  /** Adds the next {@link EndPhase} of the last track, which lasts so many frame intervals. */
  public Phase addPhase(int end, int sign, double intervals, double rate) {
    Phase phase = new Phase(tracks, end, sign, interval * intervals, rate);
    if (sign != 0) {
      phases.add(phase);
    }
    return phase;
  }

  public int count() {
    return tracks;
  }

  public double meanSpeed() {
    return netSpeed().value;
  }

  /** Over the tracks that glide. */
  public Statistic netSpeed() {
    return ofGliding(track -> track.speed, track -> track.speedError);
  }

  /** The same in either direction. */
  public Statistic pathSpeed() {
    return ofGliding(track -> track.pathSpeed, track -> track.pathError);
  }

  private Statistic ofGliding(
      ToDoubleFunction<GlidingTrack> value, ToDoubleFunction<GlidingTrack> error) {
    return Statistic.mean(
        Vectors.map(gliding, value),
        Vectors.map(gliding, error),
        Vectors.map(gliding, track -> track.frames),
        reversals().time);
  }

  /** Over the time spent gliding. */
  public Statistic reversals() {
    return Statistic.frequency(
        gliding.stream().mapToInt(track -> track.reversals).sum(),
        interval * Vectors.sum(Vectors.map(gliding, track -> track.duration)));
  }

  public double topSpeed() {
    double[] sorted =
        gliding.stream()
            .flatMapToDouble(track -> DoubleStream.generate(() -> track.speed).limit(track.frames))
            .sorted()
            .toArray();
    return Arrays.stream(sorted, (int) ((1 - FASTEST) * sorted.length), sorted.length)
        .average()
        .orElse(Double.NaN);
  }

  public double stuckShare() {
    return stuckFrames / frames;
  }

  /** That of both ends. */
  public double rate(int sign) {
    return rate(sign, Ends.BOTH).value;
  }

  /** The mean over the time spent in growth, for the sign 1, or in shrinkage, for -1. */
  public Statistic rate(int sign, Ends ends) {
    List<Phase> own =
        phases.stream().filter(phase -> phase.is(sign, ends)).collect(Collectors.toList());
    double[] times = Vectors.map(own, phase -> phase.time);
    return Statistic.mean(
        Vectors.map(own, phase -> phase.rate),
        Vectors.map(own, phase -> phase.error),
        times,
        Vectors.sum(times));
  }

  /** That of both ends. */
  public double frequency(int sign) {
    return frequency(sign, Ends.BOTH).value;
  }

  /**
   * How often in that time an end turns to the other, with or without a pause between. Growth from
   * the seed is no such turn.
   */
  public Statistic frequency(int sign, Ends ends) {
    int turns = 0;
    for (int k = 1; k < phases.size(); k++) {
      Phase before = phases.get(k - 1);
      Phase after = phases.get(k);
      boolean sameEnd = before.track == after.track && before.end == after.end;
      turns +=
          sameEnd && before.is(sign, ends) && after.sign == -sign && !before.endsAtSeed ? 1 : 0;
    }
    return Statistic.frequency(turns, rate(sign, ends).time);
  }
}
