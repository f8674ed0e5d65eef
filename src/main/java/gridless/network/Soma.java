package gridless.network;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A cell's body, as a ball. It is the root of a tree. */
public final class Soma {
  public final double[] centre;
  public final double radius;

  public Soma(double[] centre, double radius) {
    this.centre = centre;
    this.radius = radius;
  }

  /** The distance of a place from its surface, which is negative within it. */
  public double distance(double[] place) {
    return MathArrays.distance(centre, place) - radius;
  }

  /** The place of the ball that is nearest to another. */
  public double[] nearest(double[] place) {
    double away = distance(place);
    double share = away > 0 ? away / (away + radius) : 0;
    return IntStream.range(0, centre.length)
        .mapToDouble(d -> place[d] + share * (centre[d] - place[d]))
        .toArray();
  }
}
