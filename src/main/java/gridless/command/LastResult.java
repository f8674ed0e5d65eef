package gridless.command;

import gridless.imagej.result.ImageResult;
import gridless.table.Table;
import ij.IJ;
import ij.macro.Interpreter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The further tables of the last run, for a macro's {@code call}, which needs no window. A wrong
 * name or row stops the macro.
 */
public final class LastResult {
  private static volatile Map<String, Table> tables = Collections.emptyMap();

  private LastResult() {}

  static void set(ImageResult results) {
    tables = new LinkedHashMap<>(results.extras);
  }

  /** The number of rows of a table, such as "totals". */
  public static String size(String name) {
    Table table = named(name);
    return table == null ? "0" : String.valueOf(table.rows.size());
  }

  /** A cell. Rows count from 0, as for {@code getResult}. */
  public static String get(String name, String column, String row) {
    Table table = named(name);
    if (table == null) {
      return "NaN";
    }
    if (table.has(column) && row.matches("\\d{1,9}") && Integer.parseInt(row) < table.rows.size()) {
      return table.cell(Integer.parseInt(row), column).toString();
    }
    refuse(
        "the table " + name + " has no " + (table.has(column) ? "row " + row : "column " + column));
    return "NaN";
  }

  private static @Nullable Table named(String name) {
    Table table = tables.get(name);
    if (table == null) {
      refuse("the last result has no table " + name + "; it has " + tables.keySet());
    }
    return table;
  }

  private static void refuse(String cause) {
    // An exception would not leave the macro's call.
    IJ.log("Gridless Lines: " + cause);
    Interpreter.abort();
  }
}
