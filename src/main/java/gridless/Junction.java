package gridless;

/** A place where two filaments cross, or where one ends on another. It is in pixels. */
public final class Junction {
  private final gridless.network.Junction found;

  private final double[] voxel;

  /** That in space, in degrees; NaN in a plane. */
  private final double angle;

  Junction(gridless.network.Junction found) {
    this(found, new double[] {found.x, found.y, 0}, Double.NaN);
  }

  Junction(gridless.network.Junction found, double[] voxel, double angle) {
    this.found = found;
    this.voxel = voxel;
    this.angle = angle;
  }

  public double x() {
    return voxel[0];
  }

  public double y() {
    return voxel[1];
  }

  /** In slices; 0 in a plane. */
  public double z() {
    return voxel[2];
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
    if (!Double.isNaN(angle)) {
      return angle;
    }
    double one = scale.angle(Math.cos(found.firstHeading), Math.sin(found.firstHeading));
    double other = scale.angle(Math.cos(found.secondHeading), Math.sin(found.secondHeading));
    return Math.abs(Math.IEEEremainder(other - one, 180));
  }
}
