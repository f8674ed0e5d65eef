package gridless.fit.fibre;

import static gridless.fit.CalibrationScene.logUniform;

import gridless.Canvas;
import gridless.estimate.BackgroundKind;
import gridless.fit.CalibrationScene;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.model.Geometry;
import gridless.simulate.CurveScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Scene;
import gridless.simulate.Score;
import gridless.simulate.SegmentScenes;
import gridless.simulate.SpecimenScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random scenes, from sparse to crowded and from faint to bright. */
public final class RandomPlanes {
  private static final int SIZE = 224;

  private static final Settings DEFAULTS =
      new Settings(0, OptionalInt.empty(), 1, 0, 0, BackgroundKind.ADAPTIVE, 0, 10_000, List.of());

  private RandomPlanes() {}

  public static CalibrationScene searched(Geometry geometry, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = (int) logUniform(random, 4, geometry == Geometry.TRACK ? 60 : 160);
    Recipe recipe =
        new Recipe(SIZE, SIZE, count, logUniform(random, 1, 1.8), logUniform(random, 1, 25));
    Scene scene =
        switch (geometry) {
          case SEGMENT -> SegmentScenes.random(recipe, random.nextBoolean(), seed);
          case TRACK -> CurveScenes.kymograph(recipe, seed);
          case FILAMENT ->
              switch (random.nextInt(10)) {
                case 0, 1 -> CurveScenes.filaments(recipe, seed);
                case 2 -> SpecimenScenes.beaded(recipe, seed);
                case 3, 4 -> SpecimenScenes.branched(recipe, seed);
                default ->
                    SpecimenScenes.patchy(
                        recipe, random.nextInt(3), logUniform(random, 0.3, 1.2), seed);
              };
        };
    List<Stroke> truth = geometry == Geometry.TRACK ? tracks(scene.truth) : scene.truth;
    Findings<FittedFibre> findings =
        new FibreFinder(geometry, Canvas.of(scene).plane(), DEFAULTS, () -> {}, share -> {})
            .find(0)
            .withoutResidual();
    List<Stroke> found = findings.objects.stream().map(RandomPlanes::stroke).toList();
    BitSet whole = new BitSet();
    new Score(found, truth).pairs.forEach(pair -> whole.set(pair[0]));
    return new CalibrationScene(
        IntStream.range(0, found.size())
            .mapToObj(
                k ->
                    new CalibrationScene.Found(
                        findings.objects.get(k).doubts, found.get(k).length(), whole.get(k)))
            .toList(),
        findings.conditions.unexplained,
        length(truth));
  }

  private static double length(List<Stroke> strokes) {
    return strokes.stream().mapToDouble(Stroke::length).sum();
  }

  private static Stroke stroke(FittedFibre found) {
    return new Stroke(
        found.fibre.samples(found.start, found.end).stream()
            .map(point -> new double[] {point.x, point.y})
            .toArray(double[][]::new),
        0,
        0);
  }

  /** The runs of one particle follow each other, and have one amplitude. */
  private static List<Stroke> tracks(List<Stroke> runs) {
    List<Stroke> tracks = new ArrayList<>();
    for (int from = 0, to = 0; from < runs.size(); from = to) {
      while (to < runs.size() && runs.get(to).amplitude == runs.get(from).amplitude) {
        to++;
      }
      tracks.add(
          new Stroke(
              runs.subList(from, to).stream()
                  .flatMap(run -> Stream.of(run.points))
                  .distinct()
                  .sorted((a, b) -> Double.compare(a[1], b[1]))
                  .toArray(double[][]::new),
              runs.get(from).amplitude,
              runs.get(from).sigma));
    }
    return tracks;
  }
}
