package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import gridless.io.Refusals;
import java.io.EOFException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tags of one page of a TIFF file. */
final class TiffPage {
  /** Values of SampleFormat. */
  static final int UNSIGNED = 1;

  static final int SIGNED = 2;
  static final int FLOAT = 3;

  /** Values of PhotometricInterpretation. */
  static final int WHITE_IS_ZERO = 0;

  static final int RGB = 2;
  static final int CMYK = 5;
  static final int YCBCR = 6;

  private static final int UNTYPED = 4;
  private static final int REDUCED_OR_MASK = 0b101;

  private final Directory tags;

  TiffPage(Directory tags) {
    this.tags = tags;
  }

  long width() {
    return number(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  long height() {
    return number(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  int bits() {
    return (int) number(TIFF.TAG_BITS_PER_SAMPLE, 1);
  }

  int samples() {
    return (int) number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
  }

  int format() {
    long format = number(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    return format == UNTYPED ? UNSIGNED : (int) format;
  }

  int photometric() {
    return (int) number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples() == 3 ? RGB : 1);
  }

  int compression() {
    return (int) Math.max(1, number(TIFF.TAG_COMPRESSION, 1));
  }

  boolean isPlanar() {
    return number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2 && samples() > 1;
  }

  /** Whether it is marked as a thumbnail, a level of a pyramid or a mask. */
  boolean isAuxiliary() {
    return (number(TIFF.TAG_SUBFILE_TYPE, 0) & REDUCED_OR_MASK) != 0;
  }

  /** Whether two pages can be planes of one stack. */
  boolean isLike(TiffPage other) {
    return width() == other.width()
        && height() == other.height()
        && samples() == other.samples()
        && format() == other.format()
        && (bits() == other.bits() || Math.min(bits(), other.bits()) > Long.SIZE);
  }

  boolean has(int tag) {
    return tags.getEntryById(tag) != null;
  }

  int count(int tag) {
    Entry entry = tags.getEntryById(tag);
    return entry == null ? 0 : entry.valueCount();
  }

  long number(int tag, long otherwise) {
    long[] values = numbers(tag);
    return values.length > 0 ? values[0] : otherwise;
  }

  long[] numbers(int tag) {
    Object value = value(tags.getEntryById(tag));
    if (value instanceof Number) {
      return new long[] {((Number) value).longValue()};
    }
    if (!(value instanceof long[] || value instanceof int[] || value instanceof short[])) {
      return new long[0];
    }
    long[] numbers = new long[Array.getLength(value)];
    Arrays.setAll(numbers, i -> Array.getLong(value, i));
    return numbers;
  }

  /** NaN if there is none. */
  double fraction(int tag) {
    Object value = value(tags.getEntryById(tag));
    return value instanceof Number ? ((Number) value).doubleValue() : Double.NaN;
  }

  byte[] bytes(int tag) {
    Object value = value(tags.getEntryById(tag));
    return value instanceof byte[] ? (byte[]) value : new byte[0];
  }

  /** Micro-Manager writes two: one for OME and one for ImageJ. */
  List<String> descriptions() {
    return texts(TIFF.TAG_IMAGE_DESCRIPTION);
  }

  /** Empty if there is none. */
  String text(int tag) {
    return String.join("\n", texts(tag));
  }

  private List<String> texts(int tag) {
    List<String> texts = new ArrayList<>();
    for (Entry entry : tags) {
      Object value = entry.getIdentifier().equals(tag) ? value(entry) : null;
      if (value instanceof String) {
        texts.add((String) value);
      } else if (value instanceof String[]) {
        texts.addAll(Arrays.asList((String[]) value));
      } else if (value instanceof byte[]) {
        texts.add(new String((byte[]) value, StandardCharsets.UTF_8).replace("\0", ""));
      }
    }
    // A micro sign in a code page is no UTF-8, and no other such sign bears on a measurement.
    texts.replaceAll(text -> text.replace('\ufffd', '\u00b5'));
    return texts;
  }

  /** The library hands out an exception as the value of a tag that lies beyond the file's end. */
  private static @Nullable Object value(@Nullable Entry entry) {
    Object value = entry == null ? null : entry.getValue();
    if (value instanceof EOFException) {
      throw Refusals.cutOff();
    }
    return value;
  }
}
