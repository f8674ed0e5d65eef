package gridless.batch;

import gridless.imagej.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * CSV as in RFC 4180, for which Fiji is sure to have no library. Numbers have decimal points in any
 * locale, and every digit that a double has.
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
  static void write(Table table, OutputStream stream) throws IOException {
    for (int row = -1; row < table.rows.size(); row++) {
      stream.write(
          line(row < 0 ? table.headings : table.rows.get(row)).getBytes(StandardCharsets.UTF_8));
    }
  }

  static String line(List<?> cells) {
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < cells.size(); k++) {
      line.append(k > 0 ? "," : "").append(cell(cells.get(k)));
    }
    return line.append('\n').toString();
  }

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  static String cell(Object value) {
    String text = value.toString();
    if (value instanceof Number) {
      return text;
    }
    String start = text.trim();
    text = !start.isEmpty() && FORMULA.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    for (int k = 0; k < AWKWARD.length(); k++) {
      if (text.indexOf(AWKWARD.charAt(k)) >= 0) {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  /** The rows of a text that {@link #line} wrote. Cells stay as written, with their quotes. */
  static List<List<String>> rows(String text) {
    List<List<String>> rows = new ArrayList<>();
    try {
      read(new StringReader(text), rows::add);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return rows;
  }

  /** Takes the rows of a table, the headings first. */
  interface Rows {
    void take(List<String> cells) throws IOException;
  }

  /** The same, a row at a time. */
  static void read(Reader text, Rows rows) throws IOException {
    List<String> row = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    int columns = 0;
    char[] buffer = new char[4096];
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      int from = 0;
      for (int k = 0; k < count; k++) {
        quoted ^= buffer[k] == '"';
        if (!quoted && (buffer[k] == ',' || buffer[k] == '\n')) {
          row.add(cell.append(buffer, from, k - from).toString());
          cell.setLength(0);
          from = k + 1;
          if (buffer[k] == '\n') {
            columns = columns == 0 ? row.size() : columns;
            requireWhole(row.size() == columns);
            rows.take(row);
            row = new ArrayList<>();
          }
        }
      }
      cell.append(buffer, from, count - from);
    }
    requireWhole(columns > 0 && row.isEmpty() && cell.length() == 0);
  }

  private static void requireWhole(boolean whole) {
    if (!whole) {
      throw new IllegalArgumentException(
          "a result table was changed or damaged; run again with overwrite");
    }
  }
}
