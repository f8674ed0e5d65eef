package gridless.batch;

import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.StoredResults;
import gridless.io.CsvReader;
import gridless.io.Disk;
import gridless.io.Json;
import gridless.table.Table;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** The result files of one input, read back. */
public final class SavedResults {
  private static final String JSON = ".json";

  private final Path json;
  private final Map<?, ?> record;

  /** Takes any one of the files. */
  public SavedResults(File file) throws IOException {
    json = recordOf(file);
    record = as(Map.class, parsed(Disk.read(json)), "record");
    if (!Integer.valueOf(1).equals(record.get("format"))) {
      throw new IllegalArgumentException(
          json.getFileName() + " is no result file, or one of a later version of Gridless Lines");
    }
  }

  private static Object parsed(String text) {
    try {
      return Json.parse(text);
    } catch (IllegalArgumentException malformed) {
      throw StoredResults.damaged("the JSON file cannot be read");
    }
  }

  /** The JSON file whose name begins as this file's does. */
  private static Path recordOf(File file) {
    if (!file.isFile()) {
      throw new IllegalArgumentException("there is no file " + file);
    }
    String stem = file.getName();
    for (int endings = 0; endings < 2 && stem.contains("."); endings++) {
      stem = stem.substring(0, stem.lastIndexOf('.'));
      Path json = file.toPath().resolveSibling(stem + JSON);
      if (Files.isRegularFile(json)) {
        return json;
      }
    }
    throw new IllegalArgumentException(
        file.getName() + " is no result file, or the JSON file that goes with it is missing");
  }

  /** The word of the command that made them. */
  public String command() {
    return as(String.class, record.get("command"), "command");
  }

  public Map<?, ?> settings() {
    return as(Map.class, record.get("settings"), "settings");
  }

  /**
   * Refuses an image that is not the input, going by its file's content or else by its name.
   *
   * @return a doubt, if only the name agrees
   */
  public Optional<String> check(ImagePlus image) throws IOException {
    Map<?, ?> input = as(Map.class, record.get("input"), "input");
    String name = as(String.class, input.get("name"), "name");
    Optional<File> file = ReviewFiles.fileOf(image);
    long checksum = as(Number.class, input.get("crc32"), "crc32").longValue();
    if (file.isPresent() && ResultFiles.checksum(file.get()) == checksum) {
      return Optional.empty();
    }
    if (!name.equals(image.getTitle()) && !name.equals(ReviewFiles.copyName(image, 0))) {
      throw new IllegalArgumentException(
          "these results are of " + name + ", but the current image is " + image.getTitle());
    }
    return Optional.of(
        "NOTE: the image has the name of the results' input, but is not that very file;"
            + " check that the overlay fits");
  }

  /** The report of each plane. {@code noun} is what the command calls an object. */
  public List<PlaneResult> reports(ImagePlus image, String noun) throws IOException {
    Map<String, Table> extras = new LinkedHashMap<>();
    for (Object ending : as(List.class, record.get("files"), "files")) {
      if (ending.toString().matches("[\\w-]+\\.csv")) {
        extras.put(ending.toString().replace(".csv", ""), table(ending.toString()));
      }
    }
    StoredResults reports = new StoredResults(image, noun, table("csv"), extras, rois());
    for (Object entry : as(List.class, record.get("planes"), "planes")) {
      Map<?, ?> plane = as(Map.class, entry, "plane");
      Map<?, ?> estimated = as(Map.class, plane.get("estimated"), "estimated");
      Object sigma = estimated.get("sigma");
      PlaneResult report =
          reports.next(
              as(Integer.class, plane.get("channel"), "channel"),
              as(Integer.class, plane.get("slice"), "slice"),
              as(Integer.class, plane.get("frame"), "frame"),
              as(Integer.class, plane.get("count"), "count"),
              sigma instanceof Number ? ((Number) sigma).doubleValue() : 2);
      estimated.forEach((name, value) -> report.estimated.put(name.toString(), value));
      plane.forEach(
          (name, value) -> {
            if (!name.toString().matches("channel|slice|frame|count|estimated")) {
              report.solver.put(name.toString(), value);
            }
          });
    }
    return reports.all(as(String.class, record.get("summary"), "summary"));
  }

  private Table table(String ending) throws IOException {
    String text = Disk.read(file(ending));
    try {
      return CsvReader.read(text);
    } catch (IllegalArgumentException uneven) {
      throw StoredResults.damaged(file(ending).getFileName() + " is not a whole table");
    }
  }

  private List<Roi> rois() throws IOException {
    List<Roi> rois = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file("rois.zip")))) {
      byte[] buffer = new byte[1 << 12];
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int count = zip.read(buffer); count >= 0; count = zip.read(buffer)) {
          bytes.write(buffer, 0, count);
        }
        Roi roi = RoiDecoder.openFromByteArray(bytes.toByteArray());
        if (roi == null || !roi.isLine() || roi.getName() == null) {
          throw StoredResults.damaged(entry.getName() + " is no line");
        }
        rois.add(roi);
      }
    }
    return rois;
  }

  private Path file(String ending) {
    String name = String.valueOf(json.getFileName());
    return json.resolveSibling(name.substring(0, name.length() - JSON.length()) + "." + ending);
  }

  private static <T> T as(Class<T> type, @Nullable Object value, String name) {
    if (!type.isInstance(value)) {
      throw StoredResults.damaged("the JSON file has no " + name);
    }
    return type.cast(value);
  }
}
