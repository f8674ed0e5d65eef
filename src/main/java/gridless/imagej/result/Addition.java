package gridless.imagej.result;

import gridless.table.Table;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Appends objects of a local fit to a plane's result, whose own rows stay as they are. */
public final class Addition {
  /** The column whose numbers a ridge's chirps share. */
  private static final String COMPONENT = "Component";

  private final PlaneResult old;
  private final PlaneResult fitted;

  private Addition(PlaneResult old, PlaneResult fitted) {
    this.old = old;
    this.fitted = fitted;
  }

  /**
   * The result with the new rows last. Totals are left for {@link Subset#recounted}.
   *
   * @param rows those of the fit that are new, in rising order
   * @param neighbours for each row of the fit, the row of the old result that it repeats, or -1
   * @param colours those of the new rows
   */
  public static PlaneResult of(
      PlaneResult old, PlaneResult fitted, List<Integer> rows, int[] neighbours, int[] colours) {
    Addition addition = new Addition(old, fitted);
    int[] ids = new int[fitted.count() + 1];
    Arrays.setAll(
        ids,
        id ->
            id == 0
                ? 0
                : rows.contains(id - 1)
                    ? old.count() + rows.indexOf(id - 1) + 1
                    : neighbours[id - 1] + 1);
    List<List<Roi>> shapes = new ArrayList<>(old.shapes);
    rows.forEach(row -> shapes.add(fitted.shapes.get(row)));

    PlaneResult both =
        old.with(
            addition.appended(
                old.table, fitted.table.where(rows::contains).renumbered(id -> ids[id]), rows),
            shapes);
    both.colours = IntStream.concat(IntStream.of(old.colours), IntStream.of(colours)).toArray();
    old.extras.forEach(
        (name, own) -> {
          Table more = fitted.extras.get(name);
          both.extras.put(
              name,
              more == null
                  ? own
                  : addition.appended(
                      own,
                      more.where(addition.isNew(more, rows, ids)).renumbered(id -> ids[id]),
                      rows));
        });
    return both;
  }

  /** Whether a row of a further table is of a new object, and of none that is unknown. */
  private IntPredicate isNew(Table extra, List<Integer> rows, int[] ids) {
    List<String> columns = extra.idColumns();
    if (columns.isEmpty()) {
      return row ->
          rows.stream()
              .anyMatch(
                  own -> fitted.table.number(own, Table.TRACK) == extra.number(row, Table.TRACK));
    }
    return row -> {
      int[] named =
          columns.stream()
              .mapToInt(column -> ids[(int) extra.number(row, column)])
              .sorted()
              .toArray();
      return named[0] > 0 && named[named.length - 1] > old.count();
    };
  }

  /** New tracks and ridges are numbered after the old ones. The old columns and label stay. */
  private Table appended(Table own, Table more, List<Integer> rows) {
    Table added = more;
    for (String heading : Arrays.asList(Table.TRACK, COMPONENT)) {
      int last = (int) Arrays.stream(old.table.numbers(heading)).max().orElse(0);
      double[] numbers =
          rows.stream()
              .mapToDouble(row -> fitted.table.number(row, heading))
              .distinct()
              .sorted()
              .toArray();
      added =
          added.replaced(
              heading, row -> last + 1 + Arrays.binarySearch(numbers, more.number(row, heading)));
    }
    return Table.stacked(
        Arrays.asList(own, added.columns(own.headings).replaced("Label", row -> old.label)));
  }
}
