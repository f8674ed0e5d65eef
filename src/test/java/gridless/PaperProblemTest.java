package gridless;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.simulate.LineScenes;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a given λ the result must solve the paper's BLASSO, as checked by its dense formulas. */
class PaperProblemTest {
  private static final int SIDE = 65;

  private static LineOptions paper(double lambda) {
    return LineOptions.defaults()
        .withSigma(1)
        .withPolarity(Polarity.BRIGHT)
        .withLambda(lambda)
        .withBackground(BackgroundModel.NONE)
        .withRefit(false);
  }

  private static double[] kernel(double rho, double theta) {
    double cos = Math.cos(theta);
    double sin = Math.sin(theta);
    double[] kernel = new double[SIDE * SIDE];
    for (int i = 0; i < kernel.length; i++) {
      double d = (i % SIDE - 32) * cos + (i / SIDE - 32) * sin - rho;
      kernel[i] = Math.abs(d) < 8 ? Canvas.bell(d) / Math.sqrt(2 * Math.PI) : 0;
    }
    return kernel;
  }

  private static double[] kernel(Line line) {
    return kernel(line.eta() * Math.cos(line.theta()), line.theta());
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double[] residual(Canvas canvas, List<Line> lines) {
    double[] residual = canvas.pixels.clone();
    for (Line line : lines) {
      double[] kernel = kernel(line);
      Arrays.setAll(residual, i -> residual[i] - line.amplitude() * kernel[i]);
    }
    return residual;
  }

  private static double last(Detection<Line> detection) {
    return detection.objectives().get(detection.objectives().size() - 1);
  }

  @ParameterizedTest
  @CsvSource({"1, 10, false", "2, 0.5, false", "3, 1, false", "1, 4, true"})
  void theCertificateIsAtMostOneAndOneOnEachAtom(int experiment, double lambda, boolean signed) {
    var canvas = Canvas.of(LineScenes.paper(experiment, 1));
    if (signed) {
      canvas.line(20, 1.2, -0.4, 1);
    }
    var options = paper(lambda).withPolarity(signed ? Polarity.BOTH : Polarity.BRIGHT);
    var found = LineDetector.detect(canvas.image(), options);
    assertEquals(StopReason.CERTIFICATE, found.stopReason());
    double[] residual = residual(canvas, found.objects());
    double mass = 0;
    for (Line line : found.objects()) {
      assertEquals(Math.signum(line.amplitude()), dot(kernel(line), residual) / lambda, 2e-3);
      mass += Math.abs(line.amplitude());
    }
    double highest = 0;
    for (double theta = -Math.PI / 2; theta < Math.PI / 2; theta += 0.0125) {
      for (double rho = -46; rho <= 46; rho += 0.4) {
        double value = dot(kernel(rho, theta), residual) / lambda;
        highest = Math.max(highest, signed ? Math.abs(value) : value);
      }
    }
    assertTrue(highest > 0.95 && highest < 1.002, "the certificate reaches " + highest);
    assertEquals(1, found.certificate(), 2e-3);
    assertEquals(dot(residual, residual) / 2 + lambda * mass, last(found), 1e-4 * last(found));
    assertEquals(signed, found.objects().stream().anyMatch(line -> line.amplitude() < 0));
    for (int round = 1; round < found.objectives().size(); round++) {
      assertTrue(found.objectives().get(round) < found.objectives().get(round - 1));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 10", "2, 1", "3, 1"})
  void theRefitLeavesOneUnbiasedAtomForEachLine(int experiment, double lambda) {
    var canvas = Canvas.of(LineScenes.paper(experiment, 1));
    var found = LineChecks.assertFinds(canvas, paper(lambda).withRefit(true), 0.7).objects();
    double[] residual = residual(canvas, found);
    found.forEach(line -> assertEquals(0, dot(kernel(line), residual) / lambda, 0.01));
  }

  @Test
  void theGridSearchReachesTheSameOptimum() {
    var image = Canvas.of(LineScenes.paper(1, 1)).image();
    double radon = last(LineDetector.detect(image, paper(10)));
    assertEquals(radon, last(LineDetector.detect(image, paper(10).withGridSearch(70))), 1e-3);
  }

  @Test
  void plainFrankWolfeCreepsTowardsTheOptimumWithManyMoreAtoms() {
    var image = Canvas.of(LineScenes.paper(1, 1)).image();
    var sliding = LineDetector.detect(image, paper(10));
    var plain = LineDetector.detect(image, paper(10).withSliding(false).withMaxCount(100));
    double start = plain.objectives().get(0) - last(sliding);
    double left = last(plain) - last(sliding);
    assertTrue(left > 0 && left < 0.05 * start, left + " is left of " + start);
    assertTrue(plain.objects().size() > 3 * sliding.objects().size());
  }
}
