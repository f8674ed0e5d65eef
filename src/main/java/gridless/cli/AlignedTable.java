package gridless.cli;

import gridless.io.Failure;
import gridless.table.Rounding;
import gridless.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A table for reading on a terminal: in columns, and rounded to the standard errors. */
final class AlignedTable {
  private static final String GAP = "  ";

  private AlignedTable() {}

  /**
   * What all rows have in common is said once, above. Columns beyond the width go on in a block
   * below, which repeats the ID.
   */
  static String of(Table table, int width) {
    if (table.rows.isEmpty()) {
      return "";
    }
    List<String> common = new ArrayList<>();
    List<List<String>> columns = new ArrayList<>();
    for (String heading : table.headings) {
      List<String> cells = cells(table, heading);
      if (heading.matches("Label|Channel|Slice|Frame|.*Unit")
          && cells.stream().skip(1).distinct().count() == 1) {
        common.add(heading + " " + cells.get(1));
      } else if (!heading.equals("ROI")) {
        columns.add(
            heading.equals("ID") ? 0 : columns.size(), padded(cells, table.isNumeric(heading)));
      }
    }
    StringBuilder text = new StringBuilder(String.join(", ", common)).append('\n');
    for (int next = 1; next < columns.size(); ) {
      List<String> lines = new ArrayList<>(columns.get(0));
      do {
        List<String> column = columns.get(next++);
        for (int k = 0; k < lines.size(); k++) {
          lines.set(k, lines.get(k) + GAP + column.get(k));
        }
      } while (next < columns.size()
          && (lines.get(0) + GAP + columns.get(next).get(0)).length() <= width);
      lines.forEach(line -> text.append(line.replaceFirst(" +$", "")).append('\n'));
      text.append('\n');
    }
    return text.toString();
  }

  /** The heading, and then each row's text. */
  private static List<String> cells(Table table, String heading) {
    int decimals = Rounding.decimals(table, heading);
    List<String> cells = new ArrayList<>();
    cells.add(heading);
    for (int row = 0; row < table.rows.size(); row++) {
      cells.add(Failure.oneLine(Rounding.text(table.cell(row, heading), decimals)));
    }
    return cells;
  }

  private static List<String> padded(List<String> cells, boolean right) {
    int width = cells.stream().mapToInt(String::length).max().orElse(1);
    String format = "%" + (right ? "" : "-") + width + "s";
    return cells.stream().map(cell -> String.format(format, cell)).collect(Collectors.toList());
  }
}
