package gridless.imagej.result;

import gridless.Detection;
import gridless.StopReason;
import gridless.image.Plane;
import gridless.imagej.Origin;
import gridless.imagej.Regions;
import gridless.imagej.Shapes;
import gridless.imagej.Source;
import gridless.table.GraphTables;
import gridless.table.NetworkRows;
import gridless.table.PlaneLabel;
import gridless.table.Recount;
import gridless.table.Table;
import gridless.table.Units;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One plane's results as ImageJ users want them: tables, ROIs and a line of text. */
public final class PlaneResult {
  /** What result files say of a plane that was corrected by hand. */
  public static final String CORRECTED = "corrected";

  public final Source source;
  public final Detection<?> detection;

  /** What one object is called. */
  public final String noun;

  public final Table table;

  /** Further tables, by the word that names their window and file. */
  final Map<String, Table> extras = new LinkedHashMap<>();

  /** What its rows call the image. */
  String label;

  /** Those of its tables. */
  public Units units = new Units(Units.PIXEL, 1, 1);

  /** See {@link Recount#presentLength}. It is that of the search, and no correction changes it. */
  double present = Double.NaN;

  /**
   * What the first plane says of the whole input: its axes and scale, and the reader's warnings.
   */
  public String remarks = "";

  /** Why nothing can be fitted to go with its rows; mostly empty. */
  public String obstacle = "";

  /** What the first plane adds to the summary of a stack. */
  String ofWholeStack = "";

  /** Whether it is a frame of a movie, through which tracks run. */
  boolean isFrame;

  /** Whether the overlay is to show the junctions. */
  public boolean marksJunctions;

  /** Those that have a row of totals each; null if the whole plane has one. */
  public @Nullable Regions regions;

  /** The ROIs of each row. */
  public final List<List<Roi>> shapes;

  /** What was estimated, by the key that would set it. */
  public final Map<String, Object> estimated = new LinkedHashMap<>();

  /** How the solver ended, by the names in result files. */
  public final Map<String, Object> solver = new LinkedHashMap<>();

  /** The number of each row's colour, where that has to stay as it is while IDs change. */
  int[] colours = {};

  /** The objects' deviation in pixels. */
  public double width;

  /** The plane in the unit in which it was fitted, and what the fit left of it, row by row. */
  public Supplier<float[]> data;

  public Supplier<float[]> residual;

  /** The summary and the count of the report that these rows were taken from, if they were. */
  private @Nullable String fullSummary;

  private int fullCount;

  private String description = "";

  /** Made when it is first asked for, and shared by all copies. */
  private AtomicReference<@Nullable Origin> origin = new AtomicReference<>();

  PlaneResult(
      String noun, Source source, Detection<?> detection, Table table, List<List<Roi>> shapes) {
    this.noun = noun;
    this.source = source;
    this.detection = detection;
    this.table = table;
    this.shapes = shapes;
    label = source.image.getTitle();
    width = detection.sigma();
    solver.put("stop", Table.word(detection.stopReason()));
    solver.put("certificate", detection.certificate());
    solver.put("objectives", detection.objectives());
    data = source::values;
    residual =
        () -> Plane.unscaled(detection.residual().orElseThrow(IllegalStateException::new)).values;
  }

  /** A report of the same fit with other rows, and as yet without further tables. */
  PlaneResult with(Table rows, List<List<Roi>> theirShapes) {
    PlaneResult copy = new PlaneResult(noun, source, detection, rows, theirShapes);
    copy.estimated.putAll(estimated);
    copy.solver.clear();
    copy.solver.putAll(solver);
    copy.width = width;
    copy.isFrame = isFrame;
    copy.marksJunctions = marksJunctions;
    copy.label = label;
    copy.units = units;
    copy.present = present;
    copy.regions = regions;
    copy.remarks = remarks;
    copy.obstacle = obstacle;
    copy.ofWholeStack = ofWholeStack;
    copy.data = data;
    copy.residual = residual;
    copy.origin = origin;
    copy.takenFrom(searchSummary(), searchCount());
    return copy;
  }

  void takenFrom(String summary, int count) {
    fullSummary = summary;
    fullCount = count;
  }

  String searchSummary() {
    return fullSummary == null ? found() : fullSummary;
  }

  int searchCount() {
    return fullSummary == null ? count() : fullCount;
  }

  /** What its rows say of it. */
  public PlaneLabel label() {
    return new PlaneLabel(label, source.channel, source.slice, source.frame);
  }

  /** Its rows as those of segments or filaments. */
  public NetworkRows rows() {
    return new NetworkRows(table, extras, units);
  }

  public Origin origin() {
    Origin known = origin.get();
    if (known == null) {
      known = new Origin(source);
      origin.set(known);
    }
    return known;
  }

  /** Names the kind of object and the plane, on the ROIs that were found there. */
  public String owner() {
    return noun + " c" + source.channel + " z" + source.slice + " t" + source.frame;
  }

  /** The points {x, y} of each piece in which a row is drawn. */
  public List<double[][]> lines(int row) {
    return shapes.get(row).stream().map(Shapes::line).collect(Collectors.toList());
  }

  /** The rows of each object: those of a track go together, and others stand alone. */
  public List<List<Integer>> objects() {
    Map<Object, List<Integer>> objects = new LinkedHashMap<>();
    for (int row = 0; row < count(); row++) {
      objects
          .computeIfAbsent(
              table.has(Table.TRACK) ? table.cell(row, Table.TRACK) : row, key -> new ArrayList<>())
          .add(row);
    }
    return new ArrayList<>(objects.values());
  }

  /** The number of a row's colour: that of its track, or else its own after so many others. */
  public int colour(int row, int before) {
    if (colours.length > 0) {
      return colours[row];
    }
    return table.has(Table.TRACK) ? (int) table.number(row, Table.TRACK) : before + row + 1;
  }

  /** Fixes the number of each row's colour. */
  public void setColours(int[] numbers) {
    colours = numbers.clone();
  }

  /** The objects' usual deviation in pixels. */
  public double width() {
    return width;
  }

  /** How many objects are reported. */
  public int count() {
    return shapes.size();
  }

  /** Adds to the summary. */
  PlaneResult say(String format, Object... values) {
    description += String.format(Locale.ROOT, format, values);
    return this;
  }

  /** The count, the estimates, any notes, and a warning if the search was cut short. */
  public String summary() {
    int somata = extras.getOrDefault(GraphTables.TREES, Table.EMPTY).rows.size();
    return (count() == searchCount()
            ? ""
            : count() + (count() < searchCount() ? " kept of " : " now, from "))
        + searchSummary()
        + (somata == 0 ? "" : ". " + somata + (somata == 1 ? " soma" : " somata"));
  }

  /** What the search has to say, which no correction changes. */
  private String found() {
    int channels = source.image.getNChannels();
    return count(shapes.size())
        + (detection.stopReason() == StopReason.NO_SEARCH ? " refitted" : "")
        + (source.weights().length > 0
            ? " in all channels"
            : channels > 1 ? " in channel " + source.channel + " of " + channels : "")
        + description
        + warning();
  }

  String count(int count) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  String warning() {
    if (Table.word(StopReason.COUNT_LIMIT).equals(solver.get("stop"))) {
      return ". WARNING: there are more; raise maxcount to get them";
    }
    return Table.word(StopReason.ROUND_LIMIT).equals(solver.get("stop"))
        ? ". WARNING: the search ran out of rounds, so some may be missing"
        : "";
  }
}
