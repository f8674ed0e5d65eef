package gridless.cli;

import gridless.batch.Product;
import gridless.command.FileCommand;
import gridless.command.GridlessCommand;
import gridless.command.Key;
import gridless.command.SimulatorCommand;
import java.io.File;
import java.util.List;
import java.util.function.Consumer;
import org.scijava.plugin.Plugin;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Derives the flags and the help from the commands' own declarations. */
final class Flags {
  static final String OUT = "--out";
  static final String OVERWRITE = "--overwrite";
  static final String PICTURE = "--picture";
  static final String PRINT = "--print";
  static final String SERIES = "--series";
  static final String SHARD = "--shard";
  static final String THREADS = "--threads";
  static final String MERGE = "merge";

  private Flags() {}

  static CommandLine describe(List<FileCommand> commands, SimulatorCommand simulator) {
    CommandSpec root = CommandSpec.create().name("gridless-lines-cli");
    root.mixinStandardHelpOptions(true).version("Gridless Lines " + Product.version());
    root.usageMessage().description("Finds lines by fitting them, off the pixel grid.");
    for (FileCommand command : commands) {
      root.addSubcommand(
          command.word(),
          describe(command, spec -> addFileFlags(spec, !command.tables().isEmpty())));
    }
    root.addSubcommand(simulator.word(), describe(simulator, spec -> addFolderFlags(spec, true)));

    CommandSpec merge = CommandSpec.create().addOption(out(true)).addOption(help());
    merge.usageMessage().description("Combines the tables and summaries of finished shards.");
    root.addSubcommand(MERGE, merge);
    // A file may be called @1.tif.
    return new CommandLine(root).setExpandAtFiles(false).setSeparator("=");
  }

  private static CommandSpec describe(GridlessCommand command, Consumer<CommandSpec> firstFlags) {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .description(command.getClass().getAnnotation(Plugin.class).description())
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .longOptionsMaxWidth(26)
        .width(100);
    firstFlags.accept(spec);
    for (Key key : Key.forFiles(command.getClass())) {
      spec.addOption(
          OptionSpec.builder("--" + key.name())
              .type(String.class)
              .paramLabel(key.syntax())
              .description(key.description() + " Default: " + key.get(command) + ".")
              .build());
    }
    return spec.addOption(help());
  }

  /** Gives the command that was called the flags' values, and validates them. */
  static <C extends GridlessCommand> C apply(ParseResult call, C command) {
    for (Key key : Key.forFiles(command.getClass())) {
      String text = call.matchedOptionValue("--" + key.name(), null);
      if (text != null) {
        key.set(command, key.parse(text));
      }
    }
    command.validate();
    return command;
  }

  private static OptionSpec help() {
    return OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this.").build();
  }

  private static OptionSpec out(boolean required) {
    return OptionSpec.builder(OUT)
        .type(File.class)
        .paramLabel("DIR")
        .required(required)
        .description(
            "The folder for the result files."
                + (required ? "" : " Without it, the table is printed."))
        .build();
  }

  private static void addFolderFlags(CommandSpec spec, boolean required) {
    spec.addOption(out(required));
    spec.addOption(
        OptionSpec.builder(OVERWRITE).description("Redo what is already in the folder.").build());
  }

  private static void addFileFlags(CommandSpec spec, boolean hasTable) {
    spec.addOption(
        OptionSpec.builder(SERIES)
            .type(String.class)
            .paramLabel("first|all|N")
            .description("Which of a file's images or positions to take.")
            .build());
    addFolderFlags(spec, !hasTable);
    if (hasTable) {
      spec.addOption(
          OptionSpec.builder(PICTURE)
              .type(boolean.class)
              .arity("1")
              .paramLabel("true|false")
              .description("Whether to write the image with its overlay. Default: true.")
              .build());
      spec.addOption(
          OptionSpec.builder(PRINT).description("Print the table even with --out.").build());
    }
    spec.addOption(
        OptionSpec.builder(SHARD)
            .type(String.class)
            .paramLabel("I/N")
            .description("Do only the I-th of N equal shares of the inputs; then run merge.")
            .build());
    spec.addOption(
        OptionSpec.builder(THREADS)
            .type(int.class)
            .paramLabel("N")
            .description("How many threads to use. Default: all cores.")
            .build());
    spec.addPositional(
        PositionalParamSpec.builder()
            .type(List.class)
            .auxiliaryTypes(File.class)
            .arity("1..*")
            .required(true)
            .paramLabel("FILE")
            .description("Files, or folders to search with all below them.")
            .build());
  }
}
