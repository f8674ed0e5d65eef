package gridless.batch;

import gridless.imagej.display.Picture;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.io.Csv;
import gridless.io.Disk;
import gridless.io.image.ImageJTiff;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Calendar;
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
    files.put("rois.zip", stream -> zip(results.rois, stream));
    if (drawn) {
      BufferedImage picture = Picture.of(results);
      files.put(
          PICTURE,
          stream -> {
            try (MemoryCacheImageOutputStream cached = new MemoryCacheImageOutputStream(stream)) {
              ImageIO.write(picture, PICTURE, cached);
            }
          });
    }
    images.forEach(
        (name, image) ->
            files.put(name + ".tif", stream -> stream.write(ImageJTiff.encode(image))));
    results.reports.forEach(report -> planes.add(record(report)));
  }

  private static Map<String, Object> record(PlaneResult report) {
    Map<String, Object> plane = new LinkedHashMap<>();
    plane.put("channel", report.source.channel);
    plane.put("slice", report.source.slice);
    plane.put("frame", report.source.frame);
    plane.put("count", report.count());
    plane.put("estimated", report.estimated);
    plane.putAll(report.solver);
    return plane;
  }

  private static void zip(List<Roi> rois, OutputStream stream) throws IOException {
    // A fixed local time makes the archive the same on every run.
    long time = new GregorianCalendar(2000, Calendar.JANUARY, 1).getTimeInMillis();
    try (ZipOutputStream zip = new ZipOutputStream(stream)) {
      for (Roi roi : rois) {
        ZipEntry entry = new ZipEntry(roi.getName() + ".roi");
        entry.setTime(time);
        zip.putNextEntry(entry);
        zip.write(RoiEncoder.saveAsByteArray(roi));
      }
    }
  }
}
