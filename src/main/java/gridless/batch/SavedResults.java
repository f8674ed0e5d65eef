package gridless.batch;

import static gridless.imagej.result.StoredResults.field;

import gridless.imagej.Regions;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.StoredResults;
import gridless.io.CsvReader;
import gridless.io.Disk;
import gridless.io.Json;
import gridless.io.RoiFiles;
import gridless.table.Table;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The result files of one input, read back. */
public final class SavedResults {
  private static final String JSON = ".json";
  private static final Pattern CORRECTIONS =
      Pattern.compile("\\. (\\d{1,9}) corrections? by hand$");

  private final Path json;
  private final Map<?, ?> record;

  /** Takes any one of the files. */
  public SavedResults(File file) throws IOException {
    json = recordOf(file);
    record = fields(parsed(Disk.read(json)));
    if (!Arrays.asList(1, ResultFiles.FORMAT).contains(record.get("format"))) {
      throw new IllegalArgumentException(
          json.getFileName() + " is no result file, or one of a later version of Gridless Lines");
    }
  }

  private static Map<?, ?> fields(@Nullable Object value) {
    return value instanceof Map ? (Map<?, ?>) value : Collections.emptyMap();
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

  /** The folder that holds them. */
  public Path folder() {
    return json.toAbsolutePath().resolveSibling("").normalize();
  }

  /** The word of the command that made them. */
  public String command() {
    return field(String.class, record, "command");
  }

  public Map<?, ?> settings() {
    return field(Map.class, record, "settings");
  }

  /**
   * Refuses an image that is not the input, going by its file's content or else by its name.
   *
   * @return a doubt, if only the name agrees
   */
  public Optional<String> check(ImagePlus image) throws IOException {
    Map<?, ?> input = field(Map.class, record, "input");
    String name = field(String.class, input, "name");
    Optional<File> file = ReviewFiles.fileOf(image);
    long checksum = field(Number.class, input, "crc32").longValue();
    if (file.isPresent() && ResultFiles.checksum(file.get()) == checksum) {
      return Optional.empty();
    }
    if (!image.getTitle().startsWith(name + " ")
        && !name.equals(image.getTitle())
        && !name.equals(ReviewFiles.copyName(image, 0))) {
      throw new IllegalArgumentException(
          "these results are of " + name + ", but the current image is " + image.getTitle());
    }
    return Optional.of(
        "NOTE: the image has the name of the results' input, but is not that very file;"
            + " check that the overlay fits");
  }

  /** How many corrections were made by hand. Format 1 says so only in its summary. */
  public int corrections() {
    Matcher said = CORRECTIONS.matcher(field(String.class, record, "summary"));
    Object count = fields(record.get(ResultFiles.REVIEW)).get("corrections");
    return count instanceof Integer
        ? (Integer) count
        : said.find() ? Integer.parseInt(said.group(1)) : 0;
  }

  /** The result of each plane, with the objects that a filter hides. */
  public List<PlaneResult> planes(StoredResults.Context context) throws IOException {
    List<?> endings = field(List.class, record, "files");
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (Object ending : endings) {
      if (ending.toString().matches("([\\w-]+\\.)?(csv|zip|roi)")) {
        files.put(ending.toString(), Files.readAllBytes(file(ending.toString())));
      }
    }
    List<PlaneResult> shown = planes(context, files, field(List.class, record, "planes"));
    if (!files.containsKey(Outputs.UNFILTERED)) {
      return shown;
    }

    Map<String, byte[]> all = new LinkedHashMap<>();
    RoiFiles.unzipped(files.get(Outputs.UNFILTERED))
        .forEach((name, bytes) -> all.put(name.replace(Outputs.ENTRY, ""), bytes));
    Object records = parsed(new String(bytes(all, Outputs.PLANES), StandardCharsets.UTF_8));
    return planes(
        context, all, records instanceof List ? (List<?>) records : Collections.emptyList());
  }

  private List<PlaneResult> planes(
      StoredResults.Context context, Map<String, byte[]> files, List<?> records)
      throws IOException {
    Map<String, Table> extras = new LinkedHashMap<>();
    for (String ending : files.keySet()) {
      if (ending.endsWith(".csv")) {
        extras.put(ending.replace(".csv", ""), table(files, ending));
      }
    }
    List<Roi> rois = new ArrayList<>();
    RoiFiles.unzipped(bytes(files, Outputs.ROIS))
        .forEach(
            (name, bytes) -> {
              Roi roi = RoiDecoder.openFromByteArray(bytes);
              if (roi == null || !roi.isLine() || roi.getName() == null) {
                throw StoredResults.damaged(name + " is no line");
              }
              rois.add(roi);
            });
    Roi area =
        files.containsKey(Outputs.SELECTION)
            ? RoiDecoder.openFromByteArray(files.get(Outputs.SELECTION))
            : null;
    if (files.containsKey(Outputs.SELECTION) && (area == null || !area.isArea())) {
      throw StoredResults.damaged("the selection is no area");
    }
    List<PlaneResult> planes =
        new StoredResults(context, table(files, "csv"), extras, rois)
            .planes(
                records,
                CORRECTIONS.matcher(field(String.class, record, "summary")).replaceFirst(""),
                area);
    if (files.containsKey(Outputs.REGIONS)) {
      Object sum = fields(record.get("input")).get(ResultFiles.REGIONS);
      Regions regions =
          new Regions(RoiFiles.decoded(RoiFiles.unzipped(bytes(files, Outputs.REGIONS))))
              .withChecksum(
                  sum instanceof Number
                      ? OptionalLong.of(((Number) sum).longValue())
                      : OptionalLong.empty());
      planes.forEach(plane -> plane.regions = regions);
    }
    return planes;
  }

  private byte[] bytes(Map<String, byte[]> files, String ending) {
    byte[] bytes = files.get(ending);
    if (bytes == null) {
      throw StoredResults.damaged(file(ending).getFileName() + " is missing");
    }
    return bytes;
  }

  private Table table(Map<String, byte[]> files, String ending) {
    String text = new String(bytes(files, ending), StandardCharsets.UTF_8);
    try {
      return CsvReader.read(text);
    } catch (IllegalArgumentException uneven) {
      throw StoredResults.damaged(file(ending).getFileName() + " is not a whole table");
    }
  }

  private Path file(String ending) {
    String name = String.valueOf(json.getFileName());
    return json.resolveSibling(name.substring(0, name.length() - JSON.length()) + "." + ending);
  }
}
