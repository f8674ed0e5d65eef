package gridless.simulate;

import gridless.numeric.Stats;
import java.util.Arrays;

/** An object by the points along it, in pixels, with the left end first. */
public final class Stroke {
  /** Each is x and y. */
  public final double[][] points;

  public final double x1;
  public final double y1;
  public final double x2;
  public final double y2;
  public final double amplitude;
  public final double sigma;
  private final double[] arcs;

  /** A straight one. */
  public Stroke(double x1, double y1, double x2, double y2, double amplitude, double sigma) {
    this(new double[][] {{x1, y1}, {x2, y2}}, amplitude, sigma);
  }

  /** Through at least two points. */
  public Stroke(double[][] given, double amplitude, double sigma) {
    int last = given.length - 1;
    boolean ordered =
        given[0][0] < given[last][0]
            || (given[0][0] == given[last][0] && given[0][1] > given[last][1]);
    points = new double[given.length][];
    Arrays.setAll(points, k -> given[ordered ? k : last - k]);
    x1 = points[0][0];
    y1 = points[0][1];
    x2 = points[last][0];
    y2 = points[last][1];
    this.amplitude = amplitude;
    this.sigma = sigma;
    arcs = new double[points.length];
    for (int k = 1; k <= last; k++) {
      arcs[k] =
          arcs[k - 1]
              + Math.hypot(points[k][0] - points[k - 1][0], points[k][1] - points[k - 1][1]);
    }
  }

  public double length() {
    return arcs[arcs.length - 1];
  }

  /** From end to end, in degrees as ImageJ measures it. */
  public double angle() {
    return Math.toDegrees(Math.atan2(y1 - y2, x2 - x1));
  }

  /** The signed distance of a point from the endless line through the ends. */
  public double across(double x, double y) {
    return ((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) / Math.hypot(x2 - x1, y2 - y1);
  }

  /** The point at a share of the length. */
  double[] at(double share) {
    int k = 1;
    while (k < arcs.length - 1 && arcs[k] < share * length()) {
      k++;
    }
    double part =
        arcs.length == 2 ? share : (share * length() - arcs[k - 1]) / (arcs[k] - arcs[k - 1]);
    return new double[] {
      points[k - 1][0] + part * (points[k][0] - points[k - 1][0]),
      points[k - 1][1] + part * (points[k][1] - points[k - 1][1])
    };
  }

  /** From a point to the nearest one between the ends. */
  public double distance(double[] point) {
    double least = Double.MAX_VALUE;
    for (int k = 1; k < points.length; k++) {
      double dx = points[k][0] - points[k - 1][0];
      double dy = points[k][1] - points[k - 1][1];
      double x = point[0] - points[k - 1][0];
      double y = point[1] - points[k - 1][1];
      double share = Stats.clamp((x * dx + y * dy) / (dx * dx + dy * dy + 1e-300), 0, 1);
      least =
          Math.min(
              least, (x - share * dx) * (x - share * dx) + (y - share * dy) * (y - share * dy));
    }
    return Math.sqrt(least);
  }
}
