package gridless.dynamics;

import gridless.model.Sample;
import gridless.numeric.ArcLengths;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A filament's centreline in one frame, with a first and a second end. Places are arcs from the
 * first.
 */
public class Contour {
  /** Beyond an end it goes on in the direction of so many σ before that. */
  private static final double SPAN = 3;

  /** An end's position is uncertain by at least this many σ, since tips taper. */
  static final double TAPER = 0.2;

  final List<Sample> path;
  final double sigma;
  final double length;
  final Sample middle;
  private final ArcLengths arcs;
  private final double[] endErrors;

  /**
   * In pixels.
   *
   * @param endErrors the standard error of each end along it; NaN where the field ends first
   */
  public Contour(List<Sample> path, double sigma, double[] endErrors) {
    this.path = path;
    this.sigma = sigma;
    this.endErrors = endErrors;
    arcs = new ArcLengths(path.size(), k -> path.get(k).distance(path.get(k - 1)));
    length = arcs.length();
    middle = at(length / 2);
  }

  /** With its ends exchanged. */
  Contour turned() {
    List<Sample> back = new ArrayList<>(path);
    Collections.reverse(back);
    return new Contour(back, sigma, new double[] {endErrors[1], endErrors[0]});
  }

  final Contour shifted(double x, double y) {
    return new Contour(
        path.stream().map(p -> p.at(p.x + x, p.y + y)).collect(Collectors.toList()),
        sigma,
        endErrors);
  }

  /** End 0 is the first, and end 1 the second. */
  final Sample end(int end) {
    return path.get(end * (path.size() - 1));
  }

  final boolean isClipped(int end) {
    return Double.isNaN(endErrors[end]);
  }

  /** The standard error of an end along it; NaN if it is clipped. */
  public final double endError(int end) {
    return endErrors[end];
  }

  final Sample at(double arc) {
    if (arc < 0 || arc > length) {
      Sample tip = end(arc < 0 ? 0 : 1);
      double span = Math.min(length, SPAN * sigma);
      Sample inner = at(arc < 0 ? span : length - span);
      Sample beyond =
          inner.towards(
              tip, 1 + (arc < 0 ? -arc : arc - length) / Math.max(1e-9, inner.distance(tip)));
      return tip.at(beyond.x, beyond.y);
    }
    int k = arcs.edge(arc);
    return path.get(k).towards(path.get(k + 1), arcs.place(arc) - k);
  }

  /** Points {x, y} between two places, about σ apart. */
  final double[][] points(double from, double to) {
    int count = (int) Math.max(1, Math.ceil((to - from) / sigma));
    return IntStream.rangeClosed(0, count)
        .mapToObj(k -> at(from + (to - from) * k / count))
        .map(point -> new double[] {point.x, point.y})
        .toArray(double[][]::new);
  }

  /** Its points once its ends have moved along it by these arcs, and all of it by a shift. */
  final List<Sample> moved(double[] steps, double[] shift) {
    double to = Math.max(steps[0] + sigma, length + steps[1]);
    int count = (int) Math.ceil((to - steps[0]) / sigma);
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
  final double[] foot(double x, double y, double expected) {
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
      double cost = square + Math.max(0, Math.abs(arcs.of(k) - expected) - 2 * SPAN * sigma) / 2;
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
  final double[] steps(Contour later, double[] shift) {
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
  final double covers(Contour other) {
    int count = 8;
    int on = 0;
    for (int k = 0; k < count; k++) {
      Sample point = other.at((k + 0.5) * other.length / count);
      on += passes(point, 1.5 * Math.max(1, sigma)) ? 1 : 0;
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

  /**
   * The {@link #steps} to a later one, made to agree with the change of length. A step is misjudged
   * when its end swings sideways, so the end that has moved further takes more of the discrepancy.
   */
  final double[] balancedSteps(Contour later) {
    double[] steps = steps(later, new double[2]);
    double discrepancy = later.length - length - (steps[1] - steps[0]);
    double first = Math.pow(end(0).distance(later.end(0)), 2) + Math.pow(TAPER * sigma, 2);
    double second = Math.pow(end(1).distance(later.end(1)), 2) + Math.pow(TAPER * sigma, 2);
    steps[0] -= discrepancy * first / (first + second);
    steps[1] += discrepancy * second / (first + second);
    return steps;
  }
}
