package gridless.io.sound;

import gridless.io.TimeUnits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a text file's first lines show: where its numbers begin, and what the columns are called.
 */
final class TextLayout {
  /** Names, units and comments may each take a row above the numbers. */
  private static final int HEADER_ROWS = 4;

  private static final Pattern DAMAGED =
      Pattern.compile("(?iU)[+-]?(nan|inf|infinity|n/?a|#(\\S+[!?]|N/A)|\\d*[.,]\\d+\\S*)");

  private static final String NOT_SECONDS =
      "([mun\u00b5\u03bc\ufffd]s(ec)?|millis\\w*|micros(ec\\w*)?|minutes|hours|(?<=[(\\[/]|in )(min|h))(?!\\p{L})";

  /** A title that names such a unit, but not its column, leaves the time's unit open. */
  private static final Pattern ANY_UNIT = Pattern.compile("(?i)(?<!\\p{L})" + NOT_SECONDS);

  private static final Pattern TIMES_IN =
      Pattern.compile("(?i)\\btimes? (is |are )?(given )?in " + NOT_SECONDS);

  /** An instrument's setting, such as "Horizontal Units,s". */
  private static final Pattern SETTING =
      Pattern.compile("(?i)\\b(?:time|horizontal|x)[ _-]?units?[\\s\",;:=]+([\\p{L}\ufffd]+)");

  final Dialect dialect;

  /** The index of the first line of numbers. */
  final int first;

  /** The cells of a row, up to its last number. */
  final int width;

  private final List<String> head;

  /** The leading columns in which an oscilloscope lists its settings beside the samples. */
  private final int margin;

  private final List<List<String>> data;

  /** The rows of headings that fit the columns, the lowest first. */
  private final List<List<String>> header = new ArrayList<>();

  TextLayout(List<String> head) {
    this.head = head;
    dialect = Dialect.of(head);
    margin = margin(dialect, head);
    List<List<String>> rows = head.stream().map(this::cells).collect(Collectors.toList());
    // Unnamed columns from pandas are headed by their numbers, after an empty cell.
    first = Math.max(firstRow(rows), head.get(0).matches(",0(,\\d+)*") && margin == 0 ? 1 : 0);
    data = rows.stream().skip(first).filter(dialect::isData).collect(Collectors.toList());
    if (data.isEmpty()) {
      throw Dialect.noNumbers(head.size());
    }
    width = data.stream().mapToInt(dialect::extent).sorted().toArray()[data.size() / 2];
    for (int k = first - 1; k >= Math.max(0, first - HEADER_ROWS); k--) {
      // Where blanks separate the columns, wider gaps may separate headings of several words.
      List<String> spaced = Arrays.asList(head.get(k).trim().split("\\s{2,}|\t", -1));
      boolean aligned = dialect.splitsAtBlanks() && spaced.size() == width && width > 1;
      List<String> names = withoutMargin(dialect.names(head.get(k)));
      addHeadings(aligned && names.size() != width ? spaced : names, k == first - 1);
    }
  }

  private static int margin(Dialect dialect, List<String> head) {
    List<List<String>> rows = head.stream().map(dialect::cells).collect(Collectors.toList());
    int[] indents =
        rows.stream()
            .filter(dialect::isData)
            .mapToInt(
                row ->
                    IntStream.range(0, row.size())
                        .filter(c -> !row.get(c).isEmpty())
                        .min()
                        .orElse(0))
            .filter(indent -> indent > 0)
            .sorted()
            .toArray();
    // Numbers in the first column make it one of samples, however many are missing.
    boolean labels = rows.stream().noneMatch(row -> !row.isEmpty() && dialect.isNumber(row.get(0)));
    return labels && 4 * indents.length > rows.size() ? indents[indents.length / 2] : 0;
  }

  List<String> cells(String line) {
    return withoutMargin(dialect.cells(line));
  }

  private List<String> withoutMargin(List<String> cells) {
    return cells.subList(Math.min(margin, cells.size()), cells.size());
  }

  /** A title may hold a lone number, so the samples begin with three like rows in a row. */
  private int firstRow(List<List<String>> rows) {
    for (int k = 0; k < rows.size(); k++) {
      int size = dialect.extent(rows.get(k));
      List<List<String>> next = rows.subList(k, Math.min(rows.size(), k + 3));
      if (next.stream().allMatch(row -> dialect.isData(row) && dialect.extent(row) >= size)
          && size >= usualExtent(rows.subList(k, Math.min(rows.size(), k + 40)))) {
        // A damaged row near the top must not pass for the header.
        int top = k;
        for (int above = k - 1; above >= 0; above--) {
          top = looksLikeSamples(rows, above, size) ? above : top;
        }
        return top;
      }
    }
    throw Dialect.noNumbers(rows.size());
  }

  private int usualExtent(List<List<String>> rows) {
    int[] extents =
        rows.stream().filter(dialect::isData).mapToInt(dialect::extent).sorted().toArray();
    return extents[(extents.length - 1) / 2];
  }

