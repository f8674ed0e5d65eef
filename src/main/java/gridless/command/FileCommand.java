package gridless.command;

import gridless.Monitor;
import gridless.batch.Job;
import gridless.batch.Outputs;
import gridless.batch.Series;
import gridless.io.ReaderNotes;
import gridless.io.image.Opening;
import gridless.io.sound.Reading;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Internal. A command that can work on files, and so in a batch. */
public abstract class FileCommand extends GridlessCommand {
  /** A fresh one of each. */
  public static List<FileCommand> all() {
    return Arrays.asList(
        new LinesCommand(),
        new SegmentsCommand(),
        new FilamentsCommand(),
        new Filaments3DCommand(),
        new KymographCommand(),
        new TrackingCommand(),
        new SpectrogramCommand(),
        new ChirpsCommand());
  }

  /** See {@link Job#wants}. */
  abstract boolean wants(File file);

  /** See {@link Job#tables}. */
  public abstract List<String> tables();

  /** See {@link Job#run}. */
  abstract Outputs process(
      File input, int series, Opening opening, boolean picture, Monitor monitor) throws IOException;

  /** See {@link Job#newestColumn}. */
  String newestColumn() {
    return "";
  }

  RegionSetting regions() {
    return new RegionSetting(null);
  }

  /** Itself, if its files hold objects that can be reviewed. */
  DetectorCommand detector() {
    throw new IllegalArgumentException("the files of " + word() + " hold no objects");
  }

  private static Map<String, Object> settingsOf(GridlessCommand command) {
    Map<String, Object> settings = new LinkedHashMap<>();
    Key.forFiles(command.getClass()).forEach(key -> settings.put(key.name(), key.get(command)));
    return settings;
  }

  /** This command with its settings, as a batch sees it. */
  public final Job job(Opening opening) {
    FileCommand command = this;
    return new Job() {
      @Override
      public String name() {
        return word();
      }

      @Override
      public Map<String, Object> settings() {
        return settingsOf(command);
      }

      @Override
      public Map<String, Object> defaults() {
        return settingsOf(fresh());
      }

      @Override
      public boolean wants(File file) {
        return command.wants(file);
      }

      @Override
      public List<String> tables() {
        return command.tables();
      }

      @Override
      public String newestColumn() {
        return command.newestColumn();
      }

      @Override
      public Optional<File> regionsFile(File input) {
        return regions().file(input);
      }

      @Override
      public OptionalLong regionsChecksum(File input) throws IOException {
        return regions().checksum(input);
      }

      @Override
      public int seriesCount(File input) throws IOException {
        if (Reading.hasEnding(input)) {
          return 1;
        }
        ImagePlus first = opening.open(input);
        Opening.close(first);
        return ReaderNotes.seriesCount(first);
      }

      @Override
      public Outputs run(File input, int series, boolean picture, Monitor monitor)
          throws IOException {
        if (Reading.hasEnding(input)) {
          ReaderNotes.checkSeries(series, 1);
        }
        return process(
            input,
            series,
            series == Series.UNCHOSEN ? Series.warningOfOthers(opening) : opening,
            picture,
            monitor);
      }
    };
  }
}
