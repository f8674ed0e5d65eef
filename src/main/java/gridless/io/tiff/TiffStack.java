package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import gridless.io.Palette;
import gridless.io.Refusals;
import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.image.IndexColorModel;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A TIFF's planes in ImageJ's order of channels, slices and frames, each read when it is used. */
final class TiffStack extends VirtualStack implements Closeable {
  /** Grey, RGB, a palette, a mask, inks, YCbCr, and the two kinds of raw sensor data. */
  private static final int[] COLOUR_MODELS = {0, 1, 2, 3, 4, 5, 6, 32803, 34892};

  /** The planes in a page: 1 for 8-bit colour, as in ImageJ, and else one for each sample. */
  final int bands;

  private final TiffFile file;
  private final Hyperstack layout;
  private final TiffPage first;
  private final int bits;
  private final boolean colour;

  /** Whether a colour map only lists the colours of a picture, and is no LUT for measurements. */
  private final boolean picture;

  TiffStack(TiffFile file, Hyperstack layout, boolean byImageJ) {
    super((int) layout.firstPage(file).width(), (int) layout.firstPage(file).height());
    this.file = file;
    this.layout = layout;
    first = layout.firstPage(file);
    new TiffPixels(file, first).checkPlanes(layout.contiguous);
    for (int page : layout.contiguous > 0 ? new int[0] : layout.pages) {
      if (page >= 0 && !file.pages.get(page).isLike(first) && !LsmInfo.describes(file)) {
        throw Refusals.unsupported("TIFF whose planes differ in size or type");
      }
      // A file that is cut off is refused now, whichever plane will be searched.
      new TiffPixels(file, page < 0 ? first : file.pages.get(page)).checkPlanes(0);
    }
    checkColourModel(first);
    bits = LsmInfo.bits(file, first);
    boolean measured = LsmInfo.describes(file);
    colour = !measured && isColour(first);
    bands = colour ? 1 : first.samples();
    IndexColorModel map = colourMap(first);
    picture = !measured && !byImageJ && map != null && (bits < 8 || Palette.isPadded(map));
    setBitDepth(getProcessor(1).getBitDepth());
  }

  private static void checkColourModel(TiffPage page) {
    int model = page.photometric();
    if (Arrays.binarySearch(COLOUR_MODELS, model) < 0) {
      throw Refusals.unsupported(
          "TIFF in " + (model >= 8 && model <= 10 ? "Lab colours" : "colour model " + model));
    }
    boolean jpeg = TiffCompression.of(page.compression()) == TiffCompression.JPEG;
    if (model == TiffPage.YCBCR && (!jpeg || page.isPlanar() || page.samples() != 3)) {
      throw Refusals.unsupported("TIFF in YCbCr colours, other than as interleaved JPEG,");
    }
  }

  /** A fourth sample is opacity if it is interleaved or marked so; else all are channels. */
  private static boolean isColour(TiffPage page) {
    int model = page.photometric();
    boolean opacity =
        page.samples() == 4 && (!page.isPlanar() || page.number(TIFF.TAG_EXTRA_SAMPLES, 0) > 0);
    return page.bits() == 8
        && page.format() == TiffPage.UNSIGNED
        && (model == TiffPage.CMYK
            ? page.samples() >= 4
            : (model == TiffPage.RGB || model == TiffPage.YCBCR)
                && (page.samples() == 3 || opacity));
  }

  private static @Nullable IndexColorModel colourMap(TiffPage page) {
    long[] map = page.numbers(TIFF.TAG_COLOR_MAP);
    if (page.bits() > 8
        || map.length != 3 << page.bits()
        || !Arrays.stream(map).anyMatch(v -> v > 0)) {
      return null;
    }
    // Some writers fill only the lower byte of each entry.
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    byte[][] rgb = new byte[3][256];
    int size = map.length / 3;
    for (int i = 0; i < map.length; i++) {
      rgb[i / size][i % size] = (byte) (map[i] >> shift);
    }
    return new IndexColorModel(8, 256, rgb[0], rgb[1], rgb[2]);
  }

  @Override
  public int getSize() {
    return layout.pages.length * bands;
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public String getSliceLabel(int n) {
    return "";
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    int page = layout.pages[(n - 1) / bands];
    int count = !colour ? 1 : first.photometric() == TiffPage.CMYK ? 4 : 3;
    float[][] samples;
    try {
      TiffPixels pixels =
          new TiffPixels(file, page < 0 || layout.contiguous > 0 ? first : file.pages.get(page));
      long shift = layout.contiguous > 0 ? page * pixels.planeBytes() : 0;
      samples =
          page < 0
              ? new float[count][getWidth() * getHeight()]
              : pixels.read((n - 1) % bands, count, shift);
    } catch (IOException failure) {
      throw new IllegalArgumentException("cannot read the file: " + failure.getMessage(), failure);
    }
    return colour ? colours(samples) : values(samples[0]);
  }

  private ImageProcessor colours(float[][] samples) {
    int[] pixels = new int[samples[0].length];
    for (int i = 0; i < pixels.length; i++) {
      for (int band = 0; band < 3; band++) {
        float value = samples[band][i];
        float light = samples.length == 4 ? (255 - value) * (255 - samples[3][i]) / 255 : value;
        pixels[i] = pixels[i] << 8 | Math.round(light);
      }
    }
    return new ColorProcessor(getWidth(), getHeight(), pixels);
  }

  private ImageProcessor values(float[] values) {
    ImageProcessor plane;
    IndexColorModel map = colourMap(first);
    if (first.format() != TiffPage.UNSIGNED || bits > 16) {
      plane = new FloatProcessor(getWidth(), getHeight(), values);
    } else {
      plane =
          bits > 8
              ? new ShortProcessor(getWidth(), getHeight())
              : new ByteProcessor(getWidth(), getHeight());
      // ImageJ's binary images hold 0 and 255.
      int scale = bits == 1 && map == null ? 255 : 1;
      for (int i = 0; i < values.length; i++) {
        plane.set(i, scale * (int) values[i]);
      }
    }
    if (map != null && picture) {
      return Palette.colours(plane, map);
    }
    if (map != null) {
      plane.setColorModel(map);
    } else if (first.photometric() == TiffPage.WHITE_IS_ZERO
        || first.photometric() == TiffPage.CMYK) {
      plane.invertLut();
    }
    return plane;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
