package gridless.fit.fibre.move;

import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Two arms that may be one fibre, and the bridge from the tip of one to that of the other. */
public abstract class Link {
  /** An end is bent towards whatever it meets, over about this many σ, which are left off. */
  public static final double HOOK = 1.5;

  /** An arm shorter than this many σ is round, and has no direction. */
  public static final double ROUND = 2.5;

  /** Links that are out of line by more than this χ² are not worth a trial. */
  private static final double IMPLAUSIBLE = 12;

  public final Arm first;
  public final Arm second;

  Link(Arm first, Arm second) {
    this.first = first;
    this.second = second;
  }

  /** The link between two arms that point at each other, if it is plausible. */
  static Optional<Link> between(Arm one, Arm other) {
    if (one.fibre.sign != other.fibre.sign) {
      return Optional.empty();
    }
    return GeometryStrategy.of(one.fibre)
        .link(one.shortened(HOOK), other.shortened(HOOK))
        .map(Link::withoutOverlap)
        .filter(link -> link.leadsOn() && link.misalignment() < IMPLAUSIBLE);
  }

  /** Arms that overlap are cut back until they no longer do. */
  private Link withoutOverlap() {
    Link link = this;
    while (!link.leadsOn() && link.first.length() + link.second.length() > 1e-9) {
      link = with(link.first.shortened(1), link.second.shortened(1));
    }
    return link;
  }

  /** The same kind of link between other arms. */
  abstract Link with(Arm one, Arm other);

  /** Whether the second tip lies beyond the first. */
  abstract boolean leadsOn();

  /** A rough χ² of how far the arms are out of line. It only ranks the trials. */
  abstract double misalignment();

  /** The point at a share of the way across the gap, given that on the straight way. */
  abstract Sample bent(Sample straight, double share);

  static double sine(double[] from, double[] to) {
    return from[0] * to[1] - from[1] * to[0];
  }

  /** The unit vector along an arm that leads away from the gap. */
  static double[] away(Arm arm) {
    double[] tangent = arm.tangent();
    return new double[] {-tangent[0], -tangent[1]};
  }

  public final double sigma() {
    return Math.max(first.tip().sigma, second.tip().sigma);
  }

  public final double gap() {
    return first.tip().distance(second.tip());
  }

  /** The points in the gap, about σ apart. */
  final List<Sample> bridge() {
    Sample from = first.typicalTip();
    Sample to = second.typicalTip();
    int steps = (int) Math.max(2, gap() / sigma());
    List<Sample> points = new ArrayList<>();
    for (int k = 1; k < steps; k++) {
      double share = k / (double) steps;
      points.add(bent(from.towards(to, share), share));
    }
    return points;
  }

  /** Both arms and the bridge. */
  final Fibre joined() {
    List<Sample> path = first.path();
    path.addAll(bridge());
    List<Sample> rest = second.path();
    Collections.reverse(rest);
    path.addAll(rest);
    Fibre longer = first.length() > second.length() ? first.fibre : second.fibre;
    return longer.geometry.along(path, longer.sign, longer.profile);
  }
}
