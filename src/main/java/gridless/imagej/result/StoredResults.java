package gridless.imagej.result;

import gridless.Detection;
import gridless.LineDetector;
import gridless.LineOptions;
import gridless.imagej.Sonogram;
import gridless.imagej.Source;
import gridless.io.UnitNames;
import gridless.table.Recount;
import gridless.table.Table;
import gridless.table.Units;
import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.jspecify.annotations.Nullable;

/**
 * The record that result files keep of each plane, and the way back from it and from their tables.
 */
public final class StoredResults {
  /** The fields of a record that are not the solver's. Format 1 has the first five. */
  private static final String OWN =
      "channel|slice|frame|count|estimated|units|width|presentLength|colours|search";

  /** A ROI is within so many pixels of its row's coordinates, unless the scale has changed. */
  private static final double AGREEMENT = 2;

  private final Context context;
  private final Table table;
  private final Map<String, Table> extras;
  private final Map<String, List<Roi>> shapes;
  private final List<PlaneResult> planes = new ArrayList<>();
  private int taken;

  /** The files keep no detector's own objects, so every plane gets those of a blank image. */
  private final Detection<?> nothing =
      LineDetector.detect(ArrayImgs.floats(8, 8), LineOptions.defaults());

  /** What the command that made the files says of them. */
  public static final class Context {
    final ImagePlus image;
    final String noun;
    final boolean isMovie;
    final Function<ImagePlus, Units> units;

    /** {@code units} are those that it would use now, for files that do not state theirs. */
    public Context(
        ImagePlus image, String noun, boolean isMovie, Function<ImagePlus, Units> units) {
      this.image = image;
      this.noun = noun;
      this.isMovie = isMovie;
      this.units = units;
    }
  }

  public StoredResults(Context context, Table table, Map<String, Table> extras, List<Roi> rois) {
    this.context = context;
    this.table = table;
    this.extras = extras;
    shapes =
        rois.stream().collect(Collectors.groupingBy(r -> r.getName().replaceFirst("\\.\\d+$", "")));
  }

  /** That of one plane. */
  public static Map<String, Object> record(PlaneResult plane) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("channel", plane.source.channel);
    record.put("slice", plane.source.slice);
    record.put("frame", plane.source.frame);
    record.put("count", plane.count());
    record.put("estimated", plane.estimated);
    record.putAll(plane.solver);
    record.put("units", plane.units.toMap());
    record.put("width", plane.width);
    record.put(
        "presentLength",
        plane.present == Double.POSITIVE_INFINITY ? Double.MAX_VALUE : plane.present);

