package gridless.numeric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The distances along a polyline from its first point to each of the others. */
public final class ArcLengths {
  private final double[] arcs;

  /**
   * For two or more points. {@code step} gives the distance of each but the first from the one
   * before.
   */
  public ArcLengths(int points, IntToDoubleFunction step) {
    arcs = new double[points];
    for (int k = 1; k < points; k++) {
      arcs[k] = arcs[k - 1] + step.applyAsDouble(k);
    }
  }

  public double length() {
    return arcs[arcs.length - 1];
  }

  /** That of a point. */
  public double of(int point) {
    return arcs[point];
  }

  /**
   * The point that begins the edge on which a distance is reached; beyond an end, the edge there.
   */
  public int edge(double arc) {
    int found = Arrays.binarySearch(arcs, 1, arcs.length - 1, arc);
    return found < 0 ? -found - 2 : found - 1;
  }

  /** The place at a distance, counted in points from the first. */
  public double place(double arc) {
    int edge = edge(arc);
    double step = arcs[edge + 1] - arcs[edge];
    return edge + (step > 0 ? (arc - arcs[edge]) / step : 0);
  }
}
