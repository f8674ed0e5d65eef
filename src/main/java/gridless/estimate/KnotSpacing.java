package gridless.estimate;

import gridless.image.Bins;
import gridless.numeric.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lets the data choose the spacing of the background's knots. */
public final class KnotSpacing {
  /** Knots closer than this many line widths would let the background imitate the lines. */
  private static final double WIDTHS = 10;

  private static final double FEWEST_PIXELS = 16;

  /** Bounds the cost of the banded factorisation. */
  private static final double MOST_KNOTS = 1200;

  /** A coefficient must lower χ² by this much: more than Akaike's 2, so that flat stays flat. */
  private static final double PRICE = 3;

  private KnotSpacing() {}

  /** The closest spacing that is allowed beside lines of deviation {@code sigma}. */
  public static double finest(int width, int height, double sigma) {
    return Math.max(
        Math.max(FEWEST_PIXELS, WIDTHS * sigma), Math.sqrt(width * (double) height / MOST_KNOTS));
  }

  /** A spacing for a first look, which is much cheaper on a large image. */
  public static double rough(int width, int height, double sigma) {
    return Math.max(finest(width, height, sigma), Math.sqrt(4.0 * width * height / MOST_KNOTS));
  }

  /**
   * The spacing, from {@code finest} to {@link Background#FLAT}, of least penalised χ². Correlated
   * noise counts as background here, on purpose: what the spline takes out cannot hide a line.
   *
   * @param image the data less the atoms, with the background still in
   */
  public static double choose(double[] image, float[] weights, int width, double finest) {
    int height = image.length / width;
    Bins bins = new Bins(width, height, (int) (finest / 4));
    float[] binWeights = bins.sum(weights, 1);
    float[] sums = bins.weighted(image, weights, 1);
    List<Double> spacings = new ArrayList<>();
    spacings.add(finest);
    for (double spacing = 1.5 * finest; spacing <= Math.max(width, height); spacing *= 1.5) {
      spacings.add(spacing);
    }
    spacings.add(Background.FLAT);
    List<Double> costs =
        Parallel.map(
            spacings,
            Parallel.threadsFor(image.length),
            spacing -> cost(bins, sums, binWeights, spacing / bins.factor));
    return spacings.get(costs.lastIndexOf(Collections.min(costs)));
  }

  private static double cost(Bins bins, float[] sums, float[] weights, double spacing) {
    double[] means = new double[sums.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = weights[i] > 0 ? sums[i] / weights[i] : 0;
    }
    Background background = new Background(bins.width, bins.height, spacing, weights);
    background.absorb(means);
    double chiSquared = 0;
    for (int i = 0; i < means.length; i++) {
      chiSquared += weights[i] * means[i] * means[i];
    }
    return chiSquared + PRICE * background.freedom();
  }
}
