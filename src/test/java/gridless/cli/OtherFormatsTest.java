package gridless.cli;

import static gridless.cli.Opened.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.io.Refusals;
import gridless.io.image.Opening;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import nom.tam.fits.Fits;
import nom.tam.fits.ImageHDU;
import nom.tam.image.compression.hdu.CompressedImageHDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FITS, pictures, DICOM, and the formats that are only named. */
class OtherFormatsTest {
  @TempDir Path folder;

  private static byte[] unit(String cards, byte[] data) {
    var header = new StringBuilder();
    for (String card : cards.split(" ")) {
      header.append("%-8s= %20s".formatted((Object[]) card.split("="))).append(" ".repeat(50));
    }
    byte[] unit =
        Arrays.copyOf(
            "%-2880s".formatted(header + "END").getBytes(ISO_8859_1),
            data.length == 0 ? 2880 : 5760);
    System.arraycopy(data, 0, unit, 2880, data.length);
    return unit;
  }

  private Path fits(boolean gzip, byte[]... units) throws IOException {
    Path file = folder.resolve(gzip ? "a.fits.gz" : "a.fits");
    try (var stored = Files.newOutputStream(file);
        var stream = gzip ? new GZIPOutputStream(stored) : stored) {
      for (byte[] unit : units) {
        stream.write(unit);
      }
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "8, BZERO=0, 200, 200", "16, BZERO=32768, -32000, 768", "16, BSCALE=0.5, -7, -3.5",
    "32, BZERO=2147483648, -2147483645, 3", "16, BLANK=-1, -1, NaN",
        "-32, BZERO=0, 1069547520, 1.5",
    "64, BZERO=9223372036854775808, -9223372036854775801, 7"
  })
  void fitsInAnyPlaceAndScale(int bits, String card, long stored, float value) throws IOException {
    int size = Math.abs(bits) / 8;
    byte[] data = new byte[6 * size];
    ByteBuffer.allocate(8).putLong(0, stored).get(8 - size, data, 0, size);
    String axes = " BITPIX=" + bits + " NAXIS=2 NAXIS1=2 NAXIS2=3 ";
    byte[] extension = unit("XTENSION='IMAGE'" + axes + "PCOUNT=0 GCOUNT=1 " + card, data);
    byte[] empty = unit("SIMPLE=T BITPIX=8 NAXIS=0", new byte[0]);
    for (boolean gzip : new boolean[] {false, true}) {
      assertEquals(
          List.of(value), Opened.of(fits(gzip, unit("SIMPLE=T" + axes + card, data))).at(1, 0, 2));
      Opened opened = Opened.of(fits(gzip, empty, extension, extension));
      assertEquals(List.of(value), opened.at(1, 0, 2));
      opened.assertSays("holds 2 images");
      assertRefused("cut off", fits(gzip, empty, Arrays.copyOf(extension, 2882)));
      assertRefused("holds no image", fits(gzip, empty));
    }
    Opened.fuzz(fits(false, unit("SIMPLE=T" + axes + card, data)), 60, 560);
  }

  @Test
  void inFijiGzippedAndScaledFitsAreRead() throws IOException {
    String cards = "SIMPLE=T BITPIX=16 NAXIS=2 NAXIS1=2 NAXIS2=1";
    byte[] data = {0, 9, 0, 0};
    assertEquals(
        List.of(9),
        new Opened(Opening.IN_FIJI.open(fits(true, unit(cards, data)).toFile())).planes(1));
    File scaled = fits(false, unit(cards + " BSCALE=3", data)).toFile();
    assertEquals(List.of(27), new Opened(Opening.IN_FIJI.open(scaled)).planes(1));
  }

  @Test
  void fitsWithCompressedTiles() throws Exception {
    Path file = folder.resolve("a.fits.fz");
    var image = (ImageHDU) Fits.makeHDU(new short[][] {{1, 2, 3}, {4, 5, 600}});
    try (var fits = new Fits()) {
      var packed = CompressedImageHDU.fromImageHDU(image, 3, 1).setCompressAlgorithm("RICE_1");
      packed.compress();
      fits.addHDU(packed);
      fits.write(file.toFile());
    }
    assertEquals(List.of(600f), Opened.of(file).at(1, 2, 0));
  }

  private static BufferedImage indexed(int transparent, int index) {
    byte[] greys = Arrays.copyOf(new byte[] {(byte) 200, (byte) 150, 90, 10}, 32);
    var palette = new IndexColorModel(8, 32, greys, greys, greys, transparent);
    var picture = new BufferedImage(5, 4, BufferedImage.TYPE_BYTE_INDEXED, palette);
    picture.getRaster().setSample(1, 0, 0, index);
    return picture;
  }

