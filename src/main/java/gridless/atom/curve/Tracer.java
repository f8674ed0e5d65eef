package gridless.atom.curve;

import gridless.atom.Normal;
import gridless.atom.path.Trail;
import gridless.image.Frame;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Spike;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Follows a filament through the residual by short straight steps, chained by direction and
 * brightness. It keeps a few rival chains, so that it can wait to see which one leads on.
 */
final class Tracer {
  /** The length of a step, in σ. */
  private static final double STEP = 2;

  private static final int RIVALS = 6;

  private static final double WIDEST = 0.36;

  /** The changes of turn from step to step, in radians, and the log-likelihood that each costs. */
  private static final double[] SWERVES = {0, 0.07, -0.07, 0.17, -0.17, WIDEST, -WIDEST};

  private static final double[] COSTS = {0, 0.7, 0.7, 2.2, 2.2, 6, 6};

  /** The share of its turn that a chain keeps, the cost of a radian, and the sharpest turn. */
  private static final double MEMORY = 0.7;

  private static final double BENDING = 3;
  private static final double SHARPEST = 0.7;

  /** The share of the brightness that is uncertain at each step, however low the noise. */
  private static final double DOUBT = 0.22;

  /** A chain ends when its log-likelihood has fallen this far below the best. */
  private static final double PATIENCE = 24;

  /** The cost of a step along another atom, where nothing can be told, and of one without data. */
  private static final double HIDDEN = 1.2;

  private static final double UNSEEN = 4;

  private final Fit<CurveAtom> fit;
  private final double sigma;
  private final double step;
  private final double sign;
  private final double inflation;

  /** The light of a step, and its weight, for the two widest swerves and for none between them. */
  private final double[] sums = new double[3];

  private final double[] informations = new double[3];

  /** The end of a chain. */
  private static final class Node {
    final @Nullable Node parent;
    final double x;
    final double y;
    final double heading;
    final double turn;
    double level;
    double score;

    Node(@Nullable Node parent, double x, double y, double heading, double turn) {
      this.parent = parent;
      this.x = x;
      this.y = y;
      this.heading = heading;
      this.turn = turn;
    }
  }

  /** The filament itself must not be in the fit. */
  Tracer(Fit<CurveAtom> fit, double sigma, double sign, double inflation) {
    this.fit = fit;
    this.sigma = sigma;
    this.sign = sign;
    this.inflation = inflation;
    step = Math.max(2, STEP * sigma);
  }

  /** The points beyond a trail's last, for a filament of this brightness. */
  Trail beyond(Trail trail, double level) {
    Trail.Point tip = trail.get(trail.size());
    Node best =
        new Node(
            null,
            tip.x + tip.dx / 2,
            tip.y + tip.dy / 2,
            trail.heading(trail.size() - 3, trail.size()),
            0);
    best.level = level;
    List<Node> rivals = Collections.singletonList(best);
    for (int count = 0;
        !rivals.isEmpty() && count * step < 4.0 * (fit.plane.width + fit.plane.height);
        count++) {
      fit.checkpoint();
      List<Node> next = new ArrayList<>();
      Node leader = rivals.get(0);
      List<Spike<CurveAtom>> others =
          fit.near(
              new Frame(leader.x, leader.y, 0)
                  .box(-2 * step, 2 * step, 2 * step, fit.plane.width, fit.plane.height));
      for (Node node : rivals) {
        branch(node, others, isRetraced(node, trail, count), level, next);
      }
      next.sort(Comparator.comparingDouble(node -> -node.score));
      best = !next.isEmpty() && next.get(0).score > best.score ? next.get(0) : best;
      rivals = distinct(next, best.score - PATIENCE);
    }
    List<Trail.Point> points = new ArrayList<>();
    for (Node node = best; node.parent != null; node = node.parent) {
      points.add(Trail.Point.near(node.x, node.y, 0.25 * sigma));
    }
    return new Trail(points).reversed();
  }

  private List<Node> distinct(List<Node> sorted, double least) {
    List<Node> kept = new ArrayList<>();
    for (int k = 0; k < sorted.size() && kept.size() < RIVALS && sorted.get(k).score > least; k++) {
      Node node = sorted.get(k);
      if (kept.stream()
          .noneMatch(
              other ->
                  Math.abs(other.heading - node.heading) < 0.1
                      && Math.abs(other.x - node.x) + Math.abs(other.y - node.y) < 0.4 * sigma)) {
        kept.add(node);
      }
    }
    return kept;
  }

