package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.numeric.Stats;
import gridless.simulate.CurveScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curved filaments: whole, precise, and honest about their errors. */
class FilamentDetectorTest {
  private static final double SIGMA = 1.4;

  private static Canvas draw(
      Canvas canvas, double peak, DoubleUnaryOperator x, DoubleUnaryOperator y) {
    double[][] points = new double[300][];
    Arrays.setAll(
        points, k -> new double[] {x.applyAsDouble(k / 299.0), y.applyAsDouble(k / 299.0)});
    canvas.truth.add(new Stroke(points, peak * Math.sqrt(2 * Math.PI) * SIGMA, SIGMA));
    SegmentScenes.draw(
        canvas.truth.get(canvas.truth.size() - 1), share -> 1, canvas.pixels, canvas.width);
    return canvas;
  }

  private static List<Filament> detect(Canvas canvas) {
    return FilamentDetector.detect(canvas.image(), SegmentOptions.defaults()).objects();
  }

  private static Score score(List<Filament> found, Canvas canvas) {
    return new Score(
        found.stream()
            .map(
                f ->
                    new Stroke(
                        f.points().stream()
                            .map(p -> new double[] {p.x(), p.y()})
                            .toArray(double[][]::new),
                        1,
                        1))
            .toList(),
        canvas.truth);
  }

  private static List<Filament> assertWhole(Canvas canvas) {
    List<Filament> found = detect(canvas.noise(1, 1));
    assertEquals(1, score(found, canvas).f1(), found.toString());
    return found;
  }

  @Test
  void randomFilamentsAreWholeWithinTheirErrors() {
    int whole = 0;
    double[] covered = new double[2];
    // One wrong pairing spoils two, so a few scenes would say little.
    for (int seed = 1; seed <= 15; seed++) {
      Canvas canvas = Canvas.of(CurveScenes.filaments(new Recipe(256, 256, 7, SIGMA, 5), seed));
      List<Filament> found = detect(canvas);
      for (int[] pair : score(found, canvas).pairs) {
        Filament filament = found.get(pair[0]);
        Stroke truth = canvas.truth.get(pair[1]);
        whole++;
        covered[0] +=
            Math.abs(filament.length() - truth.length()) < 1.96 * filament.lengthError() ? 1 : 0;
        covered[1] +=
            filament.points().stream()
                    .filter(
                        p -> truth.distance(new double[] {p.x(), p.y()}) < 1.96 * p.offsetError())
                    .count()
                / (double) filament.points().size();
      }
    }
    assertTrue(whole >= 95, whole + " of 105");
    assertTrue(
        covered[0] > 0.85 * whole && covered[1] > 0.9 * whole,
        Arrays.toString(covered) + " of " + whole);
  }

  @Test
  void aStraightOneStaysStraightAndAnArcHasItsCurvature() {
    Canvas canvas = draw(new Canvas(144, 110), 9, t -> 10 + 120 * t, t -> 15 + 20 * t);
    List<Filament> found =
        assertWhole(
            draw(canvas, 6, t -> 70 - 40 * Math.cos(3 * t), t -> 55 + 40 * Math.sin(3 * t)));
    assertEquals(2, found.get(0).controlPoints());
    assertEquals(120, found.get(1).length(), 1);
    assertEquals(
        1 / 40.0,
        found.get(1).points().stream()
            .mapToDouble(Filament.Point::curvature)
            .average()
            .orElseThrow(),
        0.002);
  }

  @Test
  void aLoopAndAHairpin() {
    Canvas canvas =
        draw(
            new Canvas(200, 110),
            7,
            t -> 15 + 80 * t + 28 * Math.sin(2 * Math.PI * t),
            t -> 55 + 30 * Math.cos(2 * Math.PI * t));
    assertWhole(
        draw(
            canvas,
            7,
            t -> 150 + 7 * Math.sin(Stats.clamp(20 * (t - 0.5), -Math.PI / 2, Math.PI / 2)),
            t ->
                30
                    - 7 * Math.cos(Stats.clamp(20 * (t - 0.5), -Math.PI / 2, Math.PI / 2))
                    + 140 * Math.max(0, Math.abs(t - 0.5) - Math.PI / 40)));
  }

  @Test
  void aRingIsTracedOnce() {
    List<Filament> found =
        assertWhole(
            draw(
                new Canvas(100, 100),
                7,
                t -> 50 + 25 * Math.cos(2 * Math.PI * t),
                t -> 50 + 25 * Math.sin(2 * Math.PI * t)));
    // Its ends may overlap a little, each at half the brightness.
    assertEquals(50 * Math.PI, found.get(0).length(), 6 * SIGMA);
  }

