package gridless.table;

import gridless.Scale;
import java.util.function.DoubleUnaryOperator;

/**
 * The scale of a table's numbers, with the names of its units, and the origin of its coordinates.
 */
public final class Units {
  public final Scale scale;
  public final String length;
  public final String time;

  /** Whether times are in seconds, and not in frames. */
  public final boolean isTimed;

  private final DoubleUnaryOperator x;
  private final DoubleUnaryOperator y;

  /** With times in frames. {@code x} and {@code y} turn pixel coordinates into the table's. */
  public Units(Scale scale, String length, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    this(scale, length, false, x, y);
  }

  private Units(
      Scale scale, String length, boolean isTimed, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    this.scale = scale;
    this.length = length;
    this.isTimed = isTimed;
    this.x = x;
    this.y = y;
    time = isTimed ? "s" : "frame";
  }

  double x(double column) {
    return x.applyAsDouble(column);
  }

  double y(double row) {
    return y.applyAsDouble(row);
  }

  /** The same with so many seconds from frame to frame; 0 leaves times in frames. */
  public Units timed(double seconds) {
    return seconds > 0 && Double.isFinite(seconds)
        ? new Units(scale.withInterval(seconds), length, true, x, y)
        : this;
  }
}
