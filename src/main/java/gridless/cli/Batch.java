package gridless.cli;

import gridless.Monitor;
import gridless.command.DetectorCommand;
import gridless.command.Failure;
import gridless.command.GridlessCommand;
import gridless.command.SpectrogramCommand;
import gridless.imagej.Results;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** Runs one command on each input. A bad input is named, and never stops the rest. */
final class Batch {
  private final String name;
  private final GridlessCommand command;
  private final @Nullable File folder;
  private final boolean overwrite;
  private final boolean picture;
  private final boolean print;
  private final PrintWriter out;
  private final PrintWriter err;

  /** By lower-cased file name, since the output folder may not tell cases apart. */
  private final Map<String, File> claimed = new HashMap<>();

  private boolean headed;

  Batch(String name, GridlessCommand command, ParseResult call, PrintWriter out, PrintWriter err) {
    this.name = name;
    this.command = command;
    this.out = out;
    this.err = err;
    folder = call.matchedOptionValue(Flags.OUT, null);
    overwrite = call.hasMatchedOption(Flags.OVERWRITE);
    picture = call.matchedOptionValue(Flags.PICTURE, true);
    print = folder == null || call.hasMatchedOption(Flags.PRINT);
  }

  /** Returns the exit code. */
  int run(List<File> inputs) {
    int code = 0;
    for (File input : inputs) {
      String outcome;
      try {
        outcome = process(input);
      } catch (IOException failure) {
        outcome = "FAILED: " + Disk.describe(failure);
        code = 1;
      } catch (RuntimeException | OutOfMemoryError failure) {
        outcome = "FAILED: " + Failure.describe(failure);
        code = 1;
      }
      err.println(Failure.oneLine(input + ": " + outcome));
    }
    return code;
  }

  private String process(File input) throws IOException {
    Images.check(input);
    if (command instanceof SpectrogramCommand) {
      return Spectrograms.write(
          (SpectrogramCommand) command, input, folder == null ? Paths.get("") : folder.toPath());
    }
    ResultFiles files = null;
    if (folder != null) {
      File earlier = claimed.putIfAbsent(input.getName().toLowerCase(Locale.ROOT), input);
      if (earlier != null && !earlier.getCanonicalFile().equals(input.getCanonicalFile())) {
        throw new IllegalArgumentException(
            "its results would replace those of " + earlier + "; give it another --out folder");
      }
      files = new ResultFiles(folder.toPath(), input, name, command, picture);
      Optional<String> earlierSummary = overwrite ? Optional.empty() : files.finished();
      if (earlierSummary.isPresent()) {
        print(files.table());
        return "skipped, already done: " + earlierSummary.get();
      }
    }
    Results report = ((DetectorCommand) command).analyse(input, Images::open, Monitor.NONE);
    int planes =
        report.reports.size() > 1 ? 1 : report.image.getNSlices() * report.image.getNFrames();
    String summary =
        report.summary()
            + (planes > 1 ? ". WARNING: only the first of " + planes + " planes was searched" : "");
    if (files != null) {
      files.write(report, summary);
    }
    print(Csv.of(report.table));
    return summary;
  }

  private void print(String table) {
    if (print) {
      out.print(headed ? table.substring(table.indexOf('\n') + 1) : table);
      out.flush();
      headed = true;
    }
  }
}
