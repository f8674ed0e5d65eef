package gridless.batch;

import gridless.io.Csv;
import gridless.io.Disk;
import gridless.io.Failure;
import gridless.io.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /**
   * The finished inputs of the folder's earlier summary, as long as this run has not replaced them.
   */
  private final List<List<String>> earlier = new ArrayList<>();

  Summary(Path folder, Job job) {
    this.folder = folder;
    this.job = job;
  }

  void add(Input input, @Nullable Throwable failure, String message) {
    boolean done = failure == null;
    if (!(failure instanceof KeptResults && ((KeptResults) failure).areOfAnotherFile)) {
      earlier.removeIf(
          row -> row.get(0).equals(Csv.guarded(input.name)) && (done || input.file.isFile()));
    }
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
  void begin(Shard shard, List<Input> all, Set<File> inputs, boolean overwrite) throws IOException {
    for (Path file : own(shard)) {
      ResultFiles.spare(file, inputs);
    }
    checkReplaceable();
    Disk.checkWritable(folder);
    List<List<String>> finished = finishedEarlier();
    if (!overwrite) {
      checkUnedited(finished);
    }
    if (shard.count == 1) {
      earlier.addAll(finished);
    }

    for (Path file : own(shard)) {
      Files.deleteIfExists(file);
    }
    new ConditionFiles(folder, job).clear();
    if (shard.count > 1) {
      Map<String, Object> list = new LinkedHashMap<>();
      list.put("format", ResultFiles.FORMAT);
      list.put("command", job.name());
      list.put("inputs", all.stream().map(input -> input.name).collect(Collectors.toList()));
      ResultFiles.spare(inputList(folder, job, shard), inputs);
      Disk.write(inputList(folder, job, shard), Json.of(list));
    }
  }

  /** The rows of the folder's summary whose results are still there. */
  List<List<String>> finishedEarlier() throws IOException {
    List<List<String>> finished = new ArrayList<>();
    try {
      for (List<String> row : Csv.rows(Disk.read(file(folder, job, Shard.ALL)))) {
        if (row.size() >= HEADINGS.size() && row.get(1).equals(DONE) && isWhole(row)) {
          finished.add(row.subList(0, HEADINGS.size()));
        }
      }
    } catch (NoSuchFileException | IllegalArgumentException none) {
      finished.clear();
    }
    return finished;
  }

  private boolean isWhole(List<String> row) throws IOException {
    return StoredRecord.read(table(row, "json"))
        .filter(
            record -> record.files().stream().allMatch(ending -> Files.exists(table(row, ending))))
        .isPresent();
  }

  /** Refuses to replace a combined table that is no longer what these rows gave. */
  void checkUnedited(List<List<String>> finished) throws IOException {
    try {
      // Where results have gone since, a combined table has more rows than they give.
      boolean all =
          finished.size()
              == Csv.rows(Disk.read(file(folder, job, Shard.ALL))).stream()
                  .filter(row -> row.contains(DONE))
                  .count();
      for (Map.Entry<String, CombinedTable> table : tables(finished).entrySet()) {
        if (table.getValue().wasEdited(all)) {
          throw new IllegalArgumentException(
              "the results would replace "
                  + combined(table.getKey())
                  + ", which was edited; move it, choose another folder, or overwrite it");
        }
      }
    } catch (NoSuchFileException none) {
      // There was no earlier run, or another shard has just removed its tables.
      return;
    }
  }

  /** Keeps earlier inputs that had this run's settings, and all of them if it finished none. */
  private void carryOver() throws IOException {
    List<List<String>> kept = new ArrayList<>();
    boolean nothingNew = done().isEmpty();
    for (List<String> row : earlier) {
      StoredRecord record = record(row);
      if (nothingNew || record.hasSettingsOf(job)) {
        // A review may have changed the results since.
        String message = Csv.guarded(record.field("summary").toString());
        kept.add(Arrays.asList(row.get(0), DONE, message, row.get(3)));
      }
    }
    rows.addAll(0, kept);
  }

  /** Sums the finished inputs up by condition, and warns of what makes them hard to compare. */
  void compare(Consumer<String> log) throws IOException {
    new ConditionFiles(folder, job).write(this).forEach(line -> log.accept(Failure.oneLine(line)));
  }

  /** A warning if the finished inputs' results are of several versions. */
  Optional<String> mixedVersions() throws IOException {
    Set<String> versions = new TreeSet<>();
    for (List<String> row : done()) {
      versions.add(record(row).field("version").toString());
    }
    return Optional.of(
            "WARNING: the results in "
                + folder
                + " mix the versions "
                + String.join(" and ", versions)
                + "; overwrite to renew them")
        .filter(warning -> versions.size() > 1);
  }

  /** By their endings. */
  private Map<String, CombinedTable> tables(List<List<String>> done) throws IOException {
    Map<String, CombinedTable> tables = new LinkedHashMap<>();
    for (List<String> row : done) {
      for (String ending : record(row).files()) {
        if (ending.endsWith("csv")) {
          tables
              .computeIfAbsent(ending, k -> new CombinedTable(combined(k)))
              .add(row.get(0), table(row, ending));
        }
      }
    }
    return tables;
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
    carryOver();
    List<List<String>> done = done();
    Map<String, CombinedTable> tables = shard.count == 1 ? tables(done) : new LinkedHashMap<>();
    if (shard.count == 1 && done.isEmpty()) {
      job.tables().forEach(ending -> tables.put(ending, new CombinedTable(combined(ending))));
    }
    for (Map.Entry<String, CombinedTable> table : tables.entrySet()) {
      checkReplaceable(combined(table.getKey()));
      table.getValue().write();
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

  Path table(List<String> row, String ending) {
    return folder.resolve(row.get(3) + "." + ending);
  }
}
