package gridless;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.numeric.Vectors;
import gridless.simulate.CurveScenes;
import gridless.simulate.Stroke;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the track of a particle ends: at the side, and after a long dark time. */
class DwellTimesTest {
  private static final double AMPLITUDE = 30;

  private static void draw(Canvas canvas, double x1, double y1, double x2, double y2) {
    CurveScenes.drawRun(new Stroke(x1, y1, x2, y2, AMPLITUDE, 1.4), canvas.pixels, canvas.width);
  }

  private static List<Particle> particles(Canvas canvas, int gap) {
    return KymographDetector.detect(canvas.image(), SegmentOptions.defaults().withGap(gap))
        .objects()
        .stream()
        .map(Run::particle)
        .distinct()
        .toList();
  }

  @Test
  void aDarkTimeIsBridgedOnlyUpToTheGap() {
    Canvas canvas = new Canvas(48, 140);
    for (int[] rows : new int[][] {{10, 30}, {34, 50}, {62, 82}, {100, 140}}) {
      draw(canvas, 24, rows[0] - 0.5, 24, rows[1] - 0.5);
    }
    canvas.noise(1, 1);
    List<Particle> bound = particles(canvas, 5);
    assertArrayEquals(new double[] {40, 20, 40}, Vectors.map(bound, Particle::duration), 1);
    assertArrayEquals(new double[] {0, 0, 1}, Vectors.map(bound, Particle::clipped));
    bound.forEach(particle -> assertEquals(AMPLITUDE, particle.amplitude(), 0.1 * AMPLITUDE));
    assertEquals(4, particles(canvas, 2).size());
    assertEquals(2, particles(canvas, 14).size());
  }

  @ParameterizedTest
  @CsvSource({"1, 6", "1, 12", "0.4, 16", "2, 6"})
  void aParticleThatLeavesIsNotTheOneThatEnters(double speed, double rows) {
    Canvas canvas = new Canvas(100, 110);
    draw(canvas, 39.5 * speed, 5, -0.5 - speed * rows / 2, 45 + rows / 2);
    draw(canvas, -0.5 - speed * rows / 2, 45 + rows / 2, 39.5 * speed, 85 + rows);
    List<Particle> found = particles(canvas.noise(1, 2), -1);
    assertArrayEquals(new double[] {1, 1}, Vectors.map(found, Particle::clipped));
    assertArrayEquals(new double[] {40, 40}, Vectors.map(found, Particle::duration), 2.5);
  }
}
