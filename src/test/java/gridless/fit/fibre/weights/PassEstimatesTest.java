package gridless.fit.fibre.weights;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.estimate.Artefacts;
import gridless.estimate.NoiseMap;
import gridless.fit.fibre.ObjectiveTest;
import gridless.fit.fibre.move.Seeds;
import gridless.fit.fibre.objective.Weights;
import gridless.image.Plane;
import gridless.seed.RidgeSearch;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Background, noise and weights are separate, can be made again, and are local. */
class PassEstimatesTest {
  private static final int WIDTH = 400;

  private static PassEstimates estimates(Canvas canvas) {
    Plane plane = canvas.plane();
    var source = new RidgeSearch.Source(plane, new BitSet(), 1.3, 0, () -> {});
    var ridges = new RidgeSearch(source, plane, 1, 4);
    return new PassEstimates(
        new Artefacts(plane),
        plane,
        List.of(),
        Seeds.elongated(ridges.ridges(1)),
        new NoiseMap(ridges.noise(1.3).grain(1), source.white),
        1.3,
        ObjectiveTest.SETTINGS);
  }

  private static Canvas canvas() {
    return new Canvas(WIDTH, 100).segment(20, 30, 90, 70, 10, 1.3).noise(1, 1);
  }

  @Test
  void weightsCanBeMadeAgain() {
    PassEstimates pass = estimates(canvas());
    Weights first = pass.weights();
    float[] clutter = first.clutter.clone();
    Weights second = pass.weights();
    assertTrue(first.variances != second.variances);
    assertArrayEquals(first.values, second.values);
    assertArrayEquals(clutter, second.clutter);
  }

  @Test
  void aNoisyAreaFarAwayChangesOnlyItsOwnWeights() {
    double[] noise = new Canvas(WIDTH, 100).noise(5, 2).pixels;
    Canvas changed = canvas().add((x, y) -> x > 250 ? noise[(int) (y * WIDTH + x)] : 0);
    float[] before = estimates(canvas()).weights().values;
    float[] after = estimates(changed).weights().values;
    assertEquals(1, after[20 * WIDTH + 80] / before[20 * WIDTH + 80], 0.1);
    assertEquals(26, before[50 * WIDTH + 340] / after[50 * WIDTH + 340], 6);
  }
}
