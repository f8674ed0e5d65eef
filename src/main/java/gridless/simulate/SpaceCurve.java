package gridless.simulate;

import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** A true filament of a stack. Its points are x, y and z in pixel widths, and evenly spaced. */
public final class SpaceCurve {
  public final List<double[]> points;

  /** The photons in all slices for each pixel width of its length, on average. */
  public final double amplitude;

  SpaceCurve(List<double[]> points, double amplitude) {
    this.points = points;
    this.amplitude = amplitude;
  }

  public double length() {
    return MathArrays.distance(points.get(0), points.get(1)) * (points.size() - 1);
  }

  /** From a place to the nearest one on it. */
  public double distance(double[] place) {
    return distance(points, place, 1);
  }

  /** The same for any points, with z shrunk by a factor. */
  static double distance(List<double[]> line, double[] place, double shrink) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k < line.size(); k++) {
      double[] step = difference(line.get(k), line.get(k - 1), shrink);
      double[] away = difference(place, line.get(k - 1), shrink);
      double[] across =
          Space.moved(
              away, -Stats.clamp(Vectors.dot(away, step) / Vectors.dot(step, step), 0, 1), step);
      least = Math.min(least, Vectors.dot(across, across));
    }
    return Math.sqrt(least);
  }

  private static double[] difference(double[] a, double[] b, double shrink) {
    return new double[] {a[0] - b[0], a[1] - b[1], (a[2] - b[2]) / shrink};
  }
}