  /** Whether a chain has come back to where the filament has been, as in a loop. */
  private boolean isRetraced(Node node, Trail trail, int steps) {
    double reach = Math.pow(1.2 * step, 2);
    int age = 0;
    for (Node old = node; old != null; old = old.parent) {
      if (age++ > 3
          && (old.x - node.x) * (old.x - node.x) + (old.y - node.y) * (old.y - node.y) < reach) {
        return true;
      }
    }
    for (int k = 0; k < trail.size() - Math.max(0, 8 - 2 * steps); k++) {
      Trail.Point old = trail.get(k);
      if ((old.x - node.x) * (old.x - node.x) + (old.y - node.y) * (old.y - node.y) < reach) {
        return true;
      }
    }
    return false;
  }

  private void branch(
      Node node, List<Spike<CurveAtom>> others, boolean retraced, double first, List<Node> next) {
    double aheadX = node.x + step / 2 * FastMath.cos(node.heading);
    double aheadY = node.y + step / 2 * FastMath.sin(node.heading);
    double foreign = 0;
    for (Spike<CurveAtom> other : others) {
      int pixel = other.patch.spans.find((int) Math.rint(aheadX), (int) Math.rint(aheadY));
      foreign +=
          pixel < 0
              ? 0
              : sign * other.amplitude * other.patch.columns[0][pixel] * sigma / Normal.density(0);
    }
    double heading = node.heading + MEMORY * node.turn;
    for (int side = -1; side <= 1; side++) {
      measure(node, heading + side * WIDEST, side + 1);
    }
    for (int k = 0; k < SWERVES.length; k++) {
      double turn = MEMORY * node.turn + SWERVES[k];
      if (Math.abs(turn) > SHARPEST) {
        continue;
      }
      double cos = FastMath.cos(node.heading + turn);
      double sin = FastMath.sin(node.heading + turn);
      Node child =
          new Node(node, node.x + step * cos, node.y + step * sin, node.heading + turn, turn);
      double information = between(informations, SWERVES[k]);
      double light = between(sums, SWERVES[k]) / information;
      double level = node.level;
      double vote = -UNSEEN;
      child.level = level;
      if (information > 0) {
        double error = inflation / Math.sqrt(information);
        double seen = Math.min(light, 1.15 * level + error);
        vote = level * (seen - level / 2) / (error * error + DOUBT * DOUBT * level * level) - 0.5;
        vote =
            foreign > 0.3 * level && light + foreign > level / 2 ? Math.max(vote, -HIDDEN) : vote;
        vote = retraced ? Math.min(vote, -2 * HIDDEN) : vote;
        // The brightness may drift, but not down into the noise.
        child.level =
            foreign > 0.3 * level
                ? level
                : Math.max(
                    Math.min(first, Math.max(0.2 * first, 3 * error)),
                    level + 0.2 * Stats.clamp(light - level, -0.6 * level, 0.3 * level));
      }
      child.score = node.score + vote - COSTS[k] - BENDING * Math.abs(turn);
      next.add(child);
    }
  }

  /** A swerve moves a step by less than σ, so a parabola through three is as good as measuring. */
  private static double between(double[] values, double swerve) {
    double t = swerve / WIDEST;
    return values[1]
        + t / 2 * (values[2] - values[0] + t * (values[0] + values[2] - 2 * values[1]));
  }

  private void measure(Node node, double heading, int slot) {
    double cos = FastMath.cos(heading);
    double sin = FastMath.sin(heading);
    double x0 = node.x + step / 2 * cos;
    double y0 = node.y + step / 2 * sin;
    double reach = 2.2 * sigma;
    double wide = Math.abs(cos) * step / 2 + Math.abs(sin) * reach;
    double tall = Math.abs(sin) * step / 2 + Math.abs(cos) * reach;
    float[] weights = fit.weights();
    double inverse = 1 / sigma;
    double sum = 0;
    double information = 0;
    for (int y = (int) Math.max(0, Math.ceil(y0 - tall));
        y <= y0 + tall && y < fit.plane.height;
        y++) {
      for (int x = (int) Math.max(0, Math.ceil(x0 - wide));
          x <= x0 + wide && x < fit.plane.width;
          x++) {
        // Soft ends keep the sum from jumping as pixels enter and leave.
        double share = step / 2 + 0.5 - Math.abs((x - x0) * cos + (y - y0) * sin);
        double across = (y - y0) * cos - (x - x0) * sin;
        if (share > 0 && Math.abs(across) < reach + 0.5) {
          int i = y * fit.plane.width + x;
          double profile = Normal.density(across * inverse) * inverse;
          double weight = weights[i] * profile * (share < 1 ? share : 1);
          sum += weight * fit.residual[i];
          information += weight * profile;
        }
      }
    }
    sums[slot] = sign * sum;
    informations[slot] = information;
  }
}
