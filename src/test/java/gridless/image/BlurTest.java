package gridless.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.Canvas;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blur in place against the sum that it stands for. */
class BlurTest {
  @ParameterizedTest
  @CsvSource({"600, 9, 1.5, 0.6", "3, 40, 2, 5", "30, 2, 1, 3"})
  void spreadsEachPixelAsAGaussian(int width, int height, double sigmaX, double sigmaY) {
    int[] lit = {0, width * height - 1, height / 2 * width + Math.min(width - 2, 511)};
    float[] image = new float[width * height];
    Arrays.stream(lit).forEach(i -> image[i] = 1);
    Blur.gaussian(image, width, sigmaX, sigmaY);
    double peak = 1 / (2 * Math.PI * sigmaX * sigmaY);
    for (int i = 0; i < image.length; i++) {
      double expected = 0;
      for (int j : lit) {
        expected +=
            peak
                * Canvas.bell((i % width - j % width) / sigmaX)
                * Canvas.bell((i / width - j / width) / sigmaY);
      }
      assertEquals(expected, image[i], 0.015 * peak);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.3, 2})
  void whiteNoiseKeepsItsUnitInBlocks(double sigma) {
    double[] noise = new Canvas(600, 600).noise(2, 1).pixels;
    float[] weights = new float[noise.length];
    Arrays.fill(weights, 0.25f);
    Bins bins = Bins.forBlur(600, 600, sigma);
    double blur = sigma / bins.factor;
    float[] scores =
        Blur.gaussian(
            bins.whitened(noise, weights, 1 / Blur.noiseLeft(blur)), bins.width, blur, blur);
    assertEquals(
        1,
        IntStream.range(0, scores.length)
            .mapToDouble(i -> scores[i] * scores[i])
            .average()
            .orElseThrow(),
        0.04);
  }
}
