package gridless.batch;

import gridless.imagej.Regions;
import gridless.imagej.result.ImageResult;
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
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * The files that one input gives. The JSON file is removed first and written last, so it vouches
 * for the others.
 */
final class ResultFiles {
  static final int FORMAT = 2;

  /** The field of a record that a review wrote. */
  static final String REVIEW = "review";

  /** The field of a record's input that has the checksum of its regions. */
  static final String REGIONS = "regions";

  private final Path folder;
  private final Job job;
  private final String stem;
  private final Map<String, Object> record = new LinkedHashMap<>();

  private final Map<String, Object> identity;

  ResultFiles(Path folder, Input input, Job job) throws IOException {
    this(folder, input.name, identity(folder, input), job);
  }

  /** Notes the regions that an input is to be given. */
  ResultFiles withRegionsOf(Input input) throws IOException {
    job.regionsChecksum(input.file).ifPresent(sum -> identity.put(REGIONS, sum));
    return this;
  }

  /** {@code identity} is what the record says of the input. */
  ResultFiles(Path folder, String name, Map<String, Object> identity, Job job) {
    this.folder = folder;
    this.job = job;
    this.identity = new LinkedHashMap<>(identity);
    stem = name + "." + job.name();
    record.put("format", FORMAT);
    record.put("version", Product.version());
    record.put("commit", Product.commit());
    record.put("command", job.name());
    record.put("input", this.identity);
    record.put("settings", job.settings());
  }

  private static Map<String, Object> identity(Path folder, Input input) throws IOException {
    Map<String, Object> identity = new LinkedHashMap<>();
    identity.put("name", input.file.getName());
    identity.put("bytes", input.file.length());
    identity.put("crc32", checksum(input.file));
    identity.put("series", Math.max(1, input.series));
    // It is relative, so that it holds when a project's folder is moved.
    Path from = folder.toFile().getCanonicalFile().toPath();
    Path to = input.file.getCanonicalFile().toPath();
    identity.put(
        "path",
        (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
            .toString()
            .replace(File.separatorChar, '/'));
    return identity;
  }

  /** Marks the files as those of a review with these results and so many corrections. */
  ResultFiles reviewed(ImageResult results, int corrections) throws IOException {
    record.put(REVIEW, Collections.singletonMap("corrections", corrections));
    Regions regions = results.reports.get(0).regions;
    if (regions != null) {
      regions.checksum.ifPresent(sum -> identity.put(REGIONS, sum));
    }
    // A batch gives the path from its top folder, of which a review in a subfolder knows nothing.
    StoredRecord.read(file("json"))
        .filter(this::hasSameContent)
        .map(earlier -> earlier.part("input").get("path"))
        .ifPresent(path -> identity.put("path", path));
    return this;
  }

  /**
   * The earlier summary, if all files are there and were made from the same content in the same
   * way. Empty if they are to be made, and a {@link KeptResults} if that would lose something.
   */
  Optional<String> finished(boolean picture) throws IOException {
    StoredRecord earlier = StoredRecord.read(file("json")).orElse(null);
    if (earlier == null) {
      return Optional.empty();
    }
    boolean sameContent = hasSameContent(earlier);
    if (!sameContent && !agrees(earlier, "path")) {
      throw KeptResults.ofAnotherFile(earlier.inputPath());
    }

    List<String> files = earlier.files();
    boolean sameSettings = earlier.hasSettingsOf(job);
    boolean sameRegions = !identity.containsKey(REGIONS) || agrees(earlier, REGIONS);
    boolean done =
        sameContent
            && sameSettings
            && sameRegions
            && earlier.coversInput()
            && !files.isEmpty()
            && (!picture || files.contains(Outputs.PICTURE))
            && files.containsAll(job.tables())
            && files.stream().allMatch(ending -> Files.isRegularFile(file(ending)))
            && (earlier.isOfThisVersion() || hasAllColumns());
    if (done) {
      return Optional.of(
          earlier.field("summary")
              + (earlier.isOfThisVersion()
                  ? ""
                  : ". WARNING: these results are of version "
                      + earlier.field("version")
                      + "; overwrite to renew them"));
    }
    checkReplaceable(
        earlier,
        !sameSettings ? ", with other settings" : !sameRegions ? ", with other regions" : "");
    return Optional.empty();
  }

  private boolean hasSameContent(StoredRecord earlier) {
    return agrees(earlier, "bytes") && agrees(earlier, "crc32");
  }

  private boolean agrees(StoredRecord earlier, String key) {
    return StoredRecord.stored(identity.getOrDefault(key, ""))
        .equals(earlier.part("input").get(key));
  }

  private boolean hasAllColumns() throws IOException {
    return job.tables().isEmpty()
        || CombinedTable.headings(file("csv")).contains(job.newestColumn());
  }

  /** Only what this version's batch can make again is replaced unasked. */
  private void checkReplaceable(StoredRecord earlier, String difference) throws IOException {
    if (earlier.isCorrected()) {
      throw new KeptResults("its earlier results were corrected by hand" + difference);
    }
    if (earlier.isOfReview()) {
      throw new KeptResults(
          "its earlier results were saved from a review"
              + (earlier.coversInput() ? "" : " of only a part of it")
              + difference);
    }
    if (!earlier.isOfThisVersion()) {
      throw new KeptResults(
          "its earlier results are of version "
              + earlier.field("version")
              + ", and lack tables or columns or had other settings");
    }
    for (String ending : earlier.files()) {
      Object sum = earlier.part("checksums").get(ending);
      File table = file(ending).toFile();
      if (sum instanceof Number
          && table.isFile()
          && checksum(table) != ((Number) sum).longValue()) {
        throw new KeptResults("its earlier results were edited, in " + table.getName());
      }
    }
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
    Map<String, Long> checksums = new LinkedHashMap<>();
    for (Map.Entry<String, Disk.Content> entry : outputs.files.entrySet()) {
      CRC32 crc = new CRC32();
      Disk.write(
          file(entry.getKey()),
          stream -> {
            crc.reset();
            entry.getValue().writeTo(new CheckedOutputStream(stream, crc));
          });
      checksums.put(entry.getKey(), crc.getValue());
    }
    // The bytes of archives and pictures depend on the Java that compressed them.
    checksums.keySet().removeIf(ending -> !ending.endsWith("csv"));
    full.put("checksums", checksums);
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
