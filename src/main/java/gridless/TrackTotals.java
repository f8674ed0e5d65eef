package gridless;

import gridless.dynamics.Statistic;
import gridless.dynamics.TrackSummary;
import java.util.List;

/**
 * What the tracks of a movie come to together. A track counts by its frames, so that its pieces do
 * once. A value that does not exist is NaN.
 */
public final class TrackTotals {
  private final TrackSummary summary;

  /** The ends whose phases are summed up. A filament's plus end is the one that grows faster. */
  public enum Ends {
    BOTH,
    PLUS,
    MINUS
  }

  /** A mean or a frequency, with what it rests on. */
  public static final class Estimate {
    private final Statistic statistic;

    private Estimate(Statistic statistic) {
      this.statistic = statistic;
    }

    public double value() {
      return statistic.value;
    }

    /** Its standard error. */
    public double error() {
      return statistic.error;
    }

    /** The standard deviation among the tracks or phases; NaN for a frequency. */
    public double deviation() {
      return statistic.deviation;
    }

    /** That of the tracks or phases, or of the events. */
    public int count() {
      return statistic.count;
    }

    /** The time observed. */
    public double time() {
      return statistic.time;
    }
  }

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

  /** The turns from shrinkage to growth above the seed, over the time spent shrinking. */
  public double rescueFrequency() {
    return summary.frequency(-1);
  }

  /** {@link #meanSpeed} in full. */
  public Estimate netSpeed() {
    return new Estimate(summary.netSpeed());
  }

  /** The mean speed of those that glide, in either direction. */
  public Estimate pathSpeed() {
    return new Estimate(summary.pathSpeed());
  }

  /** The changes of direction, over the time spent gliding. */
  public Estimate reversals() {
    return new Estimate(summary.reversals());
  }

  /** {@link #growthRate} in full, for some ends. */
  public Estimate growth(Ends ends) {
    return new Estimate(summary.rate(1, TrackSummary.Ends.valueOf(ends.name())));
  }

  /** {@link #shrinkageRate} in full, for some ends. */
  public Estimate shrinkage(Ends ends) {
    return new Estimate(summary.rate(-1, TrackSummary.Ends.valueOf(ends.name())));
  }

  /** {@link #catastropheFrequency} in full, for some ends. */
  public Estimate catastrophes(Ends ends) {
    return new Estimate(summary.frequency(1, TrackSummary.Ends.valueOf(ends.name())));
  }

  /** {@link #rescueFrequency} in full, for some ends. */
  public Estimate rescues(Ends ends) {
    return new Estimate(summary.frequency(-1, TrackSummary.Ends.valueOf(ends.name())));
  }
}
