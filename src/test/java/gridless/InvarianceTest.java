package gridless;

import static gridless.Traces.detect;
import static gridless.Traces.length;
import static gridless.Traces.moved;
import static gridless.Traces.strokes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.SpecimenScenes;
import gridless.simulate.Stroke;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is found at a place depends on its surroundings only. */
class InvarianceTest {
  private static final int SIZE = 160;
  private static final Canvas SCENE =
      Canvas.of(SpecimenScenes.patchy(new Recipe(SIZE, SIZE, 8, 1.3, 15), 1, 1, 1));
  private static final List<Stroke> FOUND = strokes(detect(SCENE));

  private static double at(double x, double y) {
    return SCENE.pixels[(int) y * SIZE + (int) x];
  }

  private static void assertSameFilaments(List<Stroke> others) {
    var score = new Score(others, FOUND);
    assertTrue(FOUND.size() >= 8);
    assertEquals(1, score.f1());
    assertTrue(score.offset < 0.05, "off by " + score.offset);
    assertEquals(1, length(others) / length(FOUND), 0.01);
  }

  @Test
  void aMirroredSceneGivesTheSameFilaments() {
    var mirrored = new Canvas(SIZE, SIZE).add((x, y) -> at(SIZE - 1 - x, y));
    assertSameFilaments(
        moved(strokes(detect(mirrored)), p -> new double[] {SIZE - 1 - p[0], p[1]}));
  }

  @Test
  void soDoesATransposedOne() {
    var transposed = new Canvas(SIZE, SIZE).add((x, y) -> at(y, x));
    assertSameFilaments(moved(strokes(detect(transposed)), p -> new double[] {p[1], p[0]}));
  }

  @Test
  void soDoesOneThatIsShiftedInALargerField() {
    var shifted =
        new Canvas(300, 250)
            .add(
                (x, y) ->
                    x >= 37 && x < 37 + SIZE && y >= 11 && y < 11 + SIZE
                        ? at(x - 37, y - 11)
                        : Double.NaN);
    assertSameFilaments(moved(strokes(detect(shifted)), p -> new double[] {p[0] - 37, p[1] - 11}));
  }

  @Test
  void soDoesOneWithAnotherGainAndOffset() {
    assertSameFilaments(strokes(detect(new Canvas(SIZE, SIZE).add((x, y) -> 3 - at(x, y) / 700))));
  }

  @Test
  void soDoesOneBesideACellThatIsTenTimesAsBright() {
    var bright = Canvas.of(SpecimenScenes.mesh(new Recipe(SIZE, SIZE, 20, 1.3, 150), 2));
    var both =
        new Canvas(2 * SIZE + 20, SIZE)
            .add(
                (x, y) ->
                    x < SIZE
                        ? at(x, y)
                        : x < SIZE + 20
                            ? Double.NaN
                            : bright.pixels[(int) y * SIZE + (int) x - SIZE - 20]);
    assertSameFilaments(strokes(detect(both)).stream().filter(s -> s.x1 < SIZE).toList());
  }

  @Test
  void aMaskedMeshHasTheSameLengthInsideTheMask() {
    double whole = 0;
    double masked = 0;
    for (int seed = 1; seed <= 3; seed++) {
      var mesh = Canvas.of(SpecimenScenes.mesh(new Recipe(200, 200, 50, 1.3, 15), seed));
      whole += lengthInside(mesh);
      masked +=
          lengthInside(mesh.add((x, y) -> Math.hypot(x - 100, y - 100) < 70 ? 0 : Double.NaN));
    }
    assertEquals(1, masked / whole, 0.07);
  }

  private static double lengthInside(Canvas canvas) {
    return strokes(detect(canvas)).stream()
        .flatMap(stroke -> Arrays.stream(stroke.points))
        .filter(p -> Math.hypot(p[0] - 100, p[1] - 100) < 64)
        .count();
  }

  @Test
  void noPointLiesOutsideTheData() {
    // A ring that leaves the image at the left, and crosses a missing band at the right.
    var canvas =
        new Canvas(120, 140)
            .add((x, y) -> 30 * Canvas.bell((Math.hypot(x - 44, y - 70) - 50) / 1.4))
            .add((x, y) -> x > 80 && Math.abs(y - 70) < 7 ? Double.NaN : 0)
            .noise(1, 4);
    List<Filament> found = detect(canvas).objects();
    assertEquals(2, found.size(), found::toString);
    for (Filament filament : found) {
      assertEquals(2, filament.clippedEnds());
      filament
          .points()
          .forEach(p -> assertTrue(p.x() >= -0.5 && (p.x() < 80 || Math.abs(p.y() - 70) > 6)));
    }
  }
}
