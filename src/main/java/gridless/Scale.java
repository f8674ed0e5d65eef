package gridless;

/**
 * The size of a pixel, and the time from one frame to the next, in any units. In a kymograph the
 * width is that along space, and a row is a frame. Immutable.
 */
public final class Scale {
  /** Lengths stay in pixels, and times in frames. */
  public static final Scale PIXELS = new Scale(1, 1, 1);

  final double width;
  final double height;
  final double interval;

  private Scale(double width, double height, double interval) {
    this.width = width;
    this.height = height;
    this.interval = interval;
  }

  /**
   * For pixels of this width and height, with times in frames.
   *
   * @throws IllegalArgumentException if one is 0 or not finite
   */
  public static Scale of(double width, double height) {
    return new Scale(checked("pixel width", width), checked("pixel height", height), 1);
  }

  /** The same with this time from one frame to the next. */
  public Scale withInterval(double time) {
    return new Scale(width, height, checked("frame interval", time));
  }

  private static double checked(String name, double value) {
    if (value == 0 || !Double.isFinite(value)) {
      throw new IllegalArgumentException("the " + name + " cannot be " + value);
    }
    return value;
  }

  /** The length of so many pixels along x. */
  public double length(double pixels) {
    return pixels * width;
  }

  /** The time of so many frames. */
  public double time(double frames) {
    return frames * interval;
  }

  /** The velocity of so many pixels along x in a frame. */
  public double velocity(double pixelsPerFrame) {
    return pixelsPerFrame * width / interval;
  }

  /** The side of a square with a pixel's area. */
  double side() {
    return Math.sqrt(Math.abs(width * height));
  }

  /** That of a voxel {x, y, z}, if a slice is so many pixel widths deep; or that of a pixel. */
  double[] place(double[] voxel, double depth) {
    return voxel.length < 3
        ? place(voxel)
        : new double[] {voxel[0] * width, voxel[1] * height, voxel[2] * depth * width};
  }

  double[] place(double[] pixel) {
    return new double[] {pixel[0] * width, pixel[1] * height};
  }

  /** The length of one pixel's step in a direction. */
  double along(double degrees) {
    double angle = Math.toRadians(degrees);
    return Math.hypot(Math.cos(angle) * width, Math.sin(angle) * height);
  }

  /** The distance between two parallels to a direction that are one pixel apart. */
  double across(double degrees) {
    return width * height / along(degrees);
  }

  /** The change of the scaled angle for a unit change of the angle in pixels. */
  double turn(double degrees) {
    return across(degrees) / along(degrees);
  }

  /** In degrees, of the step by so many pixels right and up. */
  double angle(double right, double up) {
    return Math.toDegrees(Math.atan2(up * height, right * width));
  }
}