  @ParameterizedTest
  @CsvSource({"png, -1", "png, 2", "gif, -1", "gif, 2", "bmp, -1"})
  void aPaletteGivesItsGreysHereAndInFiji(String ending, int transparent) throws IOException {
    Path file = folder.resolve("a." + ending);
    assertTrue(ImageIO.write(indexed(transparent, 2), ending, file.toFile()));
    for (Opened opened :
        List.of(Opened.of(file), new Opened(Opening.IN_FIJI.open(file.toFile())))) {
      assertEquals(List.of(200f), opened.at(0, 0, 0));
      assertEquals(List.of(90f), opened.at(0, 1, 0));
    }
  }

  @Test
  void aLaterFrameOfAGifShowsTheEarlierThroughItself() throws IOException {
    Path file = folder.resolve("a.gif");
    var writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (var stream = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (var frame : List.of(indexed(-1, 1), indexed(2, 2), indexed(2, 3))) {
        writer.writeToSequence(new IIOImage(frame, null, null), null);
      }
      writer.endWriteSequence();
    }
    assertEquals(List.of(150f, 150f, 10f), Opened.of(file).at(0, 1, 0));
  }

  @Test
  void opacityCountsOnlyWhereItIsTheWholeDrawing() throws IOException {
    Path file = folder.resolve("a.png");
    var picture = new BufferedImage(5, 4, BufferedImage.TYPE_4BYTE_ABGR);
    picture.setRGB(0, 0, 0x80000000);
    ImageIO.write(picture, "png", file.toFile());
    assertEquals(List.of(128), Opened.of(file).planes(0));
    assertTrue(Opened.of(file).image().isInvertedLut());
    picture.setRGB(0, 0, 0x80102030);
    ImageIO.write(picture, "png", file.toFile());
    assertEquals(List.of(0x20), Opened.of(file).planes(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\0", "II*\0"})
  void dicomWithAnyPreamble(String preamble) throws IOException {
    var bytes = new ByteArrayOutputStream();
    bytes.writeBytes(Arrays.copyOf(preamble.getBytes(ISO_8859_1), 128));
    bytes.writeBytes("DICM".getBytes(ISO_8859_1));
    ByteBuffer tags = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    for (int[] tag : new int[][] {{0x10, 4}, {0x11, 4}, {0x100, 16}}) {
      tags.putShort((short) 0x28).putShort((short) tag[0]).putInt(2).putShort((short) tag[1]);
    }
    bytes.writeBytes(tags.putInt(0x00107fe0).putInt(32).putShort((short) 1234).array());
    assertEquals(
        List.of(1234),
        Opened.of(Files.write(folder.resolve("IM1"), bytes.toByteArray())).planes(1));
  }

  @ParameterizedTest
  @CsvSource({"MONOCHROME2, 2.5, 90", "YBR_FULL, 1, 40"})
  void dicomIsRescaledAndItsColoursAreConverted(String colours, String slope, int first)
      throws IOException {
    ByteBuffer tags = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
    tags.position(128).put("DICM".getBytes(ISO_8859_1));
    for (int[] tag : new int[][] {{0x10, 4}, {0x11, 4}, {0x100, 8}}) {
      tags.putShort((short) 0x28).putShort((short) tag[0]).putInt(2).putShort((short) tag[1]);
    }
    Map.of(4, colours, 0x30, "0.5\\0.25", 0x1052, "-10", 0x1053, slope)
        .forEach(
            (tag, text) ->
                tags.putShort((short) 0x28)
                    .putShort(tag.shortValue())
                    .putInt(text.length())
                    .put(text.getBytes(ISO_8859_1)));
    tags.putInt(0x00107fe0).putInt(48).put(new byte[] {40, -128, -128});

    Opened opened = Opened.of(Files.write(folder.resolve("a.dcm"), tags.array()));
    assertEquals(List.of(first), opened.planes(1));
    opened.assertPixel(0.25, 0.5, "mm");
  }

  @ParameterizedTest
  @CsvSource({
    "a.dat, \u00da\u00ce\u00be, Nikon ND2", "a, ZISRAWFILE, Zeiss CZI", "a.LIF, p, Leica LIF",
    "a.vsi, II*, Olympus VSI", "a.tif, RIFF1234WAVE, is a sound", "a, fLaC, is a sound"
  })
  void otherFormatsAreNamed(String name, String start, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve(name), start + "\n and so on", ISO_8859_1);
    assertRefused(cause, file);
    assertRefused(cause.contains("sound") ? "use chirps" : "Gridless Batch... in Fiji", file);
  }

  @Test
  void lackOfMemoryIsNoDamage() {
    var wrapped = new IOException(new OutOfMemoryError());
    assertThrows(OutOfMemoryError.class, () -> Refusals.ownOrDamaged("", wrapped));
    assertThrows(OutOfMemoryError.class, () -> Refusals.ofImageJ("<Out of memory>"));
  }
}
