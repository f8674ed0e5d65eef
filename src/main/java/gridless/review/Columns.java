package gridless.review;

import gridless.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which columns of any detector's table a review shows, and in what order. */
public final class Columns {
  private static final List<String> FIRST =
      Arrays.asList(
          "ID",
          "Track",
          "Region",
          "Phase",
          "Velocity",
          "Speed",
          "Motion",
          "PathSpeed",
          "Reversals",
          "Frames",
          "MeanLength",
          "MeanSpeed",
          "Rate",
          "Length",
          "Duration",
          "Angle",
          "Score",
          "Confidence",
          "Sigma");

  private static final String PLANE = "Channel|Slice|Frame";

  private Columns() {}

  /** Measurements come before positions and errors. A plane is named only if there are several. */
  public static List<String> shown(Table table) {
    return table.headings.stream()
        .filter(h -> !h.matches("Label|ROI|.*Unit") && (!h.matches(PLANE) || varies(table, h)))
        .sorted(Comparator.comparingInt(Columns::rank))
        .collect(Collectors.toList());
  }

  private static int rank(String heading) {
    if (heading.matches(PLANE)) {
      return 1;
    }
    return FIRST.contains(heading)
        ? FIRST.indexOf(heading)
        : FIRST.size() + (heading.startsWith("SE_") ? 2 : heading.matches("[XY]\\d") ? 1 : 0);
  }

  private static boolean varies(Table table, String heading) {
    return IntStream.range(0, table.rows.size())
        .anyMatch(row -> !table.cell(row, heading).equals(table.cell(0, heading)));
  }

  /**
   * Those that a filter can limit. Score, length, width and confidence come first, after a track's
   * speed and frames.
   */
  public static List<String> filterable(Table table) {
    List<String> columns = new ArrayList<>();
    Stream.of(
            "PathSpeed|MeanSpeed",
            "Frames",
            "Score",
            "Length|Duration|Angle|Rate",
            "Sigma|Amplitude",
            "Confidence")
        .forEach(
            names ->
                Stream.of(names.split("\\|", -1))
                    .filter(table::has)
                    .limit(1)
                    .forEach(columns::add));
    shown(table).stream()
        .filter(h -> !h.equals("ID") && table.isNumeric(h) && !columns.contains(h))
        .collect(Collectors.toList())
        .forEach(columns::add);
    return columns;
  }

  /** The units of a table's lengths and times, as a sentence; empty if it names none. */
  public static String units(Table table) {
    if (table.rows.isEmpty() || !table.has("Unit")) {
      return "";
    }
    return "Lengths in "
        + table.cell(0, "Unit")
        + (table.has("TimeUnit") ? ", times in " + table.cell(0, "TimeUnit") : "")
        + ".";
  }
}
