package gridless.io;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the reader of a file has to tell the user. It travels with the image to its summary. */
public final class ReaderNotes {
  private static final String PROPERTY = "gridless.remarks";

  private static final String SERIES = "gridless.series";

  private ReaderNotes() {}

  /** Sentences to append to a summary; empty if there are none. */
  public static String of(ImagePlus image) {
    Object remarks = image.getProperty(PROPERTY);
    return remarks == null ? "" : remarks.toString();
  }

  public static void warn(ImagePlus image, String warning) {
    image.setProperty(PROPERTY, of(image) + ". WARNING: " + warning);
  }

  /** Refuses a series, counted from 1, that a file does not have. */
  public static void checkSeries(int chosen, int count) {
    if (chosen > count) {
      throw new IllegalArgumentException(
          "there is no series " + chosen + ": the file has " + count);
    }
  }

  /** Notes how many series (images or positions) the image's file holds. */
  public static void setSeriesCount(ImagePlus image, int count) {
    image.setProperty(SERIES, count);
  }

  public static int seriesCount(ImagePlus image) {
    Object count = image.getProperty(SERIES);
    return count == null ? 1 : (Integer) count;
  }

  /** Warns of an area selection that was saved with the image. */
  public static void warnOfSelection(ImagePlus image, @Nullable Roi saved) {
    if (saved != null && saved.isArea()) {
      warn(
          image,
          "the selection that is saved in the file was not used; open it in Fiji to search only there");
    }
  }

  /** Tells which number each named channel has. */
  public static void nameChannels(ImagePlus image, List<String> names) {
    String list =
        IntStream.range(0, names.size())
            .filter(c -> !names.get(c).isEmpty())
            .mapToObj(c -> (c + 1) + " " + names.get(c))
            .collect(Collectors.joining(", "));
    if (!list.isEmpty()) {
      image.setProperty(PROPERTY, of(image) + ". Channels: " + list);
    }
  }
}
