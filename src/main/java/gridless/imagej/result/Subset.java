package gridless.imagej.result;

import gridless.table.Filter;
import gridless.table.Recount;
import gridless.table.Table;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reports with only some of their rows, and with further tables that agree with those. */
public final class Subset {
  private Subset() {}

  /**
   * The rows with these rising indices, numbered from 1. A further table loses what refers to other
   * rows. Tracks and totals are left for {@link #recounted}.
   */
  public static PlaneResult of(PlaneResult whole, List<Integer> rows) {
    PlaneResult part = bare(whole, rows);
    int[] ids = newIds(whole, rows);
    whole.extras.forEach(
        (name, extra) -> {
          List<String> columns = extra.idColumns();
          part.extras.put(
              name,
              rows.size() == whole.count() || columns.isEmpty()
                  ? extra
                  : extra
                      .where(
                          row ->
                              columns.stream().allMatch(c -> ids[(int) extra.number(row, c)] > 0))
                      .renumbered(id -> ids[id]));
        });
    return part;
  }

  /** The rows of each plane that pass a filter. In a movie, a track passes as a whole. */
  public static List<List<Integer>> passing(List<PlaneResult> planes, Filter filter) {
    return planes.get(0).isFrame
        ? MovieTracks.passing(planes, filter)
        : planes.stream().map(plane -> filter.rows(plane.table)).collect(Collectors.toList());
  }

  /** What passes a filter on each plane. A plane that passes whole is itself. */
  static List<PlaneResult> filtered(List<PlaneResult> planes, Filter filter) {
    List<PlaneResult> parts = new ArrayList<>();
    for (List<Integer> rows : passing(planes, filter)) {
      PlaneResult plane = planes.get(parts.size());
      parts.add(rows.size() == plane.count() ? plane : of(plane, rows));
    }
    return parts;
  }

  /** The same without further tables, which is quick. */
  public static PlaneResult bare(PlaneResult whole, List<Integer> rows) {
    int[] ids = newIds(whole, rows);
    List<List<Roi>> shapes = rows.stream().map(whole.shapes::get).collect(Collectors.toList());
    PlaneResult part =
        whole.with(whole.table.where(row -> ids[row + 1] > 0).renumbered(id -> ids[id]), shapes);
    if (whole.colours.length > 0) {
      part.colours = rows.stream().mapToInt(row -> whole.colours[row]).toArray();
    }
    return part;
  }

  /** By the old ID; 0 for a row that is left out. */
  private static int[] newIds(PlaneResult whole, List<Integer> rows) {
    int[] ids = new int[whole.count() + 1];
    for (int k = 0; k < rows.size(); k++) {
      ids[rows.get(k) + 1] = k + 1;
    }
    return ids;
  }

  /**
   * The planes after a change, with the tracks and totals of the changed ones brought up to date.
   */
  public static List<PlaneResult> recounted(List<PlaneResult> before, List<PlaneResult> after) {
    if (after.equals(before)) {
      return before;
    }
    if (after.get(0).isFrame) {
      return MovieTracks.recounted(after);
    }
    Table all =
        Table.stacked(after.stream().map(plane -> plane.table).collect(Collectors.toList()));
    List<PlaneResult> counted = new ArrayList<>(after);
    for (int k = 0; k < after.size(); k++) {
      PlaneResult plane = after.get(k);
      if (!plane.equals(before.get(k))) {
        Map<String, Table> extras = new LinkedHashMap<>(plane.extras);
        extras.replaceAll(
            (name, extra) ->
                extra.has(Table.TRACK) && extra.idColumns().isEmpty()
                    ? ofTracks(extra, all)
                    : extra);
        counted.set(
            k,
            Recount.isNetwork(extras)
                ? NetworkResults.recounted(plane)
                : with(plane, plane.table, Recount.of(plane.table, extras, all)));
      }
    }
    return counted;
  }

  /** A plane that a person has changed, with each filament's junctions counted anew. */
  public static PlaneResult corrected(PlaneResult plane) {
    PlaneResult corrected =
        with(plane, Recount.withJunctionCounts(plane.table, plane.extras), plane.extras);
    corrected.solver.put(PlaneResult.CORRECTED, true);
    return corrected;
  }

  /** The same with ROIs of its own, for a result to name and colour. */
  static PlaneResult copy(PlaneResult plane) {
    PlaneResult copy =
        plane.with(
            plane.table, plane.shapes.stream().map(Subset::clones).collect(Collectors.toList()));
    copy.colours = plane.colours;
    copy.extras.putAll(plane.extras);
    return copy;
  }

  static PlaneResult with(PlaneResult plane, Table table, Map<String, Table> extras) {
    PlaneResult changed = plane.with(table, plane.shapes);
    changed.colours = plane.colours;
    changed.extras.putAll(extras);
    return changed;
  }

  private static List<Roi> clones(List<Roi> shape) {
    return shape.stream().map(roi -> (Roi) roi.clone()).collect(Collectors.toList());
  }

  private static Table ofTracks(Table extra, Table main) {
    List<String> shared =
        Stream.of("Channel", "Slice", "Frame", Table.TRACK)
            .filter(extra::has)
            .collect(Collectors.toList());
    Set<String> left =
        IntStream.range(0, main.rows.size())
            .mapToObj(row -> key(main, row, shared))
            .collect(Collectors.toSet());
    return extra.where(row -> left.contains(key(extra, row, shared)));
  }

  private static String key(Table table, int row, List<String> headings) {
    return Arrays.toString(headings.stream().mapToDouble(h -> table.number(row, h)).toArray());
  }
}
