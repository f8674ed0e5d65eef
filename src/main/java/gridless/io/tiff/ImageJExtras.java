package gridless.io.tiff;

import gridless.io.ReaderNotes;
import gridless.io.Refusals;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.process.LUT;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What ImageJ keeps in two private tags: properties, the overlay, and the channels' LUTs. Its own
 * decoder reaches them only in files whose pixels it can read too.
 */
final class ImageJExtras {
  private static final int SIZES = 50838;
  private static final int CONTENT = 50839;
  private static final int LUT_SIZE = 256;

  /** The entries by their four-letter type. */
  private final Map<String, List<byte[]>> entries = new HashMap<>();

  private final Charset text;

  /** The first entry lists the types of the others, each with its count. */
  ImageJExtras(TiffPage page, ByteOrder order) {
    text = order == ByteOrder.BIG_ENDIAN ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    long[] sizes = page.numbers(SIZES);
    byte[] content = page.bytes(CONTENT);
    ByteBuffer header = ByteBuffer.wrap(content).order(order);
    if (sizes.length == 0 || content.length < 4 || !type(header.getInt(0)).equals("IJIJ")) {
      return;
    }
    if (Arrays.stream(sizes).anyMatch(size -> size < 0 || size > content.length)
        || Arrays.stream(sizes).sum() > content.length) {
      throw Refusals.damaged("ImageJ's metadata are incomplete", null);
    }
    int at = (int) sizes[0];
    for (int field = 4, next = 1; field + 8 <= sizes[0]; field += 8) {
      List<byte[]> list = new ArrayList<>();
      for (int k = 0; k < header.getInt(field + 4) && next < sizes.length; k++) {
        int end = at + (int) sizes[next++];
        list.add(Arrays.copyOfRange(content, at, end));
        at = end;
      }
      entries.put(type(header.getInt(field)), list);
    }
  }

  private static String type(int code) {
    return new String(ByteBuffer.allocate(4).putInt(code).array(), StandardCharsets.ISO_8859_1);
  }

  private List<byte[]> all(String type) {
    return entries.getOrDefault(type, Collections.emptyList());
  }

  /** The image with these extras, which is another object if its channels have LUTs. */
  ImagePlus applyTo(ImagePlus plain) {
    ImagePlus image = withLuts(plain);
    List<byte[]> properties = all("prop");
    for (int k = 0; k + 1 < properties.size(); k += 2) {
      image.setProp(new String(properties.get(k), text), new String(properties.get(k + 1), text));
    }
    if (!all("plot").isEmpty()) {
      image.setProperty(Plot.PROPERTY_KEY, all("plot").get(0));
    }
    all("roi ").forEach(stored -> ReaderNotes.warnOfSelection(image, selection(stored)));

    Overlay overlay = new Overlay();
    for (byte[] stored : all("over")) {
      try {
        Roi roi = RoiDecoder.openFromByteArray(stored);
        if (roi != null) {
          overlay.add(roi);
        }
      } catch (RuntimeException damaged) {
        throw Refusals.damaged("its overlay cannot be read", damaged);
      }
    }
    if (overlay.size() > 0) {
      image.setOverlay(overlay);
    }
    return image;
  }

  private static @Nullable Roi selection(byte[] stored) {
    try {
      return RoiDecoder.openFromByteArray(stored);
    } catch (RuntimeException damaged) {
      return null;
    }
  }

  private ImagePlus withLuts(ImagePlus image) {
    List<byte[]> luts = all("luts");
    if (image.getNChannels() < 2
        || image.getBitDepth() == 24
        || luts.size() < image.getNChannels()
        || luts.stream().anyMatch(lut -> lut.length != 3 * LUT_SIZE)) {
      return image;
    }
    CompositeImage composite = new CompositeImage(image, CompositeImage.COLOR);
    for (int c = 0; c < image.getNChannels(); c++) {
      byte[] rgb = luts.get(c);
      composite.setChannelLut(
          new LUT(
              Arrays.copyOfRange(rgb, 0, LUT_SIZE),
              Arrays.copyOfRange(rgb, LUT_SIZE, 2 * LUT_SIZE),
              Arrays.copyOfRange(rgb, 2 * LUT_SIZE, 3 * LUT_SIZE)),
          c + 1);
    }
    return composite;
  }
}
