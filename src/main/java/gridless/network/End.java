package gridless.network;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * An end of a filament that is not free: it leads to another or to a soma, or the data end there.
 */
public final class End {
  /** What an end leads to. */
  public enum Kind {
    FILAMENT,
    SOMA,
    BORDER
  }

  public final Kind kind;

  /** The index of its filament, and that of the other; its own if there is none. */
  public final int filament;

  public final int other;

  /** Where it is, and where it leads. */
  public final double[] from;

  public final double[] to;

  /** The share of its height that the image has between them; 1 if they touch. */
  public final double light;

  public End(Kind kind, int filament, double[] from, int other, double[] to, double light) {
    this.kind = kind;
    this.filament = filament;
    this.from = from;
    this.other = other;
    this.to = to;
    this.light = light;
  }

  /** The same in other coordinates. */
  public End mapped(UnaryOperator<double[]> change) {
    return new End(kind, filament, change.apply(from), other, change.apply(to), light);
  }

  public double gap() {
    return MathArrays.distance(from, to);
  }
}
