package gridless;

/** A place where two filaments cross, or where one ends on another. It is in pixels. */
public final class Junction {
  private final gridless.network.Junction found;

  Junction(gridless.network.Junction found) {
    this.found = found;
  }

  public double x() {
    return found.x;
  }

  public double y() {
    return found.y;
  }

  /** Whether the second ends on the first. Otherwise they cross. */
  public boolean isBranch() {
    return found.isBranch;
  }

  /** The index of one of the two among the network's objects: of a branch, the stem. */
  public int first() {
    return found.first;
  }

  /** That of the other, which is the same for a filament that meets itself. */
  public int second() {
    return found.second;
  }

  /** The angle between the two, in degrees from 0 to 90. */
  public double angle(Scale scale) {
    double one = scale.angle(Math.cos(found.firstHeading), Math.sin(found.firstHeading));
    double other = scale.angle(Math.cos(found.secondHeading), Math.sin(found.secondHeading));
    return Math.abs(Math.IEEEremainder(other - one, 180));
  }
}
