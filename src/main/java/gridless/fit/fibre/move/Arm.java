package gridless.fit.fibre.move;

import gridless.model.Centreline;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/** The part of a fibre from one of its ends to a place along it, which is the arm's tip. */
public final class Arm {
  /** Direction and brightness are taken over this many σ before the tip. */
  private static final double SPAN = 4;

  public final Fibre fibre;
  final double place;

  /** 1 if the arm runs the way that the fibre does, or else -1. */
  final int direction;

  private final Sample tip;

  private Arm(Fibre fibre, double place, int direction) {
    tip = fibre.sample(place);
    this.fibre = fibre;
    this.place = place;
    this.direction = direction;
  }

  static Arm toward(Fibre fibre, double place, int direction) {
    return new Arm(fibre, Stats.clamp(place, fibre.start, fibre.end), direction);
  }

  /** The whole fibre towards its start, and towards its end. */
  public static List<Arm> ends(Fibre fibre) {
    return Arrays.asList(new Arm(fibre, fibre.start, -1), new Arm(fibre, fibre.end, 1));
  }

  private double root() {
    return direction > 0 ? fibre.start : fibre.end;
  }

  /** In σ. */
  public double length() {
    return Math.abs(place - root()) / fibre.nodesPerSigma();
  }

  /** Shorter by so many σ, as far as it can be. */
  Arm shortened(double sigmas) {
    return toward(fibre, place - direction * sigmas * fibre.nodesPerSigma(), direction);
  }

  /** The rest of the fibre, with the same tip. */
  Arm opposite() {
    return new Arm(fibre, place, -direction);
  }

  public Sample tip() {
    return tip;
  }

  /** The tip, with the typical strength and width of the stretch before it. */
  public Sample typicalTip() {
    List<Sample> last = fibre.samples(shortened(3 * SPAN).place, place);
    // Roots keep one bright bead from setting the level, and the gaps between beads too.
    double root = Vectors.sum(Vectors.map(last, p -> Math.sqrt(p.strength))) / last.size();
    return new Sample(tip().x, tip().y, root * root, Stats.median(Vectors.map(last, p -> p.sigma)));
  }

  /** The direction in which it points, in radians. */
  double heading() {
    double[] tangent = tangent();
    return Math.atan2(tangent[1], tangent[0]);
  }

  /** The same as a unit vector. */
  public double[] tangent() {
    Centreline line = fibre.centreline;
    double from = place - 2 * direction * Math.max(0.5, SPAN / 2 * fibre.nodesPerSigma());
    return Vectors.unit(tip.x - line.x(from), tip.y - line.y(from));
  }

  /** From its root to its tip. */
  List<Sample> path() {
    return fibre.samples(root(), place);
  }

  /** As a fibre of its own. */
  Fibre detached() {
    return fibre.between(Math.min(root(), place), Math.max(root(), place));
  }
}
