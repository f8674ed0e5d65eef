package gridless.imagej.result;

import gridless.imagej.Guesses;
import gridless.imagej.Shapes;
import gridless.table.DnaTables;
import gridless.table.EndLengths;
import gridless.table.Filter;
import gridless.table.GraphTables;
import gridless.table.NetworkTables;
import gridless.table.Table;
import gridless.table.TrackMeasurement;
import gridless.table.TrackTables;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reports on all planes of one input, with their objects numbered through. */
public final class ImageResult {
  public final ImagePlus image;
  public final List<PlaneResult> reports;

  /** The same with the rows that a filter hides. */
  public final List<PlaneResult> unfiltered;

  public final Table table;

  /** Further tables, by the word that names their window and file. */
  public final Map<String, Table> extras = new LinkedHashMap<>();

  /** Each is named as in the table's column ROI. */
  public final List<Roi> rois = new ArrayList<>();

  public final Colours colours;

  private final boolean refitted;
  private final String colouring;

  /**
   * Takes at least one report.
   *
   * @param refitted says that it started from the overlay's lines
   * @param colouring what the colours show, as the key {@code colour} says it
   */
  public ImageResult(List<PlaneResult> reports, boolean refitted, String colouring) {
    this(reports, reports, refitted, colouring);
  }

  /** What passes a filter, with its totals. */
  public ImageResult(List<PlaneResult> all, Filter filter, boolean refitted, String colouring) {
    this(
        filter.toString().isEmpty() ? all : Subset.recounted(all, Subset.filtered(all, filter)),
        all,
        refitted,
        colouring);
  }

  private ImageResult(
      List<PlaneResult> reports, List<PlaneResult> unfiltered, boolean refitted, String colouring) {
    this.unfiltered = unfiltered;
    this.reports = reports.stream().map(Subset::copy).collect(Collectors.toList());
    this.refitted = refitted;
    this.colouring = colouring;
    PlaneResult first = reports.get(0);
    image = first.source.image;
    List<Table> tables = new ArrayList<>();
    Map<String, List<Table>> others = new LinkedHashMap<>();
    int count = 0;
    for (PlaneResult report : reports) {
      int before = count;
      tables.add(report.table.numberedAfter(before));
      report.extras.forEach(
          (name, extra) ->
              others
                  .computeIfAbsent(name, n -> new ArrayList<>())
                  .add(extra.numberedAfter(before)));
      count += report.count();
    }
    table = Table.stacked(tables).withNames(first.noun);
    others.forEach((name, parts) -> extras.put(name, Table.stacked(parts)));
    colours = new Colours(reports, table, colouring);
    int row = 0;
    for (PlaneResult report : this.reports) {
      for (List<Roi> shape : report.shapes) {
        String name = report.noun + "-" + (row + 1);
        for (int k = 0; k < shape.size(); k++) {
          Roi roi = shape.get(k);
          roi.setName(k == 0 ? name : name + "." + k);
          roi.setStrokeColor(colours.of(row, roi.getZPosition() - 1));
          // A smoothed hairline would lose its colour on a bright object.
          roi.setAntiAlias(false);
          roi.setProperty(Shapes.OWNER, report.owner());
          report.source.place(roi);
          rois.add(roi);
        }
        row++;
      }
    }
  }

  /**
   * Puts the ROIs in the overlay, in place of those of the same command on the same planes, and of
   * the lines that a refit started from.
   */
  public void showOverlay() {
    Set<String> owners = reports.stream().map(PlaneResult::owner).collect(Collectors.toSet());
    reports.forEach(report -> owners.add(OverlayMarkers.owner(report)));
    owners.add(Legend.OWNER);
    replaceInOverlay(
        roi ->
            owners.contains(roi.getProperty(Shapes.OWNER))
                || (refitted
                    && reports.stream().anyMatch(r -> Guesses.isGuess(roi, r.source, r.noun))));
    OverlayMarkers.of(this).forEach(image.getOverlay()::add);
    // One that is wider than the image, as it is than many a kymograph, would only hide it.
    colours
        .legend()
        .map(legend -> legend.roi(image))
        .filter(roi -> roi.getBounds().width <= image.getWidth())
        .ifPresent(image.getOverlay()::add);
    image.setHideOverlay(false);
  }

  private void replaceInOverlay(Predicate<Roi> old) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (old.test(overlay.get(i))) {
        overlay.remove(i);
      }
    }
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
  }

  /**
   * What is drawn over a plane's objects: regions, somata, and stretches in colours of their own.
   */
  public List<Roi> marks(PlaneResult plane) {
    return NetworkMarks.of(plane, colouring);
  }

  /**
   * The further tables that get a window unasked. Those of a graph's parts would fill the screen.
   */
  public Map<String, Table> mainExtras() {
    Map<String, Table> main = new LinkedHashMap<>(extras);
    main.keySet()
        .removeAll(
            Arrays.asList(
                NetworkTables.ENDS,
                NetworkTables.BENDS,
                NetworkTables.SPOTS,
                GraphTables.NODES,
                GraphTables.EDGES,
                GraphTables.COMPONENTS,
                GraphTables.MESHES,
                GraphTables.SHOLL));
    Stream.of(GraphTables.TREES, DnaTables.FIBRES)
        .forEach(
            name ->
                main.computeIfPresent(name, (key, extra) -> extra.rows.isEmpty() ? null : extra));
    return main;
  }

  /** The trees, and the further tables that get no window unasked. */
  public Map<String, Table> graphExtras() {
    Set<String> main = mainExtras().keySet();
    Map<String, Table> others = new LinkedHashMap<>(extras);
    others.keySet().removeIf(name -> main.contains(name) && !name.equals(GraphTables.TREES));
    return others;
  }

  /** Whether the reports are the frames of a movie, through which tracks run. */
  public boolean isMovie() {
    return reports.get(0).isFrame;
  }

  /** The report that a row of the table comes from. */
  public int planeOf(int row) {
    int plane = 0;
    for (int end = reports.get(0).count(); end <= row; end += reports.get(plane).count()) {
      plane++;
    }
    return plane;
  }

  /** How many rows of the table come before those of a report. */
  public int rowsBefore(int plane) {
    return reports.subList(0, plane).stream().mapToInt(PlaneResult::count).sum();
  }

  /** The ROIs of a row of the table. */
  public List<Roi> shape(int row) {
    int plane = planeOf(row);
    return reports.get(plane).shapes.get(row - rowsBefore(plane));
  }

  /** One plane's summary, or the count over all planes with their warnings. */
  public String summary() {
    PlaneResult first = reports.get(0);
    if (reports.size() == 1) {
      return first.summary() + first.remarks;
    }
    return first.count(table.rows.size())
        + " in "
        + reports.size()
        + " planes"
        + TrackingResults.withCounts(first.ofWholeStack, first.extras)
        + reports.stream().map(PlaneResult::warning).distinct().collect(Collectors.joining())
        + first.remarks;
  }

  /**
   * The ends that have phases on a plane, in a new list. A movie has all on its first, and one of
   * an earlier release has none.
   */
  public List<EndLengths> ends(int plane) {
    PlaneResult own = reports.get(plane);
    if (EdgeResults.hasPhases(own)) {
      return EndLengths.ofEdges(own.extras, own.units);
    }
    return isMovie() && TrackMeasurement.suffices(own.table)
        ? EndLengths.ofTracks(table, own.extras.getOrDefault(TrackTables.PHASES, Table.EMPTY))
        : new ArrayList<>();
  }
}
