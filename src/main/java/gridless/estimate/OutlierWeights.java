package gridless.estimate;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;

/**
 * Lowers the weight of places where the model clearly fails: dirt, edges, patchy label.
 *
 * <p>Without it one bright speck outweighs a whole faint line. A line that is not yet fitted lowers
 * its own weight too, but evenly along its length, so that it still stands out.
 */
public final class OutlierWeights {
  /** Noise alone exceeds this multiple of its typical energy at about one pixel in a thousand. */
  private static final double TOLERATED = 4;

  /** The energy is averaged over this many line widths. */
  private static final double REACH = 1.5;

  private OutlierWeights() {}

  /** The weights, each divided by the excess of residual energy around it at a line's scale. */
  public static float[] discount(float[] weights, double[] residual, int width, double sigma) {
    Bins bins = Bins.forBlur(width, weights.length / width, sigma);
    double blur = sigma / bins.factor;
    float[] energy =
        Blur.gaussian(
            bins.whitened(residual, weights, 1 / Blur.noiseLeft(blur)), bins.width, blur, blur);
    Vectors.multiply(energy, energy);
    Blur.gaussian(energy, bins.width, REACH * blur, REACH * blur);
    double usual =
        Stats.median(
            Stats.sample(energy.length, i -> weights[bins.corner(i)] > 0 ? energy[i] : Double.NaN));
    float limit = (float) (TOLERATED * Math.max(1, usual));
    for (int i = 0; i < energy.length; i++) {
      energy[i] = energy[i] > limit ? limit / energy[i] : 1;
    }
    return bins.scaled(weights, energy);
  }
}
