package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import gridless.simulate.CurveScenes;
import gridless.simulate.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.imglib2.view.Views;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edges of microtubules in kymographs, and their phases. */
class EdgesTest {
  private static final SegmentOptions DEFAULTS = SegmentOptions.defaults();

  private static Detection<EdgePhase> detect(Canvas canvas) {
    return KymographDetector.edges(canvas.image(), DEFAULTS, 0, Monitor.NONE);
  }

  private static List<KymographEdge> ends(Canvas canvas) {
    return detect(canvas).objects().stream().map(EdgePhase::edge).distinct().toList();
  }

  /** The first letter of each phase, with what it leads to. */
  private static String story(KymographEdge end) {
    return end.phases().stream()
        .map(phase -> phase.kind().name().charAt(0) + ":" + phase.outcome())
        .collect(Collectors.joining(" "))
        .replace(":NONE", "");
  }

  private static EdgeTotals growth(KymographEdge end) {
    return EdgeTotals.of(end.phases(), EdgePhase.Kind.GROWTH, Scale.PIXELS);
  }

  private static void assertMicrotubule(Canvas canvas) {
    List<KymographEdge> ends = ends(canvas);
    assertEquals(
        List.of("G:CATASTROPHE S:SEED G", "G:CATASTROPHE S:RESCUE G:CATASTROPHE S:SEED G P G"),
        ends.stream().map(EdgesTest::story).toList());
    assertEquals(List.of(false, true), ends.stream().map(KymographEdge::isPlus).toList());
    assertEquals(List.of(1, 1), ends.stream().map(KymographEdge::filament).toList());
    assertEquals(0.25, growth(ends.get(0)).rate(), 0.01);
    assertEquals(0.8, growth(ends.get(1)).rate(), 0.02);
    assertEquals(2.0 / 195, growth(ends.get(1)).frequency(), 3e-4);
    EdgeTotals shrinkage =
        EdgeTotals.of(ends.get(1).phases(), EdgePhase.Kind.SHRINKAGE, Scale.PIXELS);
    assertEquals(-6, shrinkage.rate(), 0.4);
    assertEquals(List.of(2, 1), List.of(shrinkage.count(), shrinkage.events()));
  }

  @ParameterizedTest
  @CsvSource({"4, 1", "-4, 1", "4, 0"})
  void bothEndsHaveTheirPhases(double height, double noise) {
    Canvas canvas = Wedges.microtubule(height).noise(noise, 1);
    assertMicrotubule(canvas);
    KymographEdge plus = ends(canvas).get(1);
    assertEquals(height, plus.amplitude(), 0.2);
    assertEquals(1.4, plus.sigma(), 0.2);
    assertEquals(84, plus.positions()[30][1], 1.5);
  }

  @Test
  void aDarkSeedStripesFlickerAndBleachingChangeNothing() {
    var random = new Random(2);
    double[] stripes = random.doubles(240).toArray();
    Canvas canvas = Wedges.fill(Wedges.microtubule(8), -8, row -> 45, row -> 60);
    for (int i = 0; i < canvas.pixels.length; i++) {
      int y = i / canvas.width;
      canvas.pixels[i] =
          canvas.pixels[i] * Math.exp(-y / 250.0) + 5 * stripes[i % canvas.width] + 3 * stripes[y];
    }
    assertMicrotubule(canvas.noise(1, 2));
  }

  @Test
  void missingPixelsAndSpecksChangeNothing() {
    Canvas canvas = Wedges.microtubule(4).spot(110, 20, 30, 1.5).spot(90, 140, 30, 1.5).noise(1, 3);
    Arrays.fill(canvas.pixels, 30 * canvas.width, 32 * canvas.width, Double.NaN);
    new Random(3).ints(300, 0, canvas.pixels.length).forEach(i -> canvas.pixels[i] = Double.NaN);
    assertMicrotubule(canvas);
  }

  @Test
  void aFaintMicrotubuleKeepsItsRates() {
    List<KymographEdge> ends = ends(Wedges.microtubule(1.2).noise(1, 4));
    assertEquals(List.of(1, 2), ends.stream().map(end -> growth(end).events()).toList());
    assertEquals(0.25, growth(ends.get(0)).rate(), 0.025);
    assertEquals(0.8, growth(ends.get(1)).rate(), 0.05);
  }

  @Test
  void errorsAreAsLargeAsTheScatter() {
    var deviations = new DescriptiveStatistics();
    for (int seed = 1; seed <= 6; seed++) {
      for (EdgePhase phase : detect(Wedges.microtubule(3).noise(1, seed)).objects()) {
        if (phase.kind() == EdgePhase.Kind.GROWTH) {
          deviations.addValue(
              (phase.rate() - (phase.edge().isPlus() ? 0.8 : 0.25)) / phase.rateError());
        }
      }
    }
    assertEquals(1, deviations.getQuadraticMean(), 0.5);
  }

