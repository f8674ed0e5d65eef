package gridless.io;

import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells a palette, whose indices mean nothing, from a LUT, whose indices were measured. */
public final class Palette {
  private static final int SIZE = 256;
  private static final int RGB = 0xffffff;

  /** From one entry of a LUT to the next, no primary changes by more. */
  private static final int LARGEST_STEP = 16;

  private Palette() {}

  /**
   * Whether it runs smoothly through all 256 entries. Greys must run evenly from white to black.
   */
  public static boolean isLut(IndexColorModel map) {
    if (map.getMapSize() != SIZE || isPadded(map)) {
      return false;
    }
    int[] colours = IntStream.range(0, SIZE).map(i -> map.getRGB(i) & RGB).toArray();
    if (Arrays.stream(colours).allMatch(Palette::isGrey)) {
      return IntStream.range(0, SIZE).allMatch(i -> (colours[i] & 255) == 255 - i);
    }
    return IntStream.range(1, SIZE).allMatch(i -> step(colours[i - 1], colours[i]) <= LARGEST_STEP);
  }

  /** Whether its last entries are unused, and filled with black. */
  public static boolean isPadded(IndexColorModel map) {
    int last = map.getMapSize() - 1;
    return last > 0 && ((map.getRGB(last) | map.getRGB(last - 1)) & RGB) == 0;
  }

  private static int step(int from, int to) {
    return IntStream.of(0, 8, 16)
        .map(shift -> Math.abs((from >> shift & 255) - (to >> shift & 255)))
        .max()
        .orElse(0);
  }

  static boolean isGrey(int rgb) {
    return (rgb & RGB) == (rgb & 255) * 0x010101;
  }

  /** The colours that indices stand for; as 8-bit values if the palette is all grey. */
  public static ImageProcessor colours(ImageProcessor indices, IndexColorModel map) {
    boolean grey = IntStream.range(0, map.getMapSize()).allMatch(i -> isGrey(map.getRGB(i)));
    ImageProcessor plane =
        grey
            ? new ByteProcessor(indices.getWidth(), indices.getHeight())
            : new ColorProcessor(indices.getWidth(), indices.getHeight());
    for (int i = 0; i < indices.getPixelCount(); i++) {
      plane.set(i, map.getRGB(indices.get(i)) & (grey ? 255 : RGB));
    }
    return plane;
  }
}
