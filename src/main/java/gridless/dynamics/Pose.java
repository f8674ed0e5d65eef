package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.fit.fibre.objective.Prediction;
import gridless.model.Sample;
import gridless.numeric.ArcLengths;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;

/** A filament in one frame, with a first and a second end. Places are arcs from the first. */
public final class Pose {
  /** Beyond an end it goes on in the direction of so many σ before that. */
  private static final double SPAN = 3;

  public final FittedFibre found;

  /** Whether the first end is the fibre's own end, and not its start. */
  public final boolean reversed;

  final List<Sample> path;
  private final ArcLengths arcs;
  final double length;
  final Sample middle;

  Pose(FittedFibre found, boolean reversed) {
    this.found = found;
    this.reversed = reversed;
    path =
        reversed
            ? found.fibre.samples(found.end, found.start)
            : found.fibre.samples(found.start, found.end);
    arcs = new ArcLengths(path.size(), k -> path.get(k).distance(path.get(k - 1)));
    length = arcs.length();
    middle = at(length / 2);
  }

  Pose turned() {
    return new Pose(found, !reversed);
  }

  /** End 0 is the first, and end 1 the second. */
  Sample end(int end) {
    return path.get(end * (path.size() - 1));
  }

  boolean isClipped(int end) {
    return (end == 1) == reversed ? found.startClipped : found.endClipped;
  }

  double endError(int end) {
    return (end == 1) == reversed ? found.endError(1, 0) : found.endError(0, 1);
  }

  Sample at(double arc) {
    if (arc < 0 || arc > length) {
      Sample tip = end(arc < 0 ? 0 : 1);
      double span = Math.min(length, SPAN * found.sigma);
      Sample inner = at(arc < 0 ? span : length - span);
      Sample beyond =
          inner.towards(
              tip, 1 + (arc < 0 ? -arc : arc - length) / Math.max(1e-9, inner.distance(tip)));
      return tip.at(beyond.x, beyond.y);
    }
    int k = arcs.edge(arc);
    return path.get(k).towards(path.get(k + 1), arcs.place(arc) - k);
  }

  /** Its points once its ends have moved along it by these arcs, and all of it by a shift. */
  List<Sample> moved(double[] steps, double[] shift) {
    double to = Math.max(steps[0] + found.sigma, length + steps[1]);
    int count = (int) Math.ceil((to - steps[0]) / found.sigma);
    List<Sample> moved = new ArrayList<>();
    for (int k = 0; k <= count; k++) {
      Sample place = at(steps[0] + (to - steps[0]) * k / count);
      moved.add(at(length * k / count).at(place.x + shift[0], place.y + shift[1]));
    }
    return moved;
  }

  /**
   * The place nearest to a point, and the point's distance to its right. Where it winds back on
   * itself, an expected place decides. Beyond an end, the place counts the whole distance.
   */
  double[] foot(double x, double y, double expected) {
    double[] best = new double[2];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k < path.size(); k++) {
      Sample from = path.get(k - 1);
      double edge = Math.max(1e-9, arcs.of(k) - arcs.of(k - 1));
      double cos = (path.get(k).x - from.x) / edge;
      double sin = (path.get(k).y - from.y) / edge;
      double along = (x - from.x) * cos + (y - from.y) * sin;
      double aside = (y - from.y) * cos - (x - from.x) * sin;
      double inside = Stats.clamp(along, 0, edge);
      double square = (along - inside) * (along - inside) + aside * aside;
      double cost =
          square + Math.max(0, Math.abs(arcs.of(k) - expected) - 2 * SPAN * found.sigma) / 2;
      if (cost < least) {
        boolean beyond = (k == 1 && along < 0) || (k == path.size() - 1 && along > edge);
        best[0] = arcs.of(k - 1) + (beyond ? along : inside);
        best[1] = beyond ? aside : Math.copySign(Math.sqrt(square), aside);
        least = cost;
      }
    }
    return best;
  }

  /**
   * How far each end has moved towards the second, along whichever of the two poses covers its way.
   *
   * @param shift by how much the stage has moved in between
   */
  double[] steps(Pose later, double[] shift) {
    double[] steps = new double[2];
    for (int end = 0; end < 2; end++) {
      double[] onThis =
          foot(later.end(end).x - shift[0], later.end(end).y - shift[1], end * length);
      double[] onLater =
          later.foot(end(end).x + shift[0], end(end).y + shift[1], end * later.length);
      boolean covers = overshoot(onThis[0], length) <= overshoot(onLater[0], later.length);
      double[] foot = covers ? onThis : onLater;
      double step = covers ? foot[0] - end * length : end * later.length - foot[0];
      // One that has left its own length behind may have turned on the way.
      boolean apart =
          Math.abs(step) > Math.min(length, later.length)
              && overshoot(foot[0], covers ? length : later.length) > 0;
      steps[end] = apart ? Math.copySign(Math.hypot(step, foot[1]), step) : step;
    }
    return steps;
  }

  private static double overshoot(double arc, double length) {
    return Math.max(0, Math.max(-arc, arc - length));
  }

  /** The share of another's points that lie on this one. */
  double covers(Pose other) {
    int count = 8;
    int on = 0;
    for (int k = 0; k < count; k++) {
      Sample point = other.at((k + 0.5) * other.length / count);
      on += passes(point, 1.5 * Math.max(1, found.sigma)) ? 1 : 0;
    }
    return on / (double) count;
  }

  private boolean passes(Sample point, double within) {
    double step = length / (path.size() - 1);
    for (int k = 0; k < path.size(); ) {
      double gap = path.get(k).distance(point) - within;
      if (gap < 0) {
        return true;
      }
      // No point nearer along the path than the gap can close it; steps are about even.
      k += (int) Math.max(1, gap / (2 * step));
    }
    return false;
  }

  /** Predicts that the filament lies just here. */
  Prediction asPrediction(double tolerance) {
    return new Prediction(found.fibre, found.unit, path, tolerance);
  }
}
