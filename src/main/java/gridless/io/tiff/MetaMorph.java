package gridless.io.tiff;

import gridless.io.UnitNames;
import ij.util.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** MetaMorph's two formats: STK, with its UIC tags, and MetaSeries, with XML on each page. */
final class MetaMorph {
  /** The tag with the settings, and that with an entry for each plane. */
  private static final int SETTINGS = 33628;

  static final int PLANES = 33629;

  private static final String SOURCE = "MetaMorph's tags";

  // The numbers of the settings.
  private static final int CALIBRATED = 3;
  private static final int WIDTH = 4;
  private static final int HEIGHT = 5;
  private static final int UNIT = 6;

  private MetaMorph() {}

  /** Empty if the file is of neither. */
  static Optional<Hyperstack> layout(TiffFile file, int[] pages) throws IOException {
    TiffPage first = file.pages.get(0);
    if (first.has(PLANES) && first.has(SETTINGS)) {
      return Optional.of(stk(file, pages));
    }
    return property(first, "spatial-calibration-state").isEmpty()
        ? Optional.empty()
        : Optional.of(series(file, pages));
  }

  /**
   * Planes that were recorded one after another at one height are frames, and any others slices.
   */
  private static Hyperstack timed(int[] pages, double[] heights, double[] seconds) {
    boolean level = Arrays.stream(heights).distinct().count() == 1;
    if (!level || !IntStream.range(1, seconds.length).allMatch(k -> seconds[k] > seconds[k - 1])) {
      return Hyperstack.of(pages, "czt", 1, pages.length, 1).from(level ? "" : SOURCE);
    }
    Hyperstack layout = Hyperstack.of(pages, "czt", 1, 1, pages.length).from(SOURCE);
    layout.metadata.setTimeStamps(seconds);
    return layout;
  }

  /**
   * A plane's entry is its step in z as a fraction, and two dates as Julian days and milliseconds.
   */
  private static Hyperstack stk(TiffFile file, int[] pages) throws IOException {
    TiffPage first = file.pages.get(0);
    int count = Math.min(pages.length, first.count(PLANES));
    ByteBuffer planes = file.numbers(file.valuesOf(PLANES), 24L * count);
    double[] heights = new double[pages.length];
    double[] seconds = new double[pages.length];
    for (int k = 0; k < count; k++) {
      heights[k] = k == 0 || planes.getInt(24 * k) == 0 ? 0 : k;
      seconds[k] =
          86_400.0 * (planes.getInt(24 * k + 8) - planes.getInt(8))
              + planes.getInt(24 * k + 12) / 1e3;
    }
    Hyperstack layout = timed(pages, heights, seconds);

    ByteBuffer settings = file.numbers(file.valuesOf(SETTINGS), 8L * first.count(SETTINGS));
    long[] values = new long[UNIT + 1];
    while (settings.hasRemaining()) {
      int number = settings.getInt();
      long value = Integer.toUnsignedLong(settings.getInt());
      if (number >= CALIBRATED && number <= UNIT) {
        values[number] = value;
      }
    }
    if (Arrays.stream(values, CALIBRATED, UNIT + 1).allMatch(value -> value > 0)) {
      int length = file.numbers(values[UNIT], 4).getInt();
      String unit =
          new String(file.read(values[UNIT] + 4, length), StandardCharsets.ISO_8859_1).trim();
      setPixelSize(layout, unit, fraction(file, values[WIDTH]), fraction(file, values[HEIGHT]));
    }
    return layout;
  }

  private static double fraction(TiffFile file, long offset) throws IOException {
    ByteBuffer both = file.numbers(offset, 8);
    return (double) Integer.toUnsignedLong(both.getInt()) / Integer.toUnsignedLong(both.getInt());
  }

  private static void setPixelSize(Hyperstack layout, String unit, double width, double height) {
    double microns = unit.isEmpty() ? Double.NaN : UnitNames.microns(unit);
    layout.metadata.setPixelSize(SOURCE, "um", microns * width, microns * height, 1);
  }

  private static Hyperstack series(TiffFile file, int[] pages) {
    Hyperstack layout =
        timed(
            pages,
            IntStream.of(pages)
                .mapToDouble(k -> Tools.parseDouble(property(file.pages.get(k), "z-position"), 0))
                .toArray(),
            IntStream.of(pages)
                .mapToDouble(k -> seconds(property(file.pages.get(k), "acquisition-time-local")))
                .toArray());
    TiffPage first = file.pages.get(0);
    if (property(first, "spatial-calibration-state").equals("on")) {
      setPixelSize(
          layout,
          property(first, "spatial-calibration-units"),
          Tools.parseDouble(property(first, "spatial-calibration-x")),
          Tools.parseDouble(property(first, "spatial-calibration-y")));
    }
    return layout;
  }

  /** Of a time such as "20200601 22:00:03.25", whose last part counts milliseconds; or NaN. */
  private static double seconds(String time) {
    Matcher parts =
        Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d) ([\\d:]{8})\\.(\\d{1,3})").matcher(time);
    try {
      return parts.matches()
          ? LocalDateTime.parse(parts.replaceFirst("$1-$2-$3T$4")).toEpochSecond(ZoneOffset.UTC)
              + Integer.parseInt(time.substring(time.indexOf('.') + 1)) / 1e3
          : Double.NaN;
    } catch (DateTimeParseException damaged) {
      return Double.NaN;
    }
  }

  private static String property(TiffPage page, String name) {
    Matcher value =
        Pattern.compile("<prop id=\"" + name + "\"[^>]* value=\"([^\"]*)\"")
            .matcher(String.join("", page.descriptions()));
    return value.find() ? value.group(1) : "";
  }
}
