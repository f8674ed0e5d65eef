package gridless.network;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** A point of an edge. */
public final class Place {
  public final double[] at;
  public final double radius;

  /** The absolute amplitude, or in a gap what is left of it. */
  final double strength;

  /** The index of the filament that it lies on, or that the gap belongs to. */
  public final int filament;

  Place(double[] at, double radius, double strength, int filament) {
    this.at = at;
    this.radius = radius;
    this.strength = strength;
    this.filament = filament;
  }

  double distance(Place other) {
    return MathArrays.distance(at, other.at);
  }

  static double length(List<Place> places) {
    double length = 0;
    for (int k = 1; k < places.size(); k++) {
      length += places.get(k).distance(places.get(k - 1));
    }
    return length;
  }

  Place at(double[] elsewhere) {
    return new Place(elsewhere, radius, strength, filament);
  }
}
