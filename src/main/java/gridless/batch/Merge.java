package gridless.batch;

import gridless.io.Csv;
import gridless.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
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

/** Puts the summaries of finished shards together. */
public final class Merge {
  private static final Pattern SHARD =
      Pattern.compile(Summary.SUMMARY + "\\.([a-z]+)\\.([1-9]\\d{0,8})-of-([1-9]\\d{0,8})\\.csv");

  /** A message names so many inputs at most. */
  private static final int NAMED = 10;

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
    List<List<List<String>>> shards = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      shards.add(rowsOf(folder, job, new Shard(index, count)));
    }
    // The inputs were dealt out in turn.
    for (int turn = 0; turn < shards.stream().mapToInt(List::size).max().orElse(0); turn++) {
      for (List<List<String>> shard : shards) {
        summary.rows.addAll(
            shard.subList(Math.min(turn, shard.size()), Math.min(turn + 1, shard.size())));
      }
    }
    checkInputs(folder, job, shards);
    checkSettings(summary, job);
    summary.checkReplaceable();
    summary.checkUnedited(summary.finishedEarlier());
    List<String> partial = summary.write(Shard.ALL);
    int failed = summary.rows.size() - summary.done().size();
    log.accept(
        job.name()
            + ": "
            + summary.rows.size()
            + " inputs in "
            + count
            + (count == 1 ? " shard, " : " shards, ")
            + failed
            + " failed; see "
            + Summary.file(folder, job, Shard.ALL)
            + (partial.isEmpty() ? "" : ". WARNING: only some inputs have " + some(partial)));
    summary.compare(log);
    summary.mixedVersions().ifPresent(log);
    return failed;
  }

  private static List<List<String>> rowsOf(Path folder, Job job, Shard shard) throws IOException {
    Path file = Summary.file(folder, job, shard);
    if (!Files.exists(file)) {
      throw new IllegalArgumentException(
          "shard " + shard.index + "/" + shard.count + " has not finished; run it again");
    }
    List<List<String>> rows = Csv.rows(Disk.read(file));
    if (!rows.get(0).equals(Summary.HEADINGS)) {
      throw new IllegalArgumentException(file + " was changed or damaged; run its shard again");
    }
    return rows.subList(1, rows.size());
  }

  /**
   * Each input that any shard was given must have been done once. The first release did not list
   * them, so a gap shows there only in the shards' sizes.
   */
  private static void checkInputs(Path folder, Job job, List<List<List<String>>> shards)
      throws IOException {
    Set<String> missing = new TreeSet<>();
    Set<String> done = new HashSet<>();
    Set<String> twice = new TreeSet<>();
    boolean even = true;
    for (int k = 0; k < shards.size(); k++) {
      StoredRecord.read(Summary.inputList(folder, job, new Shard(k + 1, shards.size())))
          .ifPresent(list -> list.texts("inputs").forEach(name -> missing.add(Csv.guarded(name))));
      for (List<String> row : shards.get(k)) {
        if (!done.add(row.get(0)) && shards.size() > 1) {
          twice.add(row.get(0));
        }
      }
      int size = shards.get(k).size();
      even &= size <= shards.get(Math.max(0, k - 1)).size() && size >= shards.get(0).size() - 1;
    }
    missing.removeAll(done);
    if (!missing.isEmpty() || !twice.isEmpty() || !even) {
      throw new IllegalArgumentException(
          "the shards were run on different inputs"
              + (missing.isEmpty() ? "" : "; none has done " + some(missing))
              + (twice.isEmpty() ? "" : "; more than one has done " + some(twice))
              + "; run them all again on the same inputs, which skips what is finished");
    }
  }

  private static void checkSettings(Summary summary, Job job) throws IOException {
    List<StoredRecord> records = new ArrayList<>();
    for (List<String> row : summary.done()) {
      records.add(summary.record(row));
    }
    // A batch's own record goes first, since a review's may have other settings of the display.
    records.sort(Comparator.comparing(StoredRecord::isOfReview));
    if (!records.stream().allMatch(each -> each.hasSettings(records.get(0).settings(job), job))) {
      throw new IllegalArgumentException(
          "the shards were run with different settings; run the old ones again");
    }
  }

  private static String some(Collection<String> names) {
    return names.stream().limit(NAMED).collect(Collectors.joining(", "))
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
  }
}
