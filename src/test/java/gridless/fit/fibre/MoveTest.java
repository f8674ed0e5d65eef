package gridless.fit.fibre;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.fit.fibre.move.FibreSearch;
import gridless.fit.fibre.move.Move;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.LocalOffset;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Observations;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Residual;
import gridless.fit.fibre.objective.Weights;
import gridless.image.Filters;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.model.Profile;
import gridless.model.Raster;
import gridless.model.Sample;
import gridless.numeric.Vectors;
import gridless.simulate.Score;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each move alone mends the fault that it is for, in white noise on a known background. */
class MoveTest {
  private static final double SIGMA = 1.4;

  private Configuration configuration;
  private FibreSearch search;

  private static Canvas canvas() {
    return new Canvas(160, 100);
  }

  /** A fibre of height 10 through pairs of x and y. */
  private static Fibre fibre(double... points) {
    List<Sample> path = new ArrayList<>();
    for (int k = 0; k < points.length; k += 2) {
      path.add(new Sample(points[k], points[k + 1], 10 * Fibre.strengthPerHeight(SIGMA), SIGMA));
    }
    return Geometry.FILAMENT.along(path, 1, Profile.GAUSSIAN);
  }

  private void start(Canvas canvas, Fibre... fibres) {
    float[] zeros = new float[canvas.pixels.length];
    float[] ones = Filters.map(zeros.length, i -> 1);
    var offset = new LocalOffset(canvas.width, ones, 5, (x, y) -> 0);
    var objective =
        new Objective(
            new Weights(
                ones,
                Filters.map(zeros.length, i -> 0.1f),
                (pixel, background, light) -> 1,
                offset),
            6,
            Population.first(SIGMA, SIGMA, false));
    configuration = new Configuration(canvas.noise(1, 1).plane(), zeros, objective);
    search = new FibreSearch(configuration, () -> {}, change -> {});
    search.insert(List.of(fibres));
    search.begin(objective);
  }

  @Test
  void aFibreThatCrossesItselfIsTakenOffTheResidualOnceForEachStrand() {
    double[] points = new double[160];
    for (int k = 0; k < 80; k++) {
      double t = (k - 40) / 10.0;
      points[2 * k] = 50 + 5 * t - 16 * Math.sin(t);
      points[2 * k + 1] = 45 + 16 * Math.cos(t);
    }
    start(new Canvas(100, 90));
    Fibre loop = fibre(points);
    Raster raster = new Raster(100, 90);
    loop.render(raster);
    double[] left = IntStream.range(0, 9000).mapToDouble(i -> configuration.residual[i]).toArray();
    IntStream.range(0, raster.size).forEach(i -> left[raster.pixels[i]] -= raster.values[i]);
    var seen = new Observations();
    double change = seen.readWithout(raster, new Residual(configuration));
    assertTrue(raster.repeats > 40);
    assertEquals(Vectors.dot(left, left) / 2 - configuration.cost(), change, 0.1);
    IntStream.range(0, raster.size)
        .forEach(i -> assertEquals(left[raster.pixels[i]], seen.residual[i], 1e-4));
  }

  /** Lets the fibres come to rest, makes the move, and asserts that it gained. */
  private List<Fibre> after(Move move) {
    if (move != Move.SLIDE) {
      search.slide(3, 0.1);
    }
    double before = configuration.cost();
    search.improve(List.of(move), 1);
    assertTrue(configuration.cost() < before - 1, "no gain");
    search.slide(6, 0.1);
    return fibres();
  }

  private List<Fibre> fibres() {
    return configuration.components().stream().map(component -> component.fibre).toList();
  }

  private static void assertAre(Canvas canvas, List<Fibre> fibres) {
    List<Stroke> strokes =
        fibres.stream()
            .map(
                f ->
                    new Stroke(
                        f.samples(f.start, f.end).stream()
                            .map(p -> new double[] {p.x, p.y})
                            .toArray(double[][]::new),
                        1,
                        1))
            .toList();
    assertEquals(
        1,
        new Score(strokes, canvas.truth).f1(),
        strokes.stream().map(s -> List.of(s.x1, s.y1, s.x2, s.y2)).toList()::toString);
  }

  @Test
  void birthGrowsASeedAndRefusesOneOnNothing() {
    var canvas = canvas().segment(20, 30, 140, 50, 10, SIGMA);
    start(canvas);
    search.add(List.of(fibre(20, 80, 60, 80), fibre(70, 38.8, 90, 42)), 10);
    assertAre(canvas, fibres());
  }

