package gridless.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The median filter against its definition. */
class FiltersTest {
  private static float[] sorted(float[] image, int width, int radius, int dx, int dy) {
    return Filters.map(
        image.length,
        i ->
            (float)
                Stats.median(
                    IntStream.rangeClosed(-radius, radius)
                        .mapToDouble(
                            k ->
                                image[
                                    Filters.mirrored(i / width + k * dy, image.length / width)
                                            * width
                                        + Filters.mirrored(i % width + k * dx, width)])
                        .toArray()));
  }

  @ParameterizedTest
  @CsvSource({"300, 20, 4", "7, 290, 3", "5, 3, 6"})
  void theMedianIsThatOfRowsAndThenOfColumns(int width, int height, int radius) {
    Random random = new Random(width);
    // Of both signs, and with ties.
    float[] image = Filters.map(width * height, i -> (random.nextInt(41) - 20) / 8f);
    assertArrayEquals(
        sorted(sorted(image, width, radius, 1, 0), width, radius, 0, 1),
        Filters.median(image, width, radius));
  }
}
