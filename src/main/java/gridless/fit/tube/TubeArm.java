package gridless.fit.tube;

import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.WidthPrior;
import gridless.numeric.Space;
import gridless.numeric.Vectors;
import java.util.List;

/** A stretch of a tube that leads to a place on it, as samples. */
final class TubeArm {
  /** Its direction is taken over this many samples. */
  private static final int SPAN = 3;

  final Member member;
  private final double from;
  private final double to;

  TubeArm(Member member, double from, double to) {
    this.member = member;
    this.from = from;
    this.to = to;
  }

  /** All of a tube, towards its start for 0 or its end for 1. */
  static TubeArm whole(Member member, int end) {
    return new TubeArm(member, member.tube.end(1 - end), member.tube.end(end));
  }

  /** From its start, for 0, or from its end to a node. */
  static TubeArm to(Member member, int end, int node) {
    return new TubeArm(member, member.tube.end(end), node);
  }

  private double nodes() {
    return Math.abs(to - from);
  }

  /** The place so many nodes before its tip, but not before its middle. */
  private double before(double nodes) {
    return to - Math.signum(to - from) * Math.min(nodes, nodes() / 2);
  }

  double[] tip() {
    return member.tube.at(to);
  }

  /** The sample a little before the tip, which the neighbours there have not disturbed. */
  double[] typicalTip() {
    return member.tube.at(before(SPAN));
  }

  double[] direction() {
    return Tube.direction(
        member.tube.at(before(SPAN + 0.5)),
        member.tube.at(before(0.5) + 1e-3 * (to - from) / nodes()));
  }

  /** A bead has none to speak of. */
  boolean hasDirection() {
    return nodes() / member.tube.size() * member.tube.aspect() > WidthPrior.SHORTEST / 2;
  }

  List<double[]> samples() {
    return member.tube.samples(from, to);
  }

  Tube alone() {
    return member.tube.between(Math.min(from, to), Math.max(from, to));
  }

  /**
   * One tube of two, tip to tip. Each gives up its last node, and what it overlaps the other by.
   */
  Tube joined(TubeArm other) {
    double[] way = Space.unit(Space.moved(direction(), -1, other.direction()));
    double spared = Math.max(0, Vectors.dot(way, tip()) - Vectors.dot(way, other.tip())) / 2;
    List<double[]> samples = member.tube.samples(from, before(1 + spared / member.tube.step));
    List<double[]> rest =
        other.member.tube.samples(other.before(1 + spared / other.member.tube.step), other.from);
    double[] last = samples.get(samples.size() - 1);
    int steps =
        (int)
            Math.round(
                Tube.distance(last, rest.get(0)) / member.tube.widths.lateral / TubeTracer.STEP);
    for (int k = 1; k < steps; k++) {
      samples.add(Space.between(last, rest.get(0), k / (double) steps));
    }
    samples.addAll(rest.subList(steps == 0 ? 1 : 0, rest.size()));
    double share = other.nodes() / (nodes() + other.nodes());
    return Tube.through(
        samples, (1 - share) * member.tube.elongation() + share * other.member.tube.elongation());
  }

  /**
   * The angle, in radians, by which the way into another turns in all: that between the two, or
   * those to and from the gap.
   */
  double turn(TubeArm other) {
    double[] gap = Tube.direction(typicalTip(), other.typicalTip());
    double[] back = Space.scaled(other.direction(), -1);
    return (hasDirection() ? Space.angle(direction(), gap) : 0)
        + (other.hasDirection() ? Space.angle(gap, back) : 0);
  }
}
