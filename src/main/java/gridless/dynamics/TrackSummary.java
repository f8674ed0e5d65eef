package gridless.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The statistics of the tracks of a movie. A track counts by its frames, so that its pieces do
 * once. A value that does not exist is NaN.
 */
public final class TrackSummary {
  /** The top speed is the mean of this share of the gliding tracks. */
  private static final double FASTEST = 0.05;

  private final double interval;
  private final List<Double> speeds = new ArrayList<>();

  /** Those of growth and of shrinkage. */
  private final List<Phase> phases = new ArrayList<>();

  private int tracks;
  private double frames;
  private double stuckFrames;

  private static final class Phase {
    final int track;
    final int end;
    final int sign;
    final double frames;
    final double rate;

    Phase(int track, int end, int sign, double frames, double rate) {
      this.track = track;
      this.end = end;
      this.sign = sign;
      this.frames = frames;
      this.rate = rate;
    }
  }

  /** Without tracks, for this time from one frame to the next. */
  public TrackSummary(double interval) {
    this.interval = interval;
  }

  /** Adds one that was seen in so many frames. */
  public void addTrack(Kinetics.Kind kind, int seen, double speed) {
    tracks++;
    frames += seen;
    stuckFrames += kind == Kinetics.Kind.STUCK ? seen : 0;
    speeds.addAll(Collections.nCopies(kind == Kinetics.Kind.GLIDING ? seen : 0, speed));
  }

  /** Adds the next {@link EndPhase} of the last track, which lasts so many frame intervals. */
  public void addPhase(int end, int sign, double intervals, double rate) {
    if (sign != 0) {
      phases.add(new Phase(tracks, end, sign, intervals, rate));
    }
  }

  public int count() {
    return tracks;
  }

  public double meanSpeed() {
    return meanFrom(0);
  }

  public double topSpeed() {
    return meanFrom(1 - FASTEST);
  }

  /** The mean of the speeds from a quantile up. */
  private double meanFrom(double share) {
    double[] sorted = speeds.stream().mapToDouble(speed -> speed).sorted().toArray();
    return Arrays.stream(sorted, (int) (share * sorted.length), sorted.length)
        .average()
        .orElse(Double.NaN);
  }

  public double stuckShare() {
    return stuckFrames / frames;
  }

  /** The mean over the time spent in growth, for the sign 1, or in shrinkage, for -1. */
  public double rate(int sign) {
    return integral(sign, phase -> phase.rate) / integral(sign, phase -> 1);
  }

  /** How often in that time an end turns to the other, with or without a pause between. */
  public double frequency(int sign) {
    int turns = 0;
    for (int k = 1; k < phases.size(); k++) {
      Phase before = phases.get(k - 1);
      Phase after = phases.get(k);
      boolean sameEnd = before.track == after.track && before.end == after.end;
      turns += sameEnd && before.sign == sign && after.sign == -sign ? 1 : 0;
    }
    return turns / integral(sign, phase -> 1);
  }

  private double integral(int sign, ToDoubleFunction<Phase> value) {
    return phases.stream()
        .filter(phase -> phase.sign == sign)
        .mapToDouble(phase -> value.applyAsDouble(phase) * interval * phase.frames)
        .sum();
  }
}
