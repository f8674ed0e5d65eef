package gridless.batch;

import gridless.io.ReaderNotes;
import gridless.io.image.Opening;
import ij.ImagePlus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Which series (images or positions) of each file a batch takes. */
public final class Series {
  /** The first, with a warning if there are more. */
  public static final int UNCHOSEN = 0;

  public static final String FIRST = "first";

  private static final int ALL = -1;

  private final int chosen;

  /** From "first", "all" or a number. */
  public Series(String text) {
    String word = text.trim().toLowerCase(Locale.ROOT);
    if (!word.matches("first|all|[1-9]\\d{0,8}")) {
      throw new IllegalArgumentException(
          "series must be first, all or a number from 1, not \"" + text + "\"");
    }
    chosen = word.equals(FIRST) ? UNCHOSEN : word.equals("all") ? ALL : Integer.parseInt(word);
  }

  /** An input for each chosen series of these files. */
  public List<Input> of(List<Input> files, Job job) {
    List<Input> inputs = new ArrayList<>();
    for (Input file : files) {
      int count = chosen == ALL ? count(file, job) : 1;
      for (int k = 1; k <= count; k++) {
        inputs.add(file.withSeries(chosen == ALL ? k : chosen));
      }
    }
    return inputs;
  }

  private static int count(Input input, Job job) {
    try {
      return job.seriesCount(input.file);
    } catch (IOException | RuntimeException | OutOfMemoryError unreadable) {
      // It fails in its turn, with its cause.
      return 1;
    }
  }

  /** Opens the first series, whichever is asked for. */
  public static Opening warningOfOthers(Opening opening) {
    return (file, series) -> {
      ImagePlus image = opening.open(file);
      int count = ReaderNotes.seriesCount(image);
      if (count > 1) {
        ReaderNotes.warn(
            image,
            "only the first of " + count + " series was searched; series=all searches them all");
      }
      return image;
    };
  }
}
