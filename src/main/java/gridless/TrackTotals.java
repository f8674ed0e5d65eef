package gridless;

import gridless.dynamics.TrackSummary;
import java.util.List;

/**
 * What the tracks of a movie come to together. A track counts by its frames, so that its pieces do
 * once. A value that does not exist is NaN.
 */
public final class TrackTotals {
  private final TrackSummary summary;

  private TrackTotals(TrackSummary summary) {
    this.summary = summary;
  }

  /** Of all the tracks of a {@link Tracking}, or of some. */
  public static TrackTotals of(List<FilamentTrack> tracks, Scale scale) {
    TrackSummary summary = new TrackSummary(scale.interval);
    tracks.forEach(track -> track.addTo(summary, scale));
    return new TrackTotals(summary);
  }

  public int count() {
    return summary.count();
  }

  /** Of those that glide. */
  public double meanSpeed() {
    return summary.meanSpeed();
  }

  /** The mean of the fastest twentieth of them. */
  public double topSpeed() {
    return summary.topSpeed();
  }

  public double stuckShare() {
    return summary.stuckShare();
  }

  /** The mean over the time spent growing. */
  public double growthRate() {
    return summary.rate(1);
  }

  /** The same for shrinking, which is negative. */
  public double shrinkageRate() {
    return summary.rate(-1);
  }

  /** The turns from growth to shrinkage, over the time spent growing. */
  public double catastropheFrequency() {
    return summary.frequency(1);
  }

  /** The turns from shrinkage to growth, over the time spent shrinking. */
  public double rescueFrequency() {
    return summary.frequency(-1);
  }
}
