package gridless.signal;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a signal from columns of text. Title rows and comments are passed over. */
final class Columns {
  /** The numbers must begin within this many lines. */
  private static final int HEAD = 300;

  private static final Pattern COMMENT =
      Pattern.compile("(?s)\\s*\"?(#(?![A-Z/0]+[!?]|N/A)|%|//).*");
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)|#|n|no\\.?|nr\\.?|idx|index|row|id|unnamed: 0|sample|sample[ _]?(no\\.?|number|index)");

  private static final Pattern DAMAGED =
      Pattern.compile("(?iU)[+-]?(nan|inf|infinity|n/?a|#(\\S+[!?]|N/A)|\\d*[.,]\\d+\\S*)");

  /** A title that names such a unit, but not its column, leaves the time's unit open. */
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<!\\p{L})([mun\u00b5\u03bc]s(ec)?|millis\\w*|micros\\w*)(?!\\p{L})");

  private final Dialect dialect;
  private final Reading reading;
  private final int width;

  /** The columns that hold tracks. */
  private final List<Integer> tracks = new ArrayList<>();

  private final Clock clock;
  private final int timeColumn;
  private float[] values = new float[1024];
  private int count;

  /** The number of the line before, and how far the first rows are apart. */
  private int previous;

  private int spacing;

  private Columns(
      Dialect dialect,
      Reading reading,
      List<String> header,
      String title,
      List<List<String>> rows) {
    this.dialect = dialect;
    this.reading = reading;
    width = rows.get(rows.size() / 2).size();
    int time = -1;
    for (int c = 0; c < width; c++) {
      int column = c;
      double[] cells =
          rows.stream()
              .mapToDouble(
                  row -> column < row.size() ? dialect.number(row.get(column)) : Double.NaN)
              .toArray();
      String name = header.isEmpty() ? "" : header.get(c);
      boolean leading = tracks.isEmpty() && c < width - 1;
      boolean counting =
          IntStream.range(1, cells.length).allMatch(k -> cells[k] - cells[k - 1] == 1);
      boolean numeric = Arrays.stream(cells).filter(Double::isNaN).count() <= cells.length / 2;
      boolean timing =
          numeric && (Clock.isTime(name) || (c < width - 1 && !counting && Clock.rises(cells)));
      if (timing) {
        time = time < 0 ? c : time;
      } else if (numeric && !(counting && (leading || INDEX.matcher(name).matches()))) {
        tracks.add(c);
      }
    }
    timeColumn = time;
    clock = new Clock(time < 0 ? "" : header.isEmpty() ? title : header.get(time));
    reading.check(tracks.size(), "signal column");
  }

  static Recording read(File file, Reading reading) throws IOException {
    try (TextLines lines = new TextLines(file)) {
      List<String> head = new ArrayList<>();
      List<Integer> numbers = new ArrayList<>();
      for (String line; head.size() < HEAD && (line = lines.next()) != null; ) {
        head.add(line);
        numbers.add(lines.number());
      }
      Dialect dialect = Dialect.of(head);
      List<List<String>> rows = head.stream().map(dialect::cells).collect(Collectors.toList());
      // Unnamed columns from pandas are headed by their numbers, after an empty cell.
      int first = Math.max(firstRow(dialect, rows), head.get(0).matches(",0(,\\d+)*") ? 1 : 0);
      List<List<String>> data =
          rows.stream().skip(first).filter(dialect::isData).collect(Collectors.toList());
      Columns columns =
          new Columns(
              dialect,
              reading,
              header(
                  head.subList(0, first).stream().map(dialect::names).collect(Collectors.toList()),
                  data.get(data.size() / 2).size()),
              first > 0 && UNIT.matcher(head.get(first - 1)).find() ? "?" : "",
              data);
      for (int k = first; k < head.size(); k++) {
        columns.add(head.get(k), numbers.get(k));
      }
      for (String line; (line = lines.next()) != null; ) {
        columns.add(line, lines.number());
      }
      return columns.finish();
    }
  }

  /** A title may hold a lone number, so the samples begin with three like rows in a row. */
  private static int firstRow(Dialect dialect, List<List<String>> rows) {
    for (int k = 0; k < rows.size(); k++) {
      int size = rows.get(k).size();
      List<List<String>> next = rows.subList(k, Math.min(rows.size(), k + 3));
      if (next.stream().allMatch(row -> dialect.isData(row) && row.size() == size)) {
        // A damaged row near the top must not pass for the header.
        int first = k;
        for (int above = k - 1; above >= 0; above--) {
          List<String> row = rows.get(above);
          boolean numbers =
              row.size() == size
                  && (DAMAGED.matcher(row.get(0)).matches()
                      || !Double.isNaN(dialect.number(row.get(0))));
          first =
              numbers && (size > 1 || above > 0 || DAMAGED.matcher(row.get(0)).matches())
                  ? above
                  : first;
        }
        return first;
      }
    }
    throw new IllegalArgumentException("there are no columns of numbers in the file's first lines");
  }

  /** The names of the columns; a row of units below them is joined on. */
  private static List<String> header(List<List<String>> above, int width) {
    List<String> names = new ArrayList<>();
    for (int k = above.size() - 1;
        k >= Math.max(0, above.size() - 2) && above.get(k).size() == width;
        k--) {
      for (int c = 0; c < width; c++) {
        String name = above.get(k).get(c);
        if (names.size() < width) {
          names.add(name);
        } else if (Clock.isTime(name) && !Clock.isTime(names.get(c))) {
          names.set(c, name + " " + names.get(c));
        }
      }
    }
    return names;
  }

  private void add(String line, int number) {
    int step = previous == 0 ? 0 : number - previous;
    previous = number;
    if (COMMENT.matcher(line).matches()) {
      previous = 0;
      return;
    }
    spacing = spacing == 0 ? Math.min(2, step) : spacing;
    if (timeColumn < 0 && step > spacing) {
      throw new IllegalArgumentException(
          "line " + (number - 1) + " is empty; is a sample missing?");
    }
    List<String> cells = dialect.cells(line);
    if (dialect.isData(cells)
        && (cells.size() <= Collections.max(tracks)
            || (cells.size() > width && !Double.isNaN(dialect.number(cells.get(width)))))) {
      throw new IllegalArgumentException(
          "line "
              + number
              + " has "
              + cells.size()
              + " values, not "
              + width
              + (cells.size() < width ? "; is the file cut off?" : ""));
    }
    if (count + 2 > values.length) {
      Recording.checkLength(count / reading.parts());
      values = Arrays.copyOf(values, count + count / 2);
    }
    for (int part = 0; part < reading.parts(); part++) {
      values[count++] = (float) value(cells, tracks.get(reading.track - 1 + part), number);
    }
    if (timeColumn >= 0) {
      clock.add(value(cells, timeColumn, number), dialect.digit(cells.get(timeColumn)));
    }
  }

  private double value(List<String> cells, int column, int number) {
    String cell = cells.get(Math.min(column, cells.size() - 1));
    double value = column < cells.size() ? dialect.number(cell) : Double.NaN;
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(
          "line "
              + number
              + " has \""
              + cell.substring(0, Math.min(40, cell.length()))
              + "\" where a number should be");
    }
    return value;
  }

  private Recording finish() {
    Recording.checkLength(count / reading.parts());
    if (timeColumn < 0 && reading.rate == 0) {
      throw new IllegalArgumentException(
          "the file has no time column; give rate, in samples a second");
    }
    return reading.wrap(
        Arrays.copyOf(values, count), timeColumn < 0 ? reading.rate : clock.rate(reading.rate));
  }
}
