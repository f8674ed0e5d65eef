package gridless.table;

import gridless.Scale;
import java.util.LinkedHashMap;
import java.util.Map;

/** The scale of a table's numbers, the names of its units, and its coordinates. Immutable. */
public final class Units {
  public static final String PIXEL = "pixel";

  public final Scale scale;
  public final String length;
  public final String time;

  /** Whether times are in seconds, and not in frames. */
  public final boolean isTimed;

  private final double width;
  private final double height;

  /** For x and then y: the pixel coordinate of the origin, and the table's step for each pixel. */
  private final double[] axes;

  /** The length from slice to slice; 0 in a plane. Set only on a new copy. */
  private double depth;

  /** With the top-left pixel as the origin, and times in frames. */
  public Units(String length, double width, double height) {
    this(length, width, height, 0, new double[] {0, width, 0, height});
  }

  private Units(String length, double width, double height, double seconds, double[] axes) {
    this.length = length;
    this.width = width;
    this.height = height;
    this.axes = axes;
    isTimed = seconds > 0 && Double.isFinite(seconds);
    time = isTimed ? "s" : "frame";
    scale = Scale.of(width, height).withInterval(isTimed ? seconds : 1);
  }

  /** The same with so many seconds from frame to frame; 0 leaves times in frames. */
  public Units timed(double seconds) {
    return new Units(length, width, height, seconds, axes);
  }

  /** The same with another origin, in pixels, and other steps of the coordinates. */
  public Units withAxes(double xOrigin, double xStep, double yOrigin, double yStep) {
    return new Units(
        length, width, height, seconds(), new double[] {xOrigin, xStep, yOrigin, yStep});
  }

  /** The same for a stack whose slices are this far apart. Without a unit, its Z counts them. */
  public Units withDepth(double step) {
    Units stack = new Units(length, width, height, seconds(), axes);
    stack.depth = step;
    return stack;
  }

  public boolean isStack() {
    return depth > 0;
  }

  /** The length from slice to slice. */
  public double depth() {
    return depth;
  }

  /** The Z of a slice, which counts from 0. */
  public double z(double slice) {
    return length.equals(PIXEL) ? slice : slice * depth;
  }

  /** Turns coordinates into lengths along all axes, as a graph needs them. */
  public double[] inSpace(double[] place) {
    return place.length < 3 ? place : new double[] {place[0], place[1], place[2] / z(1) * depth};
  }

  /** The reverse. */
  public double[] fromSpace(double[] place) {
    return place.length < 3 ? place : new double[] {place[0], place[1], z(place[2] / depth)};
  }

  private double seconds() {
    return isTimed ? scale.time(1) : 0;
  }

  public double x(double column) {
    return (column - axes[0]) * axes[1];
  }

  public double y(double row) {
    return (row - axes[2]) * axes[3];
  }

  /** The coordinates of a pixel {x, y}, or in a stack of a voxel {x, y, z}. */
  public double[] place(double[] pixel) {
    return isStack() && pixel.length > 2
        ? new double[] {x(pixel[0]), y(pixel[1]), z(pixel[2])}
        : new double[] {x(pixel[0]), y(pixel[1])};
  }

  /** The pixel of some coordinates. */
  public double[] pixel(double[] place) {
    return new double[] {column(place[0]), row(place[1])};
  }

  /** The same for a place in space, with its slice from 0 if it has a z. */
  public double[] voxel(double[] place) {
    return place.length < 3
        ? pixel(place)
        : new double[] {column(place[0]), row(place[1]), place[2] / depth};
  }

  /** The reverse of {@link #x}. */
  public double column(double x) {
    return x / axes[1] + axes[0];
  }

  public double row(double y) {
    return y / axes[3] + axes[2];
  }

  /** The side of a square with a pixel's area. */
  public double pixelSide() {
    return Math.sqrt(Math.abs(width * height));
  }

  public double pixelHeight() {
    return height;
  }

  /** As result files keep them. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("unit", length);
    map.put("pixelWidth", width);
    map.put("pixelHeight", height);
    map.put("seconds", seconds());
    map.put("xOrigin", axes[0]);
    map.put("xStep", axes[1]);
    map.put("yOrigin", axes[2]);
    map.put("yStep", axes[3]);
    if (isStack()) {
      map.put("sliceDepth", depth);
    }
    return map;
  }

  /** The reverse, or an {@link IllegalArgumentException}. */
  public static Units of(Map<?, ?> map) {
    return new Units(
            String.valueOf(map.get("unit")), number(map, "pixelWidth"), number(map, "pixelHeight"))
        .timed(number(map, "seconds"))
        .withAxes(
            number(map, "xOrigin"),
            number(map, "xStep"),
            number(map, "yOrigin"),
            number(map, "yStep"))
        .withDepth(map.containsKey("sliceDepth") ? number(map, "sliceDepth") : 0);
  }

  private static double number(Map<?, ?> map, String key) {
    Object value = map.get(key);
    if (!(value instanceof Number)) {
      throw new IllegalArgumentException("the saved units have no " + key);
    }
    return ((Number) value).doubleValue();
  }
}
