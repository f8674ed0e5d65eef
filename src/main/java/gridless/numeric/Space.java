package gridless.numeric;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** Points and directions as arrays of their coordinates, in any dimension unless one is named. */
public final class Space {
  private Space() {}

  /** A point moved by a multiple of a direction. Any further entries of the point are kept. */
  public static double[] moved(double[] point, double factor, double[] direction) {
    double[] moved = point.clone();
    for (int d = 0; d < direction.length; d++) {
      moved[d] += factor * direction[d];
    }
    return moved;
  }

  /** The point at a share of the way from one to another. */
  public static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    for (int d = 0; d < point.length; d++) {
      point[d] = from[d] + share * (to[d] - from[d]);
    }
    return point;
  }

  public static double[] scaled(double[] vector, double factor) {
    return moved(new double[vector.length], factor, vector);
  }

  /** The unit vector of a direction; that of the first axis for none. */
  public static double[] unit(double[] vector) {
    double length = Math.sqrt(Vectors.dot(vector, vector));
    double[] unit = scaled(vector, length > 0 ? 1 / length : 0);
    unit[0] = length > 0 ? unit[0] : 1;
    return unit;
  }

  /** The unit vector from one point towards another. */
  public static double[] direction(double[] from, double[] to) {
    return unit(moved(to, -1, from));
  }

  /** In radians, between two unit vectors. */
  public static double angle(double[] one, double[] other) {
    return FastMath.acos(Stats.clamp(Vectors.dot(one, other), -1, 1));
  }

  /** In three dimensions. */
  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** A unit vector at right angles to a direction that keeps to its slice. */
  public static double[] lateral(double[] direction) {
    double[] normal = new double[direction.length];
    normal[0] = -direction[1];
    normal[1] = direction[0];
    return unit(normal);
  }

  /** That of a point from the line through another in the direction of a unit vector. */
  public static double distanceFromLine(double[] point, double[] through, double[] direction) {
    double[] offset = moved(point, -1, through);
    return MathArrays.safeNorm(moved(offset, -Vectors.dot(offset, direction), direction));
  }
}
