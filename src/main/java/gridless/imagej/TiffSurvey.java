package gridless.imagej;

import ij.io.FileInfo;
import ij.io.RandomAccessStream;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Whether a TIFF is of the plain kinds that ImageJ reads right. Its debugging text lists the tags.
 */
final class TiffSurvey {
  private static final int SAMPLE_FORMAT = 339;
  private static final int PREDICTOR = 317;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int PLANAR = 284;
  private static final int LSM = 34412;

  /** The kind that ImageJ cannot read or silently misreads; empty if it is none such. */
  final String obstacle;

  /** Whether it has OME-XML, whose axes and pixel size ImageJ ignores. */
  final boolean ome;

  /** Whether ImageJ will take the highest bit of each value for a sign. */
  final boolean unsigned32;

  TiffSurvey(File file) throws IOException {
    FileInfo[] pages = null;
    String complaint = "";
    try (RandomAccessFile stored = new RandomAccessFile(file, "r");
        RandomAccessStream stream = new RandomAccessStream(stored)) {
      TiffDecoder decoder = new Decoder(file, stream);
      decoder.enableDebugging();
      pages = decoder.getTiffInfo();
    } catch (IOException | RuntimeException beyondImageJ) {
      complaint = String.valueOf(beyondImageJ.getMessage());
    }
    if (pages == null || pages.length == 0) {
      obstacle =
          complaint.contains("16-bit float")
              ? "16-bit float TIFF"
              : complaint.contains("tiled") ? "tiled TIFF" : "this kind of TIFF";
      unsigned32 = false;
      ome = false;
    } else {
      obstacle = isSignedColour(file, pages[0]) ? "signed colour TIFF" : obstacle(pages);
      ome =
          (pages[0].description + " " + pages[0].info).matches("(?s).*<(\\w+:)?OME\\s.*")
              || file.getName().matches("(?is).*\\.ome\\.tiff?");
      unsigned32 = pages[0].fileType == FileInfo.GRAY32_INT && tag(pages[0], SAMPLE_FORMAT) < 2;
    }
  }

  /** ImageJ leaves the file open when it gives up, unless it reads from a stream of ours. */
  private static final class Decoder extends TiffDecoder {
    Decoder(File file, RandomAccessStream stream) {
      super("", file.getName());
      in = stream;
    }
  }

  /** The formats of three or more samples are stored elsewhere, and the tag points to them. */
  private static boolean isSignedColour(File file, FileInfo first) throws IOException {
    long pointer = tag(first, SAMPLE_FORMAT);
    if (first.samplesPerPixel < 3 || pointer < 8) {
      return first.samplesPerPixel >= 3 && pointer > 1;
    }
    try (RandomAccessFile stored = new RandomAccessFile(file, "r")) {
      stored.seek(pointer);
      return stored.read() + stored.read() > 1;
    }
  }

  private static String obstacle(FileInfo[] pages) {
    FileInfo first = pages[0];
    if (first.fileType == FileInfo.BITMAP && first.compression != FileInfo.COMPRESSION_NONE) {
      return "compressed 1-bit TIFF";
    }
    // ImageJ takes two short numbers that lie in the tag itself for a pointer to them.
    if (first.stripOffsets != null && first.stripOffsets.length == 2 && areApart(first)) {
      return "TIFF of two small strips";
    }
    if (tag(first, LSM) >= 0) {
      return "Zeiss LSM";
    }
    if (tag(first, SAMPLE_FORMAT) == 2 && first.getBytesPerPixel() == 1) {
      return "signed 8-bit TIFF";
    }
    if (tag(first, COMPRESSION) == 7) {
      return "JPEG in TIFF";
    }
    boolean wide = first.fileType != FileInfo.RGB && first.getBytesPerPixel() > 2;
    if (tag(first, PREDICTOR) > (wide ? 1 : 2)) {
      return "TIFF with this predictor";
    }
    if (first.samplesPerPixel > 1 && !isPlainColour(first, pages.length)) {
      return "TIFF of several samples";
    }
    // Among unequal pages ImageJ opens only the first, which is right if the rest are thumbnails.
    long equal = Arrays.stream(pages).filter(page -> page.width == first.width).count();
    boolean larger = Arrays.stream(pages).anyMatch(page -> page.width > first.width);
    return larger || (equal > 1 && equal < pages.length) ? "TIFF with pages of several sizes" : "";
  }

  /** Whether the strips, as ImageJ read them, do not follow one another. */
  private static boolean areApart(FileInfo first) {
    return first.stripLengths == null
        || Math.abs(first.stripOffsets[1] - first.stripOffsets[0] - first.stripLengths[0]) > 16;
  }

  private static boolean isPlainColour(FileInfo first, int pages) {
    long model = tag(first, PHOTOMETRIC);
    boolean raw = first.compression == FileInfo.COMPRESSION_NONE;
    if ((model != 2 && model != 5)
        || (tag(first, PLANAR) == 2 && !(raw && first.samplesPerPixel == 3))) {
      return false;
    }
    return first.getBytesPerPixel() <= 4 || (first.samplesPerPixel == 3 && pages == 1);
  }

  /** A tag's value on the first page, or -1. */
  private static long tag(FileInfo first, int number) {
    Matcher value =
        Pattern.compile(" " + number + ", \"[^\"]*\", value=(\\d+)|nextIFD")
            .matcher(String.valueOf(first.debugInfo));
    return value.find() && value.group(1) != null ? Long.parseLong(value.group(1)) : -1;
  }
}
