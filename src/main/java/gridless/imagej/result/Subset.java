package gridless.imagej.result;

import gridless.table.Filter;
import gridless.table.Table;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reports with only some of their rows, and with further tables that agree with those. */
public final class Subset {
  private Subset() {}

  /**
   * The rows with these rising indices, numbered from 1. A further table loses what refers to other
   * rows, or is summed up anew. One that can do neither is left for {@link #completed}.
   */
  public static PlaneResult of(PlaneResult whole, List<Integer> rows) {
    PlaneResult part = bare(whole, rows);
    int[] ids = newIds(whole, rows);
    whole.extras.forEach(
        (name, extra) -> {
          Function<List<Integer>, Table> summary = whole.summaries.get(name);
          if (summary != null) {
            part.summarise(name, rows, summary);
          } else if (rows.size() == whole.count() || extra.idColumns().isEmpty()) {
            part.extras.put(name, extra);
            if (rows.size() < whole.count() || whole.outdated.contains(name)) {
              part.outdated.add(name);
            }
          } else {
            List<String> columns = extra.idColumns();
            part.extras.put(
                name,
                extra
                    .where(
                        row -> columns.stream().allMatch(c -> ids[(int) extra.number(row, c)] > 0))
                    .renumbered(id -> ids[id]));
          }
        });
    return part;
  }

  /** The same without further tables, which is quick. */
  public static PlaneResult bare(PlaneResult whole, List<Integer> rows) {
    int[] ids = newIds(whole, rows);
    List<List<Roi>> shapes = new ArrayList<>();
    for (int row : rows) {
      shapes.add(
          whole.shapes.get(row).stream()
              .map(roi -> (Roi) roi.clone())
              .collect(Collectors.toList()));
    }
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
   * What passes a filter on each plane, with all further tables brought up to date. Those with a
   * column Track lose the tracks that are gone from all planes that a row may speak of.
   *
   * @param refit fits the objects of one of the reports again, for a summary that cannot be had
   *     otherwise
   */
  public static List<PlaneResult> completed(
      List<PlaneResult> reports,
      Filter filter,
      BiFunction<List<PlaneResult>, Integer, PlaneResult> refit) {
    List<PlaneResult> parts =
        reports.stream().map(r -> of(r, filter.rows(r.table))).collect(Collectors.toList());
    Table all = Table.stacked(parts.stream().map(part -> part.table).collect(Collectors.toList()));
    for (PlaneResult part : parts) {
      PlaneResult refitted = null;
      for (String name : new ArrayList<>(part.extras.keySet())) {
        Table extra = Objects.requireNonNull(part.extras.get(name));
        Function<Map<String, Table>, Table> derived = part.derived.get(name);
        if (derived != null) {
          part.extras.put(name, derived.apply(part.extras));
        } else if (extra.has(Table.TRACK) && extra.idColumns().isEmpty()) {
          part.extras.put(name, ofTracks(extra, all));
        } else if (part.outdated.contains(name) && part.count() == 0) {
          part.extras.put(name, extra.where(row -> false));
        } else if (part.outdated.contains(name)) {
          refitted = refitted == null ? refit.apply(parts, parts.indexOf(part)) : refitted;
          part.extras.put(name, refitted.extras.getOrDefault(name, extra.where(row -> false)));
        }
      }
      part.outdated.clear();
    }
    return parts;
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
