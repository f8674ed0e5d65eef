package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.CurveScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Score;
import gridless.simulate.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  private static void draw(Canvas canvas, int row, double x, double peak) {
    for (int column = 0; column < canvas.width; column++) {
      canvas.pixels[row * canvas.width + column] += peak * Canvas.bell((column - x) / 1.4);
    }
  }

  @Test
  void aParticleThatBlinksIsOneRunWithAPositionInEveryRow() {
    Canvas canvas = new Canvas(100, 200);
    for (int row = 10; row < 190; row++) {
      draw(canvas, row, 20 + 0.3 * row, row % 30 < 24 ? 10 : 0);
    }
    List<Run> runs = detect(canvas.noise(1, 4));
    assertEquals(1, runs.size(), runs::toString);
    assertEquals(Particle.Motion.DIRECTED, runs.get(0).particle().motion());
    assertEquals(0.8 * 10 * 1.4 * Math.sqrt(2 * Math.PI), runs.get(0).amplitude(), 3);
    double[][] positions = runs.get(0).particle().positions();
    assertEquals(180, positions.length);
    for (double[] at : positions) {
      assertEquals(20 + 0.3 * at[0], at[1], 4 * at[2]);
      assertTrue(at[2] < 0.05);
    }
  }

  /** The steps are drawn within each row too, if the exposure lasts. */
  @ParameterizedTest
  @CsvSource({"0.15, false, 12", "0.5, true, 12", "0.1, true, 5"})
  void diffusionIsFreeOfLocalisationErrorAndMotionBlur(
      double constant, boolean blurred, double peak) {
    var random = new Random(5);
    var estimates = new DescriptiveStatistics();
    int covered = 0;
    for (int seed = 0; seed < 8; seed++) {
      Canvas canvas = new Canvas(120, 300);
      double x = 60;
      for (int moment = 0; moment < 10 * canvas.height; moment++) {
        x += Math.sqrt(2 * constant / 10) * random.nextGaussian();
        draw(canvas, moment / 10, x, blurred ? peak / 10 : moment % 10 == 0 ? peak : 0);
      }
      List<Run> runs = detect(canvas.noise(1, seed));
      assertEquals(1, runs.size(), runs::toString);
      Particle particle = runs.get(0).particle();
      assertEquals(Particle.Motion.DIFFUSIVE, particle.motion());
      estimates.addValue(particle.diffusion());
      covered +=
          Math.abs(particle.diffusion() - constant) < 1.96 * particle.diffusionError() ? 1 : 0;
    }
    assertEquals(constant, estimates.getMean(), 0.15 * constant);
    assertTrue(covered >= 7, covered + " covered");
  }

  @Test
  void aMotorThatStepsAtRandomIsDirected() {
    var random = new Random(6);
    Canvas canvas = new Canvas(160, 200);
    double x = 10;
    for (int row = 0; row < canvas.height; row++) {
      x += 0.6 + 0.5 * random.nextGaussian();
      draw(canvas, row, x, 12);
    }
    List<Run> runs = detect(canvas.noise(1, 6));
    assertEquals(Particle.Motion.DIRECTED, runs.get(0).particle().motion());
    assertEquals(0.125, runs.get(0).particle().diffusion(), 0.04);
    assertEquals(1, runs.size(), runs::toString);
    assertEquals(0.6, runs.get(0).velocity(), 3 * runs.get(0).velocityError());
  }

  @Test
  void aCometWithATailIsOneTrack() {
    Canvas canvas = new Canvas(100, 200);
    for (int row = 10; row < 190; row++) {
      for (int behind = 0; behind < 12; behind++) {
        draw(canvas, row, 25 + 0.3 * row - behind, 15 * Math.exp(-behind / 2.5));
      }
    }
    assertEquals(
        List.of(1), detect(canvas.noise(1, 7)).stream().map(Run::track).distinct().toList());
  }

  @Test
  void noiseAlongRowsAndFlickerGiveNoRun() {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      double[] white = new Canvas(140, 128).noise(1, 100 + seed).pixels;
      double[] flicker = new Canvas(1, 128).noise(0.5, 200 + seed).pixels;
      found +=
          detect(
                  new Canvas(128, 128)
                      .noise(1, seed)
                      .add(
                          (x, y) ->
                              flicker[(int) y]
                                  + Arrays.stream(
                                              white, (int) (140 * y + x), (int) (140 * y + x) + 10)
                                          .sum()
                                      / 3))
              .size();
    }
    assertEquals(0, found);
  }
}
