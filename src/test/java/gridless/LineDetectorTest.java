package gridless;

import static gridless.LineChecks.assertFinds;
import static gridless.LineChecks.nearest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.LineScenes;
import gridless.simulate.Recipe;
import gridless.simulate.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public API on images that follow the model. */
class LineDetectorTest {
  private static final LineOptions DEFAULTS = LineOptions.defaults();

  private static Canvas camera(long seed) {
    return Canvas.of(LineScenes.random(new Recipe(120, 90, 4, 1.4, 5), seed));
  }

  private static List<Line> detect(Canvas canvas) {
    return LineDetector.detect(canvas.image(), DEFAULTS).objects();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thePapersExperiments(int experiment) {
    var canvas = Canvas.of(LineScenes.paper(experiment, 1));
    var found = assertFinds(canvas, DEFAULTS.withSigma(1), experiment == 1 ? 0.7 : 0.3);
    assertEquals(StopReason.CERTIFICATE, found.stopReason());
    assertTrue(found.certificate() > 0.3 && found.certificate() < 1.02);
    assertEquals(BackgroundModel.FLAT, found.background());
  }

  @Test
  void etaAndThetaAreThePapers() {
    var canvas = Canvas.of(LineScenes.paper(3, 2));
    Line line = nearest(detect(canvas), canvas.truth.get(6));
    assertEquals(-10, line.eta(), 0.06);
    assertEquals(0.75, line.theta(), 0.002);
    assertEquals(0.94, line.amplitude(), 0.04);
    assertEquals(90 - Math.toDegrees(0.75), line.angle(), 0.1);
  }

  @Test
  void linesOneSigmaApartAreSplitIfSigmaIsGiven() {
    for (int seed = 0; seed < 8; seed++) {
      var canvas = new Canvas(65, 65).line(2, 0.4 * seed, 0.4, 1).line(3, 0.4 * seed, 0.4, 1);
      assertFinds(canvas.noise(0.031, seed), DEFAULTS.withSigma(1), 0.35);
    }
  }

  @Test
  void standardErrorsMatchTheScatter() {
    var amplitude = new SummaryStatistics();
    var angle = new SummaryStatistics();
    var offset = new SummaryStatistics();
    for (int seed = 0; seed < 50; seed++) {
      var canvas = camera(seed);
      var found = detect(canvas);
      for (Stroke truth : canvas.truth) {
        Line line = nearest(found, truth);
        amplitude.addValue((line.amplitude() - truth.amplitude) / line.amplitudeError());
        angle.addValue(Math.IEEEremainder(line.angle() - truth.angle(), 180) / line.angleError());
        double middle = truth.across((line.x1() + line.x2()) / 2, (line.y1() + line.y2()) / 2);
        offset.addValue(middle / line.offsetError());
      }
    }
    for (var scores : List.of(amplitude, angle, offset)) {
      assertEquals(0, scores.getMean(), 0.3);
      assertEquals(1, scores.getStandardDeviation(), 0.17);
    }
  }

  @Property(tries = 6, seed = "1")
  void resultsFollowRotationFlipAndOrigin(
      @ForAll @IntRange(max = 1000) int seed, @ForAll boolean rotate) {
    var canvas = camera(seed);
    // Both views have a negative origin, and the rotation sends (x, y) to (-y, x).
    var view = rotate ? Views.rotate(canvas.image(), 0, 1) : Views.invertAxis(canvas.image(), 0);
    var moved = LineDetector.detect(view, DEFAULTS).objects();
    var found = detect(canvas);
    assertEquals(canvas.truth.size(), moved.size());
    for (Line line : found) {
      var expected =
          rotate
              ? new Stroke(-line.y1(), line.x1(), -line.y2(), line.x2(), 0, 0)
              : new Stroke(-line.x1(), line.y1(), -line.x2(), line.y2(), 0, 0);
      Line twin = nearest(moved, expected);
      assertEquals(0, Canvas.distance(twin, expected), line.offsetError());
      assertEquals(line.amplitude(), twin.amplitude(), line.amplitudeError());
    }
  }

  @Property(tries = 8, seed = "2")
  void resultsFollowTheIntensityScale(
      @ForAll @IntRange(min = -30, max = 30) int power, @ForAll boolean invert) {
    double scale = Math.pow(10, power) * (invert ? -1 : 1);
    var found = detect(camera(3));
    var scaled = detect(camera(3).map(value -> (value + 1e7) * scale));
    assertEquals(found.size(), scaled.size());
    for (int k = 0; k < found.size(); k++) {
      assertEquals(found.get(k).y1(), scaled.get(k).y1(), 1e-3);
      assertEquals(found.get(k).amplitude(), scaled.get(k).amplitude() / scale, 1e-2);
      assertEquals(
          found.get(k).amplitudeError(), scaled.get(k).amplitudeError() / Math.abs(scale), 1e-2);
    }
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBits() throws Exception {
    var canvas = Canvas.of(LineScenes.random(new Recipe(400, 300, 5, 1.4, 3), 1));
    var one = Parallelization.runSingleThreaded(() -> detect(canvas));
    var three = Parallelization.runWithNumThreads(3, () -> detect(canvas));
    assertEquals(5, one.size());
    assertEquals(one.stream().map(Line::eta).toList(), three.stream().map(Line::eta).toList());
  }

  @Test
  void blurThatDiffersAlongY() {
    var canvas = new Canvas(100, 80);
    for (double theta : new double[] {0, 0.7, Math.PI / 2}) {
      canvas.line(10 * theta, theta, 10, Math.hypot(Math.cos(theta), 2.5 * Math.sin(theta)));
    }
    var found = assertFinds(canvas.noise(0.1, 1), DEFAULTS.withSigma(1).withSigmaY(2.5), 0.03);
    for (Stroke truth : canvas.truth) {
      assertEquals(truth.sigma, nearest(found.objects(), truth).sigma(), 1e-3);
      assertEquals(truth.amplitude, nearest(found.objects(), truth).amplitude(), 0.2);
    }
  }

  @Test
  void overridesAreUsedAndReported() {
    var options = DEFAULTS.withSigma(1.45).withNoise(9).withBackgroundSpacing(40);
    var found = assertFinds(camera(1), options.withPolarity(Polarity.BRIGHT), 0.6);
    assertEquals(1.45, found.objects().get(0).sigma(), 1e-12);
    assertEquals(9, found.noise(), 1e-9);
    assertEquals(40, found.backgroundSpacing());
    assertEquals(
        List.of(), LineDetector.detect(camera(1).image(), options.withNoise(900)).objects());
  }

  @Test
  void sensitivityMovesTheThreshold() {
    var image = new Canvas(100, 100).line(0, 1, 5, 1.5).line(9, 0, 0.6, 1.5).noise(1, 1).image();
    assertEquals(2, LineDetector.detect(image, DEFAULTS).objects().size());
    assertEquals(1, LineDetector.detect(image, DEFAULTS.withSensitivity(0.4)).objects().size());
  }

  @Test
  void withoutTheRefitAmplitudesAreShrunk() {
    var canvas = camera(1);
    var shrunk = LineDetector.detect(canvas.image(), DEFAULTS.withRefit(false)).objects().get(0);
    Line free = detect(canvas).get(0);
    assertTrue(shrunk.amplitude() < free.amplitude() - 2 * free.amplitudeError());
  }

  @Test
  void theCountLimitIsReported() {
    var found = LineDetector.detect(camera(1).image(), DEFAULTS.withMaxCount(2));
    assertEquals(2, found.objects().size());
    assertEquals(StopReason.COUNT_LIMIT, found.stopReason());
  }

  @Test
  void progressRisesToOneAndCancellingThrows() {
    List<Double> shares = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double share) {
            shares.add(share);
          }

          @Override
          public boolean cancelled() {
            return shares.contains(1.0);
          }
        };
    LineDetector.detect(camera(1).image(), DEFAULTS, monitor);
    assertEquals(shares.stream().sorted().toList(), shares);
    assertTrue(shares.size() > 1);
    assertThrows(
        CancellationException.class,
        () -> LineDetector.detect(camera(1).image(), DEFAULTS, monitor));
  }

  @Test
  void takesIntegersAndTrivialDimensionsButNoStack() {
    var canvas = camera(1);
    var shorts = ArrayImgs.unsignedShorts(canvas.width, canvas.height, 1);
    int i = 0;
    for (var pixel : shorts) {
      pixel.set((int) canvas.pixels[i++]);
    }
    assertEquals(
        detect(canvas).toString(), LineDetector.detect(shorts, DEFAULTS).objects().toString());
    assertThrows(
        IllegalArgumentException.class,
        () -> LineDetector.detect(ArrayImgs.floats(9, 9, 2), DEFAULTS));
  }

  @Test
  void badOptionsAreNamed() {
    assertEquals(
        "sigma must be 0, or from 0.3 to 200, not -1",
        assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withSigma(-1)).getMessage());
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withLambda(Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withSensitivity(0));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withSigmaY(2).validated());
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withSliding(false).validated());
  }
}
