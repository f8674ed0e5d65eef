package gridless.io.image;

import gridless.image.Plane;
import gridless.io.ReaderNotes;
import gridless.io.Refusals;
import gridless.io.tiff.Scales;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.GZIPInputStream;
import nom.tam.fits.Header;
import nom.tam.fits.ImageHDU;
import nom.tam.fits.header.Bitpix;
import nom.tam.image.compression.hdu.CompressedImageData;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import nom.tam.util.FitsInputStream;

/** Opens the first image of a FITS file. As in ImageJ, its last row is the top one. */
final class FitsImages {
  /** Held here, since Java forgets the level of a logger that nothing refers to. */
  private static final Logger LIBRARY = Logger.getLogger("nom.tam");

  private FitsImages() {}

  static ImagePlus open(File file, boolean gzip) throws IOException {
    LIBRARY.setLevel(Level.OFF);
    try (InputStream stored = new BufferedInputStream(Files.newInputStream(file.toPath()));
        FitsInputStream stream = new FitsInputStream(gzip ? new GZIPInputStream(stored) : stored)) {
      Header header = Header.readHeader(stream);
      for (; header != null && !isImage(header); header = Header.readHeader(stream)) {
        stream.skipAllBytes(header.getDataSize());
      }
      if (header == null) {
        throw Refusals.because("the FITS file holds no image, only tables or spectra");
      }
      ImagePlus image = read(header, stream, gzip ? Long.MAX_VALUE : file.length());
      int others = countImages(stream, header);
      if (others > 0) {
        ReaderNotes.warn(
            image, "the file holds " + (others + 1) + " images, and only the first was read");
      }
      image.setTitle(file.getName());
      return image;
    } catch (EOFException end) {
      throw Refusals.cutOff();
    } catch (IOException | RuntimeException failure) {
      throw Refusals.ownOrDamaged("it does not follow the FITS standard", failure);
    }
  }

  private static boolean isCompressed(Header header) {
    return header.getBooleanValue("ZIMAGE", false);
  }

  private static long size(Header header, String axis) {
    return header.getLongValue((isCompressed(header) ? "ZNAXIS" : "NAXIS") + axis, 1);
  }

  private static boolean isImage(Header header) {
    String kind = header.getStringValue("XTENSION", "IMAGE").trim();
    return (kind.equals("IMAGE") || isCompressed(header))
        && size(header, "") >= 2
        && size(header, "1") > 0
        && size(header, "2") > 0;
  }

  private static ImagePlus read(Header stored, FitsInputStream stream, long length)
      throws IOException {
    Plane.checkSize(size(stored, "1"), size(stored, "2"));
    int width = (int) size(stored, "1");
    int height = (int) size(stored, "2");
    ImageStack stack = new ImageStack(width, height);
    Header header = stored;
    if (isCompressed(stored)) {
      ImageHDU expanded = expand(stored, stream);
      header = expanded.getHeader();
      List<Object> rows = new ArrayList<>();
      collectRows(expanded.getKernel(), rows);
      for (int y = 0; y < rows.size(); y += height) {
        stack.addSlice(plane(rows.subList(y, y + height).toArray(), header));
      }
    } else {
      Class<?> type = Bitpix.fromHeader(header).getPrimitiveType();
      long planes = 1;
      for (int axis = 3; axis <= size(header, ""); axis++) {
        planes = Math.multiplyExact(planes, size(header, String.valueOf(axis)));
      }
      if ((double) planes * width * height * Bitpix.fromHeader(header).byteSize() > length) {
        throw Refusals.cutOff();
      }
      for (long k = 0; k < planes; k++) {
        Object[] rows = (Object[]) Array.newInstance(type, height, width);
        stream.readArrayFully(rows);
        stack.addSlice(plane(rows, header));
      }
    }
    ImagePlus image = new ImagePlus("", stack);
    int slices = size(header, "") > 2 ? (int) size(header, "3") : 1;
    image.setDimensions(1, slices, stack.getSize() / slices);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    double step = header.getDoubleValue("CDELT1", 1);
    Scales.set(
        image.getCalibration(),
        step == 1
            ? ""
            : header.getStringValue("CUNIT1", header.getStringValue("CTYPE1", "")).trim(),
        step,
        Math.abs(header.getDoubleValue("CDELT2", step)),
        header.getDoubleValue("CDELT3", 1));
    if (image.getCalibration().scaled() && header.containsKey("CDELT2")) {
      image
          .getCalibration()
          .setYUnit(header.getStringValue("CUNIT2", image.getCalibration().getUnit()).trim());
    }
    return image;
  }

  /** The library would have us read a whole unit at once, before its size could be checked. */
  @SuppressWarnings("deprecation")
  private static ImageHDU expand(Header header, FitsInputStream stream) {
    CompressedImageData tiles = CompressedImageHDU.manufactureData(header);
    tiles.read(stream);
    return new CompressedImageHDU(header, tiles).asImageHDU();
  }

  private static void collectRows(Object array, List<Object> rows) {
    if (array instanceof Object[]) {
      for (Object part : (Object[]) array) {
        collectRows(part, rows);
      }
    } else {
      rows.add(array);
    }
  }

  /** Values are scaled as doubles: an unsigned integer is stored far from its value. */
  private static FloatProcessor plane(Object[] rows, Header header) {
    double scale = header.getDoubleValue("BSCALE", 1);
    double zero = header.getDoubleValue("BZERO", 0);
    boolean integers = header.getIntValue("BITPIX") > 0;
    double blank = integers ? header.getDoubleValue("BLANK", Double.NaN) : Double.NaN;
    FloatProcessor plane = new FloatProcessor(Array.getLength(rows[0]), rows.length);
    for (int y = 0; y < rows.length; y++) {
      Object row = rows[rows.length - 1 - y];
      for (int x = 0; x < plane.getWidth(); x++) {
        double stored = row instanceof byte[] ? ((byte[]) row)[x] & 255 : Array.getDouble(row, x);
        boolean unsigned64 = row instanceof long[] && zero == 0x1p63 && scale == 1 && stored < 0;
        double value =
            unsigned64 ? (double) (((long[]) row)[x] - Long.MIN_VALUE) : zero + scale * stored;
        plane.setf(x, y, stored == blank ? Float.NaN : (float) value);
      }
    }
    return plane;
  }

  /** The images after the one that was just read. What follows may be anything, or be missing. */
  private static int countImages(FitsInputStream stream, Header read) {
    int count = 0;
    try {
      if (!isCompressed(read)) {
        long bytes = Bitpix.fromHeader(read).byteSize();
        for (int axis = 1; axis <= size(read, ""); axis++) {
          bytes *= size(read, String.valueOf(axis));
        }
        stream.skipAllBytes(read.getDataSize() - bytes);
      }
      for (Header next; (next = Header.readHeader(stream)) != null; ) {
        count += isImage(next) ? 1 : 0;
        stream.skipAllBytes(next.getDataSize());
      }
      return count;
    } catch (IOException | RuntimeException end) {
      return count;
    }
  }
}