    Map<String, Object> search = new LinkedHashMap<>();
    search.put("label", plane.label);
    search.put("count", plane.searchCount());
    search.put("summary", plane.searchSummary());
    search.put("stack", plane.ofWholeStack);
    search.put("remarks", plane.remarks);
    record.put("search", search);
    if (plane.colours.length > 0) {
      record.put("colours", IntStream.of(plane.colours).boxed().collect(Collectors.toList()));
    }
    return record;
  }

  /** The refusal of files that do not agree with each other. */
  public static IllegalArgumentException damaged(String what) {
    return new IllegalArgumentException("the result files were changed or damaged: " + what);
  }

  /** A field of a record, or that refusal. */
  public static <T> T field(Class<T> type, Map<?, ?> record, String name) {
    if (!type.isInstance(record.get(name))) {
      throw damaged("the JSON file has no " + name);
    }
    return type.cast(record.get(name));
  }

  /**
   * The planes of these records.
   *
   * @param summary the saved line of text
   * @param selection the area that was searched, or null for all
   */
  public List<PlaneResult> planes(List<?> records, String summary, @Nullable Roi selection) {
    for (Object record : records) {
      Map<?, ?> fields = record instanceof Map ? (Map<?, ?>) record : Collections.emptyMap();
      PlaneResult plane = next(source(fields, selection), field(Integer.class, fields, "count"));
      Map<?, ?> estimated = field(Map.class, fields, "estimated");
      estimated.forEach((name, value) -> plane.estimated.put(name.toString(), value));
      fields.forEach(
          (name, value) -> {
            if (!name.toString().matches(OWN)) {
              plane.solver.put(name.toString(), value);
            }
          });
      if (fields.containsKey("units")) {
        restore(plane, fields);
      } else {
        migrate(
            plane,
            records.size() == 1 ? summary : plane.count(plane.count()) + "; " + plane.estimated);
      }
      planes.add(plane);
    }
    if (taken != table.rows.size() || planes.isEmpty()) {
      throw damaged("the table has " + table.rows.size() + " rows, not " + taken);
    }
    return planes;
  }

  private static void restore(PlaneResult plane, Map<?, ?> fields) {
    plane.units = Units.of(field(Map.class, fields, "units"));
    plane.width = field(Number.class, fields, "width").doubleValue();
    plane.present = field(Number.class, fields, "presentLength").doubleValue();
    plane.colours =
        Arrays.stream(numbers(fields.get("colours"))).mapToInt(number -> (int) number).toArray();
    if (plane.colours.length > 0 && plane.colours.length != plane.count()) {
      throw damaged("the JSON file has the colours of other objects");
    }

    Map<?, ?> search = field(Map.class, fields, "search");
    plane.label = field(String.class, search, "label");
    plane.takenFrom(field(String.class, search, "summary"), field(Integer.class, search, "count"));
    plane.ofWholeStack = field(String.class, search, "stack");
    plane.remarks = field(String.class, search, "remarks");
  }

  /** Format 1 does not state its units. The image's are taken, if its rows bear them out. */
  private void migrate(PlaneResult plane, String summary) {
    Object sigma = plane.estimated.get("sigma");
    plane.width = sigma instanceof Number ? ((Number) sigma).doubleValue() : 2;
    plane.units = context.units.apply(context.image);
    plane.present = Recount.presentLength(plane.extras);
    plane.takenFrom(summary, plane.count());
    if (plane.count() == 0 || !plane.table.has("X1")) {
      return;
    }

    plane.label = plane.table.cell(0, "Label").toString();
    double[][] line = plane.lines(0).get(0);
    double[] first = line[0];
    double[] last = line[line.length - 1];
    double rise =
        (plane.table.number(0, "Y2") - plane.table.number(0, "Y1")) * (last[1] - first[1]);
    double off =
        Math.hypot(
            plane.units.column(plane.table.number(0, "X2")) - last[0],
            plane.units.row(plane.table.number(0, "Y2")) - last[1]);
    if (!(off < AGREEMENT)
        || !sameUnit(plane.units.length, plane.table.cell(0, "Unit").toString())) {
      plane.obstacle =
          "these results are at another scale than the image now has; run the command again to fit more";
      // Of the units, totals need only the direction of y.
      plane.units = plane.units.withAxes(0, 1, 0, rise < 0 ? -1 : 1);
    }
  }

  private static boolean sameUnit(String one, String other) {
    return UnitNames.ratio(one, other) == 1 || (one + other).matches("(pixels?){2}");
  }

  private static double[] numbers(@Nullable Object list) {
    return list instanceof List
        ? ((List<?>) list)
            .stream()
                .mapToDouble(
                    item -> item instanceof Number ? ((Number) item).doubleValue() : Double.NaN)
                .toArray()
        : new double[0];
  }

  /** The plane that has the next so many rows. */
  private PlaneResult next(Source source, int count) {
    int before = taken;
    taken += count;
    List<List<Roi>> drawn = new ArrayList<>();
    for (int row = before; row < taken; row++) {
      List<Roi> shape = shapes.get(context.noun + "-" + (row + 1));
      if (shape == null || row >= table.rows.size() || table.number(row, "ID") != row + 1) {
        throw damaged(
            context.noun + " " + (row + 1) + " is not in its place in the table, or has no ROI");
      }
      drawn.add(shape);
    }

    List<String> headings = new ArrayList<>(table.headings);
    headings.remove(Table.ROI);
    Table rows = table.where(row -> row >= before && row < taken).columns(headings);
    PlaneResult plane =
        new PlaneResult(context.noun, source, nothing, rows.renumbered(id -> id - before), drawn);
    extras.forEach(
        (name, extra) ->
            plane.extras.put(
                name,
                extra
                    .where(row -> belongs(extra, row, source, before))
                    .renumbered(id -> id - before)));
    plane.isFrame = context.isMovie;
    plane.solver.clear();
    return plane;
  }

  /** A row that speaks of several planes goes with the first of them. */
  private boolean belongs(Table extra, int row, Source source, int before) {
    List<String> columns = extra.idColumns();
    if (columns.isEmpty()) {
      return isOn(extra, row, source) && planes.stream().noneMatch(r -> isOn(extra, row, r.source));
    }
    double[] ids = columns.stream().mapToDouble(c -> extra.number(row, c)).toArray();
    boolean first = ids[0] > before && ids[0] <= taken;
    if (first && Arrays.stream(ids).anyMatch(id -> !(id > before && id <= taken))) {
      throw damaged("a table refers to an object that is not there");
    }
    return first;
  }

  private static boolean isOn(Table extra, int row, Source source) {
    return (!extra.has("Channel") || extra.number(row, "Channel") == source.channel)
        && (!extra.has("Slice") || extra.number(row, "Slice") == source.slice)
        && (!extra.has("Frame") || extra.number(row, "Frame") == source.frame);
  }

  private Source source(Map<?, ?> fields, @Nullable Roi selection) {
    int channel = field(Integer.class, fields, "channel");
    int slice = field(Integer.class, fields, "slice");
    int frame = field(Integer.class, fields, "frame");
    Map<?, ?> estimated = field(Map.class, fields, "estimated");
    double[] weights = numbers(estimated.get("weights"));
    if (Sonogram.isOwn(context.image)) {
      return Source.ofTrack(context.image, channel).restored(selection, weights);
    }
    return Source.of(context.image, weights.length > 0 ? 1 : channel, true).stream()
        .map(source -> context.isMovie ? source.asFrame() : slice == 0 ? source.asStack() : source)
        .filter(source -> source.slice == slice && source.frame == frame)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the results are of slice "
                        + slice
                        + ", frame "
                        + frame
                        + ", which "
                        + context.image.getTitle()
                        + " does not have"))
        .restored(selection, weights);
  }
}
