package gridless.imagej;

import gridless.table.Table;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** Copies rows between our tables and ImageJ's. */
public final class ResultsTables {
  private ResultsTables() {}

  /** A new ImageJ table with these rows. */
  public static ResultsTable of(Table rows) {
    ResultsTable table = new ResultsTable();
    table.setPrecision(5);
    append(rows, table, 5);
    return table;
  }

  /** The rows of an ImageJ table. */
  public static Table read(ResultsTable table) {
    List<String> headings = Arrays.asList(table.getHeadings());
    List<List<Object>> rows = new ArrayList<>();
    for (int r = 0; r < table.size(); r++) {
      List<Object> row = new ArrayList<>();
      for (String heading : headings) {
        if (table.columnExists(heading)) {
          double value = table.getValue(heading, r);
          String text = Double.isNaN(value) ? table.getStringValue(heading, r) : "NaN";
          row.add(text == null || text.equals("NaN") ? (Object) value : text);
        } else {
          row.add(Objects.toString(table.getLabel(r), ""));
        }
      }
      rows.add(row);
    }
    return new Table(headings, rows);
  }

  /**
   * Appends the rows. Cells that only the old rows or only the new ones have are NaN, not 0.
   *
   * @param decimals the fewest to show of a number that is not whole
   */
  public static void append(Table from, ResultsTable table, int decimals) {
    List<String> headings = from.headings;
    List<String> old = Arrays.asList(table.getHeadings());
    int first = table.size();
    for (List<Object> row : from.rows) {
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
    for (String heading : table.getHeadings()) {
      if (!table.columnExists(heading)) {
        continue;
      }
      for (int r = 0; r < first && !old.contains(heading); r++) {
        table.setValue(heading, r, Double.NaN);
      }
      showEnoughDecimals(table, heading, decimals);
    }
  }

  /**
   * ImageJ saves a table as it shows it, and a new row sets its columns back to three decimals. The
   * smallest number of a column gets four digits, as far as ImageJ's nine decimals go.
   */
  private static void showEnoughDecimals(ResultsTable table, String heading, int fewest) {
    OptionalDouble smallest =
        Arrays.stream(table.getColumn(heading))
            .filter(value -> Double.isFinite(value) && value != Math.rint(value))
            .map(Math::abs)
            .min();
    if (smallest.isPresent()) {
      int usual = heading.matches("SE_.*|Theta|.*Time|Curvature") ? Math.max(6, fewest) : fewest;
      int needed = 3 - (int) Math.floor(Math.log10(smallest.getAsDouble()));
      table.setDecimalPlaces(table.getColumnIndex(heading), Math.min(9, Math.max(usual, needed)));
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
