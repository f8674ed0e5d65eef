package gridless.cli;

import gridless.imagej.Table;
import java.io.IOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Tables as CSV: decimal points in any locale, and every digit that a double has. */
final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private Csv() {}

  static String of(Table table) throws IOException {
    StringBuilder text = new StringBuilder();
    FORMAT.printRecord(text, table.headings.toArray());
    for (List<Object> row : table.rows) {
      FORMAT.printRecord(text, row.stream().map(Csv::inert).toArray());
    }
    return text.toString();
  }

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  private static Object inert(Object cell) {
    return cell instanceof String && ((String) cell).matches("(?s)\\s*[=+\\-@].*")
        ? "'" + cell
        : cell;
  }
}
