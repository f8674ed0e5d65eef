package gridless.noise;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Stats;

/**
 * The noise at one scale, place by place, from the quietest direction of oriented filters. It is
 * given as the deviation of the white pixel noise that would disturb those filters as much.
 *
 * <p>Objects must not count as noise, or they would raise the threshold that keeps them from being
 * found. Lines leave one direction quiet. Beads and spots do not, but they cover no area; nor does
 * a dense mesh, but it is far louder in some directions than in others.
 */
public final class LocalNoise {
  /** The logarithm is averaged over this many σ of the filters. */
  private static final double WINDOW = 4;

  /** The ratio of loudest to quietest scatters more, and is averaged over this many. */
  private static final double RATIO_WINDOW = 5;

  /** Half the width, in σ, of the band that the filters spread a row of beads over. */
  private static final double BAND = 12;

  /**
   * What white noise of unit variance gives, by simulation: the mean squares of the quietest and
   * the loudest direction, and the lower quartile of the local variances.
   */
  private static final double QUIETEST = 0.505;

  private static final double LOUDEST = 1.78;
  private static final double LOWER_QUARTILE = 0.85;

  /**
   * A local variance counts by as much as it exceeds the general one by this share, its scatter.
   */
  private static final double SCATTER = 0.6;

  /** The scatter of the logarithm of loudest over quietest, in isotropic noise. */
  private static final double ISOTROPIC = 0.19;

  /** In simulated meshes, the variance is too high by about this power of that ratio. */
  private static final double LEAKAGE = 4;

  /** The lower quartile has left out the most crowded places, and needs this share of that. */
  private static final double GENERAL_LEAKAGE = 0.5;

  private final CoarseImage deviations;
  private final double general;

  /**
   * Smooths the filters' mean squares, which are given for each of some blocks.
   *
   * @param quietest those of the quietest direction, with NaN where the image is missing or
   *     constant
   * @param sigma that of the filters, in blocks
   * @param least the deviation of the noise between neighbouring pixels
   */
  public LocalNoise(float[] quietest, float[] loudest, Bins blocks, double sigma, double least) {
    int count = quietest.length;
    double floor = 0.01 * least * least;
    float[] logs = Filters.map(count, i -> (float) Math.log(quietest[i] / QUIETEST + floor));
    float[] quiet = Filters.mean(logs, blocks.width, WINDOW * sigma);
    float[] ratio =
        Filters.mean(
            Filters.map(count, i -> (float) Math.log(loudest[i] / LOUDEST + floor) - logs[i]),
            blocks.width,
            RATIO_WINDOW * sigma);
    float[] leaked = Filters.map(count, i -> (float) (LEAKAGE * Math.max(0, ratio[i] - ISOTROPIC)));
    double[] sample =
        Stats.sample(
            count, i -> Float.isNaN(logs[i]) ? Double.NaN : quiet[i] - GENERAL_LEAKAGE * leaked[i]);
    double variance =
        Math.max(
            least * least,
            sample.length == 0 ? 0 : Math.exp(Stats.quantile(sample, 0.25)) / LOWER_QUARTILE);
    general = Math.sqrt(variance);
    float[] areas = Filters.opening(quiet, blocks.width, (int) Math.round(BAND * sigma));
    deviations =
        new CoarseImage(
            blocks,
            Filters.map(
                count,
                i ->
                    (float)
                        Math.sqrt(
                            Math.max(
                                variance, Math.exp(areas[i] - leaked[i]) - SCATTER * variance))));
  }

  private LocalNoise(CoarseImage deviations, double general) {
    this.deviations = deviations;
    this.general = general;
  }

  /** That of a scale at a share of the way to a coarser one, as for a power-law spectrum. */
  public LocalNoise towards(LocalNoise coarser, double share) {
    if (share == 0) {
      return this;
    }
    float[] own = deviations.values;
    float[] other = coarser.in(deviations.bins).values;
    return new LocalNoise(
        deviations.with(i -> (float) (own[i] * Math.pow(other[i] / own[i], share))),
        general * Math.pow(coarser.general / general, share));
  }

  /** The deviation in the image's quieter parts, below which none is taken to be. */
  public double general() {
    return general;
  }

  public double at(double x, double y) {
    return deviations.at(x, y);
  }

  /** At the centres of some blocks. */
  public CoarseImage in(Bins bins) {
    return new CoarseImage(
        bins,
        Filters.map(
            bins.width * bins.height,
            i -> {
              int row = i / bins.width;
              return (float) at(bins.toPixels(i - row * bins.width), bins.toPixels(row));
            }));
  }
}
