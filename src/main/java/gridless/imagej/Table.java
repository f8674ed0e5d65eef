package gridless.imagej;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Rows of numbers and text under fixed headings, which stay even when there is no row. */
public final class Table {
  /** The name of the table of points along curved objects. */
  public static final String POINTS = "points";

  /**
   * The heading of a detector's scores. Newer columns go after it, so that older ones keep their
   * places.
   */
  static final String SCORE = "Score";

  public final List<String> headings;

  /** Each cell is a Number or a String. */
  public final List<List<Object>> rows;

  private Table(List<String> headings, List<List<Object>> rows) {
    this.headings = Collections.unmodifiableList(headings);
    this.rows = Collections.unmodifiableList(rows);
  }

  /**
   * Builds a table column by column.
   *
   * @param <T> what a row describes
   */
  static final class Builder<T> {
    private final List<T> items;
    private final List<String> headings = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();

    Builder(List<T> items) {
      this.items = items;
      items.forEach(item -> rows.add(new ArrayList<>()));
    }

    Builder<T> column(String heading, Function<T, Object> cell) {
      headings.add(heading);
      for (int i = 0; i < items.size(); i++) {
        rows.get(i).add(cell.apply(items.get(i)));
      }
      return this;
    }

    /** Adds the columns Label and ID. */
    Builder<T> named(String label) {
      int[] id = {0};
      return column("Label", item -> label).column("ID", item -> ++id[0]);
    }

    /** Adds Label and ID, and the channel, slice and frame. */
    Builder<T> located(Source source) {
      int[] id = {0};
      return located(source, item -> ++id[0]);
    }

    Builder<T> located(Source source, Function<T, Object> id) {
      return column("Label", item -> source.image.getTitle()).column("ID", id).onPlane(source);
    }

    Builder<T> onPlane(Source source) {
      return column("Channel", item -> source.channel)
          .column("Slice", item -> source.slice)
          .column("Frame", item -> source.frame);
    }

    Table build() {
      return new Table(headings, rows);
    }
  }

  /** The rows of tables with the same headings, one after the other. */
  static Table stacked(List<Table> tables) {
    return new Table(
        tables.get(0).headings,
        tables.stream().flatMap(table -> table.rows.stream()).collect(Collectors.toList()));
  }

  /** With this many added to each ID. */
  Table numberedAfter(int count) {
    int id = headings.indexOf("ID");
    return count == 0 || id < 0
        ? this
        : changed(headings, row -> row.set(id, (Integer) row.get(id) + count));
  }

  /** With the column ROI, which names each row by a noun and its ID. It stands before the score. */
  Table withNames(String noun) {
    List<String> longer = new ArrayList<>(headings);
    int place = headings.indexOf(SCORE);
    longer.add(place, "ROI");
    return changed(longer, row -> row.add(place, noun + "-" + row.get(headings.indexOf("ID"))));
  }

  private Table changed(List<String> changedHeadings, Consumer<List<Object>> change) {
    List<List<Object>> copies =
        rows.stream().<List<Object>>map(ArrayList::new).collect(Collectors.toList());
    copies.forEach(change);
    return new Table(changedHeadings, copies);
  }

  /** Shows the rows in a window of their own, which the next run replaces. */
  public void show(String name) {
    toResultsTable().show("Gridless " + name);
  }

  /** A new ImageJ table with these rows. */
  public ResultsTable toResultsTable() {
    ResultsTable table = new ResultsTable();
    table.setPrecision(5);
    appendTo(table);
    return table;
  }

  /** Appends the rows. Cells that only the old rows or only the new ones have are NaN, not 0. */
  public void appendTo(ResultsTable table) {
    List<String> old = Arrays.asList(table.getHeadings());
    int first = table.size();
    for (List<Object> row : rows) {
      table.incrementCounter();
      for (String heading : old) {
        if (!heading.equals("Label") && !headings.contains(heading)) {
          table.addValue(heading, Double.NaN);
        }
      }
      for (int c = 0; c < headings.size(); c++) {
        add(table, headings.get(c), row.get(c));
      }
    }
    for (String heading : headings) {
      if (rows.isEmpty() || heading.equals("Label") || old.contains(heading)) {
        continue;
      }
      for (int r = 0; r < first; r++) {
        table.setValue(heading, r, Double.NaN);
      }
      // ImageJ's default of three decimals would show small errors as zero.
      if (heading.startsWith("SE_") || heading.matches("Theta|.*Time|Curvature")) {
        table.setDecimalPlaces(table.getColumnIndex(heading), 6);
      }
    }
  }

  private static void add(ResultsTable table, String heading, Object cell) {
    if (cell instanceof Number) {
      table.addValue(heading, ((Number) cell).doubleValue());
    } else if (heading.equals("Label")) {
      table.addLabel(cell.toString());
    } else {
      table.addValue(heading, cell.toString());
    }
  }
}
