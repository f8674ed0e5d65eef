package gridless.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.numeric.Stats;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A fibre's values against an independent drawing, and its derivatives against differences. */
class FibreTest {
  private static final int SIZE = 120;
  private static final double STEP = 0.01;

  private interface Derivative {
    double at(Raster raster, int edge, int i);
  }

  /** Off the grid, with a brightness and a width that vary, and bent if it may be. */
  private static Fibre fibre(Geometry geometry, Profile profile) {
    List<Sample> path = new ArrayList<>();
    for (int k = 0; k <= 90; k++) {
      double bend = geometry == Geometry.FILAMENT ? 9 * Math.sin(k / 20.0) : 0;
      path.add(
          new Sample(25.3 + 0.6 * k + bend, 14.6 + k, 10 + 4 * Math.sin(k / 9.0), 1.8 + 0.002 * k));
    }
    return geometry.along(path, -1, profile);
  }

  private static double[] image(Fibre fibre, Derivative value) {
    Raster raster = new Raster(SIZE, SIZE);
    fibre.render(raster);
    double[] image = new double[SIZE * SIZE];
    for (int edge = -1; edge < fibre.nodes(); edge++) {
      for (int i = raster.first(edge); i < raster.first(edge + 1); i++) {
        image[raster.pixels[i]] += value.at(raster, edge, i);
      }
    }
    return image;
  }

  private static double[] image(Fibre fibre) {
    return image(fibre, (raster, edge, i) -> raster.values[i]);
  }

  /** To a share of the derivative's norm. */
  private static void assertDerivative(
      DoubleFunction<Fibre> moved, Derivative derivative, double share) {
    double[] above = image(moved.apply(STEP));
    double[] below = image(moved.apply(-STEP));
    double[] expected = image(moved.apply(0), derivative);
    double error = 0;
    double norm = 0;
    for (int i = 0; i < above.length; i++) {
      // A pixel that enters or leaves the band has no derivative.
      error +=
          above[i] == 0 || below[i] == 0
              ? 0
              : Math.pow((above[i] - below[i]) / (2 * STEP) - expected[i], 2);
      norm += expected[i] * expected[i];
    }
    assertEquals(0, Math.sqrt(error / norm), share);
  }

  private static double wave(double along) {
    return Math.cos(along / 12);
  }

  private static Series plus(Series series, double step) {
    return new Series(
        IntStream.range(0, series.values.length)
            .mapToDouble(k -> series.values[k] + step * wave(k))
            .toArray(),
        series.variation);
  }

  private static double waveAt(Fibre fibre, Raster raster, int i) {
    return wave(Stats.clamp(raster.along[i], 0, fibre.nodes() - 1));
  }

  @ParameterizedTest
  @CsvSource({
    "SEGMENT, GAUSSIAN",
    "FILAMENT, GAUSSIAN",
    "FILAMENT, ROUNDED",
    "FILAMENT, FLAT",
    "TRACK, GAUSSIAN"
  })
  void byStrengthWidthAndEnds(Geometry geometry, Profile profile) {
    Fibre whole = fibre(geometry, profile);
    Fibre f = whole.between(0.4, whole.nodes() - 1.3);
    assertDerivative(
        d -> f.with(f.centreline, plus(f.strength, d), f.logSigma),
        (r, edge, i) -> r.unit[i] * waveAt(f, r, i),
        0.002);
    assertDerivative(
        d -> f.with(f.centreline, f.strength, plus(f.logSigma, d)),
        (r, edge, i) -> r.byWidth[i] * waveAt(f, r, i),
        0.04);
    assertDerivative(
        d -> f.between(f.start + d, f.end),
        (r, edge, i) -> r.nearEnd(edge) ? r.byStart[i] : 0,
        0.005);
    assertDerivative(
        d -> f.between(f.start, f.end + d),
        (r, edge, i) -> r.nearEnd(edge) ? r.byEnd[i] : 0,
        0.005);
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "ROUNDED", "FLAT"})
  void byTheOffsetsOfACurve(Profile profile) {
    Fibre f = fibre(Geometry.FILAMENT, profile);
    Centreline line = f.centreline;
    DoubleFunction<Fibre> moved =
        d -> {
          double[] xs =
              IntStream.range(0, f.nodes())
                  .mapToDouble(k -> line.x(k) + d * wave(k) * line.normal(k)[0])
                  .toArray();
          double[] ys =
              IntStream.range(0, f.nodes())
                  .mapToDouble(k -> line.y(k) + d * wave(k) * line.normal(k)[1])
                  .toArray();
          return f.with(new Curve(xs, ys, true, BendingPrior.CURVED), f.strength, f.logSigma);
        };
    assertDerivative(moved, (r, edge, i) -> r.byOffset[i] * waveAt(f, r, i), 0.025);
  }

  @Test
  void anArcIsALineOfPointsBlurred() {
    double[][] points = new double[200][];
    Arrays.setAll(
        points, k -> new double[] {60 + 30 * Math.cos(k / 60.0), 50 + 30 * Math.sin(k / 60.0)});
    double[] drawn = new double[SIZE * SIZE];
    SegmentScenes.draw(
        new Stroke(points, Math.sqrt(2 * Math.PI) * 1.5, 1.5), share -> 1, drawn, SIZE);
    List<Sample> path =
        Arrays.stream(points)
            .map(p -> new Sample(p[0], p[1], Fibre.strengthPerHeight(1.5), 1.5))
            .toList();
    assertArrayEquals(drawn, image(Geometry.FILAMENT.along(path, 1, Profile.GAUSSIAN)), 0.02);
  }

  @Test
  void theSeriesForTheNormalDensityIsExactToAMillionth() {
    float[] us = new float[4001];
    IntStream.range(0, us.length).forEach(i -> us[i] = (i - 2000) / 100f);
    float[] densities = new float[us.length];
    Normal.densities(us, densities, 0, us.length);
    for (int i = 0; i < us.length; i++) {
      assertEquals(Math.exp(-us[i] * us[i] / 2.0) / Math.sqrt(2 * Math.PI), densities[i], 1e-6);
    }
  }
}
