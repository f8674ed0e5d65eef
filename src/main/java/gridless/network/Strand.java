package gridless.network;

import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.util.MathArrays;

/** A filament as a graph takes it: points of any dimension, in one unit of length. */
public final class Strand {
  /** Half the full width at half maximum of a Gaussian. */
  public static final double RADIUS_PER_SIGMA = 1.1774100225154747;

  /**
   * A place's strength is the mean amplitude within this many radii, which spans the gap between
   * two beads.
   */
  private static final double SMOOTHING = 5;

  final List<Place> places = new ArrayList<>();
  final boolean closed;

  /** {@code index} is the filament's, and each of the points has a radius and an amplitude. */
  public Strand(int index, double[][] points, double[] radii, double[] amplitudes, boolean closed) {
    double[] sums = new double[points.length + 1];
    for (int k = 0; k < points.length; k++) {
      sums[k + 1] = sums[k] + Math.abs(amplitudes[k]);
    }
    int reach = (int) (SMOOTHING * Stats.median(radii) / MathArrays.distance(points[0], points[1]));
    for (int k = 0; k < points.length; k++) {
      int from = Math.max(0, k - reach);
      int to = Math.min(points.length, k + reach + 1);
      places.add(new Place(points[k], radii[k], (sums[to] - sums[from]) / (to - from), index));
    }
    this.closed = closed;
  }

  int last() {
    return places.size() - 1;
  }

  /**
   * The index of the point that is nearest to a place, among those that pass a test; -1 if none
   * does.
   */
  int nearest(double[] place, IntPredicate among) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < places.size(); k++) {
      double distance = MathArrays.distance(places.get(k).at, place);
      if (distance < least && among.test(k)) {
        best = k;
        least = distance;
      }
    }
    return best;
  }
}
