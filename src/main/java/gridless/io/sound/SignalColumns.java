package gridless.io.sound;

import gridless.signal.Recording;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a signal from columns of text. Title rows and comments are passed over. */
final class SignalColumns {
  /** The numbers must begin within this many lines. */
  private static final int HEAD = 300;

  private static final Pattern COMMENT =
      Pattern.compile("(?s)\\s*\"?(#(?![A-Z/0]+[!?]|N/A)|%|//).*");
  private static final Pattern INDEX =
      Pattern.compile(
          "(?i)|#|n|no\\.?|nr\\.?|idx|index|row|id|unnamed: 0|sample|sample[ _]?(no\\.?|number|index)");

  private final TextLayout layout;
  private final Dialect dialect;
  private final Reading reading;

  /** The unit beside each column's first number. */
  private final Map<Integer, String> units = new HashMap<>();

  /** The columns that hold tracks. */
  private final List<Integer> tracks = new ArrayList<>();

  private final Clock clock;
  private final int timeColumn;
  private float[] values = new float[1024];
  private int count;

  /** The number of the line before, and how far the first rows are apart. */
  private int previous;

  private int spacing;

  private SignalColumns(TextLayout layout, Reading reading) {
    this.layout = layout;
    this.reading = reading;
    dialect = layout.dialect;
    int time = -1;
    for (int c = 0; c < layout.width; c++) {
      double[] cells = layout.column(c);
      String name = layout.heading(c);
      boolean last = c == layout.width - 1;
      boolean counting = TextLayout.counts(cells);
      boolean numeric = Arrays.stream(cells).filter(Double::isNaN).count() <= cells.length / 2;
      boolean timing =
          Clock.isTime(name)
              || (!last && (layout.hasTimeUnit(c) || (!counting && Clock.rises(cells))));
      if (numeric && timing) {
        time = time < 0 ? c : time;
      } else if (numeric
          && !(counting && ((tracks.isEmpty() && !last) || INDEX.matcher(name).matches()))) {
        tracks.add(c);
      }
    }
    timeColumn = time;
    clock = new Clock(time < 0 ? "" : layout.timeHeading(time));
    if (tracks.isEmpty()) {
      throw new IllegalArgumentException(
          "the file has only times or row numbers, and no column of samples");
    }
    reading.check(tracks.size(), "signal column");
  }

  static Recording read(File file, Reading reading) throws IOException {
    try (TextLines lines = new TextLines(file)) {
      List<String> head = new ArrayList<>();
      List<int[]> numbers = new ArrayList<>();
      for (String line; head.size() < HEAD && (line = lines.next()) != null; ) {
        head.add(line);
        numbers.add(new int[] {lines.firstNumber(), lines.number()});
      }
      TextLayout layout = new TextLayout(head);
      SignalColumns columns = new SignalColumns(layout, reading);
      for (int k = layout.first; k < head.size(); k++) {
        columns.add(head.get(k), numbers.get(k)[0], numbers.get(k)[1]);
      }
      for (String line; (line = lines.next()) != null; ) {
        columns.add(line, lines.firstNumber(), lines.number());
      }
      return columns.finish();
    }
  }

  private void add(String line, int number, int lastNumber) {
    int step = previous == 0 ? 0 : number - previous;
    previous = lastNumber;
    if (COMMENT.matcher(line).matches()) {
      previous = 0;
      return;
    }
    spacing = spacing == 0 ? Math.min(2, step) : spacing;
    if (timeColumn < 0 && step > spacing) {
      throw new IllegalArgumentException(
          "line " + (number - 1) + " is empty; is a sample missing?");
    }
    List<String> cells = layout.cells(line);
    int width = layout.width;
    if (dialect.isData(cells)
        && ((cells.size() <= Collections.max(tracks) && !line.matches(".*[,;|\t] *"))
            || (cells.size() > width
                && !layout.isNamed(width)
                && dialect.isNumber(cells.get(width))))) {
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
    String cell = column < cells.size() ? cells.get(column) : "";
    double value = dialect.number(cell);
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(
          "line "
              + number
              + (cell.isEmpty()
                  ? " has an empty cell"
                  : " has \"" + cell.substring(0, Math.min(40, cell.length())) + "\"")
              + " where a number should be");
    }
    String unit = Dialect.unit(cell);
    if (!unit.equals(units.computeIfAbsent(column, c -> unit))) {
      throw new IllegalArgumentException(
          "line " + number + " has \"" + cell + "\", in another unit than the rows above it");
    }
    return value;
  }

  private Recording finish() {
    Recording.checkLength(count / reading.parts());
    double rate = reading.rate > 0 ? reading.rate : layout.statedRate();
    if (timeColumn < 0 && rate == 0) {
      throw new IllegalArgumentException(
          "the file has no time column; give rate, in samples a second");
    }
    return reading.wrap(
        Arrays.copyOf(values, count),
        timeColumn < 0 ? rate : clock.rate(reading.rate),
        timeColumn < 0 ? "the file's header" : "the time column");
  }
}
