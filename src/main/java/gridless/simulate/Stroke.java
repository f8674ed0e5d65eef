package gridless.simulate;

/** A straight object by its ends, in pixels, with the left end first. */
public final class Stroke {
  public final double x1;
  public final double y1;
  public final double x2;
  public final double y2;
  public final double amplitude;
  public final double sigma;

  public Stroke(double x1, double y1, double x2, double y2, double amplitude, double sigma) {
    boolean ordered = x1 < x2 || (x1 == x2 && y1 > y2);
    this.x1 = ordered ? x1 : x2;
    this.y1 = ordered ? y1 : y2;
    this.x2 = ordered ? x2 : x1;
    this.y2 = ordered ? y2 : y1;
    this.amplitude = amplitude;
    this.sigma = sigma;
  }

  public double length() {
    return Math.hypot(x2 - x1, y2 - y1);
  }

  /** In degrees, as ImageJ measures it. */
  public double angle() {
    return Math.toDegrees(Math.atan2(y1 - y2, x2 - x1));
  }

  /** The signed distance of a point from the endless line through the ends. */
  public double across(double x, double y) {
    return ((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) / length();
  }
}
