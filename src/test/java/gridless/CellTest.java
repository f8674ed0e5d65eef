package gridless;

import static gridless.Traces.detect;
import static gridless.Traces.length;
import static gridless.Traces.strokes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.model.Normal;
import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.SpecimenScenes;
import gridless.simulate.Stroke;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenes in which an estimate for the whole image would go wrong. */
class CellTest {
  private static Canvas three() {
    return new Canvas(180, 180)
        .segment(45, 60, 130, 75, 15, 1.3)
        .segment(55, 125, 120, 45, 15, 1.3)
        .segment(60, 135, 135, 110, 15, 1.3);
  }

  private static void assertWhole(Canvas canvas) {
    var found = detect(canvas);
    assertEquals(1, new Score(strokes(found), canvas.truth).f1(), found.objects()::toString);
    assertEquals(1, length(strokes(found)) / length(canvas.truth), 0.03);
  }

  @Test
  void aCellsRimAndNucleusGiveNoFilament() {
    assertWhole(
        three()
            .add((x, y) -> 25 * Normal.cumulative((75 - Math.hypot(x - 90, y - 90)) / 1.5))
            .add((x, y) -> 15 * Normal.cumulative((16 - Math.hypot(x - 50, y - 92)) / 2))
            .noise(1, 1));
  }

  @Test
  void darkSeamsDoNotTurnThePolarity() {
    assertWhole(
        three()
            .add((x, y) -> Math.abs(x - 90) < 4 || Math.abs(y - 90) < 4 ? -6 : 0)
            .add((x, y) -> -3 * Math.pow(x % 90 / 45 - 1, 2) - 3 * Math.pow(y % 90 / 45 - 1, 2))
            .noise(1, 2));
  }

  @Test
  void aTightNetIsTraced() {
    var canvas = new Canvas(150, 150);
    double side = 11;
    for (int row = 0; row < 9; row++) {
      for (int column = 0; column < 7; column++) {
        double x = 12 + Math.sqrt(3) * side * (column + row % 2 / 2.0);
        double y = 3 + 1.5 * side * row;
        canvas
            .segment(x, y, x, y + side, 6, 1.8)
            .segment(x, y + side, x + 0.866 * side, y + 1.5 * side, 6, 1.8)
            .segment(x, y + side, x - 0.866 * side, y + 1.5 * side, 6, 1.8);
      }
    }
    double traced = Score.traced(strokes(detect(canvas.noise(1, 3))), canvas.truth);
    assertTrue(traced > 0.85, "traced " + traced);
  }

  @Test
  void moreFilamentsGiveNoLessLength() {
    double before = 0;
    for (int count : new int[] {20, 50, 120}) {
      var canvas =
          Canvas.of(SpecimenScenes.patchy(new Recipe(130, 130, count, 1.2, 15), 0, 1, count));
      double found = length(strokes(detect(canvas)));
      assertTrue(found > 0.93 * before, found + " after " + before);
      before = found;
    }
  }

  @Test
  void aBrightWideFilamentKeepsItsFlanksFromTheBackground() {
    var canvas = new Canvas(300, 240).segment(40, 60, 260, 170, 40, 4).noise(1, 1);
    Filament found = detect(canvas).objects().get(0);
    assertEquals(4, found.sigma(), 0.05);
    assertEquals(1, found.amplitude() / canvas.truth.get(0).amplitude, 0.02);
  }

  @ParameterizedTest
  @CsvSource({"4.5, 0.08", "6, 0.03"})
  void parallelNeighboursLeaveWidthAndAmplitudeAlone(double sigmas, double tolerance) {
    var canvas = new Canvas(140, 140);
    for (int k = -3; k <= 3; k++) {
      double y = 65 + k * sigmas * 1.5;
      canvas.segment(15, y, 125, y + 10, 20, 1.5);
    }
    List<Filament> found = detect(canvas.noise(1, 4)).objects();
    assertEquals(7, found.size());
    for (Filament filament : found) {
      assertEquals(1.5, filament.sigma(), 0.075);
      assertEquals(1, filament.amplitude() / canvas.truth.get(0).amplitude, tolerance);
    }
  }

  @Test
  void anOpaqueFibreWithBrightRimsHasItsWholeWidth() {
    var canvas = new Canvas(160, 160);
    for (var axis : List.of(new Stroke(0, 30, 160, 55, 0, 0), new Stroke(0, 130, 160, 100, 0, 0))) {
      canvas.add(
          (x, y) -> {
            double away = Math.abs(axis.across(x, y)) / 6;
            return 40
                * (1 + 0.6 * Math.pow(Math.min(1, away), 4))
                * Normal.cumulative(10 - 10 * away);
          });
    }
    List<Filament> found = detect(canvas.noise(1, 5)).objects();
    assertEquals(2, found.size(), found::toString);
    found.forEach(filament -> assertEquals(12, filament.fullWidth(), 1));
  }

  @Test
  void aThinMaskWithoutNoiseHasItsLength() {
    var canvas = new Canvas(150, 150);
    var lines = List.of(new Stroke(15, 20, 130, 55, 0, 0), new Stroke(20, 130, 100, 70, 0, 0));
    canvas.add(
        (x, y) -> lines.stream().anyMatch(s -> s.distance(new double[] {x, y}) < 0.5) ? 255 : 0);
    List<Stroke> found = strokes(detect(canvas));
    assertEquals(2, found.size());
    assertEquals(1, length(found) / length(lines), 0.03);
  }

  @Test
  void theGlowingBeadsOfATrapDoNotSetTheWidth() {
    var canvas = new Canvas(200, 200);
    for (int k = 0; k < 6; k++) {
      int place = 60 + 16 * k;
      int first = 10 + 25 * k;
      canvas.add((x, y) -> y >= first && y < first + 40 ? 6 * Canvas.bell((x - place) / 1.4) : 0);
    }
    var random = new Random(6);
    canvas
        .add((x, y) -> 0.5 + 40 * Math.exp(-Math.pow((Math.abs(x - 100) - 80) / 16, 4)))
        .map(light -> light + Math.sqrt(light) * random.nextGaussian());
    var found = KymographDetector.detect(canvas.image(), SegmentOptions.defaults());
    assertEquals(1.4, found.sigma(), 0.15);
    assertEquals(6, found.objects().stream().filter(run -> Math.abs(run.x1() - 100) < 50).count());
  }
}
