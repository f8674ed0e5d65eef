package gridless.fit.fibre.move;

import gridless.model.Sample;
import gridless.model.Trajectory;
import gridless.numeric.Stats;

/** A link from the end of a track to the start of a later one, with at most one corner. */
final class TrackLink extends Link {
  /** The sine of the angle between the two arms. */
  private final double turn;

  /** The velocities before and after the gap, and its extent in rows and along them. */
  private final double before;

  private final double after;
  private final double rows;
  private final double way;

  TrackLink(Arm first, Arm second) {
    super(first, second);
    double[] in = first.tangent();
    double[] out = away(second);
    turn = sine(in, out);
    before = velocity(in);
    after = velocity(out);
    rows = second.tip().y - first.tip().y;
    way = second.tip().x - first.tip().x;
  }

  private static double velocity(double[] tangent) {
    return tangent[0] / Math.max(0.02, tangent[1]);
  }

  @Override
  Link with(Arm one, Arm other) {
    return new TrackLink(one, other);
  }

  @Override
  boolean leadsOn() {
    return rows > 0.5;
  }

  /** With one corner in the gap, a particle gets anywhere between its two velocities. */
  @Override
  double misalignment() {
    double reached =
        Stats.clamp(
            way, Math.min(before * rows, after * rows), Math.max(before * rows, after * rows));
    double step = Math.max(randomStep(first), randomStep(second));
    double jump =
        (way - reached)
            / (0.7 * sigma()
                + 0.05 * rows
                + step * Math.sqrt(Math.abs(rows))
                + Math.max(Math.abs(before), Math.abs(after)) / 2);
    return jump * jump + Math.min(4, Math.pow(turn / 0.15, 2));
  }

  private static double randomStep(Arm arm) {
    return ((Trajectory) arm.fibre.centreline).randomStep;
  }

  @Override
  Sample bent(Sample straight, double share) {
    double corner = (way - after * rows) / (before - after);
    if (!(corner > 0 && corner < rows)) {
      return straight;
    }
    return straight.at(
        share * rows < corner
            ? first.tip().x + before * share * rows
            : second.tip().x - after * (1 - share) * rows,
        straight.y);
  }
}
