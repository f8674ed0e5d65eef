package gridless.image;

/**
 * Lowers the weight of places where the model clearly fails: dirt, edges, patchy label.
 *
 * <p>Without it one bright speck outweighs a whole faint line. A line that is not yet fitted lowers
 * its own weight too, but evenly along its length, so that it still stands out.
 */
public final class Clutter {
  /** Noise alone exceeds this multiple of its typical energy at about one pixel in a thousand. */
  private static final double TOLERATED = 4;

  /** The energy is averaged over this many line widths. */
  private static final double REACH = 1.5;

  private Clutter() {}

  /** The weights, each divided by the excess of residual energy around it at a line's scale. */
  public static float[] discount(float[] weights, double[] residual, int width, double sigma) {
    float[] whitened = new float[weights.length];
    Parallel.pixels(
        whitened.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            whitened[i] = (float) (residual[i] * Math.sqrt(weights[i]));
          }
        });
    float[] smooth = Blur.gaussian(whitened, width, sigma, sigma);
    for (int i = 0; i < smooth.length; i++) {
      smooth[i] *= smooth[i];
    }
    float[] energy = Blur.gaussian(smooth, width, REACH * sigma, REACH * sigma);
    double white = Math.min(1, 1 / (4 * Math.PI * sigma * sigma));
    double usual =
        Stats.median(Stats.sample(energy.length, i -> weights[i] > 0 ? energy[i] : Double.NaN));
    float limit = (float) (TOLERATED * Math.max(white, usual));
    float[] result = whitened;
    Parallel.pixels(
        result.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = energy[i] > limit ? weights[i] * limit / energy[i] : weights[i];
          }
        });
    return result;
  }
}
