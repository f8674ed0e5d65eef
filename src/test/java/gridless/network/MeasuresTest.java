package gridless.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Filament;
import gridless.FilamentDetector;
import gridless.SegmentOptions;
import gridless.numeric.Vectors;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Junctions, orientation and stiffness, for shapes that are known exactly. */
class MeasuresTest {
  private static Polyline line(double x1, double y1, double x2, double y2) {
    double length = Math.hypot(x2 - x1, y2 - y1);
    double[] shares =
        IntStream.rangeClosed(0, (int) length).mapToDouble(k -> k / Math.floor(length)).toArray();
    return new Polyline(
        Vectors.map(shares, t -> x1 + t * (x2 - x1)),
        Vectors.map(shares, t -> y1 + t * (y2 - y1)),
        Vectors.map(shares, t -> 1.5),
        length,
        false);
  }

  @Test
  void aCrossingABranchAndTwoThatOnlyComeNear() {
    List<Junction> found =
        JunctionFinder.of(
            List.of(
                line(0, 50, 200, 50),
                line(10.3, 20, 70.3, 80),
                line(123, 53, 150, 80),
                line(160, 53.5, 190, 90).scaled(1, 2),
                line(203, 50, 260, 55)));
    assertEquals(2, found.size());
    assertEquals(
        List.of(false, 0, 1),
        List.of(found.get(0).isBranch, found.get(0).first, found.get(0).second));
    assertArrayEquals(
        new double[] {40.3, 50, Math.PI / 4},
        new double[] {found.get(0).x, found.get(0).y, found.get(0).secondHeading},
        1e-6);
    assertEquals(
        List.of(true, 0, 2),
        List.of(found.get(1).isBranch, found.get(1).first, found.get(1).second));
    assertArrayEquals(new double[] {120, 50}, new double[] {found.get(1).x, found.get(1).y}, 1e-6);
  }

  @Test
  void theOrderIsWeighedByLength() {
    // 30 pixels at 30° and 10 at right angles to that.
    Orientation both =
        new Orientation(
            List.of(line(0, 15, 15 * Math.sqrt(3), 0), line(0, 0, 5, 5 * Math.sqrt(3))));
    assertEquals(30, both.angle, 1e-6);
    assertEquals(0.5, both.order, 1e-6);
    assertEquals(45, new Orientation(List.of(line(0, 10, 20, 0).scaled(1, 2))).angle, 1e-6);
  }

  /** A worm-like chain, with a point every pixel. */
  private static double[][] chain(
      int length, double persistence, double x, double y, Random random) {
    double[][] points = new double[length + 1][];
    points[0] = new double[] {x, y};
    double heading = 0;
    for (int k = 1; k <= length; k++) {
      heading += random.nextGaussian() / Math.sqrt(persistence);
      points[k] =
          new double[] {points[k - 1][0] + Math.cos(heading), points[k - 1][1] + Math.sin(heading)};
    }
    return points;
  }

  @Test
  void thePersistenceLengthOfExactChainsIsWithinItsError() {
    var random = new Random(1);
    int covered = 0;
    for (int draw = 0; draw < 200; draw++) {
      List<Polyline> chains =
          Stream.generate(() -> List.of(chain(200, 300, 0, 0, random)))
              .limit(40)
              .map(
                  p ->
                      new Polyline(
                          Vectors.map(p, at -> at[0]),
                          Vectors.map(p, at -> at[1]),
                          Vectors.map(p, at -> 1.5),
                          200,
                          false))
              .toList();
      var found = new PersistenceLength(chains);
      covered += Math.abs(found.length - 300) < 1.96 * found.error ? 1 : 0;
    }
    assertEquals(0.95, covered / 200.0, 0.04);
    assertEquals(Double.NaN, new PersistenceLength(List.of(line(0, 0, 900, 0))).length);
  }

  @ParameterizedTest
  @ValueSource(doubles = {200, 2000})
  void thatOfImagedChainsIsTooAndIsPrecise(double persistence) {
    var random = new Random(2);
    List<Polyline> paths = new ArrayList<>();
    for (int draw = 0; draw < 30; draw++) {
      var canvas = new Canvas(220, 200);
      SegmentScenes.draw(
          new Stroke(chain(200, persistence, 10, 100, random), 40, 1.3),
          share -> 1,
          canvas.pixels,
          220);
      FilamentDetector.detect(canvas.noise(1, draw).image(), SegmentOptions.defaults())
          .objects()
          .forEach(
              f ->
                  paths.add(
                      new Polyline(
                          Vectors.map(f.points(), Filament.Point::x),
                          Vectors.map(f.points(), Filament.Point::y),
                          Vectors.map(f.points(), Filament.Point::sigma),
                          f.length(),
                          false)));
    }
    var found = new PersistenceLength(paths);
    assertEquals(persistence, found.length, 2.5 * found.error);
    assertTrue(found.error < 0.2 * persistence, "error " + found.error);
  }
}
