package gridless.cli;

import static gridless.cli.Opened.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.imagej.Source;
import gridless.io.image.Opening;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a TIFF stores its samples, they come out as they went in. */
class TiffStorageTest {
  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("a.tif");
  }

  /** Values over the whole range of the type. */
  private static double value(int x, int y, int sample, int bits, int format) {
    long hash = (x * 7919L + y * 104_729L + sample * 1_299_709L + 1) * 0x9e3779b97f4a7c15L;
    int kept = Math.min(bits, 20);
    return format == 3
        ? (2 * (hash >> 56) + 1) / 4.0
        : Math.scalb((double) (format == 2 ? hash >> 64 - kept : hash >>> 64 - kept), bits - kept);
  }

  private static long code(double value, int bits, int format) {
    int single = Float.floatToIntBits((float) value);
    if (format != 3) {
      return bits == 64 ? (long) (value / 2) << 1 : (long) value;
    }
    long half = (single >> 16 & 0x8000) | ((single & 0x7fffffff) >> 13) - (112 << 10);
    return bits == 64 ? Double.doubleToLongBits(value) : bits == 32 ? single : half;
  }

  @ParameterizedTest
  @CsvSource({
    "4,1", "8,1", "10,1", "12,1", "14,1", "16,1", "24,1", "32,1", "64,1", "8,2", "16,2", "32,2",
    "64,2", "16,3", "32,3", "64,3"
  })
  void everyTypeInEveryStorage(int bits, int format) throws IOException {
    var random = new Random(100L * bits + format);
    for (int round = 0; round < 10; round++) {
      var tiff =
          new TiffWriter(
              random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
              random.nextBoolean());
      tiff.bits = bits;
      tiff.format = format;
      tiff.samples = 1 + round % 5;
      tiff.photometric = tiff.samples == 3 ? 2 : 1;
      tiff.planar = random.nextBoolean();
      tiff.tiled = random.nextBoolean();
      tiff.compression = new int[] {1, 8, 8, 50000}[round % 4];
      tiff.predictor = tiff.compression == 1 ? 1 : 1 + random.nextInt(format == 3 ? 3 : 2);
      tiff.add((x, y, s) -> code(value(x, y, s, bits, format), bits, format)).save(file);
      var image = Opened.of(file).image();
      for (int s = 0; s < tiff.samples; s++) {
        var pixels = Source.of(image, s + 1, false).get(0).pixels();
        for (int i = 0; i < tiff.width * tiff.height; i++) {
          int x = i % tiff.width;
          int y = i / tiff.width;
          assertEquals((float) value(x, y, s, bits, format), pixels.getAt(x, y).get());
        }
      }
    }
  }

  private static int shade(int x, int y, int band, int type) {
    return type == BufferedImage.TYPE_BYTE_BINARY ? (x / 3 + y) % 2 : 2 * x + y + 40 * band;
  }

  private void saveByJava(String compression, int type, boolean tiled) throws IOException {
    var picture = new BufferedImage(45, 37, type);
    for (int i = 0; i < 45 * 37 * picture.getRaster().getNumBands(); i++) {
      int band = i / (45 * 37);
      picture
          .getRaster()
          .setSample(i % 45, i / 45 % 37, band, shade(i % 45, i / 45 % 37, band, type));
    }
    var writers = ImageIO.getImageWritersByFormatName("tiff");
    var writer = writers.next();
    while (!writer.getClass().getName().startsWith("com.sun.")) {
      writer = writers.next();
    }
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType(compression);
    options.setCompressionQuality(compression.equals("JPEG") ? 1 : 0.5f);
    if (tiled) {
      options.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      options.setTiling(32, 16, 0, 0);
    }
    Files.deleteIfExists(file);
    try (var stream = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(picture, null, null), options);
    }
  }

  /** The types are those of {@link BufferedImage}: 8 and 16-bit grey, RGB, and binary. */
  @ParameterizedTest
  @CsvSource({
    "LZW, 10",
    "LZW, 11",
    "LZW, 5",
    "PackBits, 11",
    "PackBits, 5",
    "JPEG, 10",
    "JPEG, 5",
    "CCITT T.4, 12",
    "CCITT T.6, 12"
  })
  void compressionsAsJavaWritesThem(String compression, int type) throws IOException {
    for (boolean tiled : new boolean[] {false, true}) {
      saveByJava(compression, type, tiled);
      Opened opened = Opened.of(file);
      int band = type == BufferedImage.TYPE_3BYTE_BGR ? 2 : 0;
      for (int x = 0; x < 42; x++) {
        int expected = shade(x, 33, band, type);
        if (type == BufferedImage.TYPE_BYTE_BINARY) {
          expected = 255 * (opened.image().isInvertedLut() ? 1 - expected : expected);
        }
        assertEquals(
            expected, opened.at(band + 1, x, 33).get(0), compression.equals("JPEG") ? 4 : 0);
      }
    }
    Opened.fuzz(file, 20, Integer.MAX_VALUE);
  }

  @Test
  void aPaletteIsLookedUpButALutIsNot() throws IOException {
    short[] palette = new short[768];
    short[] green = new short[768];
    for (int i = 0; i < 768; i++) {
      palette[i] = (short) (i % 256 < 20 ? 257 * (200 - 7 * (i % 256)) : 0);
      green[i] = (short) (i / 256 == 1 ? 257 * (i % 256) : 0);
    }
    for (short[] map : List.of(palette, green)) {
      var tiff = new TiffWriter();
      tiff.bits = 8;
      tiff.photometric = 3;
      tiff.tag(320, map).add((x, y, s) -> 10).save(file);
      assertEquals(List.of(map == green ? 10 : 130), Opened.of(file).planes(1));
      assertEquals(
          Opened.of(file).planes(1), new Opened(Opening.IN_FIJI.open(file.toFile())).planes(1));
    }
  }

  @Test
  void whiteAsZeroKeepsItsValuesAndTurnsThePolarity() throws IOException {
    var tiff = new TiffWriter();
    tiff.photometric = 0;
    Opened opened = Opened.of(tiff.numberedPages(2).save(file));
    assertEquals(List.of(0, 100), opened.planes(1));
    assertTrue(opened.image().isInvertedLut());
  }

  @ParameterizedTest
  @CsvSource({"34712, 1, 1, JPEG 2000", "34925, 1, 1, LZMA", "1, 8, 1, Lab", "1, 1, 6, complex"})
  void anIntactFileOfAnotherKindIsNamed(int compression, int model, int format, String kind)
      throws IOException {
    var tiff = new TiffWriter();
    tiff.compression = compression;
    tiff.photometric = model;
    tiff.format = format;
    assertRefused(kind, tiff.numberedPages(1).save(file));
  }

  @Test
  void aStackThatIsCutAnywhereIsRefused() throws IOException {
    byte[] whole = new TiffWriter().numberedPages(3).bytes();
    for (int length = 9; length < whole.length; length += 37) {
      assertRefused("cut off", Files.write(file, Arrays.copyOf(whole, length)));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1, 1", "true, 8, 2", "false, 50000, 3"})
  void damageGivesOnlyAClearRefusal(boolean big, int compression, int predictor)
      throws IOException {
    var tiff = new TiffWriter(ByteOrder.BIG_ENDIAN, big);
    tiff.width = 3;
    tiff.samples = 2;
    tiff.planar = big;
    tiff.tiled = big;
    tiff.compression = compression;
    tiff.predictor = predictor;
    Opened.fuzz(tiff.numberedPages(2).save(file), 250, Integer.MAX_VALUE);
  }
}
