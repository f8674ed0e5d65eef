package gridless.io.tiff;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import gridless.io.Refusals;
import io.airlift.compress.zstd.ZstdInputStream;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;

/** The ways in which a strip or a tile is compressed. Libraries undo each of them. */
enum TiffCompression {
  NONE,
  LZW_OR_PACKBITS,
  FAX,
  DEFLATE,
  ZSTANDARD,
  JPEG;

  /** Refuses by name what it does not know. */
  static TiffCompression of(int code) {
    switch (code) {
      case 1:
        return NONE;
      case 2:
      case 3:
      case 4:
        return FAX;
      case 5:
      case 32773:
        return LZW_OR_PACKBITS;
      case 7:
        return JPEG;
      case 8:
      case 32946:
      case 50013:
        return DEFLATE;
      case 34926:
      case 50000:
        return ZSTANDARD;
      default:
        throw Refusals.unsupported("TIFF with " + nameOf(code) + " compression");
    }
  }

  private static String nameOf(int code) {
    switch (code) {
      case 6:
        return "old-style JPEG";
      case 33003:
      case 33004:
      case 33005:
      case 34712:
        return "JPEG 2000";
      case 22610:
      case 34934:
        return "JPEG XR";
      case 34887:
        return "LERC";
      case 34925:
        return "LZMA";
      case 34933:
        return "PNG";
      case 34927:
      case 50001:
        return "WebP";
      case 50002:
      case 52546:
        return "JPEG XL";
      default:
        return "type " + code;
    }
  }

  /** Gives {@code rows} rows of {@code rowBytes} bytes, which hold {@code width} pixels each. */
  byte[] expand(byte[] stored, TiffPage page, int width, int rowBytes, int rows) {
    try {
      switch (this) {
        case LZW_OR_PACKBITS:
          return asGreyStrip(stored, page, rowBytes, rows, 8);
        case FAX:
          return asGreyStrip(stored, page, width, rows, 1);
        case DEFLATE:
          return take(new InflaterInputStream(new ByteArrayInputStream(stored)), rowBytes * rows);
        case ZSTANDARD:
          return take(new ZstdInputStream(new ByteArrayInputStream(stored)), rowBytes * rows);
        case JPEG:
          return jpeg(stored, page, width, rowBytes, rows);
        default:
          return stored;
      }
    } catch (IOException | RuntimeException failure) {
      if (String.valueOf(failure.getMessage()).startsWith("Unsupported JPEG process")) {
        throw Refusals.unsupported("TIFF with lossless or arithmetic JPEG compression");
      }
      throw Refusals.damaged("its compressed pixels cannot be expanded", failure);
    }
  }

  private static byte[] take(InputStream expanded, int count) throws IOException {
    try (DataInputStream stream = new DataInputStream(expanded)) {
      byte[] bytes = new byte[count];
      stream.readFully(bytes);
      return bytes;
    }
  }

  /**
   * TwelveMonkeys offers these decoders only through its image reader, which has to fit samples to
   * a Java colour model. So it is given the strip as a grey image, whose pixels are the bytes.
   */
  private static byte[] asGreyStrip(byte[] stored, TiffPage page, int width, int rows, int bits)
      throws IOException {
    int start = 128;
    int[][] tags = {
      {TIFF.TAG_IMAGE_WIDTH, width},
      {TIFF.TAG_IMAGE_HEIGHT, rows},
      {TIFF.TAG_BITS_PER_SAMPLE, bits},
      {TIFF.TAG_COMPRESSION, page.compression()},
      {TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1},
      {TIFF.TAG_STRIP_OFFSETS, start},
      {TIFF.TAG_STRIP_BYTE_COUNTS, stored.length},
      {TIFF.TAG_GROUP3OPTIONS, (int) page.number(TIFF.TAG_GROUP3OPTIONS, 0)},
      {TIFF.TAG_GROUP4OPTIONS, (int) page.number(TIFF.TAG_GROUP4OPTIONS, 0)}
    };
    ByteBuffer file = ByteBuffer.allocate(start + stored.length);
    file.put(new byte[] {'M', 'M', 0, TIFF.TIFF_MAGIC}).putInt(8).putShort((short) tags.length);
    for (int[] tag : tags) {
      file.putShort((short) tag[0]).putShort(TIFF.TYPE_LONG).putInt(1).putInt(tag[1]);
    }
    System.arraycopy(stored, 0, file.array(), start, stored.length);
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try {
      reader.setInput(new ByteArrayImageInputStream(file.array()));
      return ((DataBufferByte) reader.read(0).getRaster().getDataBuffer()).getData();
    } finally {
      reader.dispose();
    }
  }

  private static byte[] jpeg(byte[] stored, TiffPage page, int width, int rowBytes, int rows)
      throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    List<String> warnings = new ArrayList<>();
    try {
      byte[] tables = page.bytes(TIFF.TAG_JPEG_TABLES);
      if (tables.length > 4) {
        reader.setInput(new ByteArrayImageInputStream(tables));
        reader.getStreamMetadata();
      }
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      reader.setInput(new ByteArrayImageInputStream(stored));
      if (reader.getWidth(0) != width || reader.getHeight(0) > rows + page.height()) {
        throw new IIOException("the JPEG data have another size");
      }
      Raster raster = reader.readRaster(0, null);
      if (raster.getNumBands() * width != rowBytes
          || warnings.stream().anyMatch(w -> w.matches("(?i).*(truncated|premature).*"))) {
        throw new IIOException("the JPEG data are incomplete");
      }
      byte[] bytes =
          (byte[]) raster.getDataElements(0, 0, width, Math.min(rows, raster.getHeight()), null);
      for (int i = 0; page.photometric() == TiffPage.YCBCR && i < bytes.length; i += 3) {
        YCbCrConverter.convertJPEGYCbCr2RGB(bytes, bytes, i);
      }
      return bytes;
    } finally {
      reader.dispose();
    }
  }
}
