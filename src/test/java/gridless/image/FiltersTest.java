package gridless.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gridless.numeric.Stats;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Order statistics and smoothing, against their definitions. */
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
  @CsvSource({"300, 20, 4", "7, 290, 3", "5, 3, 6", "1100, 9, 2"})
  void theMedianIsThatOfRowsAndThenOfColumns(int width, int height, int radius) {
    Random random = new Random(width);
    // Of both signs, and with ties.
    float[] image = Filters.map(width * height, i -> (random.nextInt(41) - 20) / 8f);
    assertArrayEquals(
        sorted(sorted(image, width, radius, 1, 0), width, radius, 0, 1),
        Filters.median(image, width, radius, image.clone()));
  }

  @ParameterizedTest
  @CsvSource({"40, 30, 4", "7, 29, 3", "5, 3, 6", "20, 9, 0", "300, 130, 7"})
  void theOpeningIsTheGreatestOfTheLeastInEachSquare(int width, int height, int radius) {
    Random random = new Random(width);
    float[] image = new float[width * height];
    IntStream.range(0, image.length).forEach(i -> image[i] = (float) random.nextGaussian());
    assertArrayEquals(
        extremes(extremes(image, width, radius, Math::min), width, radius, Math::max),
        Opening.of(image, width, radius));
  }

  private static float[] extremes(
      float[] image, int width, int radius, DoubleBinaryOperator choice) {
    int side = 2 * radius + 1;
    return Filters.map(
        image.length,
        i ->
            (float)
                IntStream.range(0, side * side)
                    .mapToDouble(
                        k ->
                            image[
                                Filters.mirrored(
                                            i / width + k / side - radius, image.length / width)
                                        * width
                                    + Filters.mirrored(i % width + k % side - radius, width)])
                    .reduce(image[i], choice));
  }

  @ParameterizedTest
  @CsvSource({"23, 17, 1", "23, 17, 2", "23, 17, 3", "24, 16, 4", "23, 17, 5", "3, 40, 7"})
  void aBlocksMeanIsThatOfItsKnownPixels(int width, int height, int factor) {
    Random random = new Random(factor);
    float[] image =
        Filters.map(width * height, i -> random.nextInt(6) == 0 ? Float.NaN : random.nextInt(50));
    Bins bins = new Bins(width, height, factor);
    float[] expected =
        Filters.map(
            bins.width * bins.height,
            block ->
                (float)
                    IntStream.range(0, image.length)
                        .filter(i -> bins.of(i) == block && !Float.isNaN(image[i]))
                        .mapToDouble(i -> image[i])
                        .average()
                        .orElse(Double.NaN));
    assertArrayEquals(expected, bins.mean(image), 1e-4f);
  }

  @Test
  void aBufferIsUsedAgainButNeverHandedOutTwice() {
    BufferPool pool = new BufferPool(3);
    float[] first = pool.filledWith(2);
    pool.release(first);
    assertThrows(IllegalArgumentException.class, () -> pool.release(first));
    assertSame(first, pool.copyOf(new float[] {1, 2, 3}));
    assertArrayEquals(new float[] {1, 2, 3}, first);
    assertNotSame(first, pool.take());
  }

  @Test
  void aQuantileIsThatOfTheSortedValuesWithOrWithoutTies() {
    Random random = new Random(1);
    for (int size = 1; size < 200; size++) {
      double[] values =
          random.ints(size, 0, size % 3 == 0 ? 1000 : size % 5 + 1).asDoubleStream().toArray();
      double share = random.nextDouble();
      assertEquals(
          new Percentile()
              .withEstimationType(Percentile.EstimationType.R_7)
              .evaluate(values, 100 * share),
          Stats.quantile(values, share),
          1e-9);
    }
  }

  @Test
  void aSlopeSurvivesBinningAndEnlargingUpToTheBorder() {
    float[] slope = Filters.map(30 * 21, i -> i % 30 * 2 - i / 30);
    Bins bins = new Bins(30, 21, 3);
    assertArrayEquals(
        slope, new CoarseImage(bins, bins.mean(slope)).extrapolated().enlarged(), 1e-4f);
  }

  @ParameterizedTest
  @CsvSource({"40, 30", "3, 50", "1, 1"})
  void theMeanOfAConstantIsThatConstantAtTheBorderToo(int width, int height) {
    float[] constant = Filters.map(width * height, i -> 7);
    assertArrayEquals(constant, Filters.mean(constant, width, 2), 1e-4f);
  }
}
