package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Trial;
import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Follows a fibre beyond an end through the residual. It looks ahead along a fan of arcs, takes the
 * first half of the best, and looks again.
 */
final class Tracer {
  /** How far it looks ahead, in σ. */
  private static final double AHEAD = 12;

  /** The angles by which the arcs of a filament turn over that distance. */
  private static final double[] TURNS = {0, 0.6, -0.6, 0.25, -0.25, 1.2, -1.2};

  /** The rest are not tried if so many of them plainly lead nowhere. */
  private static final int FIRST_TURNS = 3;

  /** The deviation of that angle's prior. */
  private static final double TURN = 0.4;

  /** The share of the brightness that is uncertain at each node, however low the noise. */
  private static final double UNCERTAIN = 0.25;

  /** The log-likelihood that a continuation must gain. */
  private static final double WORTHWHILE = 2;

  private final Trial trial;
  private final Fibre fibre;

  Tracer(Trial trial, Fibre fibre) {
    this.trial = trial;
    this.fibre = fibre;
  }

  /** The fibre continued at both ends, if light lies beyond either. */
  Optional<Fibre> extended() {
    List<Arm> ends = Arm.ends(fibre);
    return extended(beyond(ends.get(0)), beyond(ends.get(1)));
  }

  /** The same at one end. */
  Optional<Fibre> extended(Arm end) {
    return end.direction > 0
        ? extended(new ArrayList<>(), beyond(end))
        : extended(beyond(end), new ArrayList<>());
  }

  private Optional<Fibre> extended(List<Sample> before, List<Sample> after) {
    if (before.isEmpty() && after.isEmpty()) {
      return Optional.empty();
    }
    Collections.reverse(before);
    before.addAll(fibre.samples(fibre.start, fibre.end));
    before.addAll(after);
    return Optional.of(fibre.geometry.along(before, fibre.sign, fibre.profile));
  }

  private List<Sample> beyond(Arm arm) {
    List<Sample> path = new ArrayList<>();
    Sample tip = arm.typicalTip();
    double heading = arm.heading();
    boolean bends = GeometryStrategy.of(fibre).curves();
    double ahead = Math.max(AHEAD * tip.sigma, bends ? 0 : fibre.length() / 2);
    int most = trial.configuration.plane.width + trial.configuration.plane.height;
    while (path.size() < most) {
      Arc best = new Arc(tip, heading, 0, ahead);
      for (int k = 1; bends && k < (best.gain < -WORTHWHILE ? FIRST_TURNS : TURNS.length); k++) {
        Arc other = new Arc(tip, heading, TURNS[k], ahead);
        best = other.gain > best.gain ? other : best;
      }
      int count = best.points.size() - 1;
      int taken = Math.min(best.reached, (count + 1) / 2);
      if (best.gain < WORTHWHILE || returns(best.points.get(taken), path, count)) {
        break;
      }
      path.addAll(best.points.subList(1, taken + 1));
      if (taken == best.reached) {
        break;
      }
      tip = best.points.get(taken);
      heading += best.turn * taken / count;
    }
    return path;
  }

  /** Whether a point is back on the path, apart from its last few, as in a ring. */
  private static boolean returns(Sample point, List<Sample> path, int recent) {
    return path.subList(0, Math.max(0, path.size() - recent)).stream()
        .anyMatch(p -> p.distance(point) < p.sigma);
  }

  /** One way to go on, and how far along it the light leads. */
  private final class Arc {
    final List<Sample> points = new ArrayList<>();
    final double turn;
    double gain = Double.NEGATIVE_INFINITY;
    int reached;

    Arc(Sample tip, double heading, double turn, double length) {
      this.turn = turn;
      int steps = 12;
      List<Sample> path = new ArrayList<>(Collections.singletonList(tip));
      for (int k = 0; k < steps; k++) {
        double direction = heading + turn * Math.sqrt((k + 0.5) / steps);
        Sample last = path.get(k);
        path.add(
            last.at(
                last.x + length / steps * Math.cos(direction),
                last.y + length / steps * Math.sin(direction)));
      }
      Fibre piece = fibre.geometry.along(path, fibre.sign, fibre.profile);
      boolean forwards =
          piece.sample(piece.start).distance(tip) <= piece.sample(piece.end).distance(tip);
      double[] votes = votes(trial.probe(piece), tip.strength);
      double sum = -turn * turn / (2 * TURN * TURN);
      for (int k = 0; k < votes.length; k++) {
        int node = forwards ? k : votes.length - 1 - k;
        points.add(tip.at(piece.centreline.x(node), piece.centreline.y(node)));
        sum += votes[node];
        if (k > 0 && sum > gain) {
          gain = sum;
          reached = k;
        }
      }
    }
  }

  /** Each node's log-likelihood of light at about this strength, against none. */
  private double[] votes(NormalEquations equations, double level) {
    double uncertain = level * Math.max(UNCERTAIN, fibre.strength.variation.deviation);
    double[] votes = new double[equations.clutter.length];
    for (int k = 0; k < votes.length; k++) {
      double information = equations.information(k) + 1e-30;
      double variance = 1 / information + uncertain * uncertain;
      // A speck or a crossing says no more than the fibre itself would.
      double seen =
          Math.min(
              equations.strengthSlope[k] / information,
              level + 1.5 * Math.sqrt(1 / information) + uncertain);
      votes[k] =
          (level * (seen - level * 0.45) - equations.clutter[k] / information) / variance - 0.05;
    }
    return votes;
  }
}
