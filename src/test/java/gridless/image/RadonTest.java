package gridless.image;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.Canvas;
import gridless.seed.Radon;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two-step transform against the known projections of a Gaussian spot. */
class RadonTest {
  @ParameterizedTest
  @CsvSource({"90, 70", "51, 201", "200, 50"})
  void projectsASpot(int width, int height) {
    double x0 = 0.45 * width;
    double y0 = 0.6 * height;
    double[] spot = new Canvas(width, height).spot(x0, y0, 1, 5).pixels;
    float[] image = new float[spot.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = (float) spot[i];
    }
    var radon = new Radon(width, height);
    float[][] sums = radon.newSums();
    Arrays.stream(sums).forEach(row -> Arrays.fill(row, 9));
    radon.transform(image, 0, sums);
    double peak = 5 * Math.sqrt(2 * Math.PI);
    assertEquals(-1, radon.slope(0));
    assertEquals(1, radon.slope(sums.length - 1));
    for (int j = 0; j < sums.length; j++) {
      for (int i = 0; i < sums[j].length; i++) {
        double x = radon.firstOffset(j) + i + radon.slope(j) * (y0 - radon.middle());
        double distance = (x - x0) / Math.hypot(1, radon.slope(j));
        // An error of one pixel in the offset would make 0.12.
        assertEquals(Canvas.bell(distance / 5), sums[j][i] / peak, 0.1);
      }
    }
  }
}
