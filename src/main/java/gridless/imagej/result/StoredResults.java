package gridless.imagej.result;

import gridless.Detection;
import gridless.LineDetector;
import gridless.LineOptions;
import gridless.imagej.Sonogram;
import gridless.imagej.Source;
import gridless.table.Table;
import gridless.table.TrackTables;
import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;

/** Turns the tables and ROIs of result files back into reports, with their numbers as saved. */
public final class StoredResults {
  private final ImagePlus image;
  private final String noun;
  private final Table table;
  private final Map<String, Table> extras;
  private final Map<String, List<Roi>> shapes;
  private final List<PlaneResult> reports = new ArrayList<>();
  private int taken;

  /** The files keep no detector's own objects, so every report gets those of a blank image. */
  private final Detection<?> nothing =
      LineDetector.detect(ArrayImgs.floats(8, 8), LineOptions.defaults());

  public StoredResults(
      ImagePlus image, String noun, Table table, Map<String, Table> extras, List<Roi> rois) {
    this.image = image;
    this.noun = noun;
    this.table = table;
    this.extras = extras;
    shapes =
        rois.stream().collect(Collectors.groupingBy(r -> r.getName().replaceFirst("\\.\\d+$", "")));
  }

  /** The refusal of files that do not agree with each other. */
  public static IllegalArgumentException damaged(String what) {
    return new IllegalArgumentException("the result files were changed or damaged: " + what);
  }

  /** Adds the report of the next plane, which has the next so many rows. */
  public PlaneResult next(int channel, int slice, int frame, int count, double width) {
    int before = taken;
    taken += count;
    List<List<Roi>> drawn = new ArrayList<>();
    for (int row = before; row < taken; row++) {
      List<Roi> shape = shapes.get(noun + "-" + (row + 1));
      if (shape == null || row >= table.rows.size() || table.number(row, "ID") != row + 1) {
        throw damaged(noun + " " + (row + 1) + " is not in its place in the table, or has no ROI");
      }
      drawn.add(shape);
    }
    List<String> headings = new ArrayList<>(table.headings);
    headings.remove(Table.ROI);
    Table rows = table.where(row -> row >= before && row < taken).columns(headings);
    Source source = source(channel, slice, frame);
    PlaneResult report =
        new PlaneResult(noun, source, nothing, rows.renumbered(id -> id - before), drawn);
    extras.forEach(
        (name, extra) ->
            report.extras.put(
                name,
                extra
                    .where(row -> belongs(extra, row, source, before))
                    .renumbered(id -> id - before)));
    report.width = width;
    report.isFrame = extras.containsKey(TrackTables.PHASES);
    report.solver.clear();
    reports.add(report);
    return report;
  }

  /**
   * The reports of all planes.
   *
   * @param summary the saved line of text
   */
  public List<PlaneResult> all(String summary) {
    if (taken != table.rows.size() || reports.isEmpty()) {
      throw damaged("the table has " + table.rows.size() + " rows, not " + taken);
    }
    for (PlaneResult report : reports) {
      report.takenFrom(
          reports.size() == 1 ? summary : report.count(report.count()) + "; " + report.estimated,
          report.count());
    }
    return reports;
  }

  /** A row that speaks of several planes goes with the first of them. */
  private boolean belongs(Table extra, int row, Source source, int before) {
    if (extra.idColumns().isEmpty()) {
      return isOn(extra, row, source)
          && reports.stream().noneMatch(r -> isOn(extra, row, r.source));
    }
    double[] ids = extra.idColumns().stream().mapToDouble(c -> extra.number(row, c)).toArray();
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

  private Source source(int channel, int slice, int frame) {
    if (Sonogram.isOwn(image)) {
      return Source.ofTrack(image, channel);
    }
    return Source.of(image, channel, true).stream()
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
                        + image.getTitle()
                        + " does not have"));
  }
}
