package gridless;

import gridless.dynamics.Contour;
import gridless.dynamics.EndPhase;
import gridless.dynamics.Kinetics;
import gridless.dynamics.Pose;
import gridless.dynamics.TrackSummary;
import gridless.model.Sample;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;

/**
 * One filament through the frames of a movie. Lengths are in pixels, and time in frames from 0. In
 * each frame its points run from end 1 to end 2, which is the one that leads or that changes more.
 */
public final class FilamentTrack {
  private final Kinetics track;
  private final List<Pose> poses;
  private final List<Filament> filaments;

  /** The kinds of motion. Later versions may add kinds. */
  public enum Motion {
    /** Both ends move along its own path. */
    GLIDING,
    /** Neither end moves along it. */
    STUCK,
    /** An end grows or shrinks, or both do, as in treadmilling. */
    DYNAMIC
  }

  /** How a phase ends. Later versions may add ways. */
  public enum Outcome {
    /** Growth turns into shrinkage, with or without a pause between. */
    CATASTROPHE,
    /** Shrinkage turns into growth above the seed. */
    RESCUE,
    /** Growth starts again from the seed: the lowest place at which the end is ever seen. */
    SEED,
    NONE
  }

  /** A time in which one end grows, shrinks or pauses. */
  public static final class Phase {
    private final EndPhase phase;

    private final FilamentTrack track;

    private final EndPhase.Outcome outcome;

    private Phase(int index, FilamentTrack track) {
      this.track = track;
      phase = track.track.phases.get(index);
      outcome = track.track.outcomes.get(index);
    }

    /** Whether its end is the plus end, which is the one that grows faster. */
    public boolean isPlus() {
      return phase.end == track.track.plusEnd;
    }

    public Outcome outcome() {
      return Outcome.valueOf(outcome.name());
    }

    /** 1 or 2. */
    public int end() {
      return phase.end + 1;
    }

    /** 1 for growth, -1 for shrinkage, and 0 for a pause. */
    public int sign() {
      return phase.sign;
    }

    /** It is the last frame of the phase before. */
    public int startFrame() {
      return phase.first;
    }

    public int endFrame() {
      return phase.last;
    }

    /** In pixels a frame; negative if the end shrinks. */
    public double rate() {
      return phase.rate;
    }

    /** The standard error of {@link #rate}. */
    public double rateError() {
      return phase.error;
    }

    /** {@link #rate()} at a scale. */
    public double rate(Scale scale) {
      return phase.rate * track.pace(scale);
    }

    /** {@link #rateError()} at a scale. */
    public double rateError(Scale scale) {
      return phase.error * track.pace(scale);
    }
  }

  /** {@code linked} are the poses that the kinetics were given. */
  FilamentTrack(Kinetics track, Collection<Pose> linked, Interval image) {
    this.track = track;
    poses =
        linked.stream()
            .map(pose -> track.isTurned ? pose.turned() : pose)
            .collect(Collectors.toList());
    filaments =
        Collections.unmodifiableList(
            poses.stream()
                .map(pose -> new Filament(pose.found, pose.reversed, image))
                .collect(Collectors.toList()));
  }

  /** The contour through a pose's published points, so that its tables give the same kinetics. */
  static Contour contour(Pose pose, Interval image) {
    Filament filament = new Filament(pose.found, pose.reversed, image);
    return new Contour(
        filament.points().stream()
            .map(point -> new Sample(point.x(), point.y(), point.amplitude(), filament.sigma()))
            .collect(Collectors.toList()),
        filament.sigma(),
        new double[] {pose.endError(0), pose.endError(1)});
  }

  /** One for each frame in which it was found, in order of time. The indices k are into these. */
  public List<Filament> filaments() {
    return filaments;
  }

  /** The frame of the k-th filament. */
  public int frame(int k) {
    return track.frames[k];
  }

  /**
   * Along its own path in either direction, since the filament before: NaN for the first, and 0
   * unless it glides.
   */
  public double speed(int k) {
    return track.speed(k);
  }

  /**
   * How far end 1 or 2 has moved outwards along the filament since the first frame, without the
   * stage's drift. It is NaN while the end is outside the field.
   */
  public double endPosition(int end, int k) {
    return track.position(end - 1, k);
  }

  /**
   * The standard error of end 1 or 2 along the k-th filament; NaN while it is outside the field.
   */
  public double endError(int end, int k, Scale scale) {
    return poses.get(k).endError(end - 1) * filaments.get(k).pace(scale);
  }

  public Motion motion() {
    return Motion.valueOf(track.kind.name());
  }

  /** The slope of its way along its own path against time; 0 unless it glides. */
  public double meanSpeed() {
    return track.net.velocity;
  }

  /** The standard error of {@link #meanSpeed}. */
  public double meanSpeedError() {
    return track.net.error;
  }

  /** As {@link #meanSpeed(Scale)}, but the way that it backs up counts too. */
  public double pathSpeed(Scale scale) {
    return Math.abs(track.path.velocity) * pace(scale);
  }

  /** The standard error of {@link #pathSpeed}. */
  public double pathSpeedError(Scale scale) {
    return track.path.error * pace(scale);
  }

  /** How often it changes direction; 0 unless it glides. */
  public int reversals() {
    return track.reversals;
  }

  /** By end, and in order of time; none unless it is dynamic. */
  public List<Phase> phases() {
    return IntStream.range(0, track.phases.size())
        .mapToObj(k -> new Phase(k, this))
        .collect(Collectors.toList());
  }

  /** {@link #speed(int)} at a scale. */
  public double speed(int k, Scale scale) {
    return speed(k) * filaments.get(k).pace(scale) / scale.interval;
  }

  /** {@link #endPosition(int, int)} at a scale. */
  public double endPosition(int end, int k, Scale scale) {
    return endPosition(end, k) * filaments.get(k).pace(scale);
  }

  /** {@link #meanSpeed()} at a scale. */
  public double meanSpeed(Scale scale) {
    return track.net.velocity * pace(scale);
  }

  /** {@link #meanSpeedError()} at a scale. */
  public double meanSpeedError(Scale scale) {
    return track.net.error * pace(scale);
  }

  /** The mean over its frames. */
  public double meanLength(Scale scale) {
    return filaments.stream().mapToDouble(filament -> filament.length(scale)).average().orElse(0);
  }

  /** The speed of one pixel a frame along it. */
  private double pace(Scale scale) {
    return filaments.stream().mapToDouble(f -> f.pace(scale)).average().orElse(1) / scale.interval;
  }

  void addTo(TrackSummary summary, Scale scale) {
    summary
        .addTrack(track.kind, filaments.size(), meanSpeed(scale))
        .measured(meanSpeedError(scale), pathSpeed(scale), pathSpeedError(scale))
        .reversed(track.reversals, track.duration());
    for (Phase phase : phases()) {
      summary
          .addPhase(
              phase.end(),
              phase.sign(),
              phase.phase.endTime - phase.phase.startTime,
              phase.rate(scale))
          .measured(phase.rateError(scale), phase.isPlus(), phase.outcome() == Outcome.SEED);
    }
  }
}
