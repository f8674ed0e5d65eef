package gridless.atom.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.atom.Width;
import gridless.atom.curve.CurveAtom;
import gridless.atom.fibre.Kind;
import gridless.atom.track.TrackAtom;
import gridless.image.Plane;
import gridless.simulate.CurveScenes;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import gridless.solver.Atom;
import gridless.solver.AtomChecks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves and tracks against their derivatives, and against scenes drawn point by point. */
class BendyTest {
  private static final int SIZE = 120;
  private static final Plane PLANE = new Plane(SIZE, SIZE, new float[SIZE * SIZE], 1);
  private static final Width WIDTH = Width.fixed(1.5).tied(1.5, 0.3);

  private static <A extends Bendy<A>> A through(Kind<A> kind, Stroke stroke) {
    int count = (int) stroke.length();
    return kind.between(PLANE, 0, 0, 9, 9, WIDTH)
        .through(
            new Trail(
                IntStream.rangeClosed(0, count)
                    .mapToObj(k -> stroke.at(k / (double) count))
                    .map(p -> Trail.Point.near(p[0], p[1], 0.01))
                    .toList()));
  }

  /** An arc of so many radians, which overlaps itself beyond 2π, or a loop that crosses itself. */
  private static Stroke curve(double radius, double turn, double drift) {
    double[][] points = new double[400][];
    Arrays.setAll(
        points,
        k ->
            new double[] {
              45.3 + radius * Math.cos(k * turn / 399) + drift * k / 399,
              60.1 + radius * Math.sin(k * turn / 399)
            });
    return new Stroke(points, 1, 1.5);
  }

  private static void assertDraws(double[] expected, Atom<?> atom, double share) {
    assertArrayEquals(
        expected,
        AtomChecks.dense(atom, 0, SIZE, SIZE),
        share * Arrays.stream(expected).max().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"40, 1.5, 0", "9, 4, 0", "22, 8, 40"})
  void aCurveIsItsBlurredTrace(double radius, double turn, double drift) {
    double[] image = new double[SIZE * SIZE];
    SegmentScenes.draw(curve(radius, turn, drift), share -> 1, image, SIZE);
    assertDraws(image, through(CurveAtom.KIND, curve(radius, turn, drift)), 0.03);
  }

  @Test
  void aCurveHasTheRightDerivativesButForStretchingAndTheTiltOfItsEnds() {
    AtomChecks.assertDerivatives(through(CurveAtom.KIND, curve(40, 1.5, 0)), SIZE, SIZE, 0.2);
    AtomChecks.assertDerivatives(
        CurveAtom.KIND.between(PLANE, 10, 20, 100, 70, WIDTH), SIZE, SIZE, 0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, -2, 10})
  void aRunIsSmearedByItsMotion(double velocity) {
    var run = new Stroke(60.2 - 5 * velocity, 30.5, 60.2 + 5 * velocity, 40.5, 1, 1.5);
    double[] image = new double[SIZE * SIZE];
    CurveScenes.drawRun(run, image, SIZE);
    assertDraws(image, TrackAtom.KIND.between(PLANE, run.x1, run.y1, run.x2, run.y2, WIDTH), 0.11);
  }

  @Test
  void aTrackFindsItsCornersAndHasTheRightDerivatives() {
    TrackAtom track =
        through(
            TrackAtom.KIND,
            new Stroke(new double[][] {{10, 10}, {70, 40.4}, {70, 70.3}, {30, 100}}, 1, 1.5));
    assertEquals(3, track.runs());
    assertEquals(40.4, track.y(track.corner(1), 0), 0.01);
    AtomChecks.assertDerivatives(track, SIZE, SIZE, 0.02);
  }
}
