package gridless.cli;

import gridless.command.FilamentsCommand;
import gridless.command.KymographCommand;
import gridless.command.ChirpsCommand;
import gridless.command.Failure;
import gridless.command.GridlessCommand;
import gridless.command.LinesCommand;
import gridless.command.SegmentsCommand;
import gridless.command.SimulatorCommand;
import gridless.command.SpectrogramCommand;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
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
    List<GridlessCommand> commands =
        Arrays.asList(
            new LinesCommand(),
            new SegmentsCommand(), new FilamentsCommand(), new KymographCommand(),
            new SpectrogramCommand(),
            new ChirpsCommand(),
            new SimulatorCommand());
    CommandLine line = Flags.describe(commands).setOut(out).setErr(err);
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
    }
    if (out.checkError()) {
      err.println("cannot write to standard output");
      code = Math.max(code, 1);
    }
    err.flush();
    return code;
  }

  private static int dispatch(ParseResult parsed, PrintWriter out, PrintWriter err) {
    if (!parsed.hasSubcommand()) {
      throw new IllegalArgumentException(
          "name a command: "
              + String.join(", ", parsed.commandSpec().subcommands().keySet())
              + " (see --help)");
    }
    ParseResult call = parsed.subcommand();
    CommandSpec spec = call.commandSpec();
    GridlessCommand command = Flags.apply(call);
    File folder = call.matchedOptionValue(Flags.OUT, null);
    if (folder != null && folder.exists() && !folder.isDirectory()) {
      throw new IllegalArgumentException("--out must be a folder, but " + folder + " is a file");
    }
    if (command instanceof SimulatorCommand) {
      return Simulate.run((SimulatorCommand) command, call, err);
    }
    List<File> inputs = call.matchedPositionalValue(0, Collections.emptyList());
    return new Batch(spec.name(), command, call, out, err).run(inputs);
  }
}
