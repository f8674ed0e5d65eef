package gridless.network;

import java.util.List;

/**
 * The mean direction of some paths and how well they agree with it, by length; in space, as they
 * are seen along z.
 */
public final class Orientation {
  /** In degrees from -90 to 90, anticlockwise as seen on screen; NaN if there is no path. */
  public final double angle;

  /** The nematic order: the mean of cos 2θ about that direction. 0 is isotropic, and 1 parallel. */
  public final double order;

  public Orientation(List<Polyline> paths) {
    double cos = 0;
    double sin = 0;
    double length = 0;
    for (Polyline given : paths) {
      Polyline path = given.isInSpace() ? given.projected() : given;
      for (int k = 1; k < path.size(); k++) {
        double doubled = -2 * path.heading(k - 1, k);
        cos += path.step * Math.cos(doubled);
        sin += path.step * Math.sin(doubled);
      }
      length += path.length();
    }
    angle = length > 0 ? Math.toDegrees(Math.atan2(sin, cos)) / 2 : Double.NaN;
    order = Math.hypot(cos, sin) / length;
  }
}
