package gridless.dynamics;

/** What the user allows a track. */
public final class Limits {
  /** The frames in a row in which a filament may be missed, by default. */
  private static final int GAP = 4;

  final int gap;
  private final double radius;

  /** A negative gap means the default, and a radius of 0 none. */
  public Limits(int gap, double radius) {
    this.gap = gap < 0 ? GAP : gap;
    this.radius = radius;
  }

  /** For the steps of the two ends, and the distance of the middles, over so many frames. */
  boolean allows(double[] steps, double apart, double frames) {
    return radius == 0 || Math.max(apart, Math.abs(steps[0] + steps[1]) / 2) <= radius * frames;
  }
}
