package gridless.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts the summaries of finished shards together. */
public final class Merge {
  private static final Pattern SHARD =
      Pattern.compile(Summary.SUMMARY + "\\.([a-z]+)\\.([1-9]\\d{0,8})-of-([1-9]\\d{0,8})\\.csv");

  private Merge() {}

  /**
   * Gathers the shards in a folder into what one run would have written; returns how many inputs
   * failed.
   */
  public static int run(Path folder, List<Job> jobs, Consumer<String> log) throws IOException {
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
    for (Job job : jobs) {
      if (Files.exists(Summary.file(folder, job, Shard.ALL))) {
        counts.putIfAbsent(job.name(), Collections.singleton(1));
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
      failed += shards == null ? 0 : gather(folder, job, shards.iterator().next(), log);
    }
    return failed;
  }

  private static int gather(Path folder, Job job, int count, Consumer<String> log)
      throws IOException {
    Summary summary = new Summary(folder, job);
    List<List<String>> rows = summary.rows;
    List<Iterator<List<String>>> shards = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      Path file = Summary.file(folder, job, new Shard(index, count));
      if (!Files.exists(file)) {
        throw new IllegalArgumentException(
            "shard " + index + "/" + count + " has not finished; run it again");
      }
      shards.add(Csv.rows(Disk.read(file)).iterator());
      if (!shards.get(index - 1).next().equals(Summary.HEADINGS)) {
        throw new IllegalArgumentException(file + " was changed or damaged; run its shard again");
      }
    }
    // The inputs were dealt out in turn.
    while (shards.stream().anyMatch(Iterator::hasNext)) {
      shards.stream().filter(Iterator::hasNext).forEach(shard -> rows.add(shard.next()));
    }
    Set<String> settings = new HashSet<>();
    for (List<String> row : rows) {
      if (row.get(1).equals(Summary.DONE)) {
        settings.add(
            Disk.read(summary.table(row, "json"))
                .replaceFirst("(?s)\"input\": \\{.*?\n  }", "")
                .replaceFirst("(?s)\n  \"summary\".*", ""));
      }
    }
    if (settings.size() > 1) {
      throw new IllegalArgumentException(
          "the shards were run with different settings; run the old ones again");
    }
    summary.write(Shard.ALL);
    int failed = (int) rows.stream().filter(row -> !row.get(1).equals(Summary.DONE)).count();
    log.accept(
        job.name()
            + ": "
            + rows.size()
            + " inputs in "
            + count
            + (count == 1 ? " shard, " : " shards, ")
            + failed
            + " failed; see "
            + Summary.file(folder, job, Shard.ALL));
    return failed;
  }
}
