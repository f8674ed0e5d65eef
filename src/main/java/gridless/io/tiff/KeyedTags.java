package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.util.Tools;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The instruments that write lines of keys and values: ScanImage, and FEI's electron microscopes.
 */
final class KeyedTags {
  private static final int FEI = 34682;
  private static final String SCAN_IMAGE = "ScanImage's tags";

  private KeyedTags() {}

  private static String value(String text, String key) {
    Matcher line =
        Pattern.compile("(?m)(?:^|\\.)" + Pattern.quote(key) + " *= *(.*?)\\s*$").matcher(text);
    return line.find() ? line.group(1) : "";
  }

  /**
   * The saved channels are interleaved, and then come the slices of a stack. Empty for another
   * file.
   */
  static Optional<Hyperstack> scanImage(TiffFile file, int[] pages) {
    TiffPage first = file.pages.get(pages[0]);
    String settings =
        first.text(TIFF.TAG_SOFTWARE) + "\n" + String.join("\n", first.descriptions());
    String saved = value(settings, "channelSave") + value(settings, "channelsSave");
    if (!saved.matches("\\[?\\d[\\d;, ]*\\]?")) {
      return Optional.empty();
    }

    int channels = saved.split("[;, ]+", -1).length;
    String stacked = value(settings, "hStackManager.actualNumSlices");
    double stated =
        Tools.parseDouble(
            stacked.isEmpty() ? value(settings, "hStackManager.numSlices") : stacked, 1);
    boolean flat = stated <= 1 || value(settings, "hStackManager.enable").equals("false");
    int planes = pages.length / channels;
    if (planes == 0) {
      return Optional.empty();
    }

    Hyperstack layout =
        Hyperstack.of(pages, "czt", channels, flat ? 1 : planes, flat ? planes : 1)
            .from(SCAN_IMAGE);
    Scales.read(first, "", layout.metadata);
    if (flat) {
      double averaged = Tools.parseDouble(value(settings, "logAverageFactor"), 1);
      layout.metadata.setInterval(
          SCAN_IMAGE, averaged / Tools.parseDouble(value(settings, "scanFrameRate")));
      layout.metadata.setTimeStamps(
          layout
              .framePages()
              .mapToDouble(
                  page ->
                      Tools.parseDouble(
                          value(
                              String.join("\n", file.pages.get(page).descriptions()),
                              "frameTimestamps_sec")))
              .toArray());
    } else if (planes != stated) {
      layout.metadata.warnings.add(
          "its "
              + planes
              + " planes are stacks of "
              + (int) stated
              + " slices, but all count as slices");
    }
    return Optional.of(layout);
  }

  /** Takes the pixel size of FEI's tag, if the page has it. It is in metres. */
  static void readFei(TiffPage page, Metadata metadata) {
    String settings = page.text(FEI);
    metadata.setPixelSize(
        "FEI's tag",
        "um",
        1e6 * Tools.parseDouble(value(settings, "PixelWidth")),
        1e6 * Tools.parseDouble(value(settings, "PixelHeight")),
        1);
  }
}
