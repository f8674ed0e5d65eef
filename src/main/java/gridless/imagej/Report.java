package gridless.imagej;

import gridless.Detection;
import gridless.StopReason;
import ij.gui.Roi;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** One plane's results as ImageJ users want them: tables, ROIs and a line of text. */
public final class Report {
  public final Source source;
  public final Detection<?> detection;

  /** What one object is called. */
  final String noun;

  final Table table;

  /** Further tables, by the word that names their window and file. */
  final Map<String, Table> extras = new LinkedHashMap<>();

  /** The ROIs of each row. */
  final List<List<Roi>> shapes;

  /** What was estimated, by the key that would set it. */
  public final Map<String, Object> estimated = new LinkedHashMap<>();

  /** The objects' deviation in pixels. */
  double width;

  /** The plane in the unit in which it was fitted, and what the fit left of it, row by row. */
  Supplier<float[]> data;

  Supplier<float[]> residual;

  private String description = "";

  Report(String noun, Source source, Detection<?> detection, Table table, List<List<Roi>> shapes) {
    this.noun = noun;
    this.source = source;
    this.detection = detection;
    this.table = table;
    this.shapes = shapes;
    width = detection.sigma();
    data = source::values;
    residual = () -> floats(detection.residual().orElseThrow(IllegalStateException::new));
  }

  static float[] floats(RandomAccessibleInterval<? extends RealType<?>> image) {
    float[] values = new float[(int) Views.flatIterable(image).size()];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < values.length; i++) {
      values[i] = cursor.next().getRealFloat();
    }
    return values;
  }

  /** How many objects are reported. */
  public int count() {
    return shapes.size();
  }

  /** Adds to the summary. */
  Report say(String format, Object... values) {
    description += String.format(Locale.ROOT, format, values);
    return this;
  }

  /** The count, the estimates, any notes, and a warning if the search was cut short. */
  public String summary() {
    int channels = source.image.getNChannels();
    return count(shapes.size())
        + (detection.stopReason() == StopReason.NO_SEARCH ? " refitted" : "")
        + (channels > 1 ? " in channel " + source.channel + " of " + channels : "")
        + description
        + warning();
  }

  String count(int count) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A constant as users write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  String warning() {
    if (detection.stopReason() == StopReason.COUNT_LIMIT) {
      return ". WARNING: there are more; raise maxcount to get them";
    }
    return detection.stopReason() == StopReason.ROUND_LIMIT
        ? ". WARNING: the search ran out of rounds, so some may be missing"
        : "";
  }
}
