package gridless.command;

import gridless.Monitor;
import gridless.batch.Job;
import gridless.batch.Outputs;
import gridless.imagej.Opening;
import gridless.imagej.Remarks;
import gridless.imagej.Results;
import gridless.imagej.Sonogram;
import gridless.signal.Reading;
import ij.ImagePlus;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.scijava.plugin.Plugin;

/** Internal. The commands that work on files, as {@link Job}s. */
public final class Jobs {
  /**
   * What lies beside images in a folder. Anything else is tried, so that no image is passed over.
   */
  private static final Pattern NO_IMAGE =
      Pattern.compile(
          "(?is).*\\.(json|xml|ome|md|log|out|pdf|docx?|xlsx?|pptx?|zip|roi|lut|ijm|py|groovy|sh|slurm|jar|db|ini|html?)");

  private Jobs() {}

  /** A fresh one of each command that works on files. */
  public static List<GridlessCommand> commands() {
    return Arrays.asList(
        new LinesCommand(),
        new SegmentsCommand(),
        new FilamentsCommand(),
        new KymographCommand(),
        new TrackingCommand(),
        new SpectrogramCommand(),
        new ChirpsCommand());
  }

  /** The word of the command line, and of result files. */
  public static String name(GridlessCommand command) {
    return command.getClass().getAnnotation(Plugin.class).name();
  }

  private static Map<String, Object> settingsOf(GridlessCommand command) {
    Map<String, Object> settings = new LinkedHashMap<>();
    Key.forFiles(command.getClass()).forEach(key -> settings.put(key.name(), key.get(command)));
    return settings;
  }

  public static Job of(GridlessCommand command, Opening opening) {
    return new Job() {
      @Override
      public String name() {
        return Jobs.name(command);
      }

      @Override
      public Map<String, Object> settings() {
        return settingsOf(command);
      }

      @Override
      public Map<String, Object> defaults() {
        return settingsOf(
            commands().stream().filter(command.getClass()::isInstance).findFirst().get());
      }

      @Override
      public boolean wants(File file) {
        boolean listens = command instanceof SpectrogramCommand || command instanceof ChirpsCommand;
        return (listens && Reading.hasEnding(file))
            || (command instanceof DetectorCommand
                && !Reading.hasEnding(file)
                && !NO_IMAGE.matcher(file.getName()).matches());
      }

      @Override
      public List<String> tables() {
        List<String> tables = new ArrayList<>();
        if (command instanceof DetectorCommand) {
          tables.add("csv");
          ((DetectorCommand) command).extraTables().forEach(extra -> tables.add(extra + ".csv"));
        }
        return tables;
      }

      @Override
      public Outputs run(File input, boolean picture, Monitor monitor) throws IOException {
        if (command instanceof SpectrogramCommand) {
          Sonogram made = ((SpectrogramCommand) command).make(input, monitor);
          return new Outputs(made.image, made.summary());
        }
        return detect((DetectorCommand) command, input, opening, picture, monitor);
      }
    };
  }

  private static Outputs detect(
      DetectorCommand detector, File input, Opening opening, boolean picture, Monitor monitor)
      throws IOException {
    List<ImagePlus> opened = new ArrayList<>();
    try {
      Results results =
          detector.analyse(
              input,
              file -> {
                opened.add(opening.open(file));
                return opened.get(0);
              },
              monitor);
      int planes = results.image.getNSlices() * results.image.getNFrames();
      String warning =
          results.reports.size() < planes
              ? ". WARNING: only the first of "
                  + planes
                  + " planes was searched; planes=all searches them all"
              : "";
      String remarks = opened.isEmpty() ? "" : Remarks.of(opened.get(0));
      return new Outputs(
          results, results.summary() + remarks + warning, picture, detector.diagnostics(results));
    } finally {
      for (ImagePlus image : opened) {
        if (image.getStack() instanceof Closeable) {
          ((Closeable) image.getStack()).close();
        }
      }
    }
  }
}
