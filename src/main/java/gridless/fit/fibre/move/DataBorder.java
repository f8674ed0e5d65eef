package gridless.fit.fibre.move;

import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;

/** Cuts fibres where they leave the data and come back, since nothing shows what lies between. */
final class DataBorder {
  /** A centreline may pass this many pixels from the data, or its σ if that is more. */
  private static final double NEAR = 2.5;

  private DataBorder() {}

  /**
   * A fibre's parts, each reaching just beyond the data; the fibre itself if it is in one piece.
   */
  static List<Fibre> parts(Fibre fibre, Plane plane) {
    List<Fibre> parts = new ArrayList<>();
    double from = fibre.start;
    int last = -1;
    for (int k = 0; k < fibre.nodes(); k++) {
      if (isNearData(fibre.sample(k), plane)) {
        if (last >= 0 && last < k - 1) {
          parts.add(fibre.between(from, last + 0.5));
          from = k - 0.5;
        }
        last = k;
      }
    }
    parts.add(parts.isEmpty() ? fibre : fibre.between(from, fibre.end));
    return parts;
  }

  private static boolean isNearData(Sample point, Plane plane) {
    // Beyond the image's border, a fibre shows by its flank alone.
    double x = Stats.clamp(point.x, 0, plane.width - 1);
    double y = Stats.clamp(point.y, 0, plane.height - 1);
    if (point.distance(point.at(x, y)) > point.sigma + 0.5) {
      return false;
    }
    if (!Float.isNaN(plane.values[plane.nearest(x, y)])) {
      return true;
    }
    int reach = (int) Math.max(NEAR, point.sigma);
    for (int dy = -reach; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        if (!Float.isNaN(plane.values[plane.nearest(x + dx, y + dy)])) {
          return true;
        }
      }
    }
    return false;
  }
}
