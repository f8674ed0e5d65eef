package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.Stroke;
import java.util.Comparator;
import java.util.List;

/** Assertions on found lines. */
final class LineChecks {
  private LineChecks() {}

  static Line nearest(List<Line> found, Stroke line) {
    return found.stream().min(Comparator.comparingDouble(f -> Canvas.distance(f, line))).get();
  }

  /** Asserts that each true line is found once, within a distance, and nothing else. */
  static Detection<Line> assertFinds(Canvas canvas, LineOptions options, double within) {
    Detection<Line> detection = LineDetector.detect(canvas.image(), options);
    List<Line> found = detection.objects();
    assertEquals(canvas.truth.size(), found.size(), found::toString);
    for (Stroke line : canvas.truth) {
      double distance = Canvas.distance(nearest(found, line), line);
      assertTrue(distance < within, () -> "off by " + distance + " in " + found);
    }
    return detection;
  }

  static Detection<Line> assertFinds(Canvas canvas, double within) {
    return assertFinds(canvas, LineOptions.defaults(), within);
  }
}
