package gridless.batch;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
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

  /** As written. Results is the stem of an input's files, after "./". */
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
            .map(Csv::cell)
            .collect(Collectors.toList()));
  }

  /**
   * An earlier run's summary and combined tables must not vouch for a run that is then cut short.
   */
  void begin(Shard shard, Set<File> inputs) throws IOException {
    List<Path> own = job.tables().stream().map(this::combined).collect(Collectors.toList());
    own.add(file(folder, job, shard));
    own.add(file(folder, job, Shard.ALL));
    for (Path file : own) {
      ResultFiles.spare(file, inputs);
    }
    for (Path file : own) {
      Files.deleteIfExists(file);
    }
  }

  /** One shard writes only its summary, since others may be writing at the same time. */
  void write(Shard shard) throws IOException {
    StringBuilder text = new StringBuilder(Csv.line(HEADINGS));
    rows.forEach(row -> text.append(String.join(",", row)).append('\n'));
    Disk.write(file(folder, job, shard), text.toString());
    for (String ending : shard.count == 1 ? job.tables() : Collections.<String>emptyList()) {
      combine(ending);
    }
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
  private void combine(String ending) throws IOException {
    List<List<String>> done =
        rows.stream().filter(row -> row.get(1).equals(DONE)).collect(Collectors.toList());
    Set<String> headings = new LinkedHashSet<>();
    for (List<String> row : done) {
      try (BufferedReader reader = Files.newBufferedReader(table(row, ending))) {
        headings.addAll(Csv.rows(reader.readLine() + "\n").get(0));
      }
    }
    Disk.write(
        combined(ending),
        stream -> {
          stream.write(
              Stream.concat(Stream.of("File"), headings.stream())
                  .collect(Collectors.joining(",", "", "\n"))
                  .getBytes(StandardCharsets.UTF_8));
          for (List<String> input : done) {
            List<List<String>> table = Csv.rows(Disk.read(table(input, ending)));
            int[] columns = headings.stream().mapToInt(table.get(0)::indexOf).toArray();
            for (List<String> row : table.subList(1, table.size())) {
              stream.write(
                  Arrays.stream(columns)
                      .mapToObj(c -> c < 0 ? "" : row.get(c))
                      .collect(Collectors.joining(",", input.get(0) + ",", "\n"))
                      .getBytes(StandardCharsets.UTF_8));
            }
          }
        });
  }

  Path table(List<String> row, String ending) {
    String cell = row.get(3);
    return folder.resolve(
        (cell.startsWith("\"") ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell)
            + "."
            + ending);
  }
}
