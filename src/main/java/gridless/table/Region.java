package gridless.table;

import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A named part of a plane, such as a cell. */
public final class Region {
  /** The heading of the names. */
  public static final String HEADING = "Region";

  final String name;

  /** How many of its pixels have data. */
  final long pixels;

  /** That of each slice of a stack; or one for all. */
  private final List<Mask> masks;

  /** Tells its pixels. */
  public interface Mask {
    boolean has(int column, int row);
  }

  public Region(String name, long pixels, Mask mask) {
    this(name, pixels, Collections.singletonList(mask));
  }

  private Region(String name, long pixels, List<Mask> masks) {
    this.name = name;
    this.pixels = pixels;
    this.masks = masks;
  }

  /** Those of a stack, from those of each slice: the ones of a name are one. */
  public static List<Region> stacked(List<List<Region>> slices) {
    List<Region> regions = new ArrayList<>();
    for (String name :
        slices.stream()
            .flatMap(List::stream)
            .map(part -> part.name)
            .distinct()
            .collect(Collectors.toList())) {
      List<Mask> masks = new ArrayList<>();
      long voxels = 0;
      for (List<Region> slice : slices) {
        Optional<Region> part = slice.stream().filter(one -> one.name.equals(name)).findFirst();
        masks.add(part.map(one -> one.masks.get(0)).orElse((column, row) -> false));
        voxels += part.map(one -> one.pixels).orElse(0L);
      }
      regions.add(new Region(name, voxels, masks));
    }
    return regions;
  }

  /** The same outline through so many slices. */
  public Region through(int slices) {
    return new Region(name, pixels * slices, masks);
  }

  /**
   * Whether it has the pixel of a place that is in a table's coordinates, with any z as a length.
   */
  Predicate<double[]> in(Units units) {
    return at ->
        masks
            .get(
                at.length < 3
                    ? 0
                    : (int) Stats.clamp(at[2] / units.depth() + 0.5, 0, masks.size() - 1))
            .has(
                (int) Math.floor(units.column(at[0]) + 0.5),
                (int) Math.floor(units.row(at[1]) + 0.5));
  }
}
