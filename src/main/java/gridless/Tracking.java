package gridless;

import gridless.dynamics.TrackEvent;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** What {@link FilamentTracker} found in a movie. */
public final class Tracking {
  private final List<FilamentTrack> tracks;
  private final List<Detection<Filament>> frames;
  private final List<double[]> drift;
  private final double[] times;

  private final List<TrackEvent> events;

  /** A filament divides into two, or two join end to end. */
  public static final class Event {
    private final TrackEvent event;
    private final List<FilamentTrack> tracks;

    private Event(TrackEvent event, List<FilamentTrack> tracks) {
      this.event = event;
      this.tracks = tracks;
    }

    /** If not, it is a fusion. */
    public boolean isFission() {
      return event.isFission;
    }

    /** The first frame after it. */
    public int frame() {
      return event.frame;
    }

    public FilamentTrack whole() {
      return tracks.get(event.whole);
    }

    /** Two. The first is mostly the track of the whole, which goes on as that part. */
    public List<FilamentTrack> parts() {
      return Arrays.asList(tracks.get(event.first), tracks.get(event.second));
    }

    /** The pixel {x, y} at which the parts meet. */
    public double[] place() {
      return new double[] {event.x, event.y};
    }
  }

  Tracking(
      List<FilamentTrack> tracks,
      List<TrackEvent> events,
      List<Detection<Filament>> frames,
      List<double[]> drift,
      double[] times) {
    this.times = times;
    this.events = events;
    this.tracks = Collections.unmodifiableList(tracks);
    this.frames = Collections.unmodifiableList(frames);
    this.drift = drift;
  }

  /** In the order in which they appear. Each has at least two frames. */
  public List<FilamentTrack> tracks() {
    return tracks;
  }

  /** In order of time. */
  public List<Event> events() {
    return events.stream().map(event -> new Event(event, tracks)).collect(Collectors.toList());
  }

  /** For each frame, what was estimated, and the tracks' filaments in the order of the tracks. */
  public List<Detection<Filament>> frames() {
    return frames;
  }

  /** That of a frame, in frame intervals: its own number, unless the options gave the times. */
  public double time(int frame) {
    return times[frame];
  }

  /** By how many pixels {x, y} the stage has drifted in a frame, since the first. */
  public double[] drift(int frame) {
    return drift.get(frame).clone();
  }
}
