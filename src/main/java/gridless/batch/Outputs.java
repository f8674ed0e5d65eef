package gridless.batch;

import gridless.imagej.Regions;
import gridless.imagej.display.Picture;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.StoredResults;
import gridless.io.Csv;
import gridless.io.Disk;
import gridless.io.Json;
import gridless.io.Swc;
import gridless.io.image.ImageJTiff;
import gridless.network.Forest;
import gridless.table.Units;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collections;
import java.util.GregorianCalendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** What one input gave: a line of text, the records of its planes, and files by their ending. */
public final class Outputs {
  static final String PICTURE = "png";
  static final String ROIS = "rois.zip";
  static final String SELECTION = "selection.roi";
  static final String REGIONS = "regions.zip";

  /** The tables, ROIs and records of all objects, where a filter hides some. */
  static final String UNFILTERED = "unfiltered.zip";

  /** What the names of that archive's entries begin with. */
  static final String ENTRY = "all.";

  /** Its entry for the records of the planes. */
  static final String PLANES = "json";

  final String summary;
  final List<Object> planes = new ArrayList<>();
  final Map<String, Disk.Content> files = new LinkedHashMap<>();

  /** The main table as CSV; empty if there is none. */
  String table = "";

  /** An image alone. */
  public Outputs(ImagePlus image, String summary) {
    this.summary = summary;
    files.put("tif", stream -> stream.write(ImageJTiff.encode(image)));
  }

  /** Results, with the images that were asked for besides. */
  public Outputs(
      ImageResult results, String summary, boolean drawn, Map<String, ImagePlus> images) {
    this.summary = summary;
    table = Csv.of(results.table);
    files.put("csv", stream -> stream.write(table.getBytes(StandardCharsets.UTF_8)));
    results.extras.forEach(
        (name, extra) -> files.put(name + ".csv", stream -> Csv.write(extra, stream)));
    Map<String, Disk.Content> rois = new LinkedHashMap<>();
    results.rois.forEach(roi -> rois.put(roi.getName() + ".roi", encoded(roi)));
    files.put(ROIS, zipped("", rois));
    results
        .reports
        .get(0)
        .source
        .selection()
        .ifPresent(area -> files.put(SELECTION, encoded(area)));
    Regions regions = results.reports.get(0).regions;
    if (regions != null) {
      Map<String, Disk.Content> outlines = new LinkedHashMap<>();
      regions.rois().forEach(roi -> outlines.put((outlines.size() + 1) + ".roi", encoded(roi)));
      files.put(REGIONS, zipped("", outlines));
    }
    if (results.reports.get(0).rows().hasGraph()) {
      files.put("swc", stream -> writeTrees(results, stream));
    }
    if (results.unfiltered.stream().mapToInt(PlaneResult::count).sum()
        > results.table.rows.size()) {
      Outputs all =
          new Outputs(
              new ImageResult(results.unfiltered, false, "object"),
              "",
              false,
              Collections.emptyMap());
      all.files.put(
          PLANES, stream -> stream.write(Json.of(all.planes).getBytes(StandardCharsets.UTF_8)));
      files.put(UNFILTERED, zipped(ENTRY, all.files));
    }
    if (drawn) {
      files.put(PICTURE, png(Picture.of(results)));
    }
    images.forEach(
        (name, image) ->
            files.put(name + ".tif", stream -> stream.write(ImageJTiff.encode(image))));
    results.reports.forEach(report -> planes.add(StoredResults.record(report)));
  }

  /** The trees of each further plane lie one unit deeper. */
  private static void writeTrees(ImageResult results, OutputStream stream) throws IOException {
    Swc swc = new Swc(stream, results.reports.get(0).units.length);
    for (int k = 0; k < results.reports.size(); k++) {
      Units units = results.reports.get(k).units;
      int plane = k;
      swc.write(
          new Forest(results.reports.get(k).rows().graph()).trees,
          at -> units.isStack() ? units.fromSpace(at)[2] : plane);
    }
  }

  static Disk.Content png(BufferedImage picture) {
    return stream -> {
      try (MemoryCacheImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
        ImageIO.write(picture, PICTURE, cached);
      }
    };
  }

  private static Disk.Content encoded(Roi roi) {
    return stream -> stream.write(RoiEncoder.saveAsByteArray(roi));
  }

  private static Disk.Content zipped(String prefix, Map<String, Disk.Content> entries) {
    // A fixed local time makes the archive the same on every run.
    long time = new GregorianCalendar(2000, Calendar.JANUARY, 1).getTimeInMillis();
    return stream -> {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        for (Map.Entry<String, Disk.Content> content : entries.entrySet()) {
          ZipEntry entry = new ZipEntry(prefix + content.getKey());
          entry.setTime(time);
          zip.putNextEntry(entry);
          content.getValue().writeTo(zip);
        }
      }
      bytes.writeTo(stream);
    };
  }
}