  @Test
  void aBranchEndsOnItsTrunk() {
    Canvas canvas = draw(new Canvas(150, 100), 9, t -> 10 + 130 * t, t -> 30 + 10 * t * t);
    assertWhole(draw(canvas, 6, t -> 60 + 60 * t, t -> 31.5 + 35 * t + 15 * t * t));
  }

  @Test
  void twoThatRunSideBySideKeepTheirIdentity() {
    DoubleUnaryOperator apart = t -> 0.6 + 160 * Math.pow(Math.max(0, Math.abs(t - 0.5) - 0.1), 2);
    Canvas canvas =
        draw(new Canvas(200, 100), 10, t -> 10 + 180 * t, t -> 50 + apart.applyAsDouble(t));
    assertWhole(draw(canvas, 6, t -> 10 + 180 * t, t -> 50 - apart.applyAsDouble(t)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 3.5})
  void parallelsThatTogetherLookLikeAStepAreFound(double widths) {
    var canvas =
        new Canvas(96, 96)
            .line(widths * 0.75, 0.3, 8, 1.5)
            .line(-widths * 0.75, 0.3, 8, 1.5)
            .noise(1, 1);
    SegmentOptions options = SegmentOptions.defaults().withSigma(1.5);
    assertEquals(
        2,
        LineDetector.detect(canvas.image(), LineOptions.defaults().withSigma(1.5))
            .objects()
            .size());
    assertEquals(2, SegmentDetector.detect(canvas.image(), options).objects().size());
    assertEquals(1, score(FilamentDetector.detect(canvas.image(), options).objects(), canvas).f1());
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1, 0", "0, 0.16, 0", "3, 0, 0", "2.5, 0, 1.4"})
  void twoThatFirstLookLikeOneAreToldApart(double widths, double radians, double sigma) {
    var canvas = new Canvas(96, 96);
    for (int side : new int[] {-1, 1}) {
      draw(
          canvas,
          8,
          t -> 13 + 70 * t,
          t ->
              45
                  + 30 * (t - 0.5) * (t - 0.5)
                  + side * (widths * SIGMA + 70 * radians * (t - 0.5)) / 2);
    }
    var found =
        FilamentDetector.detect(
                canvas.noise(1, 1).image(), SegmentOptions.defaults().withSigma(sigma))
            .objects();
    assertEquals(1, score(found, canvas).f1(), found.toString());
  }

  @ParameterizedTest
  @CsvSource({"8, 3, 0", "30, 4, 0.3", "150, 8, 0.3"})
  void aSaturatedOneStaysSingle(double ceiling, double excess, double laterNoise) {
    var image =
        new Canvas(110, 110)
            .segment(12, 30, 98, 80, ceiling * excess, 1.6)
            .noise(1, 1)
            .map(value -> Math.min(value, ceiling))
            .noise(laterNoise, 2)
            .image();
    assertEquals(1, SegmentDetector.detect(image, SegmentOptions.defaults()).objects().size());
    assertEquals(1, FilamentDetector.detect(image, SegmentOptions.defaults()).objects().size());
  }

  @Test
  void aSplitDoesNotPassTheLimit() {
    var image =
        new Canvas(96, 96)
            .segment(13, 45, 83, 51, 8, 1.5)
            .segment(13, 51, 83, 45, 8, 1.5)
            .noise(1, 1)
            .image();
    var found = FilamentDetector.detect(image, SegmentOptions.defaults().withMaxCount(1));
    assertEquals(1, found.objects().size());
    assertEquals(StopReason.COUNT_LIMIT, found.stopReason());
  }

  @Test
  void aSigmaThatIsGivenTooSmallDoublesNothing() {
    var image = new Canvas(96, 96).segment(10, 20, 85, 60, 30, 1.5).noise(1, 1).image();
    SegmentOptions options = SegmentOptions.defaults().withSigma(1.25);
    assertEquals(1, SegmentDetector.detect(image, options).objects().size());
    assertEquals(1, FilamentDetector.detect(image, options).objects().size());
  }

  @Test
  void anEndBeyondTheBorderIsClipped() {
    List<Filament> found =
        detect(draw(new Canvas(100, 80), 8, t -> 30 + 100 * t, t -> 20 + 60 * t * t).noise(1, 2));
    assertEquals(1, found.size());
    assertEquals(1, found.get(0).clippedEnds());
    assertEquals(99.5, found.get(0).points().get(found.get(0).points().size() - 1).x(), 1e-6);
  }

  @Test
  void grainGivesNothing() {
    var found =
        FilamentDetector.detect(
            new Canvas(200, 200).noise(1, 3).grain(4, 1.2, 4).image(), SegmentOptions.defaults());
    assertEquals(List.of(), found.objects());
  }
}
