package gridless.review;

import gridless.numeric.ArcLengths;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * The course of an object, as points {x, y} in pixels, or in a stack {x, y, z} in pixel widths.
 * Immutable.
 */
final class Polyline {
  /** Two courses are compared at so many places. */
  private static final int SAMPLES = 9;

  private final double[][] points;
  private final ArcLengths distances;

  /** Takes at least one point, and passes over those that repeat the one before. */
  Polyline(List<double[]> given) {
    List<double[]> kept = new ArrayList<>();
    for (double[] point : given) {
      if (kept.isEmpty() || between(point, kept.get(kept.size() - 1)) > 1e-3) {
        kept.add(point);
      }
    }
    if (kept.size() == 1) {
      kept.add(kept.get(0));
    }
    points = kept.toArray(new double[0][]);
    distances = new ArcLengths(points.length, k -> between(points[k - 1], points[k]));
  }

  double length() {
    return distances.length();
  }

  double[][] points() {
    return points;
  }

  private double[] at(double distance) {
    int k = distances.edge(distance) + 1;
    double share = distances.place(distance) - (k - 1);
    return Space.between(points[k - 1], points[k], share);
  }

  double distanceTo(double[] point) {
    return fromPiece(nearestPiece(point), point);
  }

  /** How far along it the nearest place to a point lies. */
  double placeOf(double[] point) {
    int k = nearestPiece(point);
    return distances.of(k - 1) + foot(k, point) * (distances.of(k) - distances.of(k - 1));
  }

  /** The share of a piece at which it is nearest to a point. */
  private double foot(int k, double[] point) {
    double[] step = MathArrays.ebeSubtract(points[k], points[k - 1]);
    return Stats.clamp(
        Vectors.dot(step, MathArrays.ebeSubtract(point, points[k - 1]))
            / Math.max(Vectors.dot(step, step), 1e-18),
        0,
        1);
  }

  private int nearestPiece(double[] point) {
    int nearest = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k < points.length; k++) {
      double distance = fromPiece(k, point);
      nearest = distance < least ? k : nearest;
      least = Math.min(least, distance);
    }
    return nearest;
  }

  private double fromPiece(int k, double[] point) {
    return between(point, Space.between(points[k - 1], points[k], foot(k, point)));
  }

  /** The median distance of its points from another course. */
  double distanceFrom(Polyline other) {
    double[] gaps = new double[SAMPLES];
    Arrays.setAll(gaps, k -> other.distanceTo(at(length() * (k + 0.5) / SAMPLES)));
    Arrays.sort(gaps);
    return gaps[SAMPLES / 2];
  }

  /** A quick test that two courses cannot come within a distance of each other. */
  boolean isFarFrom(Polyline other, double distance) {
    return between(points[0], other.points[0]) > length() + other.length() + distance;
  }

  /** The stretch between two distances from the start. */
  Polyline part(double from, double to) {
    List<double[]> part = new ArrayList<>();
    part.add(at(from));
    for (int k = 0; k < points.length; k++) {
      if (distances.of(k) > from && distances.of(k) < to) {
        part.add(points[k]);
      }
    }
    part.add(at(to));
    return new Polyline(part);
  }

  /** Both as one, linked at their nearest ends. Where they overlap, this one's course counts. */
  Polyline joined(Polyline other) {
    Polyline first = this;
    Polyline second = other;
    for (Polyline a : Arrays.asList(this, reversed())) {
      for (Polyline b : Arrays.asList(other, other.reversed())) {
        if (between(a.end(), b.points[0]) < between(first.end(), second.points[0])) {
          first = a;
          second = b;
        }
      }
    }
    List<double[]> both = new ArrayList<>(Arrays.asList(first.points));
    both.addAll(Arrays.asList(second.part(second.placeOf(first.end()), second.length()).points));
    return new Polyline(both);
  }

  private double[] end() {
    return points[points.length - 1];
  }

  private Polyline reversed() {
    List<double[]> back = new ArrayList<>(Arrays.asList(points));
    Collections.reverse(back);
    return new Polyline(back);
  }

  private static double between(double[] a, double[] b) {
    return MathArrays.distance(a, b);
  }
}
