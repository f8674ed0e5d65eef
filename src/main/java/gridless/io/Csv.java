package gridless.io;

import gridless.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * CSV as in RFC 4180. Numbers have decimal points in any locale, and every digit that a double has.
 * Commons CSV only reads it: its writer cannot be made to quote just the cells that need it, among
 * them those with a semicolon or a tab, at which some spreadsheets split.
 */
public final class Csv {
  /** The characters that begin a formula, and those that need quotes. */
  private static final String FORMULA = "=+-@";

  private static final String AWKWARD = "\",;\r\n\t";

  private Csv() {}

  public static String of(Table table) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(table, bytes);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return new String(bytes.toByteArray(), StandardCharsets.UTF_8);
  }

  /** The same, a row at a time. */
  public static void write(Table table, OutputStream stream) throws IOException {
    for (int row = -1; row < table.rows.size(); row++) {
      stream.write(
          line(row < 0 ? table.headings : table.rows.get(row)).getBytes(StandardCharsets.UTF_8));
    }
  }

  public static String line(List<?> cells) {
    return line(
        cells, cell -> cell instanceof Number ? cell.toString() : quoted(guarded(cell.toString())));
  }

  /** The same for cells as {@link #read} gives them. */
  public static String copiedLine(List<String> cells) {
    return line(cells, Csv::quoted);
  }

  private static <T> String line(List<T> cells, Function<T, String> cell) {
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < cells.size(); k++) {
      line.append(k > 0 ? "," : "").append(cell.apply(cells.get(k)));
    }
    return line.append('\n').toString();
  }

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  public static String guarded(String text) {
    String start = text.trim();
    return !start.isEmpty() && FORMULA.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  private static String quoted(String text) {
    for (int k = 0; k < AWKWARD.length(); k++) {
      if (text.indexOf(AWKWARD.charAt(k)) >= 0) {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  /** The rows of a text that {@link #line} wrote. A cell keeps the apostrophe that guards it. */
  public static List<List<String>> rows(String text) {
    List<List<String>> rows = new ArrayList<>();
    try {
      read(new StringReader(text), rows::add);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return rows;
  }

  /** Takes the rows of a table, the headings first. */
  public interface Rows {
    void take(List<String> cells) throws IOException;
  }

  /** The same, a row at a time. */
  public static void read(Reader text, Rows rows) throws IOException {
    int[] last = {0};
    Reader watched =
        new FilterReader(text) {
          @Override
          public int read(char[] buffer, int from, int most) throws IOException {
            int count = super.read(buffer, from, most);
            last[0] = count > 0 ? buffer[from + count - 1] : last[0];
            return count;
          }
        };
    int columns = 0;
    try {
      for (CSVRecord row : CSVFormat.RFC4180.parse(watched)) {
        columns = columns == 0 ? row.size() : columns;
        requireWhole(row.size() == columns);
        rows.take(row.toList());
      }
    } catch (UncheckedIOException failure) {
      requireWhole(!(failure.getCause() instanceof CSVException));
      throw failure;
    }
    requireWhole(last[0] == '\n');
  }

  private static void requireWhole(boolean whole) {
    if (!whole) {
      throw new IllegalArgumentException(
          "a result table was changed or damaged; run again with overwrite");
    }
  }
}
