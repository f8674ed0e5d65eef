package gridless.network;

/** A place where two filaments cross, or where one ends on another. It is in pixels. */
public final class Junction {
  public final double x;
  public final double y;

  /** Those, and in space its z. */
  public final double[] place;

  public final boolean isBranch;

  /** The indices of the two: of a branch, the stem and then the one that ends on it. */
  public final int first;

  public final int second;

  /** Their directions there, in radians from x towards y. */
  public final double firstHeading;

  public final double secondHeading;

  Junction(
      double[] place,
      boolean isBranch,
      int first,
      int second,
      double firstHeading,
      double secondHeading) {
    this.place = place;
    x = place[0];
    y = place[1];
    this.isBranch = isBranch;
    this.first = first;
    this.second = second;
    this.firstHeading = firstHeading;
    this.secondHeading = secondHeading;
  }
}
