package gridless.batch;

import gridless.io.Disk;
import gridless.io.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.zip.CRC32;

/**
 * The files that one input gives. The JSON file is removed first and written last, so it vouches
 * for the others.
 */
final class ResultFiles {
  static final int FORMAT = 1;

  private final Path folder;
  private final Job job;
  private final String stem;
  private final Map<String, Object> record = new LinkedHashMap<>();

  ResultFiles(Path folder, Input input, Job job) throws IOException {
    this.folder = folder;
    this.job = job;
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
    StoredRecord earlier = StoredRecord.read(file("json")).orElse(null);
    if (earlier == null) {
      return Optional.empty();
    }
    boolean same =
        earlier.settings(job).equals(StoredRecord.stored(job.settings()))
            && record.entrySet().stream()
                .filter(field -> !field.getKey().equals("settings"))
                .allMatch(
                    field ->
                        earlier
                            .field(field.getKey())
                            .equals(StoredRecord.stored(field.getValue())));
    List<String> files = earlier.files();
    boolean whole =
        !files.isEmpty()
            && (!picture || files.contains(Outputs.PICTURE))
            && (!earlier.predates(job) || files.containsAll(job.tables()))
            && files.stream().allMatch(ending -> Files.isRegularFile(file(ending)));
    if (!(same && whole) && earlier.isCorrected()) {
      throw new IllegalArgumentException(
          "its earlier results were corrected by hand; choose another folder, or overwrite them");
    }
    return same && whole ? Optional.of(earlier.field("summary").toString()) : Optional.empty();
  }

  /** {@code inputs} are the canonical files that must stay as they are. */
  void write(Outputs outputs, Set<File> inputs) throws IOException {
    spare(file("json"), inputs);
    for (String ending : outputs.files.keySet()) {
      spare(file(ending), inputs);
    }
    Set<String> stale = new LinkedHashSet<>();
    for (Path earlier : Arrays.asList(file("json"), pending(file("json")))) {
      StoredRecord.read(earlier).ifPresent(stored -> stale.addAll(stored.files()));
    }
    stale.removeAll(outputs.files.keySet());
    if (stale.contains(Outputs.PICTURE)) {
      spare(file(Outputs.PICTURE), inputs);
    }
    Map<String, Object> full = new LinkedHashMap<>(record);
    full.put("summary", outputs.summary);
    List<String> touched = new ArrayList<>(outputs.files.keySet());
    touched.addAll(stale);
    full.put("files", touched);
    Disk.write(pending(file("json")), Json.of(full));
    Files.deleteIfExists(file("json"));
    // What an earlier run wrote besides would show other results than the table.
    for (String ending : stale) {
      if (!inputs.contains(file(ending).toFile().getCanonicalFile())) {
        Files.deleteIfExists(file(ending));
      }
    }
    for (Map.Entry<String, Disk.Content> entry : outputs.files.entrySet()) {
      Disk.write(file(entry.getKey()), entry.getValue());
    }
    full.put("files", new ArrayList<>(outputs.files.keySet()));
    full.put("planes", outputs.planes);
    Disk.write(file("json"), Json.of(full));
    Files.deleteIfExists(pending(file("json")));
  }

  /** The hidden file that claims an input's results while they have no record. */
  static Path pending(Path record) {
    byte[] name = String.valueOf(record.getFileName()).getBytes(StandardCharsets.UTF_8);
    return record.resolveSibling("." + UUID.nameUUIDFromBytes(name) + ".json.part");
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

  static long checksum(File input) throws IOException {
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
