package gridless.fit.tube.objective;

import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;

/** The usual widths of tubes, and Student priors on the logarithms of each one's own. */
public final class WidthPrior {
  private static final double FREEDOM = 3;

  /**
   * The scale of a logarithm: before any tube is fitted, at the least, and if the width is given.
   */
  private static final double UNKNOWN = 0.3;

  private static final double NARROWEST = 0.05;
  private static final double GIVEN = 1e-4;

  /** A tube is longer than this many deviations; anything shorter is a bead. */
  public static final double SHORTEST = 4;

  public final Widths usual;

  /** For the lateral and the axial width. */
  private final double[] scales;

  private WidthPrior(Widths usual, double[] scales) {
    this.usual = usual;
    this.scales = scales;
  }

  public WidthPrior(Widths usual, boolean lateralIsGiven, boolean axialIsGiven) {
    this(usual, new double[] {lateralIsGiven ? GIVEN : UNKNOWN, axialIsGiven ? GIVEN : UNKNOWN});
  }

  /** For 0 the lateral width, and for 1 the axial. */
  boolean isGiven(int which) {
    return scales[which] == GIVEN;
  }

  /** From the medians by length of some tubes. */
  public WidthPrior updated(List<Tube> shown) {
    double[] centres = new double[2];
    double[] spreads = scales.clone();
    for (int which = 0; which < 2; which++) {
      int axis = 2 * which;
      double[] logs =
          shown.stream()
              .flatMapToDouble(
                  tube ->
                      DoubleStream.generate(() -> Math.log(width(tube, axis)))
                          .limit(1 + (long) tube.aspect()))
              .toArray();
      double median = Stats.median(logs);
      boolean held = isGiven(which) || logs.length == 0;
      centres[which] = held ? usual.along(axis) : Math.exp(median);
      // Few tubes say little of the spread.
      spreads[which] =
          held
              ? scales[which]
              : Math.sqrt(
                  Math.pow(
                          Stats.MAD_TO_SD
                              * Stats.median(Vectors.map(logs, log -> Math.abs(log - median))),
                          2)
                      + NARROWEST * NARROWEST
                      + UNKNOWN * UNKNOWN / (shown.size() * shown.size()));
    }
    return new WidthPrior(new Widths(centres[0], centres[1]), spreads);
  }

  /** The logarithm of a tube's width over the usual one. */
  double excess(Tube tube, int which) {
    return Math.log(tube.widths.along(2 * which) / usual.along(2 * which));
  }

  /** That of the Gaussian that stands in for the prior near a tube's own width. */
  double precision(Tube tube, int which) {
    return (FREEDOM + 1)
        / (FREEDOM * scales[which] * scales[which]
            + (isGiven(which) ? 0 : Math.pow(excess(tube, which), 2)));
  }

  double penalty(Tube tube) {
    double sum = 0;
    for (int which = 0; which < 2; which++) {
      sum +=
          isGiven(which)
              ? 0
              : (FREEDOM + 1)
                  / 2
                  * Math.log1p(Math.pow(excess(tube, which) / scales[which], 2) / FREEDOM);
    }
    return sum;
  }

  /** A bead is as wide as its light is spread, whether by its blur or by its length. */
  private double width(Tube tube, int axis) {
    double[] chord = Space.scaled(tube.tangent(tube.size() / 2), isBead(tube) ? tube.length() : 0);
    return Math.sqrt(
        Math.pow(tube.widths.along(axis), 2)
            + (axis < 2 ? (chord[0] * chord[0] + chord[1] * chord[1]) / 2 : chord[2] * chord[2])
                / 12);
  }

  /** Whether it is too short for a filament, in its own widths or in the usual ones. */
  public boolean isBead(Tube tube) {
    return Math.min(tube.aspect(), tube.aspect(usual)) <= SHORTEST;
  }
}
