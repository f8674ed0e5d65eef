package gridless.batch;

import gridless.imagej.display.ConditionsPlot;
import gridless.io.Csv;
import gridless.io.CsvReader;
import gridless.io.Disk;
import gridless.table.Conditions;
import gridless.table.NetworkTables;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The summary of a batch by subfolder, and its plot. */
final class ConditionFiles {
  static final String ENDING = ".conditions";

  private static final String TOTALS = NetworkTables.TOTALS + ".csv";

  private final Path table;
  private final Path plot;
  private final Conditions conditions = new Conditions();

  ConditionFiles(Path folder, Job job) {
    table = folder.resolve(Summary.SUMMARY + "." + job.name() + ENDING + ".csv");
    plot = folder.resolve(Summary.SUMMARY + "." + job.name() + ENDING + ".png");
  }

  /**
   * Removes those of an earlier run, which must not outlast its inputs. A user's table of that name
   * is refused.
   */
  void clear() throws IOException {
    if (Files.isRegularFile(table)) {
      if (!OwnFiles.isBatchTable(table)) {
        throw new IllegalArgumentException(
            "the results would replace "
                + table
                + ", which no batch wrote; move it, or choose another folder");
      }
      Files.deleteIfExists(plot);
      Files.deleteIfExists(table);
    }
  }

  /**
   * Writes them, if the finished inputs have totals and lie in several subfolders. A condition is
   * the first folder in which their names differ.
   *
   * @return the warnings, and a line that names the files
   */
  List<String> write(Summary summary) throws IOException {
    clear();
    List<List<String>> done = summary.done();
    List<List<String>> folders =
        done.stream()
            .map(row -> Arrays.asList(row.get(3).split("/", -1)))
            .map(path -> path.subList(0, path.size() - 1))
            .collect(Collectors.toList());
    int depth = 0;
    while (shared(folders, depth)) {
      depth++;
    }
    if (folders.stream().distinct().count() < 2) {
      return Collections.emptyList();
    }
    for (int k = 0; k < done.size(); k++) {
      StoredRecord record = summary.record(done.get(k));
      if (depth < folders.get(k).size() && record.files().contains(TOTALS)) {
        conditions.add(
            folders.get(k).get(depth),
            CsvReader.read(Disk.read(summary.table(done.get(k), TOTALS))),
            record.noises());
      }
    }
    if (conditions.names().size() < 2) {
      return Collections.emptyList();
    }
    Disk.write(table, Csv.of(conditions.table()));
    List<String> warnings = conditions.warnings();
    try {
      Optional<BufferedImage> picture = ConditionsPlot.of(conditions);
      if (picture.isPresent()) {
        Disk.write(plot, Outputs.png(picture.get()));
      }
    } catch (InternalError | LinkageError noFonts) {
      warnings.add("the plot of the conditions needs a font, and Java finds none");
    }
    List<String> lines =
        warnings.stream().map(warning -> "WARNING: " + warning).collect(Collectors.toList());
    lines.add(
        conditions.names().size()
            + " conditions are compared in "
            + table
            + (Files.exists(plot) ? " and " + plot.getFileName() : ""));
    return lines;
  }

  private static boolean shared(List<List<String>> folders, int depth) {
    return !folders.isEmpty()
        && folders.stream()
            .allMatch(
                path -> path.size() > depth && path.get(depth).equals(folders.get(0).get(depth)));
  }
}
