package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.CurveScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.Stroke;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs and pauses in kymographs. */
class KymographDetectorTest {
  /** Adds a particle that passes these pairs of place and row. */
  private static Canvas track(Canvas canvas, double peak, double... corners) {
    for (int k = 2; k < corners.length; k += 2) {
      canvas.truth.add(
          new Stroke(
              corners[k - 2],
              corners[k - 1],
              corners[k],
              corners[k + 1],
              peak * Math.sqrt(2 * Math.PI) * 1.4,
              1.4));
      CurveScenes.drawRun(canvas.truth.get(canvas.truth.size() - 1), canvas.pixels, canvas.width);
    }
    return canvas;
  }

  private static List<Run> detect(Canvas canvas) {
    return KymographDetector.detect(canvas.image(), SegmentOptions.defaults()).objects();
  }

  private static Score score(List<Run> runs, Canvas canvas) {
    return new Score(
        runs.stream().map(r -> new Stroke(r.x1(), r.y1(), r.x2(), r.y2(), 1, 1)).toList(),
        canvas.truth);
  }

  @Test
  void randomRunsAreWholeWithinTheirErrors() {
    int whole = 0;
    int all = 0;
    int covered = 0;
    for (int seed = 1; seed <= 6; seed++) {
      Canvas canvas = Canvas.of(CurveScenes.kymograph(new Recipe(256, 256, 8, 1.5, 4), seed));
      List<Run> runs = detect(canvas);
      all += runs.size() + canvas.truth.size();
      for (int[] pair : score(runs, canvas).pairs) {
        Stroke truth = canvas.truth.get(pair[1]);
        Run run = runs.get(pair[0]);
        whole++;
        covered +=
            Math.abs(run.velocity() - (truth.x2 - truth.x1) / (truth.y2 - truth.y1))
                    < 1.96 * run.velocityError()
                ? 1
                : 0;
      }
    }
    assertTrue(2.0 * whole / all > 0.92, whole + " of " + all / 2);
    assertEquals(0.93, covered / (double) whole, 0.06);
  }

  @Test
  void aTrackSharesItsCornersThroughCrossingsAndReversals() {
    Canvas canvas = track(new Canvas(140, 160), 5, 20, 10.5, 90, 60.5, 90, 95.5, 30, 150.5);
    List<Run> runs = detect(track(canvas, 4, 110, 20.5, 20, 110.5).noise(1, 1));
    assertEquals(List.of(1, 1, 1, 2), runs.stream().map(Run::track).toList());
    assertEquals(List.of(false, true, false, false), runs.stream().map(Run::isPause).toList());
    assertEquals(runs.get(0).x2(), runs.get(1).x1());
    assertEquals(runs.get(1).y2(), runs.get(2).y1());
    assertEquals(-60 / 55.0, runs.get(2).velocity(), 0.02);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fastParticles(boolean amongSlowOnes) {
    Canvas canvas = new Canvas(256, 200);
    for (int k = 0; k < 4; k++) {
      track(canvas, 8, k % 2 == 0 ? 20 : 240, 10.5 + 45 * k, k % 2 == 0 ? 240 : 20, 32.5 + 45 * k);
    }
    List<Run> runs =
        detect((amongSlowOnes ? track(canvas, 8, 60, 5.5, 150, 190.5) : canvas).noise(1, 2));
    assertEquals(1, score(runs, canvas).f1(), runs.toString());
    assertEquals(
        4, runs.stream().filter(run -> Math.abs(Math.abs(run.velocity()) - 10) < 0.1).count());
  }

  @Test
  void aLongScan() {
    Canvas canvas = track(new Canvas(48, 20_000), 4, 42, -1, 42, 20_001);
    double[] corners = new double[2 * 199];
    Arrays.setAll(corners, k -> k % 2 == 0 ? 6 + 26 * (k / 2 % 2) : 50.5 + 100 * (k / 2));
    List<Run> runs = detect(track(canvas, 4, corners).noise(1, 3));
    assertEquals(1, score(runs, canvas).f1(), 0.02);
    assertEquals(2, runs.get(runs.size() - 1).track());
  }
}
