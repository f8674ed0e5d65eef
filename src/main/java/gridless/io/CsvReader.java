package gridless.io;

import gridless.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a table that {@link Csv} wrote. */
public final class CsvReader {
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}");
  private static final Pattern NUMBER =
      Pattern.compile("-?(\\d+(\\.\\d+)?(E-?\\d+)?|Infinity)|NaN");

  /** The columns with users' own words, which may look like numbers. */
  private static final Pattern TEXT = Pattern.compile("Label|Region|Pattern|.*Unit");

  private CsvReader() {}

  public static Table read(String text) {
    List<List<String>> lines = Csv.rows(text);
    List<String> headings = lines.get(0).stream().map(CsvReader::text).collect(Collectors.toList());
    List<List<Object>> rows = new ArrayList<>();
    for (List<String> line : lines.subList(1, lines.size())) {
      List<Object> row = new ArrayList<>();
      for (int c = 0; c < line.size(); c++) {
        String cell = text(line.get(c));
        row.add(TEXT.matcher(headings.get(c)).matches() ? cell : number(cell));
      }
      rows.add(row);
    }
    return new Table(headings, rows);
  }

  /** The number that a text stands for, or else the text. */
  private static Object number(String text) {
    if (WHOLE.matcher(text).matches()) {
      return Integer.valueOf(text);
    }
    return NUMBER.matcher(text).matches() ? Double.valueOf(text) : text;
  }

  private static String text(String text) {
    return text.startsWith("'") ? text.replaceFirst("^'(?=\\s*[=+\\-@])", "") : text;
  }
}
