package gridless.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import gridless.Detection;
import gridless.command.GridlessCommand;
import gridless.command.Key;
import gridless.imagej.Picture;
import gridless.imagej.Report;
import gridless.imagej.Results;
import gridless.imagej.Table;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;

/**
 * The files that one input gives. The JSON file is removed first and written last, so it vouches
 * for the others.
 */
final class ResultFiles {
  private static final int FORMAT = 1;
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private final Path stem;
  private final boolean picture;
  private final JsonObject identity = new JsonObject();
  private final JsonObject settings = new JsonObject();
  private final String name;

  ResultFiles(Path folder, File input, String name, GridlessCommand command, boolean picture)
      throws IOException {
    this.name = name;
    this.picture = picture;
    stem = folder.resolve(input.getName() + "." + name);
    identity.addProperty("name", input.getName());
    identity.addProperty("bytes", input.length());
    identity.addProperty("crc32", checksum(input));
    for (Key key : Key.of(command.getClass())) {
      settings.add(key.name(), GSON.toJsonTree(key.get(command)));
    }
  }

  /**
   * The earlier summary, if all files are there and were made from the same content in the same
   * way.
   */
  Optional<String> finished() throws IOException {
    if (!exists("json") || !exists("csv") || !exists("rois.zip") || (picture && !exists("png"))) {
      return Optional.empty();
    }
    try {
      JsonObject record = JsonParser.parseString(read("json")).getAsJsonObject();
      boolean same =
          identity.equals(record.get("input"))
              && settings.equals(record.get("settings"))
              && new JsonPrimitive(Product.version()).equals(record.get("version"));
      return Optional.ofNullable(same ? record.get("summary") : null).map(JsonElement::getAsString);
    } catch (JsonParseException | IllegalStateException | UnsupportedOperationException damaged) {
      return Optional.empty();
    }
  }

  String table() throws IOException {
    return read("csv");
  }

  void write(Results report, String summary) throws IOException {
    if (exists("json")) {
      Files.delete(file("json"));
    }
    Disk.write(file("csv"), Csv.of(report.table).getBytes(StandardCharsets.UTF_8));
    for (Map.Entry<String, Table> extra : report.extras.entrySet()) {
      Disk.write(
          file(extra.getKey() + ".csv"), Csv.of(extra.getValue()).getBytes(StandardCharsets.UTF_8));
    }
    Disk.write(file("rois.zip"), zip(report));
    if (picture) {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.setUseCache(false);
      ImageIO.write(Picture.of(report), "png", png);
      Disk.write(file("png"), png.toByteArray());
    } else {
      // An earlier run's picture would show other results than the table.
      Files.deleteIfExists(file("png"));
    }
    Disk.write(
        file("json"),
        (GSON.toJson(record(report, summary)) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private JsonObject record(Results results, String summary) {
    JsonArray planes = new JsonArray();
    for (Report report : results.reports) {
      Detection<?> detection = report.detection;
      JsonObject plane = new JsonObject();
      plane.addProperty("channel", report.source.channel);
      plane.addProperty("slice", report.source.slice);
      plane.addProperty("frame", report.source.frame);
      plane.addProperty("count", detection.objects().size());
      plane.add("estimated", GSON.toJsonTree(report.estimated));
      plane.addProperty("stop", Report.word(detection.stopReason()));
      plane.addProperty("certificate", detection.certificate());
      plane.add("objectives", GSON.toJsonTree(detection.objectives()));
      planes.add(plane);
    }
    JsonObject record = new JsonObject();
    record.addProperty("format", FORMAT);
    record.addProperty("version", Product.version());
    record.addProperty("command", name);
    record.add("input", identity);
    record.add("settings", settings);
    record.addProperty("summary", summary);
    record.add("planes", planes);
    return record;
  }

  private static byte[] zip(Results report) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // A fixed local time makes the archive the same on every run.
    long time = new GregorianCalendar(2000, Calendar.JANUARY, 1).getTimeInMillis();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Roi roi : report.rois) {
        ZipEntry entry = new ZipEntry(roi.getName() + ".roi");
        entry.setTime(time);
        zip.putNextEntry(entry);
        zip.write(RoiEncoder.saveAsByteArray(roi));
      }
    }
    return bytes.toByteArray();
  }

  private static long checksum(File input) throws IOException {
    CRC32 crc = new CRC32();
    byte[] buffer = new byte[1 << 16];
    try (InputStream stream = Files.newInputStream(input.toPath())) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        crc.update(buffer, 0, count);
      }
    }
    return crc.getValue();
  }

  private Path file(String ending) {
    return stem.resolveSibling(stem.getFileName() + "." + ending);
  }

  private boolean exists(String ending) {
    return Files.isRegularFile(file(ending));
  }

  private String read(String ending) throws IOException {
    return new String(Files.readAllBytes(file(ending)), StandardCharsets.UTF_8);
  }
}
