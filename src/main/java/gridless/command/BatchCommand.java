package gridless.command;

import gridless.batch.Batch;
import gridless.batch.Input;
import gridless.batch.Job;
import gridless.batch.Series;
import gridless.batch.Shard;
import gridless.imagej.Caller;
import gridless.imagej.Progress;
import gridless.io.Failure;
import gridless.io.image.Opening;
import ij.IJ;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Batch...: runs a command on every file below a folder. */
@Plugin(
    type = Command.class,
    name = "batch",
    label = "Gridless Batch",
    menuPath = GridlessCommand.MENU + "Gridless Batch...",
    description = "Runs a command on every file below a folder.",
    headless = true)
public final class BatchCommand extends GridlessCommand {
  /** The key that names a command, and the one that holds its settings. */
  public static final String COMMAND = "command";

  public static final String OPTIONS = "options";

  @Parameter(
      label = "Input folder",
      persist = false,
      required = false,
      style = "directory",
      description = "It is searched with all folders below it.")
  private @Nullable File input;

  @Parameter(
      label = "Output folder",
      persist = false,
      required = false,
      style = "directory",
      description = "For the result files. None means \"results\" in the input folder.")
  private @Nullable File out;

  @Parameter(
      label = "Find or make",
      persist = false,
      choices = {
        "lines",
        "segments",
        "filaments",
        "filaments3d",
        "kymograph",
        "tracking",
        "spectrogram",
        "chirps"
      },
      description = "What to run on each file.")
  private String command = "segments";

  @Parameter(
      label = "Its settings",
      persist = false,
      required = false,
      description =
          "<html>The command's settings; in a macro as the Recorder shows them,<br>such as: polarity=dark minlength=10. None means the defaults.")
  private @Nullable String options = "";

  @Parameter(
      label = "Series in each file",
      persist = false,
      description = "Of files with several images or positions: first, all, or a number from 1.")
  private String series = Series.FIRST;

  @Parameter(
      label = "Write pictures",
      persist = false,
      description = "Whether to write each image with its overlay.")
  private boolean picture = true;

  @Parameter(
      label = "Redo finished files",
      persist = false,
      description =
          "<html>Otherwise files that are finished with the same options are skipped,<br>and results of other files, reviews and earlier versions are never replaced.")
  private boolean overwrite = false;

  @Parameter(type = ItemIO.OUTPUT)
  Integer failed;

  @Override
  public void validate() {
    job();
    series();
  }

  private Series series() {
    return new Series(series);
  }

  private FileCommand chosen() {
    return named(command, options == null ? "" : options);
  }

  private Job job() {
    FileCommand chosen = chosen();
    chosen.validate();
    return chosen.job(Opening.IN_FIJI);
  }

  /** The command of this word, with these options. */
  public static FileCommand named(String word, String options) {
    FileCommand chosen =
        FileCommand.all().stream()
            .filter(each -> each.word().equals(word))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("there is no command " + word));
    MacroOptions.parse(options, Key.of(chosen.getClass()))
        .forEach((key, value) -> key.set(chosen, value));
    return chosen;
  }

  @Override
  void execute() {
    File source = input;
    if (source == null || !source.exists()) {
      throw new IllegalArgumentException(
          source == null ? "choose an input folder" : "there is no folder " + source);
    }
    Path folder =
        (out == null
                ? new File(
                    source.isDirectory() ? source : source.getAbsoluteFile().getParentFile(),
                    "results")
                : out)
            .toPath();
    Job job = job();
    if (source.isDirectory()) {
      chosen().regions().doubtOfBatch().ifPresent(doubt -> IJ.log("WARNING: " + doubt));
    }
    failed =
        Progress.of(
            context(),
            "Batch",
            monitor -> {
              try {
                return new Batch(
                        job,
                        folder,
                        overwrite || "manager".equals(job.settings().get("guess")),
                        picture)
                    .run(
                        series()
                            .of(
                                Input.of(Collections.singletonList(source), job, folder, IJ::log),
                                job),
                        Shard.ALL,
                        monitor,
                        (line, table) -> IJ.log(line));
              } catch (IOException failure) {
                throw new IllegalArgumentException(Failure.describe(failure), failure);
              }
            });
    IJ.log(
        "Gridless Batch: finished, "
            + failed
            + " failed. The results and their summary are in "
            + folder);
    new Caller(context()).raise("Log");
  }
}
