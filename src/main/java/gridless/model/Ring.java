package gridless.model;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** Tells whether a filament runs into its own start. */
public final class Ring {
  /** Its end may stop this many σ short of its start, and pass it at this many. */
  private static final double GAP = 3;

  private static final double ASIDE = 1.5;

  /** Both then point the same way, within this angle. */
  private static final double ALIGNED = Math.PI / 4;

  /** No ring is shorter than this many σ: its hole would be filled. */
  private static final double SHORTEST = 4 * Math.PI;

  private Ring() {}

  /** The place at which the part between two places has come round to its start, if it does. */
  public static OptionalDouble closing(Fibre fibre, double start, double end) {
    Centreline line = fibre.centreline;
    double perSigma = fibre.nodesPerSigma();
    double heading = line.heading(start + perSigma, perSigma);
    DoubleUnaryOperator ahead =
        at ->
            (line.x(at) - line.x(start)) * Math.cos(heading)
                + (line.y(at) - line.y(start)) * Math.sin(heading);
    for (double at = start + SHORTEST * perSigma; at < end + GAP * perSigma; at++) {
      double before = ahead.applyAsDouble(at);
      double after = ahead.applyAsDouble(at + 1);
      double place = at + before / (before - after);
      if (before <= 0
          && after > 0
          && fibre.sample(place).distance(fibre.sample(start)) < ASIDE * fibre.sigma()
          && Math.cos(line.heading(Math.min(place, end) - perSigma, perSigma) - heading)
              > Math.cos(ALIGNED)
          && staysOn(fibre, start, place, end)) {
        return OptionalDouble.of(place);
      }
    }
    return OptionalDouble.empty();
  }

  /** Whether its end is still on its start's stretch, and has not left it as a lasso's would. */
  private static boolean staysOn(Fibre fibre, double start, double place, double end) {
    return end <= place
        || fibre.sample(end).distance(fibre.sample(start + end - place))
            < 2 * ASIDE * fibre.sigma();
  }
}
