package gridless.batch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The files that one input gives. The JSON file is removed first and written last, so it vouches
 * for the others.
 */
final class ResultFiles {
  private static final int FORMAT = 1;
  private static final Pattern REST =
      Pattern.compile(",\n  \"summary\": \"([^\"]*)\",\n  \"files\": \\[([^\\]]*)\\]");
  private static final Pattern ENDING = Pattern.compile("\"([a-z.]+)\"");

  private final Path folder;
  private final String stem;
  private final Map<String, Object> record = new LinkedHashMap<>();

  ResultFiles(Path folder, Input input, Job job) throws IOException {
    this.folder = folder;
    stem = input.name + "." + job.name();
    Map<String, Object> identity = new LinkedHashMap<>();
    identity.put("name", input.file.getName());
    identity.put("bytes", input.file.length());
    identity.put("crc32", checksum(input.file));
    record.put("format", FORMAT);
    record.put("version", Product.version());
    record.put("command", job.name());
    record.put("input", identity);
    record.put("settings", job.settings());
  }

  /**
   * The earlier summary, if all files are there and were made from the same content in the same
   * way.
   */
  Optional<String> finished(boolean picture) throws IOException {
    String text = Files.isRegularFile(file("json")) ? Disk.read(file("json")) : "";
    String head = Json.of(record).replaceFirst("\n}\n$", "");
    Matcher rest = REST.matcher(text);
    if (!text.startsWith(head) || !rest.region(head.length(), text.length()).lookingAt()) {
      return Optional.empty();
    }
    boolean whole = !picture || Files.isRegularFile(file(Outputs.PICTURE));
    for (Matcher ending = ENDING.matcher(rest.group(2)); ending.find(); ) {
      whole &= Files.isRegularFile(file(ending.group(1)));
    }
    return whole ? Optional.of(Json.text(rest.group(1))) : Optional.empty();
  }

  /** {@code inputs} are the canonical files that must stay as they are. */
  void write(Outputs outputs, Set<File> inputs) throws IOException {
    List<String> endings = new ArrayList<>(outputs.files.keySet());
    endings.addAll(Arrays.asList(Outputs.PICTURE, "json"));
    for (String ending : endings) {
      spare(file(ending), inputs);
    }
    if (Files.exists(file("json"))) {
      Files.delete(file("json"));
      // An earlier run's picture would show other results than the table.
      Files.deleteIfExists(file(Outputs.PICTURE));
    }
    for (Map.Entry<String, Disk.Content> entry : outputs.files.entrySet()) {
      Disk.write(file(entry.getKey()), entry.getValue());
    }
    Map<String, Object> full = new LinkedHashMap<>(record);
    full.put("summary", outputs.summary);
    full.put("files", new ArrayList<>(outputs.files.keySet()));
    full.put("planes", outputs.planes);
    Disk.write(file("json"), Json.of(full));
  }

  /** Refuses to write a file that is one of the canonical inputs. */
  static void spare(Path file, Set<File> inputs) throws IOException {
    if (inputs.contains(file.toFile().getCanonicalFile())) {
      throw new IllegalArgumentException(
          "the results would replace the input " + file + "; choose another folder for them");
    }
  }

  Path file(String ending) {
    return folder.resolve(stem + "." + ending);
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
}
