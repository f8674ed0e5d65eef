package gridless.io;

import ij.ImagePlus;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the reader of a file has to tell the user. It travels with the image to its summary. */
public final class ReaderNotes {
  private static final String PROPERTY = "gridless.remarks";

  private ReaderNotes() {}

  /** Sentences to append to a summary; empty if there are none. */
  public static String of(ImagePlus image) {
    Object remarks = image.getProperty(PROPERTY);
    return remarks == null ? "" : remarks.toString();
  }

  public static void warn(ImagePlus image, String warning) {
    image.setProperty(PROPERTY, of(image) + ". WARNING: " + warning);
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
