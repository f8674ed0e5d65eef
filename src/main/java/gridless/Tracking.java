package gridless;

import java.util.Collections;
import java.util.List;

/** What {@link FilamentTracker} found in a movie. */
public final class Tracking {
  private final List<FilamentTrack> tracks;
  private final List<Detection<Filament>> frames;
  private final List<double[]> drift;
  private final double[] times;

  Tracking(
      List<FilamentTrack> tracks,
      List<Detection<Filament>> frames,
      List<double[]> drift,
      double[] times) {
    this.times = times;
    this.tracks = Collections.unmodifiableList(tracks);
    this.frames = Collections.unmodifiableList(frames);
    this.drift = drift;
  }

  /** In the order in which they appear. Each has at least two frames. */
  public List<FilamentTrack> tracks() {
    return tracks;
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
