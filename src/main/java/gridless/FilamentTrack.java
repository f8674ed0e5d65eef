package gridless;

import gridless.dynamics.EndPhase;
import gridless.dynamics.Kinetics;
import gridless.dynamics.TrackSummary;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.Interval;

/**
 * One filament through the frames of a movie. Lengths are in pixels, and time in frames from 0. In
 * each frame its points run from end 1 to end 2, which is the one that leads or that changes more.
 */
public final class FilamentTrack {
  private final Kinetics track;
  private final List<Filament> filaments;

  /** The kinds of motion. Later versions may add kinds. */
  public enum Motion {
    /** Both ends move along its own path. */
    GLIDING,
    /** Neither end moves along it. */
    STUCK,
    /** An end grows or shrinks. */
    DYNAMIC
  }

  /** A time in which one end grows, shrinks or pauses. */
  public static final class Phase {
    private final EndPhase phase;

    private final FilamentTrack track;

    private Phase(EndPhase phase, FilamentTrack track) {
      this.track = track;
      this.phase = phase;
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

  FilamentTrack(Kinetics track, Interval image) {
    this.track = track;
    filaments =
        Collections.unmodifiableList(
            track.poses.stream()
                .map(pose -> new Filament(pose.found, pose.reversed, image))
                .collect(Collectors.toList()));
  }

  /** One for each frame in which it was found, in order of time. The indices k are into these. */
  public List<Filament> filaments() {
    return filaments;
  }

  /** The frame of the k-th filament. */
  public int frame(int k) {
    return track.frames[k];
  }

  /** Along its own path, since the filament before: NaN for the first, and 0 unless it glides. */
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

  public Motion motion() {
    return Motion.valueOf(track.kind.name());
  }

  /** The slope of its way along its own path against time; 0 unless it glides. */
  public double meanSpeed() {
    return track.speed;
  }

  /** The standard error of {@link #meanSpeed}. */
  public double meanSpeedError() {
    return track.speedError;
  }

  /** By end, and in order of time; none unless it is dynamic. */
  public List<Phase> phases() {
    return track.phases.stream().map(phase -> new Phase(phase, this)).collect(Collectors.toList());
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
    return track.speed * pace(scale);
  }

  /** {@link #meanSpeedError()} at a scale. */
  public double meanSpeedError(Scale scale) {
    return track.speedError * pace(scale);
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
    summary.addTrack(track.kind, filaments.size(), meanSpeed(scale));
    for (Phase phase : phases()) {
      summary.addPhase(
          phase.end(),
          phase.sign(),
          track.movieTimes[phase.endFrame()] - track.movieTimes[phase.startFrame()],
          phase.rate(scale));
    }
  }
}
