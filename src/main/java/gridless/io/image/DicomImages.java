package gridless.io.image;

import gridless.image.Plane;
import gridless.io.ImageJReader;
import gridless.io.Refusals;
import gridless.io.tiff.Scales;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;

/**
 * Uncompressed DICOM. ImageJ reads it, but for two kinds: it rescales values through its menus,
 * which need a screen, and takes luminance and chrominance for three grey pixels.
 */
final class DicomImages {
  private static final int PREAMBLE = 132;
  private static final int SYNTAX = 0x00020010;
  private static final int COLOURS = 0x00280004;
  private static final int PLANAR = 0x00280006;
  private static final int FRAMES = 0x00280008;
  private static final int ROWS = 0x00280010;
  private static final int COLUMNS = 0x00280011;
  private static final int SPACING = 0x00280030;
  private static final int BITS = 0x00280100;
  private static final int SIGNED = 0x00280103;
  private static final int INTERCEPT = 0x00281052;
  private static final int SLOPE = 0x00281053;
  private static final int PIXELS = 0x7fe00010;
  private static final int END_OF_SEQUENCE = 0xfffee0dd;
  private static final int UNDEFINED = -1;

  /** Those outside any sequence. */
  private final Map<Integer, ByteBuffer> elements = new HashMap<>();

  private DicomImages() {}

  static ImagePlus open(File file) throws IOException {
    DicomImages dicom = new DicomImages();
    try {
      dicom.parse(Files.readAllBytes(file.toPath()));
      if (dicom.text(COLOURS).startsWith("YBR") || dicom.decimal(SLOPE, 0, 1) != 1) {
        return dicom.image();
      }
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | NumberFormatException malformed) {
      throw Refusals.damaged("its DICOM tags do not agree with its pixels", malformed);
    }
    return ImageJReader.open(file);
  }

  /** Stops at the pixels, or at what is not little-endian and whole. */
  private void parse(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int depth = 0;
    for (int at = PREAMBLE; at <= bytes.limit() - 12 && !elements.containsKey(PIXELS); ) {
      int tag = bytes.getChar(at) << 16 | bytes.getChar(at + 2);
      String type = new String(file, at + 4, 2, StandardCharsets.ISO_8859_1);
      boolean isItem = tag >>> 16 == 0xfffe;
      boolean explicit =
          !isItem && (tag >>> 16 == 2 || text(SYNTAX).length() > "1.2.840.10008.1.2".length());
      boolean isLong = explicit && type.matches("O[BDFLVW]|S[QV]|U[CNRTV]");
      int length =
          isLong ? bytes.getInt(at + 8) : explicit ? bytes.getChar(at + 6) : bytes.getInt(at + 4);
      at += isLong ? 12 : 8;

      if (length == UNDEFINED) {
        depth += isItem ? 0 : 1;
      } else if (length < 0 || length > bytes.limit() - at) {
        return;
      } else {
        depth -= tag == END_OF_SEQUENCE ? 1 : 0;
        if (depth == 0) {
          elements.put(tag, ByteBuffer.wrap(file, at, length).slice().order(bytes.order()));
        }
        at += length;
      }
    }
  }

  private String text(int tag) {
    ByteBuffer value = elements.get(tag);
    return value == null
        ? ""
        : StandardCharsets.ISO_8859_1.decode(value.duplicate()).toString().trim();
  }

  private double decimal(int tag, int index, double otherwise) {
    return text(tag).isEmpty() ? otherwise : Double.parseDouble(text(tag).split("\\\\", -1)[index]);
  }

  private int whole(int tag) {
    ByteBuffer value = elements.get(tag);
    return value == null ? 0 : value.getChar(0);
  }

  private ImagePlus image() {
    ByteBuffer pixels = elements.get(PIXELS);
    boolean colour = text(COLOURS).equals("YBR_FULL") && whole(BITS) == 8;
    boolean grey =
        text(COLOURS).matches("(MONOCHROME[12])?") && (whole(BITS) == 8 || whole(BITS) == 16);
    if (pixels == null || !(colour || grey)) {
      throw Refusals.unsupported("DICOM that is compressed, cut off, or in subsampled colours");
    }
    Plane.checkSize(whole(COLUMNS), whole(ROWS));

    ImageStack stack = new ImageStack();
    for (int frame = 0; frame < Math.max(1, decimal(FRAMES, 0, 1)); frame++) {
      stack.addSlice(colour ? colours(pixels, frame) : rescaled(pixels, frame));
    }
    ImagePlus image = new ImagePlus("", stack);
    if (text(COLOURS).equals("MONOCHROME1")) {
      image.getProcessor().invertLut();
    }
    Scales.set(image.getCalibration(), "mm", decimal(SPACING, 1, 0), decimal(SPACING, 0, 0), 1);
    return image;
  }

  private ImageProcessor rescaled(ByteBuffer pixels, int frame) {
    ImageProcessor plane = new FloatProcessor(whole(COLUMNS), whole(ROWS));
    int count = plane.getPixelCount();
    int bits = whole(BITS);
    boolean signed = whole(SIGNED) == 1;
    double slope = decimal(SLOPE, 0, 1);
    double intercept = decimal(INTERCEPT, 0, 0);
    for (int i = 0, at = frame * count; i < count; i++, at++) {
      int stored = bits == 8 ? pixels.get(at) : pixels.getShort(2 * at);
      plane.setf(i, (float) (intercept + slope * (signed ? stored : stored & ((1 << bits) - 1))));
    }
    return plane;
  }

  /** By the coefficients of ITU-R BT.601. */
  private ImageProcessor colours(ByteBuffer pixels, int frame) {
    ImageProcessor plane = new ColorProcessor(whole(COLUMNS), whole(ROWS));
    int count = plane.getPixelCount();
    int next = whole(PLANAR) == 1 ? count : 1;
    for (int i = 0; i < count; i++) {
      int at = 3 * frame * count + (next == 1 ? 3 * i : i);
      int luminance = Byte.toUnsignedInt(pixels.get(at));
      int blue = Byte.toUnsignedInt(pixels.get(at + next)) - 128;
      int red = Byte.toUnsignedInt(pixels.get(at + 2 * next)) - 128;
      plane.set(
          i,
          level(luminance + 1.402 * red) << 16
              | level(luminance - 0.344 * blue - 0.714 * red) << 8
              | level(luminance + 1.772 * blue));
    }
    return plane;
  }

  private static int level(double value) {
    return (int) Math.max(0, Math.min(255, Math.round(value)));
  }
}
