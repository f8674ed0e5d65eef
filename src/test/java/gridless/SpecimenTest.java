package gridless;

import static gridless.Traces.detect;
import static gridless.Traces.length;
import static gridless.Traces.strokes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.SpecimenScenes;
import gridless.simulate.Stroke;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Filaments as specimens and instruments show them: crowded, beaded, flat-topped, among edges. */
class SpecimenTest {
  private static final SegmentOptions DEFAULTS = SegmentOptions.defaults();

  private static void assertWhole(Canvas canvas) {
    var found = detect(canvas, DEFAULTS);
    assertEquals(1, new Score(strokes(found), canvas.truth).f1(), found.objects()::toString);
    assertFalse(found.polarityWasClose());
  }

  private static Canvas two(double peak) {
    return new Canvas(160, 160)
        .segment(50, 60, 115, 75, peak, 1.4)
        .segment(60, 110, 100, 90, peak, 1.4);
  }

  @ParameterizedTest
  @CsvSource({"10, 0.92", "25, 0.9", "50, 0.82"})
  void aMeshIsTracedHoweverCrowded(int count, double least) {
    double traced = 0;
    // Two that run together can cost one scene a tenth.
    for (int seed = count; seed < count + 3; seed++) {
      var canvas = Canvas.of(SpecimenScenes.mesh(new Recipe(160, 160, count, 1.3, 15), seed));
      var found = detect(canvas, DEFAULTS);
      traced += Score.traced(strokes(found), canvas.truth) / 3;
      assertTrue(found.unexplained() < 0.2, "unexplained " + found.unexplained());
    }
    assertTrue(traced > least, "traced " + traced);
  }

  @Test
  void hazeIsTheSameAsSmooth() {
    var canvas = two(6).noise(1, 1);
    assertEquals(
        detect(canvas, DEFAULTS).objects().toString(),
        detect(canvas, DEFAULTS.withBackground(BackgroundModel.HAZE)).objects().toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void beadsGiveOneCentrelineAndMoreSensitivityLosesNoneOfIt(int seed) {
    var canvas = Canvas.of(SpecimenScenes.beaded(new Recipe(180, 180, 2, 1.3, 15), seed));
    List<Stroke> usual = strokes(detect(canvas, DEFAULTS));
    assertEquals(1, new Score(usual, canvas.truth).f1());
    for (double sensitivity : new double[] {1.3, 2}) {
      assertTrue(
          length(strokes(detect(canvas, DEFAULTS.withSensitivity(sensitivity))))
              > length(usual) - 1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 2, 4, 6.5})
  void aFlatTopGivesOneCentreline(double sigma) {
    assertWhole(Canvas.of(SpecimenScenes.flatTopped(new Recipe(240, 240, 1, sigma, 20), 1)));
  }

  @Test
  void aTaperingOneGivesOneCentreline() {
    var canvas = new Canvas(200, 100);
    canvas.truth.add(new Stroke(15, 50, 185, 50, 1, 2));
    assertWhole(
        canvas
            .add((x, y) -> x < 15 || x > 185 ? 0 : 30 * Canvas.bell((y - 50) / (1 + x / 60)))
            .noise(1, 2));
  }

  @Test
  void darkTubesKeepTheirArmsAtAShallowCrossing() {
    var canvas =
        new Canvas(200, 100).segment(15, 35, 185, 65, 0.7, 2).segment(15, 65, 185, 35, 0.5, 2);
    assertWhole(canvas.map(density -> 100 * Math.exp(-density)).noise(1.5, 3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, -8})
  void theBorderOfAClearedAreaIsNoFilamentAndDoesNotSwayThePolarity(double peak) {
    var canvas = two(peak).noise(1, 4).map(value -> value + 100);
    assertWhole(
        canvas
            .add((x, y) -> Math.hypot(x - 80, y - 80) > 65 ? Double.NaN : 0)
            .map(value -> Double.isNaN(value) ? 0 : value));
  }

  @Test
  void theGapsBetweenParallelRowsOfBeadsDoNotSwayThePolarity() {
    var canvas = new Canvas(200, 200);
    var random = new Random(10);
    for (int x = 8; x < 200; x += 20) {
      for (double y = 0; y < 200; y += 3 + 5 * random.nextDouble()) {
        canvas.spot(x + 0.05 * y, y, 20 * Math.exp(0.6 * random.nextGaussian()), 1.3);
      }
    }
    assertEquals(Polarity.BRIGHT, detect(canvas.noise(1, 10), DEFAULTS).polarity());
  }

  @Test
  void cellBodiesAreNoFilaments() {
    var canvas = two(8);
    for (double[] body : new double[][] {{25, 25, 8}, {130, 125, 14}, {30, 125, 11}}) {
      canvas.add((x, y) -> 80 / (1 + Math.exp(Math.hypot(x - body[0], y - body[1]) - body[2])));
    }
    assertWhole(canvas.noise(1, 5));
  }

  @Test
  void rowOffsetsAreNoFilaments() {
    double[] offsets = new Random(6).doubles(160, -4, 4).toArray();
    assertWhole(two(10).noise(1, 6).add((x, y) -> offsets[(int) y]));
  }

  @Test
  void jpegBlocksAreNoFilaments() throws IOException {
    var canvas = two(70).add((x, y) -> 60 + 0.3 * x + 0.2 * y).noise(3, 7);
    var image = new BufferedImage(160, 160, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 160, 160, canvas.pixels);
    var bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "jpg", bytes);
    ImageIO.read(new ByteArrayInputStream(bytes.toByteArray()))
        .getRaster()
        .getPixels(0, 0, 160, 160, canvas.pixels);
    assertWhole(canvas);
  }

  @Test
  void theScoreIsTheMatchedFiltersAndMinScoreFiltersByIt() {
    var canvas =
        new Canvas(160, 120)
            .segment(20, 20, 120, 20, 6, 1.5)
            .segment(20, 80, 120, 80, 2, 1.5)
            .noise(1, 8);
    List<Filament> all = detect(canvas, DEFAULTS).objects();
    double perHeight = Math.sqrt(100 * Math.sqrt(Math.PI) * 1.5);
    assertEquals(6 * perHeight, all.get(0).score(), 0.6 * perHeight);
    assertEquals(2 * perHeight, all.get(1).score(), 0.3 * perHeight);
    assertEquals(
        all.subList(0, 1).toString(),
        detect(canvas, DEFAULTS.withMinScore(4 * perHeight)).objects().toString());
  }

  @Test
  void doubtsAreReported() {
    var mixed =
        two(8).segment(20, 20, 90, 30, -8, 1.4).segment(20, 140, 65, 135, -8, 1.4).noise(1, 9);
    assertTrue(detect(mixed, DEFAULTS).polarityWasClose());
    assertFalse(detect(mixed, DEFAULTS.withPolarity(Polarity.DARK)).polarityWasClose());
    var plain = two(8).noise(1, 9);
    assertTrue(detect(plain, DEFAULTS).unexplained() < 0.1);
    assertTrue(detect(plain, DEFAULTS.withMinLength(100)).unexplained() > 0.8);
  }
}
