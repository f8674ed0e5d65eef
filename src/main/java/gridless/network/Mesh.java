package gridless.network;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * A part of the plane that edges enclose, also where they only cross. It reaches to their
 * centrelines.
 */
public final class Mesh {
  public final double area;
  public final double perimeter;
  public final double[] centroid = new double[2];

  /** Of a polygon, whose area is positive if it runs from x towards y. */
  Mesh(List<double[]> corners) {
    double[] origin = corners.get(0);
    double twice = 0;
    double around = 0;
    for (int k = 0; k < corners.size(); k++) {
      double[] one = MathArrays.ebeSubtract(corners.get(k), origin);
      double[] next = MathArrays.ebeSubtract(corners.get((k + 1) % corners.size()), origin);
      double cross = one[0] * next[1] - one[1] * next[0];
      twice += cross;
      around += MathArrays.distance(one, next);
      centroid[0] += cross * (one[0] + next[0]);
      centroid[1] += cross * (one[1] + next[1]);
    }
    area = twice / 2;
    perimeter = around;
    Arrays.setAll(centroid, d -> origin[d] + centroid[d] / (6 * area));
  }
}