  private boolean looksLikeSamples(List<List<String>> rows, int index, int size) {
    List<String> row = rows.get(index);
    if (row.isEmpty() || Clock.isTime(row.get(0))) {
      return false;
    }
    boolean damaged = DAMAGED.matcher(row.get(0)).matches();
    boolean number = dialect.isNumber(row.get(0));
    if (followsHeadings(rows, index, size)) {
      return number || damaged || (row.get(0).matches(".*\\d.*|") && dialect.extent(row) == size);
    }
    return (row.size() == size || dialect.extent(row) == size)
        && (damaged || (number && (size > 1 || index > 0)));
  }

  /** Whether a row lies below the heading of a time, with at most rows of units between them. */
  private boolean followsHeadings(List<List<String>> rows, int index, int size) {
    for (int k = index - 1; k >= Math.max(0, index - HEADER_ROWS); k--) {
      List<String> above = rows.get(k);
      if (!above.isEmpty() && isPlainTime(above.get(0)) && above.size() >= size) {
        return true;
      }
      if (dialect.extent(above) > 0) {
        return false;
      }
    }
    return false;
  }

  /** Unlike "Time: 12:30" or "Time 10 min", which are titles. */
  private static boolean isPlainTime(String cell) {
    return Clock.isTime(cell) && !cell.matches("(?s).*\\d.*");
  }

  /**
   * Columns of notes may have a heading and no content, and the last columns may have no heading.
   */
  private void addHeadings(List<String> row, boolean lowest) {
    List<String> names = new ArrayList<>(row);
    if (row.size() == width - 1 && width > 2 && counts(column(0)) && Clock.rises(column(1))) {
      // R gives the row numbers no heading.
      names.add(0, "");
    }
    boolean fits = names.size() == width || (names.size() > width && !dialect.splitsAtBlanks());
    if (fits && (lowest || dialect.extent(names) == 0 || isPlainTime(names.get(0)))) {
      header.add(names);
    } else if (!names.isEmpty() && isPlainTime(names.get(0))) {
      header.add(names.subList(0, 1));
    }
  }

  /** The values in the first rows; NaN where there is none. */
  double[] column(int c) {
    return data.stream()
        .mapToDouble(row -> c < row.size() ? dialect.number(row.get(c)) : Double.NaN)
        .toArray();
  }

  static boolean counts(double[] cells) {
    return IntStream.range(1, cells.length).allMatch(k -> cells[k] - cells[k - 1] == 1);
  }

  boolean isNamed(int c) {
    return !heading(c).isEmpty();
  }

  /**
   * The lowest heading; but that of a time is joined with the rows below it, which give its unit.
   */
  String heading(int c) {
    List<String> cells = new ArrayList<>();
    for (List<String> row : header) {
      String cell = c < row.size() ? row.get(c) : "";
      cells.add(0, cell);
      if (cells.size() == 1 ? Clock.isTime(cell) : isPlainTime(cell)) {
        return String.join(" ", cells).trim();
      }
    }
    return cells.isEmpty() ? "" : cells.get(cells.size() - 1);
  }

  /** The unit beside a column's first number, in its cell or the next. */
  private String typedUnit(int c) {
    List<String> row = data.get(0);
    String unit = c < row.size() ? Dialect.unit(row.get(c)) : "";
    unit = unit.isEmpty() && c + 1 < row.size() ? row.get(c + 1) : unit;
    return TimeUnits.seconds(unit) > 0 ? unit : "";
  }

  boolean hasTimeUnit(int c) {
    return !typedUnit(c).isEmpty() && Clock.rises(column(c));
  }

  /** The heading of the time column, with its unit from wherever the file states it. */
  String timeHeading(int c) {
    String heading = heading(c);
    String typed = typedUnit(c);
    if (!typed.isEmpty()) {
      if (Clock.unit(heading) > 0 && Clock.unit(heading) != TimeUnits.seconds(typed)) {
        throw new IllegalArgumentException(
            "the times are in " + typed + ", but their heading is \"" + heading + "\"");
      }
      return typed;
    }
    if (Clock.unit(heading) > 0) {
      return heading;
    }
    for (String line : margin > 0 ? head : head.subList(0, first)) {
      Matcher setting = SETTING.matcher(line);
      if (setting.find()) {
        return setting.group(1);
      }
    }
    Pattern mention = Clock.isTime(heading) ? TIMES_IN : ANY_UNIT;
    int from = Clock.isTime(heading) ? 0 : Math.max(0, first - HEADER_ROWS);
    return head.subList(from, first).stream().anyMatch(line -> mention.matcher(line).find())
        ? "?"
        : heading;
  }

  /** Rigol's oscilloscopes put the time step below the heading "Increment"; else 0. */
  double statedRate() {
    if (first < 2) {
      return 0;
    }
    int c = dialect.cells(head.get(first - 2)).indexOf("Increment");
    List<String> values = dialect.cells(head.get(first - 1));
    double step = c >= 0 && c < values.size() ? dialect.number(values.get(c)) : 0;
    return step > 0 ? 1 / step : 0;
  }
}
