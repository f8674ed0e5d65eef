package gridless.dynamics;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/** The velocity at which the two ends of a filament move along its path. */
public final class Glide {
  static final Glide NONE = new Glide(0, 0);

  /** That of a filament that was seen only once. */
  static final Glide UNKNOWN = new Glide(Double.NaN, Double.NaN);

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
    // The two ends share the filament's changes of speed, so they are not two measurements.
    return new Glide(
        velocity,
        Math.sqrt(Vectors.sum(Vectors.map(ends, end -> end.variance(velocity))) / ends.size()));
  }
}
