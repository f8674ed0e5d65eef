package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.Half;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import gridless.io.Refusals;
import java.nio.ByteOrder;

/** Turns a row of expanded bytes into the numbers that were measured. */
final class TiffSamples {
  private static final int DIFFERENCES = 2;
  private static final int FLOAT_DIFFERENCES = 3;

  /** The samples of a pixel that lie side by side. */
  final int interleaved;

  private final int bits;
  private final int format;
  private final long predictor;
  private final boolean littleEndian;

  TiffSamples(TiffPage page, int bits, ByteOrder order) {
    this.bits = bits;
    format = page.format();
    interleaved = page.isPlanar() ? 1 : page.samples();
    TiffCompression compression = TiffCompression.of(page.compression());
    // As in libtiff, the tag means nothing for data that are raw or JPEG.
    boolean predicted = compression != TiffCompression.NONE && compression != TiffCompression.JPEG;
    predictor = predicted ? Math.max(1, page.number(TIFF.TAG_PREDICTOR, 1)) : 1;
    littleEndian = order == ByteOrder.LITTLE_ENDIAN;
    if (format == 5 || format == 6) {
      throw Refusals.unsupported("TIFF of complex numbers");
    }
    boolean known =
        format == TiffPage.FLOAT
            ? bits == 16 || bits == 32 || bits == 64
            : (format == TiffPage.UNSIGNED || format == TiffPage.SIGNED)
                && ((bits >= 1 && bits <= 32) || bits == 64);
    if (!known || (compression == TiffCompression.JPEG && bits != 8)) {
      throw Refusals.unsupported(
          bits + "-bit " + (known ? "JPEG in TIFF" : "TIFF of sample format " + format));
    }
    if (predictor > FLOAT_DIFFERENCES || (predictor == FLOAT_DIFFERENCES && bits % 8 != 0)) {
      throw Refusals.unsupported("TIFF with predictor " + predictor);
    }
  }

  /** Rows begin on a byte. */
  long rowBytes(long pixels) {
    return (pixels * interleaved * bits + 7) / 8;
  }

  /**
   * Undoes the part of the floating-point predictor that spans a row's samples. Call it once for
   * each row, before {@link #unpack}.
   */
  void accumulate(byte[] bytes, int start, int rowBytes) {
    for (int i = interleaved; predictor == FLOAT_DIFFERENCES && i < rowBytes; i++) {
      bytes[start + i] = (byte) (bytes[start + i] + bytes[start + i - interleaved]);
    }
  }

  /** Puts one sample of each of the first {@code count} pixels of a row into {@code values}. */
  void unpack(
      byte[] bytes, int start, int rowBytes, int sample, float[] values, int to, int count) {
    long mask = -1L >>> (Long.SIZE - bits);
    long code = 0;
    for (int x = 0; x < count; x++) {
      long stored = code(bytes, start, rowBytes, x * interleaved + sample);
      code = (predictor == DIFFERENCES ? code + stored : stored) & mask;
      values[to + x] = value(code);
    }
  }

  private long code(byte[] bytes, int start, int rowBytes, int index) {
    long code = 0;
    int size = bits / 8;
    if (bits % 8 != 0) {
      // Packed samples run from the highest bit down, in either byte order.
      long end = (index + 1L) * bits;
      for (long at = (end - bits) / 8; at * 8 < end; at++) {
        code = code << 8 | (bytes[start + (int) at] & 255);
      }
      return code >> (-end & 7);
    }
    for (int k = 0; k < size; k++) {
      // The floating-point predictor stores the highest bytes of a whole row first.
      int at =
          predictor == FLOAT_DIFFERENCES
              ? k * (rowBytes / size) + index
              : index * size + (littleEndian ? size - 1 - k : k);
      code = code << 8 | (bytes[start + at] & 255);
    }
    return code;
  }

  private float value(long code) {
    if (format == TiffPage.FLOAT) {
      return bits == 16
          ? Half.shortBitsToFloat((short) code)
          : bits == 32 ? Float.intBitsToFloat((int) code) : (float) Double.longBitsToDouble(code);
    }
    if (format == TiffPage.SIGNED) {
      return (float) (code << (Long.SIZE - bits) >> (Long.SIZE - bits));
    }
    return code < 0 ? 2f * (float) (code >>> 1) : (float) code;
  }
}
