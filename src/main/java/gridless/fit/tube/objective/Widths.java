package gridless.fit.tube.objective;

import gridless.numeric.Space;

/** The deviations of a blur within a slice and along z, in pixel widths. */
public final class Widths {
  public final double lateral;
  public final double axial;

  public Widths(double lateral, double axial) {
    this.lateral = lateral;
    this.axial = axial;
  }

  public double along(int axis) {
    return axis < 2 ? lateral : axial;
  }

  /** The length of a vector in deviations. */
  public double norm(double[] vector) {
    return Math.sqrt(product(vector, vector));
  }

  /** The scalar product in deviations. */
  double product(double[] a, double[] b) {
    return (a[0] * b[0] + a[1] * b[1]) / (lateral * lateral) + a[2] * b[2] / (axial * axial);
  }

  /** The distance between two places in deviations. */
  public double distance(double[] a, double[] b) {
    double x = (a[0] - b[0]) / lateral;
    double y = (a[1] - b[1]) / lateral;
    double z = (a[2] - b[2]) / axial;
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** A vector that is given in deviations, in space. */
  public double[] inSpace(double[] vector) {
    return new double[] {vector[0] * lateral, vector[1] * lateral, vector[2] * axial};
  }

  /**
   * A vector of one deviation, at right angles to a direction where the blur is round, and turned
   * about it by an angle from within the slice.
   */
  public double[] across(double[] direction, double angle) {
    double[] round =
        Space.unit(
            new double[] {direction[0] / lateral, direction[1] / lateral, direction[2] / axial});
    double[] first = Space.lateral(round);
    return inSpace(
        Space.moved(
            Space.scaled(first, Math.cos(angle)), Math.sin(angle), Space.cross(round, first)));
  }
}
