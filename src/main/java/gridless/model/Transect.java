package gridless.model;

import gridless.image.Filters;
import gridless.image.Plane;

/** The line across a fibre at one place, along which an image is read. */
public final class Transect {
  private final double x;
  private final double y;

  /** A step of one apparent σ. */
  private final double dx;

  private final double dy;

  public Transect(Fibre fibre, double along) {
    double[] normal = fibre.centreline.normal(along);
    double sigma = fibre.apparentSigma(along);
    x = fibre.centreline.x(along);
    y = fibre.centreline.y(along);
    dx = sigma * normal[0];
    dy = sigma * normal[1];
  }

  /** The plane so many σ to one side; NaN outside it. */
  public double read(Plane plane, double sigmas) {
    double atX = x + sigmas * dx;
    double atY = y + sigmas * dy;
    if (!plane.contains(atX, atY)) {
      return Double.NaN;
    }
    double value = Filters.interpolate(plane.values, plane.width, atX, atY);
    return Double.isNaN(value) ? plane.values[plane.nearest(atX, atY)] : value;
  }
}
