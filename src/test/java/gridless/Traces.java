package gridless;

import gridless.simulate.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Finds the filaments of a canvas, and gives them the form of its truth. */
final class Traces {
  private Traces() {}

  static Detection<Filament> detect(Canvas canvas) {
    return detect(canvas, SegmentOptions.defaults());
  }

  static Detection<Filament> detect(Canvas canvas, SegmentOptions options) {
    return FilamentDetector.detect(canvas.image(), options);
  }

  static List<Stroke> strokes(Detection<Filament> found) {
    return found.objects().stream()
        .map(f -> f.points().stream().map(p -> new double[] {p.x(), p.y()}))
        .map(points -> new Stroke(points.toArray(double[][]::new), 1, 1))
        .toList();
  }

  static List<Stroke> moved(List<Stroke> strokes, UnaryOperator<double[]> move) {
    return strokes.stream()
        .map(s -> new Stroke(Arrays.stream(s.points).map(move).toArray(double[][]::new), 1, 1))
        .toList();
  }

  static double length(List<Stroke> strokes) {
    return strokes.stream().mapToDouble(Stroke::length).sum();
  }
}
