package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.imglib2.parallel.Parallelization;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Segments on default options, from exact scenes to those that break the model. */
class SegmentDetectorTest {
  private static final SegmentOptions DEFAULTS = SegmentOptions.defaults();

  private static List<Segment> detect(Canvas canvas) {
    return SegmentDetector.detect(canvas.image(), DEFAULTS).objects();
  }

  private static Score score(List<Segment> found, List<Stroke> truth) {
    return new Score(
        found.stream().map(s -> new Stroke(s.x1(), s.y1(), s.x2(), s.y2(), 0, 0)).toList(), truth);
  }

  /**
   * Asserts that each object is found whole and nothing else; returns them in the truth's order.
   */
  private static Segment[] assertWhole(Canvas canvas) {
    List<Segment> found = detect(canvas);
    Score score = score(found, canvas.truth);
    assertEquals(1, score.f1(), found::toString);
    Segment[] ordered = new Segment[found.size()];
    score.pairs.forEach(pair -> ordered[pair[1]] = found.get(pair[0]));
    return ordered;
  }

  private static Canvas three(double peak, double sigma) {
    double s = Math.max(1.5, sigma) * 0.8;
    return new Canvas((int) (110 * s), (int) (90 * s))
        .segment(12 * s, 15 * s, 90 * s, 50 * s, peak, sigma)
        .segment(55 * s, 10 * s, 35 * s, 75 * s, 0.7 * peak, sigma)
        .segment(70 * s, 72 * s, 95 * s, 72 * s, 1.3 * peak, sigma);
  }

  private static Canvas scene(int count, double snr, boolean rough, long seed) {
    return Canvas.of(SegmentScenes.random(new Recipe(200, 200, count, 1.4, snr), rough, seed));
  }

  @ParameterizedTest
  @CsvSource({"0.7, 5", "1.5, -4", "1.5, 2000", "3, 2", "5, -50", "8, 1.5", "8, 40"})
  void anyWidthAndPolarity(double sigma, double peak) {
    var canvas = three(peak, sigma).noise(1, 1).map(value -> 1e-9 * (value + 1e5));
    Segment[] found = assertWhole(canvas);
    assertEquals(sigma, found[0].sigma(), 0.07 * sigma);
    assertEquals(1, found[0].amplitude() / canvas.truth.get(0).amplitude / 1e-9, 0.1);
  }

