package gridless.dynamics;

import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.List;

/** The velocity at which the two ends of a filament move along its path. */
public final class Glide {
  static final Glide NONE = new Glide(0, 0);

  /** That of a filament that was seen only once. */
  static final Glide UNKNOWN = new Glide(Double.NaN, Double.NaN);

  /**
   * Its speed has changed if it strays from a steady motion by this many times the noise. That is a
   * variance ratio of 4, which an F-test at 1% asks of a dozen frames.
   */
  private static final double UNSTEADY = 2;

  /** With fewer frames, no such test has any power. */
  private static final int FEWEST = 6;

  /** Towards the second end, in pixels a frame. */
  public final double velocity;

  public final double error;

  private Glide(double velocity, double error) {
    this.velocity = velocity;
    this.error = error;
  }

  /** From the paths of those ends that are seen. */
  static Glide of(List<EndPath> ends) {
    double velocity =
        Stats.median(ends.stream().flatMapToDouble(end -> Arrays.stream(end.slopes())).toArray());
    boolean steady = isSteady(ends, velocity);
    // The two ends share the filament's changes of speed, so they are not two measurements.
    double variance =
        ends.stream()
            .mapToDouble(end -> end.variance(velocity, steady ? 0 : end.randomStep(velocity)))
            .average()
            .orElse(Double.NaN);
    // If they disagree by more, one was misplaced for a while.
    double furthest =
        ends.stream()
            .mapToDouble(end -> Math.abs(Stats.median(end.slopes()) - velocity))
            .max()
            .orElse(0);
    return new Glide(velocity, Math.max(Math.sqrt(variance), furthest));
  }

  /** Whether either end keeps to one velocity as closely as it was measured. */
  private static boolean isSteady(List<EndPath> ends, double velocity) {
    return ends.stream()
        .anyMatch(
            end -> {
              double[] departures = EndPath.departures(end.lead(velocity));
              return departures.length >= FEWEST
                  && Stats.MAD_TO_SD * Stats.median(departures) < UNSTEADY * end.error();
            });
  }
}
