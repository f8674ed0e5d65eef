package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.io.image.ImageJTiff;
import gridless.io.image.Opening;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TIFF files beyond ImageJ, and inputs with nothing in them. */
class FormatsTest {
  private static final int SIDE = 32;

  @TempDir Path folder;

  /** Page k has an upright line at x = 10 + 5 k, of height 64 on a floor. */
  private Path tiff(boolean big, boolean tiled, int bits, int format, int pages, int claimedWidth)
      throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(100_000).order(ByteOrder.LITTLE_ENDIAN).putShort((short) 0x4949);
    Consumer<Long> pointer =
        value -> {
          if (big) {
            file.putLong(value);
          } else {
            file.putInt(value.intValue());
          }
        };
    file.put(big ? new byte[] {43, 0, 8, 0, 0, 0} : new byte[] {42, 0});
    int size = SIDE * SIDE * bits / 8;
    for (int page = 0; page < pages; page++) {
      int data = 2000 + page * size;
      int[][] layout =
          tiled
              ? new int[][] {{277, 1}, {322, SIDE}, {323, SIDE}, {324, data}, {325, size}}
              : new int[][] {{273, data}, {277, 1}, {278, SIDE}, {279, size}};
      List<int[]> tags =
          new ArrayList<>(
              List.of(
                  new int[] {256, claimedWidth},
                  new int[] {257, SIDE},
                  new int[] {258, bits},
                  new int[] {259, 1},
                  new int[] {262, 1}));
      tags.addAll(List.of(layout));
      tags.add(new int[] {339, format});
      pointer.accept(file.position() + (big ? 8L : 4L));
      file.put(Arrays.copyOf(new byte[] {(byte) tags.size()}, big ? 8 : 2));
      for (int[] tag : tags) {
        file.putShort((short) tag[0]).putShort((short) (tag[1] > 0xffff ? 4 : 3));
        pointer.accept(1L);
        pointer.accept((long) tag[1]);
      }
      for (int i = 0; i < size; i++) {
        int pixel = i / (bits / 8);
        long value =
            Math.round(64 * Canvas.bell((pixel % SIDE - 10 - 5 * page) / 1.5))
                + (format == 1 ? (1L << bits - 1) - 32 : -32);
        file.put(
            data + i,
            (byte) (code(value, bits, format, bits == 32 && format == 1) >> 8 * (i % (bits / 8))));
      }
    }
    return Files.write(folder.resolve("a.tif"), file.array());
  }

  private static long code(long value, int bits, int format, boolean coarse) {
    int single = Float.floatToIntBits((float) value);
    if (format != 3) {
      return coarse ? (1L << 31) + (value - (1L << 31)) * 65_536 : value;
    }
    long half =
        value == 0 ? 0 : (single >> 16 & 0x8000) | ((single & 0x7fffffff) >> 13) - (112 << 10);
    return bits == 64 ? Double.doubleToLongBits((double) value) : bits == 32 ? single : half;
  }

  @ParameterizedTest
  @CsvSource({
    "false, false, 8, 2",
    "false, false, 16, 3",
    "false, false, 64, 3",
    "false, true, 16, 1",
    "false, true, 16, 2",
    "true, false, 8, 1",
    "true, true, 32, 3",
    "true, false, 32, 1"
  })
  void readsWhatImageJCannot(boolean big, boolean tiled, int bits, int format) throws Exception {
    Call call = run("lines --planes all", tiff(big, tiled, bits, format, 2, SIDE));
    assertEquals(2, call.rows().size(), call.err());
    assertEquals(15, call.number(1, "X1"), 0.01);
    assertEquals(2, call.number(1, "Slice"));
    assertEquals(
        64 * 1.5 * Math.sqrt(2 * Math.PI),
        call.number(0, "Amplitude") / (bits == 32 && format == 1 ? 65_536 : 1),
        3);
    Path file = tiff(big, tiled, bits, format, 1, SIDE);
    run("lines", Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 2500)))
        .assertFailed(1, "cut off");
  }

  @ParameterizedTest
  @CsvSource({"8, 2", "16, 3"})
  void inFijiWhatImageJMisreadsIsReadAsOnTheCommandLine(int bits, int format) throws Exception {
    Path file = tiff(false, false, bits, format, 1, SIDE);
    assertEquals(
        Opened.of(file).planes(1), new Opened(Opening.IN_FIJI.open(file.toFile())).planes(1));
  }

  @Test
  void theSizeIsCheckedFromTheHeader() throws Exception {
    run("lines", tiff(false, false, 8, 1, 1, 2_000_000_000)).assertFailed(1, "the limits are");
    run("lines", Files.writeString(folder.resolve("a.pgm"), "P5\n# huge\n40000 40000\n255\nabc"))
        .assertFailed(1, "the limits are");
    run("lines", tiff(false, false, 64, 6, 1, SIDE)).assertFailed(1, "complex");
  }

  @Test
  void damagedHeadersGiveOnlyAClearRefusal() throws Exception {
    var random = new Random(2);
    for (int round = 0; round < 300; round++) {
      Path file = tiff(round % 2 == 0, round % 3 == 0, 16, 1, 1, SIDE);
      byte[] bytes = Files.readAllBytes(file);
      bytes[random.nextInt(round % 2 == 0 ? 250 : 150)] = (byte) random.nextInt();
      try {
        assertTrue(Opening.ALONE.open(Files.write(file, bytes).toFile()).getWidth() > 0);
      } catch (IllegalArgumentException refusal) {
        assertTrue(
            refusal.getStackTrace()[0].getClassName().startsWith("gridless."), refusal.toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lines", "segments", "filaments", "kymograph"})
  void flatTinyAndMissingImagesGiveAnEmptyTable(String command) throws Exception {
    for (float[] pixels :
        List.of(new float[] {1}, new float[] {1, 5, 2, 7}, new float[400], new float[625])) {
      int side = (int) Math.sqrt(pixels.length);
      Arrays.fill(pixels, 0, side == 25 ? 625 : 0, Float.NaN);
      Path file =
          Files.write(
              folder.resolve("a.tif"),
              ImageJTiff.encode(new ImagePlus("", new FloatProcessor(side, side, pixels))));
      Call call = run(command, file);
      assertEquals(List.of(), call.rows(), call.err());
      assertEquals(side != 2, call.err().contains("flat, or has no data"), call.err());
    }
  }
}