  @Test
  void noNoiseAtAll() {
    var canvas = three(100, 1.5);
    assertEquals(canvas.truth.get(0).length(), assertWhole(canvas)[0].length(), 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 3})
  void widthsMayDifferInOneImage(double most) {
    var canvas = three(6, 1).segment(15, 50, 30, 95, 6, most).noise(1, 2);
    Segment[] found = assertWhole(canvas);
    assertEquals(1, found[0].sigma(), 0.08);
    assertEquals(most, found[3].sigma(), 0.08 * most);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 8, 15})
  void shallowCrossings(double degrees) {
    double rise = 60 * Math.tan(Math.toRadians(degrees));
    var canvas = new Canvas(160, 100).segment(20, 50, 140, 50, 6, 1.4);
    assertWhole(canvas.segment(20, 50 - rise, 140, 50 + rise, 4, 1.4).noise(1, 3));
  }

  @Test
  void aFaintShortObjectBesideALongBrightOne() {
    var canvas = new Canvas(200, 100).segment(10, 40, 190, 50, 100, 1.4);
    assertWhole(canvas.segment(90, 53, 108, 56, 2.5, 1.4).noise(1, 4));
  }

  @Test
  void aClearGapSeparatesAndPatchyLabelDoesNot() {
    var canvas =
        new Canvas(200, 100).segment(10, 20, 90, 24, 8, 1.4).segment(110, 25, 190, 29, 8, 1.4);
    canvas.truth.add(new Stroke(10, 60, 190, 80, 60, 1.4));
    SegmentScenes.draw(canvas.truth.get(2), t -> 1 + 0.8 * Math.sin(60 * t), canvas.pixels, 200);
    assertEquals(60, assertWhole(canvas.noise(1, 5))[2].amplitude(), 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 10, 100})
  void aRowOfSpotsIsNoSegment(double peak) {
    var canvas = new Canvas(160, 100);
    for (int k = 0; k < 9; k++) {
      canvas.spot(20 + 14 * k, 30 + 4 * k, peak, 1.5);
    }
    canvas.pixels[5000] = 4000;
    var row = new Stroke(20, 30, 132, 62, 0, 0);
    List<Segment> found = detect(canvas.noise(1, 6));
    // A spot can lift a streak of noise over the threshold, but only just.
    assertTrue(
        found.stream().allMatch(s -> Canvas.distance(s, row) > 5 && s.amplitude() < 3),
        found::toString);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 60})
  void aCellsEdgeIsNoSegment(double height) {
    var canvas = new Canvas(200, 200).segment(70, 80, 130, 110, 5, 1.4);
    canvas.add((x, y) -> height / (1 + Math.exp(Math.hypot(x - 100, 0.8 * (y - 100)) - 65)));
    assertWhole(canvas.noise(1, 7));
  }

  @Test
  void saturatedStretchedAndEnlargedExports() {
    assertWhole(three(600, 1.5).noise(8, 8).map(value -> Math.rint(Math.min(255, value + 40))));
    assertWhole(
        three(6, 1.5).noise(1, 9).map(value -> Math.rint(Math.max(0, Math.min(255, 50 * value)))));
    var small = three(6, 1.2).noise(1, 10);
    var large = new Canvas(3 * small.width, 3 * small.height);
    large.add((x, y) -> small.pixels[(int) y / 3 * small.width + (int) x / 3]);
    for (Stroke s : small.truth) {
      large.truth.add(new Stroke(3 * s.x1 + 1, 3 * s.y1 + 1, 3 * s.x2 + 1, 3 * s.y2 + 1, 0, 3.6));
    }
    assertWhole(large);
  }

  @Test
  void correlatedNoise() {
    assertWhole(three(6, 1.5).grain(1, 1.5, 11).noise(0.3, 12));
  }

  @Test
  void aCrowdOfShortBarsIsNotTakenForNoise() {
    var canvas = new Canvas(200, 200);
    var random = new Random(13);
    for (int k = 0; k < 8 * 19; k++) {
      double x = 6 + 24 * (k % 8) + 3 * random.nextDouble();
      double y = 9 + 10 * (k / 8) + random.nextDouble();
      canvas.segment(x, y, x + 14, y + random.nextGaussian(), 30 + 30 * random.nextDouble(), 1.4);
    }
    assertTrue(score(detect(canvas.noise(1, 14)), canvas.truth).f1() > 0.97);
  }

  @Test
  void endsAreClippedAtTheBorderAndAtMissingData() {
    var canvas =
        new Canvas(120, 100).segment(-30, 10, 60, 40, 8, 1.4).segment(30, 70, 110, 70, 5, 1.4);
    List<Segment> found = detect(canvas.noise(1, 15).add((x, y) -> x > 90 ? Double.NaN : 0));
    assertEquals(2, found.size());
    assertEquals(-0.5, found.get(0).x1(), 1e-9);
    assertEquals(60, found.get(0).x2(), 0.6);
    assertTrue(found.get(0).end1Clipped());
    assertFalse(found.get(0).end2Clipped());
    assertEquals(90.5, found.get(1).x2(), 0.3);
    assertTrue(found.get(1).end2Clipped());
  }

  @ParameterizedTest
  @CsvSource({"4, false", "10, true"})
  void crowdedScenesAreWholeAndTheirErrorsCover(double snr, boolean rough) {
    Map<String, List<Double>> scores = new TreeMap<>();
    double f1 = 0;
    for (int seed = 0; seed < 16; seed++) {
      var canvas = scene(14, snr, rough, seed);
      List<Segment> found = detect(canvas);
      Score score = score(found, canvas.truth);
      f1 += score.f1() / 16;
      for (int[] pair : score.pairs) {
        errors(found.get(pair[0]), canvas.truth.get(pair[1]))
            .forEach((name, z) -> scores.computeIfAbsent(name, n -> new ArrayList<>()).add(z));
      }
    }
    assertTrue(f1 > 0.93, "F1 is " + f1);
    Map<String, Double> covered = new TreeMap<>();
    scores.forEach(
        (name, z) ->
            covered.put(
                name, z.stream().filter(v -> Math.abs(v) < 1.96).count() / (double) z.size()));
    assertTrue(
        covered.values().stream().allMatch(c -> c > (rough ? 0.85 : 0.88) && c < 0.995),
        covered::toString);
  }

  private static Map<String, Double> errors(Segment found, Stroke truth) {
    double middle = truth.across((found.x1() + found.x2()) / 2, (found.y1() + found.y2()) / 2);
    double first = Math.hypot(found.x1() - truth.x1, found.y1() - truth.y1);
    double end =
        Math.sqrt(Math.max(0, first * first - Math.pow(truth.across(found.x1(), found.y1()), 2)));
    return Map.of(
        "amplitude", (found.amplitude() - truth.amplitude) / found.amplitudeError(),
        "angle", Math.IEEEremainder(found.angle() - truth.angle(), 180) / found.angleError(),
        "offset", middle / found.offsetError(),
        "length", (found.length() - truth.length()) / found.lengthError(),
        "end", end / found.end1Error(),
        "sigma", (found.sigma() - truth.sigma) / found.sigmaError());
  }

  @Test
  void scatteredMissingPixelsAndNoDataMarkers() {
    var random = new Random(19);
    var canvas =
        three(10, 1.5).noise(1, 19).map(v -> random.nextDouble() < 0.6 ? -Float.MAX_VALUE : v);
    assertFalse(assertWhole(canvas)[0].end1Clipped());
    assertEquals(1, SegmentDetector.detect(canvas.image(), DEFAULTS).noise(), 0.2);
  }

  @Test
  void theNoiseOfASmallCleanImageIsNotInflatedByItsObject() {
    var image = new Canvas(48, 40).segment(8, 10, 40, 30, 100, 1.5).noise(3, 20).image();
    assertEquals(3, SegmentDetector.detect(image, DEFAULTS).noise(), 1);
  }

  @Test
  void theReportedLambdaSetsTheSameThreshold() {
    var image = three(3, 1.5).noise(1, 21).image();
    double lambda = SegmentDetector.detect(image, DEFAULTS).lambda();
    assertEquals(3, SegmentDetector.detect(image, DEFAULTS.withLambda(lambda)).objects().size());
    assertEquals(
        0, SegmentDetector.detect(image, DEFAULTS.withLambda(20 * lambda)).objects().size());
  }

  @Test
  void optionsAreHonoured() {
    var image = three(8, 1.5).noise(1, 16).image();
    var found = SegmentDetector.detect(image, DEFAULTS.withMinLength(40).withSigma(1.5)).objects();
    assertEquals(2, found.size());
    assertEquals(1.5, found.get(0).sigma());
    assertEquals(
        StopReason.COUNT_LIMIT,
        SegmentDetector.detect(image, DEFAULTS.withMaxCount(2)).stopReason());
    var mixed = three(8, 1.5).segment(15, 50, 25, 95, -8, 1.5).noise(1, 17);
    var both = SegmentDetector.detect(mixed.image(), DEFAULTS.withPolarity(Polarity.BOTH));
    assertEquals(1, score(both.objects(), mixed.truth).f1());
  }

  @Test
  void followsTheOriginWithAnyNumberOfThreads() throws Exception {
    var canvas = Canvas.of(SegmentScenes.random(new Recipe(400, 300, 20, 1.4, 5), false, 1));
    var moved = Views.translate(canvas.image(), 7, -3);
    var one = Parallelization.runSingleThreaded(() -> detect(canvas));
    var three = Parallelization.runWithNumThreads(3, () -> SegmentDetector.detect(moved, DEFAULTS));
    assertTrue(score(one, canvas.truth).f1() > 0.9);
    assertEquals(
        one.stream().map(s -> s.x1() + 7).toList(),
        three.objects().stream().map(Segment::x1).toList());
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 3", "1, 50", "5, 5", "60, 40"})
  void tinyFlatAndUnknownImagesGiveNothing(int width, int height) {
    assertWhole(new Canvas(width, height).map(v -> 7));
    assertWhole(new Canvas(width, height).map(v -> Double.NaN));
    assertWhole(new Canvas(width, height).noise(1, 18));
  }

  @Test
  void aBrightStreakThatWandersByLessThanItsWidthIsOneSegment() {
    var canvas =
        new Canvas(340, 60)
            .add(
                (x, y) ->
                    x < 10 || x > 330
                        ? 0
                        : 30 * Canvas.bell((y - 20 - 0.05 * x - 0.7 * Math.sin(x / 30)) / 1.6));
    List<Segment> found =
        SegmentDetector.detect(canvas.noise(1, 1).image(), SegmentOptions.defaults()).objects();
    assertEquals(1, found.size(), found::toString);
    assertEquals(-Math.toDegrees(0.05), found.get(0).angle(), 0.2);
  }
}