  @Test
  void treadmillingIsGrowthAtOneEndAndShrinkageAtTheOther() {
    List<KymographEdge> ends =
        ends(
            Wedges.fill(new Canvas(160, 160), 4, row -> 15 + 0.5 * row, row -> 50 + 0.6 * row)
                .noise(1, 5));
    assertEquals(List.of("S", "G"), ends.stream().map(EdgesTest::story).toList());
    assertEquals(-0.5, ends.get(0).phases().get(0).rate(), 0.01);
    assertEquals(0.6, ends.get(1).phases().get(0).rate(), 0.01);
  }

  @Test
  void twoMicrotubulesKeepTheirOwnEnds() {
    Canvas canvas = new Canvas(200, 160);
    Wedges.fill(canvas, 4, row -> 10, Wedges.path(0, 25, 100, 75, 110, 25, 160, 50));
    Wedges.fill(canvas, 3, row -> 110, Wedges.path(0, 125, 50, 175, 58, 125, 118, 185, 128, 125));
    List<KymographEdge> ends = ends(canvas.noise(1, 6));
    assertEquals(
        List.of("G:CATASTROPHE S:SEED G", "G:CATASTROPHE S:SEED G:CATASTROPHE S:SEED P"),
        ends.stream().map(EdgesTest::story).toList());
    assertEquals(List.of(1, 2), ends.stream().map(KymographEdge::filament).toList());
  }

  @Test
  void aDarkFilamentThatEntersFromTheSideGrowsSlowerThanItShrinks() {
    Canvas canvas = new Canvas(100, 160);
    Wedges.fill(canvas, -4, row -> -20, Wedges.path(0, 30, 100, 80, 110, 30, 160, 55));
    Detection<EdgePhase> found = detect(canvas.noise(1, 7));
    assertEquals(Polarity.DARK, found.polarity());
    assertEquals("G:CATASTROPHE S:SEED G", story(found.objects().get(0).edge()));
  }

  @Test
  void anEndOutOfViewIsNotObserved() {
    Canvas canvas = new Canvas(80, 160);
    Wedges.fill(canvas, 4, row -> 10, Wedges.path(0, 20, 100, 120, 120, 20, 160, 60));
    KymographEdge end = ends(canvas.noise(1, 7)).get(0);
    assertEquals("G S:SEED G", story(end));
    assertEquals(57 + 39, growth(end).time(), 3);
  }

  @Test
  void noiseParticlesAndWhatStandsStillHaveNoEdges() {
    for (Canvas canvas :
        List.of(
            new Canvas(1, 1),
            new Canvas(40, 40),
            new Canvas(40, 40).map(value -> Double.NaN),
            new Canvas(100, 200).noise(1, 8),
            new Canvas(100, 200).grain(1, 2, 8).noise(0.3, 9),
            Wedges.fill(new Canvas(100, 200), 5, row -> 30, row -> 70).noise(1, 8),
            new Canvas(80, 200).segment(20, 0, 60, 200, 30, 2.5).noise(1, 8),
            Canvas.of(CurveScenes.kymograph(new Recipe(128, 128, 0, 1.5, 4), 1)),
            Canvas.of(CurveScenes.kymograph(new Recipe(128, 128, 4, 1.5, 8), 1)))) {
      assertEquals(0, detect(canvas).objects().size());
      assertFalse(KymographDetector.showsWedges(canvas.image(), Monitor.NONE));
    }
  }

  @Test
  void aSlowEndPausesBelowTheLeastSpeed() {
    List<EdgePhase> phases =
        KymographDetector.edges(
                Wedges.microtubule(4).noise(1, 1).image(), DEFAULTS, 0.5, Monitor.NONE)
            .objects();
    assertEquals("P S:SEED P", story(phases.get(0).edge()));
  }

  @Test
  void aShiftedOriginShiftsThePhases() {
    var image = Wedges.microtubule(4).noise(1, 1).image();
    EdgePhase plain = KymographDetector.edges(image, DEFAULTS, 0, Monitor.NONE).objects().get(1);
    EdgePhase moved =
        KymographDetector.edges(Views.translate(image, 7, -9), DEFAULTS, 0, Monitor.NONE)
            .objects()
            .get(1);
    assertEquals(plain.x1() + 7, moved.x1(), 1e-9);
    assertEquals(plain.y2() - 9, moved.y2(), 1e-9);
  }
}