  @Test
  void slide() {
    start(canvas().segment(20, 30, 140, 30, 20, SIGMA), fibre(21.5, 31, 139, 29.5));
    Fibre fibre = after(Move.SLIDE).get(0);
    assertEquals(120, fibre.length(), 0.2);
    assertEquals(30, fibre.sample(fibre.start).y, 0.03);
    assertEquals(20, fibre.height(10), 0.3);
  }

  @Test
  void reshape() {
    start(
        canvas()
            .add((x, y) -> x > 20 && x < 140 ? 10 / (1 + Math.exp(3 * (Math.abs(y - 50) - 3))) : 0),
        fibre(20, 50, 140, 50));
    assertEquals(Profile.ROUNDED, after(Move.RESHAPE).get(0).profile);
  }

  @Test
  void joinKeepsTheIdentityOfTheLonger() {
    var canvas = canvas().segment(20, 30, 140, 30, 10, SIGMA);
    start(canvas, fibre(20, 30, 50, 30), fibre(55, 30, 140, 30));
    assertAre(canvas, after(Move.JOIN));
    assertEquals(1, configuration.components().get(0).id);
  }

  @Test
  void death() {
    var canvas = canvas().segment(20, 30, 140, 30, 10, SIGMA);
    start(canvas, fibre(20, 30, 140, 30), fibre(20, 70, 60, 70));
    assertAre(canvas, after(Move.DEATH));
  }

  @Test
  void trim() {
    var canvas = canvas().segment(20, 30, 80, 30, 10, SIGMA);
    start(canvas, fibre(20, 30, 140, 30));
    assertAre(canvas, after(Move.TRIM));
  }

  @Test
  void extend() {
    var canvas = canvas().segment(20, 30, 140, 60, 10, SIGMA);
    start(canvas, fibre(60, 40, 80, 45));
    assertAre(canvas, after(Move.EXTEND));
  }

  @Test
  void overlapFollowsOneFibreAlongAnother() {
    var canvas =
        canvas()
            .segment(5, 50, 155, 50, 10, SIGMA)
            .segment(30, 35, 80, 50, 10, SIGMA)
            .segment(80, 50, 115, 50, 10, SIGMA);
    start(canvas, fibre(5, 50, 155, 50), fibre(30, 35, 73, 47.9));
    Fibre joining = after(Move.OVERLAP).get(1);
    assertEquals(115, joining.sample(joining.end).x, 3);
  }

  @Test
  void graft() {
    var canvas = canvas().segment(10, 30, 150, 30, 10, SIGMA).segment(80, 30, 130, 70, 5, SIGMA);
    start(canvas, fibre(10, 30, 80, 30, 130, 70), fibre(150, 30, 83, 30));
    assertAre(canvas, after(Move.GRAFT));
  }

  @Test
  void swap() {
    var canvas = canvas().segment(10, 30, 150, 70, 10, SIGMA).segment(10, 70, 150, 30, 10, SIGMA);
    start(canvas, fibre(10, 30, 80, 50, 150, 30), fibre(10, 70, 80, 50, 150, 70));
    assertAre(canvas, after(Move.SWAP));
  }

  @Test
  void speck() {
    start(
        canvas().segment(20, 30, 140, 30, 10, SIGMA).spot(80, 32.5, 40, SIGMA),
        fibre(20, 30, 140, 30));
    List<Fibre> fibres = after(Move.SPECK);
    assertEquals(10, fibres.get(0).height(fibres.get(0).nodes() / 2.0), 0.5);
    assertEquals(32.5, fibres.get(1).sample(fibres.get(1).start).y, 0.8);
  }

  @Test
  void cut() {
    var canvas = canvas().segment(10, 30, 70, 30, 10, SIGMA).segment(95, 30, 150, 30, 10, SIGMA);
    start(canvas, fibre(10, 30, 150, 30));
    assertAre(canvas, after(Move.CUT));
  }

  @Test
  void split() {
    var canvas = canvas().segment(20, 48, 140, 48, 10, SIGMA).segment(20, 52, 140, 52, 10, SIGMA);
    start(canvas, fibre(20, 50, 140, 50));
    assertAre(canvas, after(Move.SPLIT));
  }
}
