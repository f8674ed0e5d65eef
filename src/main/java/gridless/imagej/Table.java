package gridless.imagej;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Rows of numbers and text under fixed headings, which stay even when there is no row. */
public final class Table {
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

    Table build() {
      return new Table(headings, rows);
    }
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
      if (heading.startsWith("SE_") || heading.equals("Theta")) {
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
