package gridless;

import static gridless.LineChecks.assertFinds;
import static gridless.LineChecks.nearest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Default options on images that break the model as real ones do. */
class HardLinesTest {
  private static Canvas three(double peak, double sigma) {
    return new Canvas(240, 200)
        .line(-50, 0.3, peak, sigma)
        .line(10, 1.3, 0.7 * peak, sigma)
        .line(45, -0.8, 1.3 * peak, sigma);
  }

  @ParameterizedTest
  @CsvSource({"0.6, 3", "1, -3", "2, 1000", "4, -1", "8, 2", "12, -30"})
  void estimatesWidthAndPolarity(double sigma, double peak) {
    var found = assertFinds(three(peak, sigma).noise(1, 1), 0.5 * sigma);
    assertEquals(sigma, found.sigma(), 0.08 * sigma);
    assertEquals(peak > 0 ? Polarity.BRIGHT : Polarity.DARK, found.polarity());
    // Wide lines leave few independent samples to measure the noise by.
    assertEquals(1, found.noise(), 0.1 + 0.05 * sigma);
  }

  /** Large enough to be searched in blocks, which do not divide its sides. */
  private static Canvas largeWithWideLines() {
    return new Canvas(1101, 1051).line(-300, 0, 8, 5).line(150, 1, 6, 5).line(20, 2.2, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wideLinesInALargeImage(boolean given) {
    var options = given ? LineOptions.defaults().withSigma(5).withNoise(1) : LineOptions.defaults();
    var found = assertFinds(largeWithWideLines().noise(1, 1), options, 0.2);
    assertEquals(5, found.sigma(), 0.05);
    assertEquals(1, found.noise(), 0.1);
  }

  @Test
  void thinLinesAmongWideOnesInALargeImage() {
    var canvas = largeWithWideLines();
    for (int k = 0; k < 5; k++) {
      canvas.line(90 * (k - 2), 0.4 + 0.55 * k, 1, 1);
    }
    assertFinds(canvas.noise(1, 1), 0.5);
  }

  @Test
  void noNoiseAtAll() {
    assertFinds(three(100, 1.5), 1e-3);
    assertFinds(three(100, 1.5).map(Math::rint), 0.02);
  }

  @Test
  void drawnLinesOnePixelWide() {
    var canvas = new Canvas(200, 160);
    canvas.line(20.5, 0, 255, 0.4, d -> Math.abs(d) < 0.5 ? 255 : 0);
    canvas.line(-20, 1, 255, 0.4, d -> Math.abs(d) < 0.45 ? 255 : 0);
    assertFinds(canvas, 0.6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 20, 300})
  void flatToppedBarsAreOneLineEach(double peak) {
    var canvas = new Canvas(240, 200);
    for (int k = 0; k < 3; k++) {
      canvas.line(50 * (k - 1), 0.3 + k, 0, 3, d -> peak / (1 + Math.exp(2 * (Math.abs(d) - 5))));
    }
    assertFinds(canvas.noise(1, 2), 0.7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 20, 300})
  void heavyTailsAreNotLines(double peak) {
    var canvas = new Canvas(240, 200);
    for (int k = 0; k < 3; k++) {
      canvas.line(50 * (k - 1), 0.3 + k, 0, 2, d -> peak / (1 + d * d / 4));
    }
    assertFinds(canvas.noise(1, 3), 0.7);
  }

  @Test
  void bentLinesAreOneLineEach() {
    var canvas = new Canvas(300, 300);
    for (int k = 0; k < 4; k++) {
      double place = 60 * k + 55;
      double sag = 1 + k;
      canvas.line(place - 149.5, 0, 0, 2, d -> 0);
      canvas.add(
          (x, y) -> 100 * Canvas.bell((x - place - sag * (Math.pow(y / 150 - 1, 2) - 0.3)) / 2));
    }
    assertFinds(canvas.noise(1, 4), 1.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {7, 10, 24})
  void gratings(double pitch) {
    var canvas = new Canvas(168, 120);
    for (double x = pitch / 2; x < 168 - pitch / 3; x += pitch) {
      canvas.line(x - 83.5, 0.002, 20, 1.1);
    }
    assertFinds(canvas.noise(1, 5), 0.2);
  }

  @Test
  void opaqueGridWhoseCrossingsDoNotAdd() {
    var canvas = new Canvas(300, 260);
    for (int k = -2; k <= 2; k++) {
      canvas.line(52 * k, 0.01, 2, 2).line(47 * k, 1.58, 2, 2);
    }
    var found = assertFinds(canvas.map(depth -> 200 * Math.exp(-depth)).noise(1, 6), 0.2);
    assertEquals(Polarity.DARK, found.polarity());
  }

  @Test
  void brightSpotsAndHotPixelsHideNothingAndMakeNothing() {
    var canvas = three(2, 1.5).noise(1, 7);
    var random = new Random(7);
    for (int k = 0; k < 40; k++) {
      canvas.spot(240 * random.nextDouble(), 200 * random.nextDouble(), 20 + 10 * k, 1.5);
      canvas.pixels[random.nextInt(canvas.pixels.length)] = 5000;
    }
    assertFinds(canvas, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 100})
  void anEdgeIsNotALine(double height) {
    var canvas = new Canvas(200, 200);
    canvas.add((x, y) -> height / (1 + Math.exp(x - 0.3 * y - 70))).noise(1, 8);
    assertFinds(canvas, 0);
    assertFinds(canvas.line(20, 1.2, 3, 1.5), 0.7);
  }

  @Test
  void aShortSegmentIsNotALine() {
    var canvas = new Canvas(240, 200);
    canvas.add((x, y) -> Math.abs(x - 100) < 25 ? 6 * Canvas.bell((y - 0.4 * x - 50) / 1.5) : 0);
    assertFinds(canvas.noise(1, 9), 0);
  }

  @Test
  void aFaintLineBesideABrightOne() {
    var canvas = new Canvas(200, 200).line(0, 0.4, 300, 1.5).line(18, 0.4, 3, 1.5);
    assertFinds(canvas.line(30, -1, 1.5, 1.5).noise(1, 10), 0.8);
  }

  @Test
  void fadedAndSaturatedLinesAreOneLineEach() {
    for (int seed = 0; seed < 4; seed++) {
      var faded = three(25, 1.6);
      double[] even = faded.pixels.clone();
      faded
          .map(v -> 0)
          .add(
              (x, y) ->
                  even[(int) y * 240 + (int) x] * Canvas.bell(Math.hypot(x - 120, y - 100) / 70));
      assertFinds(faded.noise(1, seed), 0.3);
      assertFinds(three(8, 1.6).noise(1, seed).map(v -> Math.min(5, v)), 0.4);
    }
  }

  @Test
  void shallowCrossing() {
    assertFinds(new Canvas(200, 200).line(5, 0.4, 8, 1.5).line(5, 0.45, 6, 1.5).noise(1, 11), 0.4);
  }

  @Test
  void linesKeepWidthsThatClearlyDiffer() {
    var canvas = three(5, 1.2).line(-20, -0.1, 5, 3).noise(1, 12);
    var found = assertFinds(canvas, 0.5).objects();
    canvas.truth.forEach(t -> assertEquals(t.sigma, nearest(found, t).sigma(), 0.06 * t.sigma));
  }

  @Test
  void strongDomeOfBackground() {
    var canvas = three(3, 1.5).spot(110, 90, 500, 70).noise(1, 13);
    var found = assertFinds(canvas, 0.5);
    assertEquals(BackgroundModel.SMOOTH, found.background());
    canvas.truth.forEach(
        t -> assertEquals(t.amplitude, nearest(found.objects(), t).amplitude(), 0.1 * t.amplitude));
  }

  @Test
  void grainRaisesTheNoiseButMakesNoLines() {
    int alarms = 0;
    for (int seed = 0; seed < 12; seed++) {
      var canvas = new Canvas(160, 160).grain(1, 1.5, seed).noise(0.3, 100 + seed);
      alarms += LineDetector.detect(canvas.image(), LineOptions.defaults()).objects().size();
    }
    assertTrue(alarms <= 1, alarms + " false lines");
    assertTrue(assertFinds(three(5, 1.5).grain(1, 1.5, 20).noise(0.3, 21), 1).noise() > 2);
  }

  @Test
  void bothPolarities() {
    var canvas = three(4, 1.5).line(-20, -0.2, -4, 1.5).noise(1, 14);
    var found = assertFinds(canvas, LineOptions.defaults().withPolarity(Polarity.BOTH), 0.5);
    assertTrue(nearest(found.objects(), canvas.truth.get(3)).amplitude() < 0);
  }

  @Test
  void missingPixelsAreNoData() {
    var canvas = three(4, 1.5).noise(1, 15).map(v -> v + 1000);
    canvas.add((x, y) -> Math.hypot(x - 120, y - 100) > 90 ? Double.NaN : 0);
    canvas.add((x, y) -> Math.hypot(x - 130, y - 90) < 9 ? Double.POSITIVE_INFINITY : 0);
    var found = assertFinds(canvas, 0.6).objects();
    canvas.truth.forEach(
        t -> assertEquals(t.amplitude, nearest(found, t).amplitude(), 0.1 * t.amplitude));
  }

  @ParameterizedTest
  @CsvSource({"600, 24, 0.2", "24, 600, 1.4", "600, 24, 1.57"})
  void longThinImages(int width, int height, double theta) {
    assertFinds(new Canvas(width, height).line(3, theta, 6, 1.2).noise(1, 16), 0.5);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 3", "1, 50", "5, 5", "40, 30"})
  void tinyFlatAndUnknownImagesGiveNothing(int width, int height) {
    assertFinds(new Canvas(width, height), 0);
    assertFinds(new Canvas(width, height).map(v -> 7), 0);
    assertFinds(new Canvas(width, height).map(v -> Double.NaN), 0);
    assertFinds(new Canvas(width, height).noise(1, 17), 0);
  }
}
