package gridless.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.numeric.Stats;
import gridless.seed.RidgeSearch;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Noise is measured where the lines are not, and the background follows what is no line. */
class NoiseTest {
  /** The deviation for bright objects. */
  private static CoarseImage noise(Canvas canvas) {
    Plane plane = canvas.plane();
    var source = new RidgeSearch.Source(plane, ConstantAreas.of(plane), 1.3, 0, () -> {});
    LocalNoise noise = new RidgeSearch(source, plane, 1, 4).noise(1.3);
    float[] grain = noise.grain(1).values;
    return noise.white.with(i -> (float) Math.sqrt(noise.white.values[i] + grain[i]));
  }

  private static double median(CoarseImage image) {
    return Stats.median(Stats.sample(image.values.length, i -> image.values[i]));
  }

  @Test
  void whiteNoiseGivesItsDeviation() {
    assertEquals(3, median(noise(new Canvas(200, 200).noise(3, 1))), 0.2);
  }

  @Test
  void grainCountsForMoreThanItsDeviation() {
    // Of unit deviation and correlated over 1 px, it has 12.6 times the power of white noise.
    assertEquals(2.9, median(noise(new Canvas(200, 200).grain(1, 1, 2))), 0.5);
  }

  @Test
  void brightLinesHardlyCount() {
    var canvas = new Canvas(200, 200);
    for (int k = -10; k <= 10; k++) {
      canvas.line(9 * k, 0.4, 50, 1.3);
    }
    assertEquals(1, noise(canvas.noise(1, 3)).at(100, 100), 0.5);
  }

  @Test
  void aTightMeshIsNoGrain() {
    var canvas = new Canvas(200, 200);
    var random = new Random(1);
    for (int k = 0; k < 70; k++) {
      canvas.line(random.nextDouble(-90, 90), random.nextDouble(Math.PI), 20, 1.3);
    }
    assertTrue(noise(canvas.noise(1, 3)).at(100, 100) < 6);
  }

  @Test
  void aGrainyAreaHasItsOwnLevel() {
    double[] grain = new Canvas(240, 160).grain(1.5, 1, 4).pixels;
    CoarseImage noise =
        noise(
            new Canvas(240, 160)
                .add((x, y) -> x < 120 ? 0 : grain[(int) (240 * y + x)])
                .noise(1, 5));
    assertEquals(1, noise.at(40, 80), 0.35);
    assertEquals(Math.hypot(1, 1.5 * 2.9), noise.at(200, 80), 1.2);
  }

  @Test
  void theBackgroundFollowsAnEdgeAndBridgesAGapButIgnoresNoise() {
    var canvas =
        new Canvas(160, 120)
            .add((x, y) -> x < 80 ? 0 : 50)
            .add((x, y) -> Math.abs(x - 30) < 4 ? Double.NaN : 0)
            .noise(1, 5);
    float[] level =
        new AdaptiveBackground(
                canvas.plane(),
                new CoarseImage(new Bins(160, 120, 2), Filters.map(80 * 60, i -> 1)),
                1.3,
                0,
                BackgroundKind.ADAPTIVE,
                0)
            .values;
    assertEquals(0, level[60 * 160 + 76], 1.5);
    assertEquals(50, level[60 * 160 + 83], 1.5);
    assertEquals(0, level[60 * 160 + 30], 0.3);
    float[] flat =
        new AdaptiveBackground(
                new Canvas(160, 120).noise(1, 6).plane(),
                new CoarseImage(new Bins(160, 120, 2), Filters.map(80 * 60, i -> 1)),
                1.3,
                0,
                BackgroundKind.ADAPTIVE,
                0)
            .values;
    assertTrue(
        IntStream.range(0, flat.length).mapToDouble(i -> flat[i] * flat[i]).average().orElseThrow()
            < 0.002);
  }

  @Test
  void theBackgroundKeepsItsCrestBeneathAWideGap() {
    var canvas =
        new Canvas(300, 200)
            .add((x, y) -> 10 * Math.cos((x - 150) / 40))
            .add((x, y) -> Math.abs(x - 150) < 20 && Math.abs(y - 100) < 40 ? Double.NaN : 0)
            .noise(1, 2);
    var noise = new CoarseImage(new Bins(300, 200, 2), Filters.map(150 * 100, i -> 1));
    assertEquals(
        10,
        new AdaptiveBackground(canvas.plane(), noise, 1.3, 0, BackgroundKind.ADAPTIVE, 0)
            .values[100 * 300 + 150],
        0.25);
  }

  @Test
  void paddingIsMissingButClippingAndSaturationAreNot() {
    var padded =
        new Canvas(100, 100)
            .noise(1, 7)
            .add((x, y) -> x < 20 ? Double.NaN : 30)
            .map(v -> Double.isNaN(v) ? 0 : v);
    assertEquals(79 * 100, new Artefacts(padded.plane()).cleaned.known());
    var clipped = new Canvas(100, 100).noise(1, 7).map(v -> Math.max(1.5, v));
    assertEquals(100 * 100, new Artefacts(clipped.plane()).area);
    Plane saturated =
        new Canvas(100, 100)
            .segment(10, 50, 90, 50, 90, 2)
            .noise(1, 7)
            .map(v -> Math.min(20, v))
            .plane();
    assertEquals(100 * 100, new Artefacts(saturated).area);
    assertTrue(new Saturation(saturated).cuts(50 * 100 + 50, 1));
    assertFalse(new Saturation(saturated).cuts(10 * 100 + 50, 1));
  }

  @Test
  void rowOffsetsGoAndALevelLineStays() {
    double[] offsets = new Random(8).doubles(120, -3, 3).toArray();
    var canvas =
        new Canvas(200, 120)
            .add((x, y) -> offsets[(int) y])
            .segment(20, 60, 80, 60, 20, 1.5)
            .noise(1, 8);
    float[] values = RowOffsets.removed(canvas.plane()).values;
    double[] means =
        IntStream.range(0, 120)
            .mapToDouble(
                y -> IntStream.range(100, 200).mapToDouble(x -> values[200 * y + x]).sum() / 100)
            .toArray();
    assertTrue(Arrays.stream(means).map(mean -> mean * mean).average().orElseThrow() < 0.3);
    assertEquals(20, values[60 * 200 + 50], 3);
  }
}
