package gridless.model;

/**
 * The middle of a fibre, as a polyline through about evenly spaced nodes. A place along it is
 * counted in nodes from the first, and beyond its ends it goes straight on. Immutable.
 */
public abstract class Centreline {
  final double[] xs;
  final double[] ys;

  Centreline(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  public final int nodes() {
    return xs.length;
  }

  public final double x(double along) {
    return extrapolated(xs, along);
  }

  public final double y(double along) {
    return extrapolated(ys, along);
  }

  /** The x and y of the smooth curve through the nodes, by Catmull-Rom interpolation. */
  public final double[] smoothed(double along) {
    double node = Math.floor(along);
    double t = along - node;
    double[] factors = {
      -t * (1 - t) * (1 - t) / 2,
      1 + t * t * (1.5 * t - 2.5),
      t * (0.5 + t * (2 - 1.5 * t)),
      -t * t * (1 - t) / 2
    };
    double[] point = new double[2];
    for (int j = 0; j < factors.length; j++) {
      point[0] += factors[j] * x(node + j - 1);
      point[1] += factors[j] * y(node + j - 1);
    }
    return point;
  }

  /** The direction in radians, from x towards y, over so many nodes to each side. */
  public final double heading(double along, double span) {
    return Math.atan2(y(along + span) - y(along - span), x(along + span) - x(along - span));
  }

  /** The node nearest to a point. */
  public final int nearest(double x, double y) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < xs.length; k++) {
      double square = (xs[k] - x) * (xs[k] - x) + (ys[k] - y) * (ys[k] - y);
      best = square < least ? k : best;
      least = square < least ? square : least;
    }
    return best;
  }

  /** The distance between nodes, in the unit of length: pixels, or for a track rows. */
  public abstract double step();

  /** Whether it has neither a bend nor a corner. */
  public abstract boolean isStraight();

  /** The most by which motion widens a cross-section of this σ, as a factor. */
  public double smear(double sigma) {
    return 1;
  }

  /** The unit vector along which a place moves across. */
  public abstract double[] normal(double along);

  /**
   * Minus the logarithm of this shape's prior, with Occam's factor, over that of a straight line.
   */
  public abstract double penalty(double[] information, double sigma);

  /** How freely its prior lets it wind, from 0 to 1. */
  public double looseness() {
    return 0;
  }

  /**
   * The centreline of highest posterior, for measured offsets of the nodes.
   *
   * @param windingCost what each σ of length costs at a {@link #looseness} of 1
   */
  public abstract Centreline fitted(
      double[] offsets, double[] information, double sigma, double windingCost);

  /** The straight line that is nearest to it, for this information on the nodes' offsets. */
  public abstract Centreline straightened(double[] information);

  /** The posterior variance of each node's offset. */
  public abstract double[] variances(double[] information, double sigma);

  /** Whether it turns so far that it may meet itself. */
  boolean turnsBack() {
    return false;
  }

  /** The nodes {@code from <= k < to}, which may lie beyond the ends. */
  abstract Centreline slice(int from, int to);

  /** Whether the nodes are still spaced as a fibre of this width needs them. */
  abstract boolean suits(double sigma);

  /** The cross-section between a node and the next, for a fibre of this profile and width. */
  abstract CrossSection section(int edge, Profile profile, double sigma);

  /** The deviation, in nodes, by which an end is blurred. */
  abstract double endBlur(Profile profile, double sigma);

  /** Whether that grows with the width. */
  abstract boolean blursAlong();

  /**
   * Lists the pixels within {@code reach} of the stretch between two places, which are either
   * neighbouring nodes or lie beyond an end.
   */
  abstract void scan(double from, double to, double reach, double sigma, Raster raster);

  /** The variance of the slope of a straight stretch between two places, per node. */
  public static double slopeVariance(double[] information, double from, double to) {
    return Regression.over(information, from, to).slopeVariance();
  }

  static double extrapolated(double[] values, double at) {
    int k = Math.max(0, Math.min(values.length - 2, (int) at));
    return values[k] + (at - k) * (values[k + 1] - values[k]);
  }

  static double[] sliced(double[] values, int from, int to) {
    double[] slice = new double[to - from];
    for (int k = from; k < to; k++) {
      slice[k - from] = extrapolated(values, k);
    }
    return slice;
  }
}
