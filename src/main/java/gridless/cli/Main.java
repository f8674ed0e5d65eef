package gridless.cli;

import gridless.batch.Batch;
import gridless.batch.Input;
import gridless.batch.Job;
import gridless.batch.Merge;
import gridless.batch.Series;
import gridless.batch.Shard;
import gridless.command.FileCommand;
import gridless.command.SimulatorCommand;
import gridless.io.Failure;
import gridless.io.image.Opening;
import ij.Prefs;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. Exit code 0: all done; 1: some input failed; 2: a wrong call. */
public final class Main {
  private static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    PrintWriter out =
        new PrintWriter(
            new OutputStreamWriter(
                new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, Charset.defaultCharset()), true);
    System.exit(run(out, err, args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    List<FileCommand> commands = new ArrayList<>(FileCommand.all());
    // Describing the others takes a tenth of a second.
    Predicate<FileCommand> called = command -> args.length > 0 && command.word().equals(args[0]);
    if (commands.stream().anyMatch(called)) {
      commands.removeIf(called.negate());
    }

    CommandLine line = Flags.describe(commands, new SimulatorCommand()).setOut(out).setErr(err);
    int code;
    try {
      ParseResult parsed = line.parseArgs(args);
      code = CommandLine.printHelpIfRequested(parsed) ? 0 : dispatch(parsed, out, err);
    } catch (ParameterException wrong) {
      err.println(Failure.oneLine(wrong.getMessage() + " (see --help)"));
      code = WRONG_CALL;
    } catch (IllegalArgumentException wrong) {
      err.println(Failure.describe(wrong));
      code = WRONG_CALL;
    } catch (IOException failure) {
      err.println(Failure.describe(failure));
      code = 1;
    }
    if (out.checkError()) {
      err.println("cannot write to standard output");
      code = Math.max(code, 1);
    }
    err.flush();
    return code;
  }

  private static int dispatch(ParseResult parsed, PrintWriter out, PrintWriter err)
      throws IOException {
    if (!parsed.hasSubcommand()) {
      throw new IllegalArgumentException(
          "name a command: "
              + String.join(", ", parsed.commandSpec().subcommands().keySet())
              + " (see --help)");
    }
    ParseResult call = parsed.subcommand();
    File folder = call.matchedOptionValue(Flags.OUT, null);
    if (folder != null && folder.exists() && !folder.isDirectory()) {
      throw new IllegalArgumentException("--out must be a folder, but " + folder + " is a file");
    }
    if (call.commandSpec().name().equals(Flags.MERGE)) {
      return merge(Objects.requireNonNull(folder).toPath(), err);
    }
    for (FileCommand command : FileCommand.all()) {
      if (command.word().equals(call.commandSpec().name())) {
        return batch(Flags.apply(call, command).job(Opening.ALONE), call, out, err);
      }
    }
    return Simulate.run(Flags.apply(call, new SimulatorCommand()), call, err);
  }

  private static int batch(Job job, ParseResult call, PrintWriter out, PrintWriter err)
      throws IOException {
    File folder = call.matchedOptionValue(Flags.OUT, null);
    Shard shard = Shard.parse(call.matchedOptionValue(Flags.SHARD, "1/1"));
    int threads =
        call.matchedOptionValue(Flags.THREADS, Runtime.getRuntime().availableProcessors());
    if (threads < 1) {
      throw new IllegalArgumentException("--threads must be 1 or more, not " + threads);
    }
    Prefs.setThreads(threads);
    Series series = new Series(call.matchedOptionValue(Flags.SERIES, Series.FIRST));
    List<Input> inputs =
        Input.of(
            call.matchedPositionalValue(0, Collections.emptyList()),
            job,
            folder == null ? null : folder.toPath(),
            err::println);
    Terminal terminal =
        new Terminal(out, err, folder == null || call.hasMatchedOption(Flags.PRINT));
    Batch batch =
        new Batch(
            job,
            folder == null ? null : folder.toPath(),
            call.hasMatchedOption(Flags.OVERWRITE),
            call.matchedOptionValue(Flags.PICTURE, true));
    try {
      return Math.min(1, batch.run(series.of(inputs, job), shard, terminal, terminal::finished));
    } catch (IllegalArgumentException damaged) {
      throw new IOException(damaged.getMessage(), damaged);
    }
  }

  private static int merge(Path folder, PrintWriter err) throws IOException {
    try {
      return Math.min(
          1,
          Merge.run(
              folder,
              FileCommand.all().stream()
                  .map(command -> command.job(Opening.ALONE))
                  .collect(Collectors.toList()),
              err::println));
    } catch (IllegalArgumentException unfinished) {
      throw new IOException(unfinished.getMessage(), unfinished);
    }
  }
}
