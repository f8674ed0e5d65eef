package gridless.bench;

import gridless.Filament3D;
import gridless.FilamentDetector3D;
import gridless.StackOptions;
import gridless.numeric.Stats;
import gridless.simulate.Recipe;
import gridless.simulate.SpaceCurve;
import gridless.simulate.StackScene;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Stacks: how many filaments are whole, and how often their intervals cover the truth. */
final class StackTable {
  private static final int DRAWS = 10;
  private static final int SLICES = 32;
  private static final int COUNT = 12;

  /** A whole filament, and the true one. */
  private record Pair(Filament3D found, SpaceCurve truth) {}

  private record Draw(int found, List<Pair> pairs) {}

  private StackTable() {}

  static String make() {
    return Validation.head(
            "Stack", "Signal", "Whole", "Offset (px)", "Covered: offset", "length", "amplitude")
        + row(false, 5)
        + row(false, 1.2)
        + row(true, 10);
  }

  private static String row(boolean widefield, double signal) {
    List<Draw> draws =
        Validation.draws(
            DRAWS,
            seed ->
                search(
                    new StackScene(
                        new Recipe(112, 112, COUNT, 1.3, signal), SLICES, 0, widefield, seed)));
    List<Pair> pairs = draws.stream().flatMap(draw -> draw.pairs.stream()).toList();
    List<double[]> offsets =
        pairs.stream()
            .flatMap(
                pair ->
                    pair.found.points().subList(3, pair.found.points().size() - 3).stream()
                        .map(
                            point ->
                                new double[] {
                                  pair.truth.distance(place(point)), point.offsetError()
                                }))
            .toList();
    return Validation.row(
        widefield ? "Wide-field" : "Confocal",
        "" + signal,
        2.0 * pairs.size() / (DRAWS * COUNT + draws.stream().mapToInt(Draw::found).sum()),
        Stats.median(offsets.stream().mapToDouble(offset -> offset[0]).toArray()),
        covered(offsets, offset -> offset[0] / offset[1]),
        covered(
            pairs, pair -> (pair.found.length() - pair.truth.length()) / pair.found.lengthError()),
        widefield
            ? "-"
            : covered(
                pairs,
                pair ->
                    (pair.found.amplitude() - pair.truth.amplitude) / pair.found.amplitudeError()));
  }

  private static <T> Double covered(List<T> all, ToDoubleFunction<T> deviations) {
    return all.stream().filter(one -> Math.abs(deviations.applyAsDouble(one)) < 1.96).count()
        / (double) all.size();
  }

  private static double[] place(Filament3D.Point point) {
    return new double[] {point.x(), point.y(), point.z() * StackScene.DEPTH};
  }

  private static Draw search(StackScene scene) {
    List<Filament3D> found =
        FilamentDetector3D.detect(scene.voxels(), StackOptions.forVoxels(1, 1, StackScene.DEPTH))
            .objects();
    return new Draw(
        found.size(),
        found.stream()
            .flatMap(
                one ->
                    scene
                        .match(one.points().stream().map(StackTable::place).toList())
                        .map(truth -> new Pair(one, truth))
                        .stream())
            .toList());
  }
}
