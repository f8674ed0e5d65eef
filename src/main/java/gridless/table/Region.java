package gridless.table;

import java.util.function.Predicate;

/** A named part of a plane, such as a cell. */
public final class Region {
  /** The heading of the names. */
  public static final String HEADING = "Region";

  final String name;

  /** How many of its pixels have data. */
  final long pixels;

  private final Mask mask;

  /** Tells its pixels. */
  public interface Mask {
    boolean has(int column, int row);
  }

  public Region(String name, long pixels, Mask mask) {
    this.name = name;
    this.pixels = pixels;
    this.mask = mask;
  }

  /** Whether it has the pixel of a place that is in a table's coordinates. */
  Predicate<double[]> in(Units units) {
    return at ->
        mask.has(
            (int) Math.floor(units.column(at[0]) + 0.5), (int) Math.floor(units.row(at[1]) + 0.5));
  }
}
