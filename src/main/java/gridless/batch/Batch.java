package gridless.batch;

import gridless.Monitor;
import gridless.io.Disk;
import gridless.io.Failure;
import ij.Prefs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one job on each input. A bad input is named, and never stops the rest. */
public final class Batch {
  /** Files up to this many bytes are worked on side by side, with this much heap for each. */
  private static final long SMALL = 5 << 20;

  private static final long HEAP = 500 << 20;

  private final Job job;
  private final @Nullable Path folder;
  private final boolean overwrite;
  private final boolean picture;
  private final Set<File> originals = new HashSet<>();

  /** Without a folder, nothing is written. */
  public Batch(Job job, @Nullable Path folder, boolean overwrite, boolean picture) {
    this.job = job;
    this.folder = folder;
    this.overwrite = overwrite;
    this.picture = picture && folder != null && !job.tables().isEmpty();
  }

  private static final class Outcome {
    String message = "";
    String table = "";
    boolean skipped;
    @Nullable Throwable failure;
  }

  /**
   * Returns how many inputs failed.
   *
   * @param finished hears a line on each input, in order, and its table as CSV if it has one
   */
  public int run(List<Input> all, Shard shard, Monitor monitor, BiConsumer<String, String> finished)
      throws IOException {
    for (Input input : all) {
      originals.add(input.file.getCanonicalFile());
    }
    List<Input> inputs = shard.of(all);
    Summary summary = folder == null ? null : new Summary(folder, job);
    if (summary != null) {
      summary.begin(shard, all, originals, overwrite);
    }
    List<File> drafts = drafts(inputs);
    int workers =
        (int) Math.max(1, Math.min(Prefs.getThreads(), Runtime.getRuntime().maxMemory() / HEAP));
    int failed = 0;
    for (int done = 0; done < inputs.size(); ) {
      int count = 1;
      while (done + count < inputs.size()
          && inputs.get(done).file.length() <= SMALL
          && inputs.get(done + count).file.length() <= SMALL
          && workers > 1) {
        count++;
      }
      try (Team<Input, Outcome> team =
          new Team<>(
              inputs.subList(done, done + count),
              workers,
              this::attempt,
              slice(monitor, done, count, inputs.size()))) {
        for (int end = done + count; done < end; done++) {
          Input input = inputs.get(done);
          Outcome outcome = team.next();
          if (outcome.failure instanceof OutOfMemoryError && count > 1) {
            team.pause();
            outcome = attempt(input, slice(monitor, done, 1, inputs.size()));
          }
          failed += outcome.failure == null ? 0 : 1;
          String state =
              outcome.failure != null
                  ? "FAILED: "
                  : outcome.skipped ? "skipped, already done: " : "";
          finished.accept(
              Failure.oneLine(
                  (inputs.size() > 1 ? "[" + (done + 1) + "/" + inputs.size() + "] " : "")
                      + input.file
                      + (input.series > 1 ? " series " + input.series : "")
                      + ": "
                      + state
                      + outcome.message),
              outcome.table);
          if (summary != null) {
            summary.add(input, outcome.failure, outcome.message);
          }
        }
      }
    }
    if (summary != null) {
      summary.write(shard);
      if (shard.count == 1) {
        summary.compare(line -> finished.accept(line, ""));
      }
      summary.mixedVersions().ifPresent(warning -> finished.accept(warning, ""));
    }
    // A draft that has outlasted a whole run was left by a killed one.
    drafts.forEach(File::delete);
    return failed;
  }

  private List<File> drafts(List<Input> inputs) {
    Path top = folder;
    if (top == null) {
      return Collections.emptyList();
    }
    return Stream.concat(Stream.of(""), inputs.stream().map(input -> input.name))
        .map(name -> name.substring(0, name.lastIndexOf('/') + 1))
        .distinct()
        .flatMap(below -> Disk.drafts(new File(top.toFile(), below)).stream())
        .collect(Collectors.toList());
  }

  private static Monitor slice(Monitor whole, int done, int count, int total) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        whole.progress((done + share * count) / total);
      }

      @Override
      public boolean cancelled() {
        return whole.cancelled();
      }
    };
  }

  private Outcome attempt(Input input, Monitor monitor) {
    Outcome outcome = new Outcome();
    try {
      process(input, monitor, outcome);
    } catch (CancellationException stop) {
      throw stop;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      outcome.failure = failure;
      outcome.table = "";
      outcome.message = Failure.describe(failure);
    }
    return outcome;
  }

  private void process(Input input, Monitor monitor, Outcome outcome) throws IOException {
    if (!input.file.isFile() || input.file.length() == 0) {
      throw new IllegalArgumentException(
          input.file.isFile()
              ? "the file is empty"
              : input.file.isDirectory()
                  ? "the folder cannot be read"
                  : input.file.getName().matches("(?s).*[?\ufffd].*")
                      ? "there is no such file, or its name needs a UTF-8 locale"
                      : "there is no such file");
    }
    ResultFiles files =
        folder == null ? null : new ResultFiles(folder, input, job).withRegionsOf(input);
    Optional<String> earlier =
        files == null || overwrite ? Optional.empty() : files.finished(picture);
    if (files != null && earlier.isPresent()) {
      outcome.skipped = true;
      outcome.message = earlier.get();
      outcome.table = job.tables().isEmpty() ? "" : Disk.read(files.file("csv"));
      return;
    }
    Outputs outputs = job.run(input.file, input.series, picture, monitor);
    if (files != null) {
      files.write(outputs, originals);
    }
    outcome.message = outputs.summary;
    outcome.table = outputs.table;
  }
}
