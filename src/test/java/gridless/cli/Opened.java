package gridless.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.imagej.Source;
import gridless.io.ReaderNotes;
import gridless.io.Refusals;
import gridless.io.image.Opening;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** An image file as the search gets to see it. */
record Opened(ImagePlus image) {
  static Opened of(Path file) throws IOException {
    return new Opened(Opening.ALONE.open(file.toFile()));
  }

  static void assertRefused(String cause, Path file) {
    String message = assertThrows(IllegalArgumentException.class, () -> of(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** Changes a few of the first bytes at random, or cuts the file: it opens, or we say why not. */
  static void fuzz(Path file, int rounds, int reach) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    var random = new Random(whole.length);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] bytes = whole.clone();
      for (int k = random.nextInt(3); k >= 0; k--) {
        bytes[random.nextInt(Math.min(reach, bytes.length))] =
            (byte)
                (random.nextBoolean() ? random.nextInt() : "\0\1\2019-".charAt(random.nextInt(5)));
      }
      Files.write(
          file, round % 8 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      try {
        assertTrue(of(file).planes(1).size() > 0);
      } catch (IllegalArgumentException refusal) {
        assertTrue(
            (refusal.getClass() == IllegalArgumentException.class
                    || refusal instanceof Refusals.Unsupported)
                && refusal.getStackTrace()[0].getClassName().startsWith("gridless."),
            refusal + Arrays.toString(refusal.getStackTrace()));
        refused++;
      }
    }
    assertTrue(refused > rounds / 20 && refused < rounds, refused + " refused");
  }

  /** The value at a pixel in each slice and frame of a channel. */
  List<Float> at(int channel, int x, int y) {
    return Source.of(image, channel, true).stream().map(s -> s.pixels().getAt(x, y).get()).toList();
  }

  /** The top left value in each slice and frame of a channel. */
  List<Integer> planes(int channel) {
    return at(channel, 0, 0).stream().map(Float::intValue).toList();
  }

  void assertAxes(int channels, int slices, int frames) {
    assertEquals(
        List.of(channels, slices, frames),
        List.of(image.getNChannels(), image.getNSlices(), image.getNFrames()));
  }

  void assertPixel(double width, double height, String unit) {
    assertEquals(width, image.getCalibration().pixelWidth, 1e-9 * width);
    assertEquals(height, image.getCalibration().pixelHeight, 1e-9 * height);
    assertEquals(unit, image.getCalibration().getUnit().replace('\u00b5', 'u'));
  }

  void assertSays(String remark) {
    assertTrue(ReaderNotes.of(image).contains(remark), ReaderNotes.of(image));
  }
}
