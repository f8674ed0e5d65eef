package gridless.atom.path;

import gridless.image.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathUtils;

/** Points that a course should pass, in order. */
public final class Trail {
  public final List<Point> points;

  /** A place on a present course, and where across it the light really is. */
  public static final class Point {
    public final double x;
    public final double y;

    /** From the place to the light. */
    public final double dx;

    public final double dy;

    /** The inverse variance of that step. */
    public final double weight;

    /** The amplitude there, times the sign sought. */
    final double brightness;

    public Point(double x, double y, double dx, double dy, double weight, double brightness) {
      this.x = x;
      this.y = y;
      this.dx = dx;
      this.dy = dy;
      this.weight = weight;
      this.brightness = brightness;
    }

    /** A point that is only known to about this distance. */
    public static Point near(double x, double y, double distance) {
      return new Point(x, y, 0, 0, 1 / (distance * distance), 0);
    }

    public double distance(Point other) {
      return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }
  }

  public Trail(List<Point> points) {
    this.points = points;
  }

  /** A line that was drawn through these points {x, y}, in steps of σ. */
  static Trail drawn(double[][] corners, double sigma) {
    List<Point> points = new ArrayList<>();
    for (int k = 1; k < corners.length; k++) {
      double dx = corners[k][0] - corners[k - 1][0];
      double dy = corners[k][1] - corners[k - 1][1];
      int steps = (int) Math.ceil(Math.hypot(dx, dy) / sigma);
      for (int j = k == 1 ? 0 : 1; j <= steps; j++) {
        points.add(
            Point.near(
                corners[k - 1][0] + dx * j / Math.max(1, steps),
                corners[k - 1][1] + dy * j / Math.max(1, steps),
                sigma / 3));
      }
    }
    return new Trail(points);
  }

  public int size() {
    return points.size();
  }

  /** The point of this number, or the nearest end. */
  public Point get(int k) {
    return points.get(Math.max(0, Math.min(size() - 1, k)));
  }

  /** The points {@code from <= k < to}, as far as there are any. */
  public Trail part(int from, int to) {
    int first = Math.max(0, Math.min(size(), from));
    return new Trail(points.subList(first, Math.max(first, Math.min(size(), to))));
  }

  public Trail reversed() {
    List<Point> copy = new ArrayList<>(points);
    Collections.reverse(copy);
    return new Trail(copy);
  }

  public Trail then(Trail next) {
    List<Point> both = new ArrayList<>(points);
    both.addAll(next.points);
    return new Trail(both);
  }

  /** The same points, known only to about this distance. */
  Trail vague(double distance) {
    return new Trail(
        points.stream().map(p -> Point.near(p.x, p.y, distance)).collect(Collectors.toList()));
  }

  /** The number of the point that is nearest to another. */
  int nearest(Point point) {
    int best = 0;
    for (int k = 1; k < size(); k++) {
      best = points.get(k).distance(point) < points.get(best).distance(point) ? k : best;
    }
    return best;
  }

  /** The direction from one point to another, in radians. */
  public double heading(int from, int to) {
    return Math.atan2(get(to).y - get(from).y, get(to).x - get(from).x);
  }

  /** The distance between its ends. */
  double chord() {
    return points.isEmpty() ? 0 : get(0).distance(get(size()));
  }

  double weight() {
    return points.stream().mapToDouble(point -> point.weight).sum();
  }

  /** The median brightness of some points. */
  double brightness(int from, int to) {
    return Stats.median(
        part(from, to).points.stream().mapToDouble(point -> point.brightness).toArray());
  }

  /** The angle from one direction to another, from −π to π. */
  public static double turn(double from, double to) {
    return MathUtils.normalizeAngle(to - from, 0);
  }
}
