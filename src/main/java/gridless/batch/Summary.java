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
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each input's outcome, and all their tables as one. */
public final class Summary {
  static final String SUMMARY = "summary";
  static final String COMBINED = "combined";
  private static final List<String> HEADINGS =
      Arrays.asList("File", "Outcome", "Message", "Results");
  private static final String DONE = "done";
  private static final Pattern SHARD =
      Pattern.compile(SUMMARY + "\\.([a-z]+)\\.([1-9]\\d{0,8})-of-([1-9]\\d{0,8})\\.csv");

  private final Path folder;
  private final Job job;

  /** As written. Results is the stem of an input's files, after "./". */
  private final List<List<String>> rows = new ArrayList<>();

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

  /** An earlier run's summary must not vouch for a run that is then cut short. */
  void begin(Shard shard, Set<File> inputs) throws IOException {
    List<Path> own = job.tables().stream().map(this::combined).collect(Collectors.toList());
    own.add(file(folder, job, shard));
    own.add(file(folder, job, Shard.ALL));
    for (Path file : own) {
      ResultFiles.spare(file, inputs);
    }
    Files.deleteIfExists(file(folder, job, shard));
    Files.deleteIfExists(file(folder, job, Shard.ALL));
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

  private static Path file(Path folder, Job job, Shard shard) {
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

  private Path table(List<String> row, String ending) {
    String cell = row.get(3);
    return folder.resolve(
        (cell.startsWith("\"") ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell)
            + "."
            + ending);
  }

  /**
   * Gathers the shards in a folder into what one run would have written; returns how many inputs
   * failed.
   */
  public static int merge(Path folder, List<Job> jobs, Consumer<String> log) throws IOException {
    Map<String, Set<Integer>> counts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .map(file -> SHARD.matcher(String.valueOf(file.getFileName())))
          .filter(Matcher::matches)
          .forEach(
              name ->
                  counts
                      .computeIfAbsent(name.group(1), k -> new TreeSet<>())
                      .add(Integer.parseInt(name.group(3))));
    }
    // A single shard is a whole run.
    for (Job job : counts.isEmpty() ? jobs : Collections.<Job>emptyList()) {
      if (Files.exists(file(folder, job, Shard.ALL))) {
        counts.put(job.name(), Collections.singleton(1));
      }
    }
    if (jobs.stream().noneMatch(job -> counts.containsKey(job.name()))) {
      throw new IllegalArgumentException("there is no finished shard in " + folder);
    }
    int failed = 0;
    for (Job job : jobs) {
      Set<Integer> shards = counts.get(job.name());
      if (shards != null && shards.size() > 1) {
        throw new IllegalArgumentException(
            "the folder holds runs in " + shards + " shards; delete the summaries of the old one");
      }
      failed += shards == null ? 0 : new Summary(folder, job).gather(shards.iterator().next(), log);
    }
    return failed;
  }

  private int gather(int count, Consumer<String> log) throws IOException {
    List<Iterator<List<String>>> shards = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      Path file = file(folder, job, new Shard(index, count));
      if (!Files.exists(file)) {
        throw new IllegalArgumentException(
            "shard " + index + "/" + count + " has not finished; run it again");
      }
      shards.add(Csv.rows(Disk.read(file)).iterator());
      if (!shards.get(index - 1).next().equals(HEADINGS)) {
        throw new IllegalArgumentException(file + " was changed or damaged; run its shard again");
      }
    }
    // The inputs were dealt out in turn.
    while (shards.stream().anyMatch(Iterator::hasNext)) {
      shards.stream().filter(Iterator::hasNext).forEach(shard -> rows.add(shard.next()));
    }
    Set<String> settings = new HashSet<>();
    for (List<String> row : rows) {
      if (row.get(1).equals(DONE)) {
        settings.add(
            Disk.read(table(row, "json"))
                .replaceFirst("(?s)\"input\": \\{.*?\n  }", "")
                .replaceFirst("(?s)\n  \"summary\".*", ""));
      }
    }
    if (settings.size() > 1) {
      throw new IllegalArgumentException(
          "the shards were run with different settings; run the old ones again");
    }
    write(Shard.ALL);
    int failed = (int) rows.stream().filter(row -> !row.get(1).equals(DONE)).count();
    log.accept(
        job.name()
            + ": "
            + rows.size()
            + " inputs in "
            + count
            + (count == 1 ? " shard, " : " shards, ")
            + failed
            + " failed; see "
            + file(folder, job, Shard.ALL));
    return failed;
  }
}
