package gridless.network;

import gridless.numeric.ArcLengths;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A segment or a filament, in a plane or in space, as evenly spaced points, at most a pixel apart.
 */
public final class Polyline {
  final double[] xs;
  final double[] ys;

  /** Empty in a plane. */
  private final double[] zs;

  final double[] sigmas;
  final double step;
  final boolean closed;

  /** The fitted heights above the background, with their sign; 0 if they are not known. */
  final double[] heights;

  /** {@code length} is that of the curve through the points. */
  public Polyline(double[] xs, double[] ys, double[] sigmas, double length, boolean closed) {
    this(xs, ys, sigmas, new double[xs.length], length, closed);
  }

  public Polyline(
      double[] xs, double[] ys, double[] sigmas, double[] heights, double length, boolean closed) {
    this(new double[][] {xs, ys, {}}, sigmas, heights, length, closed);
  }

  /** With the x, the y and the z of all points; in a plane, no z. */
  public Polyline(
      double[][] axes, double[] sigmas, double[] heights, double length, boolean closed) {
    this.heights = heights;
    xs = axes[0];
    ys = axes[1];
    zs = axes[2];

    this.sigmas = sigmas;
    this.closed = closed;
    step = length / (xs.length - 1);
  }

  /** The segment between two points. */
  public static Polyline straight(double x1, double y1, double x2, double y2, double sigma) {
    double length = Math.hypot(x2 - x1, y2 - y1);
    int steps = (int) Math.max(1, Math.ceil(length));
    double[] shares =
        IntStream.rangeClosed(0, steps).mapToDouble(k -> k / (double) steps).toArray();
    return new Polyline(
        Vectors.map(shares, share -> x1 + share * (x2 - x1)),
        Vectors.map(shares, share -> y1 + share * (y2 - y1)),
        Vectors.map(shares, share -> sigma),
        length,
        false);
  }

  /** Moved by so many pixels. */
  public Polyline shifted(double right, double down) {
    return right == 0 && down == 0
        ? this
        : new Polyline(
            new double[][] {Vectors.map(xs, x -> x + right), Vectors.map(ys, y -> y + down), zs},
            sigmas,
            heights,
            length(),
            closed);
  }

  /** With pixels of this width and height, and points spaced anew. */
  public Polyline scaled(double width, double height) {
    return scaled(width, height, 1);
  }

  /** The same with a factor for z. */
  public Polyline scaled(double width, double height, double depth) {
    ArcLengths arcs =
        new ArcLengths(
            size(),
            k ->
                Math.hypot(
                    Math.hypot(width * (xs[k] - xs[k - 1]), height * (ys[k] - ys[k - 1])),
                    isInSpace() ? depth * (zs[k] - zs[k - 1]) : 0));
    double length = arcs.length();
    double[] places = new double[size()];
    Arrays.setAll(places, j -> arcs.place(length * j / (places.length - 1)));
    return new Polyline(
        new double[][] {
          Vectors.map(places, at -> width * x(at)),
          Vectors.map(places, at -> height * y(at)),
          Vectors.map(at(zs, places), z -> depth * z)
        },
        Vectors.map(sigmas, sigma -> sigma * Math.sqrt(Math.abs(width * height))),
        heights,
        length,
        closed);
  }

  /** The same points, with the length of the curve through them known better than they show it. */
  public Polyline withLength(double length) {
    return new Polyline(new double[][] {xs, ys, zs}, sigmas, heights, length, closed);
  }

  /** As it is seen along z. */
  public Polyline projected() {
    return new Polyline(xs, ys, sigmas, heights, length(), closed).scaled(1, 1);
  }

  boolean isInSpace() {
    return zs.length > 0;
  }

  private static double[] at(double[] values, double[] places) {
    return values.length == 0 ? values : Vectors.map(places, place -> interpolated(values, place));
  }

  /**
   * The stretches that lie in a region. They reach to halfway between a point in it and one
   * outside.
   */
  List<Polyline> within(Predicate<double[]> region) {
    List<Polyline> parts = new ArrayList<>();
    for (int from = 0; from < size(); from++) {
      int to = from;
      while (to < size() && region.test(point(to))) {
        to++;
      }
      if (to > from) {
        parts.add(between(Math.max(0, from - 0.5), Math.min(size() - 1, to - 0.5)));
      }
      from = to;
    }
    return parts;
  }

  private Polyline between(double from, double to) {
    double[] places = new double[(int) Math.ceil(to - from) + 1];
    Arrays.setAll(places, k -> from + (to - from) * k / (places.length - 1));
    return new Polyline(
        new double[][] {at(xs, places), at(ys, places), at(zs, places)},
        at(sigmas, places),
        at(heights, places),
        (to - from) * step,
        false);
  }

  double[] point(int index) {
    return isInSpace()
        ? new double[] {xs[index], ys[index], zs[index]}
        : new double[] {xs[index], ys[index]};
  }

  /** At a place that is counted in points from the first. */
  double[] point(double place) {
    return isInSpace()
        ? new double[] {x(place), y(place), interpolated(zs, place)}
        : new double[] {x(place), y(place)};
  }

  /** The index of the first point for the end 0, and of the last for the end 1. */
  int tip(int end) {
    return end * (size() - 1);
  }

  /** The direction in which an end points, over so many σ before it. */
  double outwards(int end, double span) {
    return heading(tip(end) + (1 - 2 * end) * span * sigmas[tip(end)] / step, tip(end));
  }

  /** The same as a unit vector. */
  double[] outwardDirection(int end, double span) {
    return direction(tip(end) + (1 - 2 * end) * span * sigmas[tip(end)] / step, tip(end));
  }

  /** That of the chord between two places. */
  double[] direction(double from, double to) {
    return Space.direction(point(from), point(to));
  }

  double distance(int point, double[] place) {
    double dx = xs[point] - place[0];
    double dy = ys[point] - place[1];
    double dz = isInSpace() ? zs[point] - place[2] : 0;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  int size() {
    return xs.length;
  }

  public double length() {
    return step * (size() - 1);
  }

  double sigma() {
    return Vectors.sum(sigmas) / size();
  }

  double x(double place) {
    return interpolated(xs, place);
  }

  double y(double place) {
    return interpolated(ys, place);
  }

  private static double interpolated(double[] values, double place) {
    double at = Stats.clamp(place, 0, values.length - 1);
    int k = Math.min(values.length - 2, (int) at);
    return values[k] + (at - k) * (values[k + 1] - values[k]);
  }

  /** The direction of the chord between two places, in radians from x towards y. */
  double heading(double from, double to) {
    return Math.atan2(y(to) - y(from), x(to) - x(from));
  }

  /** The unit vector at right angles to it at a point, within its slice. */
  double[] normal(int point) {
    return Space.lateral(direction(point - 1, point + 1));
  }

  /** The direction over so many σ to each side of a point. */
  double headingAt(int point, double span) {
    double reach = span * sigmas[point] / step;
    return heading(point - reach, point + reach);
  }

  double distance(int point, Polyline other, int otherPoint) {
    double dx = xs[point] - other.xs[otherPoint];
    double dy = ys[point] - other.ys[otherPoint];
    double dz = isInSpace() ? zs[point] - other.zs[otherPoint] : 0;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
