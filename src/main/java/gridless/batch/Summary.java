package gridless.batch;

import gridless.io.Csv;
import gridless.io.Disk;
import gridless.io.Json;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each input's outcome, and all their tables as one. */
final class Summary {
  static final String SUMMARY = "summary";
  static final String COMBINED = "combined";
  static final List<String> HEADINGS = Arrays.asList("File", "Outcome", "Message", "Results");
  static final String DONE = "done";
  private final Path folder;
  private final Job job;

  /** As they are read. Results is the stem of an input's files, after "./". */
  final List<List<String>> rows = new ArrayList<>();

  Summary(Path folder, Job job) {
    this.folder = folder;
    this.job = job;
  }

  void add(Input input, boolean done, String message) {
    rows.add(
        Stream.of(
                input.name,
                done ? DONE : "failed",
                message,
                done ? "./" + input.name + "." + job.name() : "")
            .map(Csv::guarded)
            .collect(Collectors.toList()));
  }

  /**
   * An earlier run's summary and combined tables must not vouch for a run that is then cut short.
   */
  void begin(Shard shard, List<Input> all, Set<File> inputs) throws IOException {
    for (Path file : own(shard)) {
      ResultFiles.spare(file, inputs);
    }
    checkReplaceable();
    Disk.checkWritable(folder);
    for (Path file : own(shard)) {
      Files.deleteIfExists(file);
    }
    if (shard.count > 1) {
      Map<String, Object> list = new LinkedHashMap<>();
      list.put("format", ResultFiles.FORMAT);
      list.put("command", job.name());
      list.put("inputs", all.stream().map(input -> input.name).collect(Collectors.toList()));
      ResultFiles.spare(inputList(folder, job, shard), inputs);
      Disk.write(inputList(folder, job, shard), Json.of(list));
    }
  }

  private List<Path> own(Shard shard) {
    List<Path> own = job.tables().stream().map(this::combined).collect(Collectors.toList());
    own.add(file(folder, job, shard));
    own.add(file(folder, job, Shard.ALL));
    return own;
  }

  /** A user's file may have the name of a summary or a combined table. */
  void checkReplaceable() throws IOException {
    for (Path file : own(Shard.ALL)) {
      checkReplaceable(file);
    }
  }

  private static void checkReplaceable(Path file) throws IOException {
    try {
      if (file.toFile().length() > 0 && !OwnFiles.isBatchTable(file)) {
        throw new IllegalArgumentException(
            "the results would replace "
                + file
                + ", which no batch wrote; move it, or choose another folder");
      }
    } catch (NoSuchFileException free) {
      // Another shard has just removed it.
      return;
    }
  }

  /**
   * One shard writes only its summary, since others may be writing at the same time. Returns the
   * endings of the tables that only some of the inputs have.
   */
  List<String> write(Shard shard) throws IOException {
    Map<String, List<List<String>>> tables = new LinkedHashMap<>();
    List<List<String>> done = done();
    if (shard.count == 1) {
      for (List<String> row : done) {
        record(row).files().stream()
            .filter(ending -> ending.endsWith("csv"))
            .forEach(ending -> tables.computeIfAbsent(ending, k -> new ArrayList<>()).add(row));
      }
      job.tables().stream().filter(k -> done.isEmpty()).forEach(ending -> tables.put(ending, done));
    }
    for (Map.Entry<String, List<List<String>>> table : tables.entrySet()) {
      checkReplaceable(combined(table.getKey()));
      combine(table.getKey(), table.getValue());
    }
    StringBuilder text = new StringBuilder(Csv.line(HEADINGS));
    rows.forEach(row -> text.append(Csv.copiedLine(row)));
    Disk.write(file(folder, job, shard), text.toString());
    tables.values().removeIf(having -> having.size() == done.size());
    return new ArrayList<>(tables.keySet());
  }

  List<List<String>> done() {
    return rows.stream().filter(row -> row.get(1).equals(DONE)).collect(Collectors.toList());
  }

  StoredRecord record(List<String> row) throws IOException {
    Path file = table(row, "json");
    // Another batch may be writing the same results just now.
    Optional<StoredRecord> record = Optional.empty();
    for (Path each : Arrays.asList(file, ResultFiles.pending(file), file)) {
      record = record.isPresent() ? record : StoredRecord.read(each);
    }
    return record.orElseThrow(
        () -> new IllegalArgumentException(file + " is missing or damaged; run its input again"));
  }

  /** The names of all the inputs among which a shard was dealt its own. */
  static Path inputList(Path folder, Job job, Shard shard) {
    return folder.resolve(
        String.valueOf(file(folder, job, shard).getFileName()).replace(".csv", ".json"));
  }

  static Path file(Path folder, Job job, Shard shard) {
    return folder.resolve(
        SUMMARY
            + "."
            + job.name()
            + (shard.count == 1 ? "" : "." + shard.index + "-of-" + shard.count)
            + ".csv");
  }

  private Path combined(String ending) {
    return folder.resolve(COMBINED + "." + job.name() + "." + ending);
  }

  /** Tables may differ in their columns, as with the number of channels. */
  private void combine(String ending, List<List<String>> done) throws IOException {
    Set<String> headings = new LinkedHashSet<>();
    for (List<String> row : done) {
      try (BufferedReader reader = Files.newBufferedReader(table(row, ending))) {
        headings.addAll(Csv.rows(reader.readLine() + "\n").get(0));
      }
    }
    Disk.write(
        combined(ending),
        stream -> {
          write(Stream.concat(Stream.of("File"), headings.stream()), stream);
          for (List<String> input : done) {
            append(table(input, ending), input.get(0), headings, stream);
          }
        });
  }

  /** Copies a table's rows, after the input's name and under these headings. */
  private static void append(Path table, String name, Set<String> headings, OutputStream stream)
      throws IOException {
    List<Integer> columns = new ArrayList<>();
    try (BufferedReader reader = Files.newBufferedReader(table)) {
      Csv.read(
          reader,
          row -> {
            if (columns.isEmpty()) {
              headings.forEach(heading -> columns.add(row.indexOf(heading)));
            } else {
              write(
                  Stream.concat(
                      Stream.of(name),
                      columns.stream().map(column -> column < 0 ? "" : row.get(column))),
                  stream);
            }
          });
    }
  }

  private static void write(Stream<String> cells, OutputStream stream) throws IOException {
    stream.write(
        Csv.copiedLine(cells.collect(Collectors.toList())).getBytes(StandardCharsets.UTF_8));
  }

  private Path table(List<String> row, String ending) {
    return folder.resolve(row.get(3) + "." + ending);
  }
}
