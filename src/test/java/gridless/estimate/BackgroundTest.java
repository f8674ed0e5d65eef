package gridless.estimate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.image.Frame;
import gridless.image.SpanChecks;
import gridless.image.Spans;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The banded spline fit against dense least squares. */
class BackgroundTest {
  @ParameterizedTest
  @CsvSource({"30, 20", "20, 30"})
  void equalsDenseWeightedLeastSquares(int width, int height) {
    var random = new Random(1);
    double[] image = random.doubles(width * height).toArray();
    float[] weights = new float[image.length];
    var across = new SplineAxis(width, width / 10);
    var down = new SplineAxis(height, height / 10);
    var design = MatrixUtils.createRealMatrix(image.length, across.size * down.size);
    var target = new ArrayRealVector(image.length);
    for (int p = 0; p < image.length; p++) {
      weights[p] = 0.1f + random.nextFloat();
      target.setEntry(p, Math.sqrt(weights[p]) * image[p]);
      int x = p % width;
      int y = p / width;
      for (int k = 0; k < 16; k++) {
        design.setEntry(
            p,
            across.first[x] + k % 4 + across.size * (down.first[y] + k / 4),
            Math.sqrt(weights[p]) * across.basis[4 * x + k % 4] * down.basis[4 * y + k / 4]);
      }
    }
    var fitted = design.operate(new QRDecomposition(design).getSolver().solve(target));
    double[] expected = new double[image.length];
    Arrays.setAll(expected, p -> image[p] - fitted.getEntry(p) / Math.sqrt(weights[p]));

    double gain = new Background(width, height, 10, weights).absorb(image);
    assertArrayEquals(expected, image, 1e-3);
    assertEquals(fitted.dotProduct(fitted) / 2, gain, 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"100, 150", "5, 290"})
  void anImitationHasTheEnergyThatAFitTakes(int x, int y) {
    var random = new Random(2);
    float[] weights = new float[200 * 300];
    for (int p = 0; p < weights.length; p++) {
      weights[p] = 0.1f + random.nextFloat();
    }
    Spans spans = new Frame(x, y, 0.7).box(-20, 20, 4, 200, 300);
    float[] ones = new float[spans.size()];
    Arrays.fill(ones, 1);
    double[] image = new double[weights.length];
    Arrays.setAll(image, p -> SpanChecks.find(spans, p % 200, p / 200) < 0 ? 0 : 1);
    var background = new Background(200, 300, 12, weights);
    double energy = Arrays.stream(background.imitation(spans, ones)).map(c -> c * c / 2).sum();
    assertEquals(1, energy / background.absorb(image), 1e-3);
  }

  @Test
  void aFlatBackgroundIsTheWeightedMean() {
    double[] image = {1, 2, 3, 100};
    new Background(2, 2, Background.FLAT, new float[] {1, 2, 1, 0}).absorb(image);
    assertArrayEquals(new double[] {-1, 0, 1, 98}, image, 1e-6);
  }
}
