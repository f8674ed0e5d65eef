package gridless.fibre;

import gridless.image.Stats;
import gridless.image.Vectors;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.model.Sample;
import gridless.model.Trajectory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Two arms that may be one fibre, and the bridge from the tip of one to that of the other. */
final class Link {
  /** An end is bent towards whatever it meets, over about this many σ, which are left off. */
  static final double HOOK = 1.5;

  /** An arm shorter than this many σ is round, and has no direction. */
  static final double ROUND = 2.5;

  /** Links that are out of line by more than this χ² are not worth a trial. */
  private static final double IMPLAUSIBLE = 12;

  /** The usual angle, in radians, by which a filament turns within a short gap. */
  private static final double CURVING = 0.25;

  final Arm first;
  final Arm second;

  /**
   * Unit vectors: from tip to tip, along the first arm into the gap, and along the second out of
   * it.
   */
  private final double[] chord;

  private final double[] in;
  private final double[] out;

  private Link(Arm first, Arm second) {
    this.first = first;
    this.second = second;
    chord = Vectors.unit(second.tip().x - first.tip().x, second.tip().y - first.tip().y);
    boolean track = first.fibre.geometry == Geometry.TRACK;
    in = isRound(first) && !track ? chord : first.tangent();
    double[] back = second.tangent();
    out = isRound(second) && !track ? chord : new double[] {-back[0], -back[1]};
  }

  /** A rough χ² of how far the arms are out of line. It only ranks the trials. */
  double misalignment() {
    return first.fibre.geometry == Geometry.TRACK ? jump() : bend();
  }

  private static double sine(double[] from, double[] to) {
    return from[0] * to[1] - from[1] * to[0];
  }

  private static boolean isRound(Arm arm) {
    return arm.fibre.aspect() < ROUND;
  }

  /** The link between two arms that point at each other, if it is plausible. */
  static Optional<Link> between(Arm one, Arm other) {
    if (one.fibre.sign != other.fibre.sign
        || (one.fibre.geometry == Geometry.TRACK && one.direction == other.direction)) {
      return Optional.empty();
    }
    boolean ordered = one.fibre.geometry != Geometry.TRACK || one.direction > 0;
    Link link =
        new Link((ordered ? one : other).shortened(HOOK), (ordered ? other : one).shortened(HOOK));
    // Arms that overlap are cut back until they no longer do.
    while (!link.leadsOn() && link.first.length() + link.second.length() > 1e-9) {
      link = new Link(link.first.shortened(1), link.second.shortened(1));
    }
    return link.leadsOn() && link.misalignment() < IMPLAUSIBLE
        ? Optional.of(link)
        : Optional.empty();
  }

  private double sigma() {
    return Math.max(first.tip().sigma, second.tip().sigma);
  }

  double gap() {
    return first.tip().distance(second.tip());
  }

  private boolean leadsOn() {
    Sample from = first.tip();
    Sample to = second.tip();
    if (first.fibre.geometry == Geometry.TRACK) {
      return to.y > from.y + 0.5;
    }
    double dx = in[0] + out[0];
    double dy = in[1] + out[1];
    return (to.x - from.x) * dx + (to.y - from.y) * dy > sigma() * Math.sqrt(dx * dx + dy * dy);
  }

  private double bend() {
    double before = Math.atan2(sine(in, chord), Vectors.dot(in, chord));
    double after = Math.atan2(sine(chord, out), Vectors.dot(chord, out));
    double gap = gap() / sigma();
    double curving = first.fibre.geometry == Geometry.SEGMENT ? 0 : CURVING + 0.01 * gap;
    // The direction of a short arm is uncertain.
    double uncertain = 0.03 + 1 / (2 + Math.min(first.length(), second.length()));
    double turn = (before + after) / (curving + uncertain);
    double step = (before - after) / 2 / (curving / 3 + uncertain / 2 + 0.7 / gap);
    return turn * turn + step * step;
  }

  /** With one corner in the gap, a particle gets anywhere between its two velocities. */
  private double jump() {
    double rows = second.tip().y - first.tip().y;
    double way = second.tip().x - first.tip().x;
    double before = velocity(in);
    double after = velocity(out);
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
    return jump * jump + Math.min(4, Math.pow(sine(in, out) / 0.15, 2));
  }

  private static double randomStep(Arm arm) {
    return ((Trajectory) arm.fibre.centreline).randomStep;
  }

  private static double velocity(double[] tangent) {
    return tangent[0] / Math.max(0.02, tangent[1]);
  }

  /** The points in the gap, about σ apart. */
  List<Sample> bridge() {
    Sample from = first.typicalTip();
    Sample to = second.typicalTip();
    int steps = (int) Math.max(2, gap() / sigma());
    double rows = to.y - from.y;
    double corner = (to.x - from.x - velocity(out) * rows) / (velocity(in) - velocity(out));
    List<Sample> points = new ArrayList<>();
    for (int k = 1; k < steps; k++) {
      double t = k / (double) steps;
      Sample point = from.towards(to, t);
      if (first.fibre.geometry == Geometry.FILAMENT) {
        // A cubic Hermite curve.
        double early = t * (1 - t) * (1 - t);
        double late = t * t * (1 - t);
        point =
            point.at(
                point.x
                    + early * (gap() * in[0] - to.x + from.x)
                    - late * (gap() * out[0] - to.x + from.x),
                point.y + early * (gap() * in[1] - rows) - late * (gap() * out[1] - rows));
      } else if (first.fibre.geometry == Geometry.TRACK && corner > 0 && corner < rows) {
        point =
            point.at(
                t * rows < corner
                    ? from.x + velocity(in) * t * rows
                    : to.x - velocity(out) * (1 - t) * rows,
                point.y);
      }
      points.add(point);
    }
    return points;
  }

  /** Both arms and the bridge. */
  Fibre joined() {
    List<Sample> path = first.path();
    path.addAll(bridge());
    List<Sample> rest = second.path();
    Collections.reverse(rest);
    path.addAll(rest);
    Fibre longer = first.length() > second.length() ? first.fibre : second.fibre;
    return longer.geometry.along(path, longer.sign, longer.profile);
  }
}
