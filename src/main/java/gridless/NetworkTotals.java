package gridless;

import gridless.network.Totals;

/** What the objects of a {@link Network} come to together. A value that does not exist is NaN. */
public final class NetworkTotals {
  private final Totals totals;
  private final double unresolved;

  NetworkTotals(Totals totals, double unresolved) {
    this.totals = totals;
    this.unresolved = unresolved;
  }

  public int count() {
    return totals.count;
  }

  public double length() {
    return totals.length;
  }

  /** That of the pixels that were searched, without missing ones and padding. */
  public double area() {
    return totals.area;
  }

  /** The length over the area. */
  public double density() {
    return totals.density;
  }

  /** The mean direction by length, in degrees from -90 to 90, anticlockwise as seen on screen. */
  public double meanAngle() {
    return totals.orientation.angle;
  }

  /** The nematic order about that direction: 0 is isotropic, and 1 parallel. */
  public double order() {
    return totals.orientation.order;
  }

  /** The junctions for each unit of length. */
  public double junctionDensity() {
    return totals.junctionDensity;
  }

  /** That of worm-like chains that bend within the plane. */
  public double persistenceLength() {
    return totals.persistence.length;
  }

  /** The standard error of {@link #persistenceLength}. */
  public double persistenceLengthError() {
    return totals.persistence.error;
  }

  /** The estimated share of the length present that is not among the objects. */
  public double unresolved() {
    return unresolved;
  }
}
