package gridless.cli;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Refuses, by name, the TIFF files that ImageJ cannot read or silently misreads. */
final class TiffCheck {
  private static final int BIG_TIFF = 43;
  private static final String ADVICE = " is not supported; open it in Fiji with Bio-Formats";

  private TiffCheck() {}

  static boolean isBigTiff(File file) throws IOException {
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      int order = stream.read();
      return (order == 'I' || order == 'M')
          && stream.read() == order
          && stream.read() + stream.read() == BIG_TIFF;
    }
  }

  /** Returns whether the samples are unsigned 32-bit integers, which ImageJ takes for signed. */
  static boolean run(File file) {
    CompoundDirectory pages;
    try (ImageInputStream stream = new FileImageInputStream(file)) {
      pages = (CompoundDirectory) new TIFFReader().read(stream);
    } catch (IOException | RuntimeException damaged) {
      throw new IllegalArgumentException("the TIFF's header is damaged or cut off", damaged);
    }
    if (pages.directoryCount() == 0) {
      throw new IllegalArgumentException("the TIFF's header is damaged or cut off");
    }
    for (int i = 0; i < pages.directoryCount(); i++) {
      check(pages.getDirectory(i), file.length());
    }
    Directory page = pages.getDirectory(0);
    return first(page, TIFF.TAG_BITS_PER_SAMPLE, 1) == 32
        && first(page, TIFF.TAG_SAMPLE_FORMAT, 1) == 1;
  }

  private static void check(Directory page, long length) {
    long bits = first(page, TIFF.TAG_BITS_PER_SAMPLE, 1);
    long format = first(page, TIFF.TAG_SAMPLE_FORMAT, 1);
    refuseIf(page.getEntryById(TIFF.TAG_TILE_WIDTH) != null, "tiled TIFF");
    refuseIf(format == 2 && bits == 8, "signed 8-bit TIFF");
    refuseIf(format == 3 && bits != 32, bits + "-bit float TIFF");
    refuseIf(format > 4, "complex TIFF");
    refuseIf(first(page, TIFF.TAG_PREDICTOR, 1) == 3, "TIFF with a floating-point predictor");
    boolean compressed = first(page, TIFF.TAG_COMPRESSION, 1) != 1;
    refuseIf(bits == 12 && compressed, "compressed 12-bit TIFF");
    long samples = first(page, TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    refuseIf(samples == 2 || samples > 4, "TIFF with " + samples + " samples a pixel");
    refuseIf(samples > 1 && format == 2, "signed colour TIFF");
    refuseIf(samples > 1 && bits == 32, "colour TIFF with 32 bits a sample");
    refuseIf(bits > 32, bits + "-bit TIFF");
    long[] offsets = numbers(page, TIFF.TAG_STRIP_OFFSETS);
    long[] counts = numbers(page, TIFF.TAG_STRIP_BYTE_COUNTS);
    for (int i = 0; i < Math.min(offsets.length, counts.length); i++) {
      if (offsets[i] + counts[i] > length) {
        throw new IllegalArgumentException("the file is cut off");
      }
    }
    double pixels =
        (double) first(page, TIFF.TAG_IMAGE_WIDTH, 0) * first(page, TIFF.TAG_IMAGE_HEIGHT, 0);
    if (!compressed && pixels * bits / 8 > length) {
      throw new IllegalArgumentException("the file is cut off");
    }
  }

  private static void refuseIf(boolean found, String kind) {
    if (found) {
      throw new IllegalArgumentException(kind + ADVICE);
    }
  }

  private static long first(Directory page, int tag, long otherwise) {
    long[] values = numbers(page, tag);
    return values.length > 0 ? values[0] : otherwise;
  }

  private static long[] numbers(Directory page, int tag) {
    Entry entry = page.getEntryById(tag);
    Object value = entry == null ? null : entry.getValue();
    if (value instanceof Number) {
      return new long[] {((Number) value).longValue()};
    }
    if (!(value instanceof long[] || value instanceof int[] || value instanceof short[])) {
      return new long[0];
    }
    long[] numbers = new long[Array.getLength(value)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Array.getLong(value, i);
    }
    return numbers;
  }
}
