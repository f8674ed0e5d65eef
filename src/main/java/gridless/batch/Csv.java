package gridless.batch;

import gridless.imagej.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * CSV as in RFC 4180, for which Fiji is sure to have no library. Numbers have decimal points in any
 * locale, and every digit that a double has.
 */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*");
  private static final Pattern AWKWARD = Pattern.compile("(?s).*[\",;\r\n\t].*");

  private Csv() {}

  public static String of(Table table) {
    StringBuilder text = new StringBuilder(line(table.headings));
    table.rows.forEach(row -> text.append(line(row)));
    return text.toString();
  }

  /** The same, a row at a time. */
  static void write(Table table, OutputStream stream) throws IOException {
    stream.write(line(table.headings).getBytes(StandardCharsets.UTF_8));
    for (List<?> row : table.rows) {
      stream.write(line(row).getBytes(StandardCharsets.UTF_8));
    }
  }

  static String line(List<?> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  static String cell(Object value) {
    if (value instanceof Number) {
      return value.toString();
    }
    String text = (FORMULA.matcher(value.toString()).matches() ? "'" : "") + value;
    return AWKWARD.matcher(text).matches() ? '"' + text.replace("\"", "\"\"") + '"' : text;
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
    for (int c = text.read(); c >= 0; c = text.read()) {
      quoted ^= c == '"';
      if (quoted || (c != ',' && c != '\n')) {
        cell.append((char) c);
        continue;
      }
      row.add(cell.toString());
      cell.setLength(0);
      if (c == '\n') {
        columns = columns == 0 ? row.size() : columns;
        if (row.size() != columns) {
          break;
        }
        rows.take(row);
        row = new ArrayList<>();
      }
    }
    if (columns == 0 || !row.isEmpty() || cell.length() > 0) {
      throw new IllegalArgumentException(
          "a result table was changed or damaged; run again with overwrite");
    }
  }
}
