package gridless.batch;

import gridless.imagej.Table;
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
    List<String> row = new ArrayList<>();
    boolean quoted = false;
    for (int i = 0, start = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '"';
      if (!quoted && (c == ',' || c == '\n')) {
        row.add(text.substring(start, i));
        start = i + 1;
        if (c == '\n') {
          rows.add(row);
          row = new ArrayList<>();
        }
      }
    }
    if (quoted
        || !text.endsWith("\n")
        || rows.stream().anyMatch(cells -> cells.size() != rows.get(0).size())) {
      throw new IllegalArgumentException(
          "a result table was changed or damaged; run again with overwrite");
    }
    return rows;
  }
}
