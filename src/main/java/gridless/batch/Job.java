package gridless.batch;

import gridless.Monitor;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** One command with its settings, as a batch sees it. It may run on several files at once. */
public interface Job {
  /** The command's word, which result files are named after. */
  String name();

  /** Every setting that bears on the results. */
  Map<String, Object> settings();

  /** The same keys, with the values that they have when omitted. */
  Map<String, Object> defaults();

  /** Whether a file that was found in a folder is meant, going by its name. */
  boolean wants(File file);

  /**
   * The endings of the tables that each input gives: "csv" first, and then "points.csv" and such.
   */
  List<String> tables();

  /** The column of the main table that earlier releases may lack; empty if there is no table. */
  String newestColumn();

  /** The file from which an input's regions are taken. It is no input itself. */
  Optional<File> regionsFile(File input);

  /** That of an input's regions, if they are not in it. Results are made anew when it changes. */
  OptionalLong regionsChecksum(File input) throws IOException;

  /** How many series a file holds. */
  int seriesCount(File input) throws IOException;

  /**
   * {@code series} counts from 1, or is {@link Series#UNCHOSEN}. {@code picture} says whether to
   * draw the image with its overlay.
   */
  Outputs run(File input, int series, boolean picture, Monitor monitor) throws IOException;
}
