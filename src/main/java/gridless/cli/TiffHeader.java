package gridless.cli;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import gridless.image.Plane;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** What a TIFF file says of itself, checked before any memory is taken for its pixels. */
final class TiffHeader {
  static final int UNSIGNED = 1;
  static final int SIGNED = 2;
  private static final int FLOAT = 3;
  private static final int BIG_TIFF = 43;
  private static final int RGB = 2;

  final int width;
  final int height;
  final int bits;
  final int format;
  final int samples;

  /** Whether zero is white. */
  final boolean inverted;

  private final CompoundDirectory pages;
  private final Directory first;
  private final boolean big;
  private final long photometric;

  TiffHeader(File file) throws IOException {
    big = isBig(file);
    try (ImageInputStream stream = new FileImageInputStream(file)) {
      pages = (CompoundDirectory) new TIFFReader().read(stream);
      first = pages.getDirectory(0);
    } catch (IOException | RuntimeException | OutOfMemoryError damaged) {
      throw new IllegalArgumentException("the TIFF's header is damaged or cut off", damaged);
    }
    Plane.checkSize(
        number(first, TIFF.TAG_IMAGE_WIDTH, 0), number(first, TIFF.TAG_IMAGE_HEIGHT, 0));
    width = (int) number(first, TIFF.TAG_IMAGE_WIDTH, 0);
    height = (int) number(first, TIFF.TAG_IMAGE_HEIGHT, 0);
    bits = (int) number(first, TIFF.TAG_BITS_PER_SAMPLE, 1);
    format = (int) number(first, TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    samples = (int) number(first, TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    photometric = number(first, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    inverted = photometric == 0;
    for (int i = 0; i < pages.directoryCount(); i++) {
      checkLength(pages.getDirectory(i), file.length());
    }
    boolean known =
        (bits == 8 || bits == 16 || bits == 32 || (bits == 64 && format == FLOAT))
            && photometric <= RGB
            && format <= FLOAT
            && samples >= 1
            && samples <= 1000;
    if (!kind().isEmpty() && !known) {
      throw new IllegalArgumentException(
          kind()
              + " ("
              + samples
              + " x "
              + bits
              + " bits, colour model "
              + photometric
              + ") is not supported; open it in Fiji with Bio-Formats");
    }
  }

  static boolean isBig(File file) throws IOException {
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      int order = stream.read();
      return (order == 'I' || order == 'M')
          && stream.read() == order
          && stream.read() + stream.read() == BIG_TIFF;
    }
  }

  /** What makes it one that ImageJ cannot read, or silently misreads; else empty. */
  String kind() {
    boolean compressed = number(first, TIFF.TAG_COMPRESSION, 1) != 1;
    Map<String, Boolean> kinds = new LinkedHashMap<>();
    kinds.put("complex TIFF", format > 4);
    kinds.put("compressed 12-bit TIFF", bits == 12 && compressed);
    kinds.put("BigTIFF", big);
    kinds.put("tiled TIFF", first.getEntryById(TIFF.TAG_TILE_WIDTH) != null);
    kinds.put("signed TIFF", format == SIGNED && (bits == 8 || samples > 1));
    kinds.put(bits + "-bit TIFF", bits > 32 || (format == FLOAT && bits != 32));
    kinds.put("TIFF with a predictor", number(first, TIFF.TAG_PREDICTOR, 1) > (bits == 32 ? 1 : 2));
    kinds.put(
        "TIFF of several samples",
        samples == 2 || samples > 4 || (samples > 1 && (bits == 32 || photometric < RGB)));
    return kinds.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  boolean isPlainColour() {
    return photometric == RGB && bits == 8 && samples >= 3 && format == UNSIGNED;
  }

  boolean isUnsigned32() {
    return bits == 32 && format == UNSIGNED;
  }

  /** The numbers of the pages that are like the first, and no thumbnails or levels of a pyramid. */
  List<Integer> fullPages() {
    int[] tags = {
      TIFF.TAG_IMAGE_WIDTH,
      TIFF.TAG_IMAGE_HEIGHT,
      TIFF.TAG_BITS_PER_SAMPLE,
      TIFF.TAG_SAMPLE_FORMAT,
      TIFF.TAG_SAMPLES_PER_PIXEL
    };
    return IntStream.range(0, pages.directoryCount())
        .filter(
            i ->
                Arrays.stream(tags)
                    .allMatch(
                        tag -> number(pages.getDirectory(i), tag, 1) == number(first, tag, 1)))
        .boxed()
        .collect(Collectors.toList());
  }

  /** Gives an image the calibration and the dimensions that ImageJ would read from these tags. */
  void describe(ImagePlus image, int bands) {
    FileInfo info = new FileInfo();
    Entry description = first.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
    info.description = description == null ? null : description.getValueAsString();
    long unit = number(first, TIFF.TAG_RESOLUTION_UNIT, 1);
    info.unit = unit == 3 ? "cm" : null;
    Properties stated = new FileOpener(info).decodeDescriptionString(info);
    ToIntFunction<String> count =
        key -> stated == null ? 1 : (int) Tools.parseDouble(stated.getProperty(key, "1"), 1);
    Calibration calibration = image.getCalibration();
    if (info.unit != null) {
      calibration.setUnit(info.unit);
      calibration.pixelWidth = 1 / resolution(TIFF.TAG_X_RESOLUTION);
      calibration.pixelHeight = 1 / resolution(TIFF.TAG_Y_RESOLUTION);
    }
    if (stated != null) {
      calibration.xOrigin = Tools.parseDouble(stated.getProperty("xorigin", "0"), 0);
      calibration.yOrigin = Tools.parseDouble(stated.getProperty("yorigin", "0"), 0);
      calibration.frameInterval = Tools.parseDouble(stated.getProperty("finterval", "0"), 0);
      calibration.setTimeUnit(stated.getProperty("tunit", "sec"));
      calibration.setYUnit(stated.getProperty("yunit"));
    }
    int channels = bands * count.applyAsInt("channels");
    boolean fits =
        channels * count.applyAsInt("slices") * count.applyAsInt("frames") == image.getStackSize();
    image.setDimensions(
        fits ? channels : bands,
        fits ? count.applyAsInt("slices") : image.getStackSize() / bands,
        fits ? count.applyAsInt("frames") : 1);
    image.setOpenAsHyperStack(image.getNChannels() > 1 || image.getNDimensions() > 3);
  }

  private double resolution(int tag) {
    Entry entry = first.getEntryById(tag);
    double value =
        entry != null && entry.getValue() instanceof Number
            ? ((Number) entry.getValue()).doubleValue()
            : 1;
    return value > 0 ? value : 1;
  }

  private static void checkLength(Directory page, long length) {
    boolean tiled = page.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] offsets = numbers(page, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] counts = numbers(page, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    boolean cut =
        IntStream.range(0, Math.min(offsets.length, counts.length))
            .anyMatch(i -> offsets[i] + counts[i] > length);
    double bits =
        (double) number(page, TIFF.TAG_IMAGE_WIDTH, 0)
            * number(page, TIFF.TAG_IMAGE_HEIGHT, 0)
            * number(page, TIFF.TAG_BITS_PER_SAMPLE, 1);
    if (cut || (number(page, TIFF.TAG_COMPRESSION, 1) == 1 && bits / 8 > length)) {
      throw new IllegalArgumentException("the file is cut off");
    }
  }

  private static long number(Directory page, int tag, long otherwise) {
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
    Arrays.setAll(numbers, i -> Array.getLong(value, i));
    return numbers;
  }
}
