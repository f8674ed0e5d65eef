package gridless.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The velocity of dense streaks, window by window. */
class FlowTest {
  /**
   * Dark cells in bright plasma, under light that falls off to one side, with a stripe and flicker.
   */
  private static Canvas scan(
      int width, int rows, DoubleUnaryOperator travelled, double depth, long seed) {
    var random = new Random(seed);
    double reach = Math.abs(travelled.applyAsDouble(rows)) + width + 20;
    double[] cells = random.doubles((long) (2 * reach / 12), -reach, reach).sorted().toArray();
    double[] flicker = new Canvas(1, rows).noise(1, seed + 1).pixels;
    return new Canvas(width, rows)
        .add(
            (x, y) -> {
              double place = x - travelled.applyAsDouble(y);
              double shadow = 0;
              for (int k = -Arrays.binarySearch(cells, place - 10) - 1;
                  k < cells.length && cells[k] < place + 10;
                  k++) {
                shadow += depth * Canvas.bell((cells[k] - place) / 2.5);
              }
              return (20 - shadow) * (1 - x / (2 * width))
                  + 6 * Canvas.bell(x - 7)
                  + flicker[(int) y];
            })
        .noise(1, seed + 2);
  }

  @ParameterizedTest
  @CsvSource({"24, -4.7, 5", "100, 0.6, 3", "100, 11.3, 3", "64, 1.5, 1.2"})
  void theVelocityIsUnbiasedAndWithinItsError(int width, double velocity, double depth) {
    List<Flow> windows =
        Flow.of(scan(width, 3000, row -> velocity * row, depth, width).plane(), 50, () -> {});
    List<Flow> seen = windows.stream().filter(window -> Double.isFinite(window.velocity)).toList();
    assertTrue(seen.size() > 50, seen.size() + " seen");
    assertEquals(
        1,
        seen.stream().mapToDouble(window -> window.velocity).average().orElseThrow() / velocity,
        0.015);
    double covered =
        seen.stream()
                .filter(window -> Math.abs(window.velocity - velocity) < 1.96 * window.error)
                .count()
            / (double) seen.size();
    double scatter =
        Math.sqrt(
            seen.stream()
                .mapToDouble(window -> Math.pow((window.velocity - velocity) / window.error, 2))
                .average()
                .orElseThrow());
    assertTrue(covered > 0.85 && scatter > 0.45, covered + " covered, z " + scatter);
  }

  @Test
  void aPulseIsFollowed() {
    for (Flow window :
        Flow.of(
            scan(80, 1010, row -> 3 * row + 100 * Math.sin(row / 100), 5, 1).plane(),
            25,
            () -> {})) {
      assertEquals(3 + Math.cos(window.row / 100), window.velocity, 0.15);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void stripesFlickerAndGrainAreNoFlow(double grain) {
    List<Flow> windows =
        Flow.of(scan(60, 5000, row -> 0, 5, 3).grain(grain, 1.5, 4).plane(), 50, () -> {});
    assertEquals(
        0,
        windows.stream().filter(window -> Double.isFinite(window.velocity)).count(),
        grain > 0 ? 2 : 0);
  }
}
