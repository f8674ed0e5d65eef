package gridless.noise;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Stats;
import java.util.stream.IntStream;

/**
 * How far the texture around each place is made of lines, and not of grain. Gaussian grain is alike
 * in both signs and in all directions. Lines are not: if they cross at all angles they have a
 * {@link LineSkewness}, and if they are aligned one direction is far louder than another.
 */
final class LineEvidence {
  /** Both are averaged over this many σ. With less, grain now and then passes for lines. */
  private static final double WINDOW = 60;

  /** The filters are distorted within this many σ of the border. */
  private static final double BORDER = 4;

  /**
   * The units of the mean skewness, and of the mean logarithm of the loudest direction over the
   * quietest. Simulated grain and concrete reach two thirds of each; meshes exceed one by a fifth.
   */
  private static final float SKEWED = 0.075f;

  private static final float ALIGNED = 0.33f;

  /** In those units, texture is all grain up to the first, and all lines from the second on. */
  private static final double GRAIN = 0.8;

  private static final double LINES = 1.3;

  /**
   * Grain covers areas. So the prior, which has the weight of this share of the window, is that
   * texture is lines, by so many units.
   */
  private static final float PRIOR_WEIGHT = 0.05f;

  private static final float PRIOR = 3;

  /**
   * Over this area, in σ², chance alone gives either measure about one unit. They are shrunk by
   * that.
   */
  private static final double CHANCE_AREA = 1000;

  private final CoarseImage skewed;
  private final float[] aligned;

  /**
   * Averages the two measures, which are given for each block.
   *
   * @param ratios the logarithms of the loudest direction over the quietest; NaN without data
   * @param weights from 0 to 1
   * @param sigma that of the filters, in blocks
   */
  LineEvidence(CoarseImage ratios, float[] skewness, float[] weights, double sigma) {
    Bins bins = ratios.bins;
    int border = (int) Math.ceil(BORDER * sigma);
    float[] known =
        Filters.map(
            weights.length,
            i ->
                Float.isNaN(ratios.values[i]) || fromBorder(bins, i) < border
                    ? Float.NaN
                    : weights[i]);
    double window = WINDOW * sigma;
    float[] total = Filters.mean(known, bins.width, window);
    float[] skews =
        Filters.mean(ratios.with(i -> known[i] * skewness[i]).values, bins.width, window);
    float[] logs =
        Filters.mean(ratios.with(i -> known[i] * ratios.values[i]).values, bins.width, window);
    long count = IntStream.range(0, known.length).filter(i -> !Float.isNaN(known[i])).count();
    float trust = (float) (count / (count + CHANCE_AREA * sigma * sigma));
    skewed = ratios.with(i -> trust * skews[i] / SKEWED / (total[i] + PRIOR_WEIGHT));
    aligned =
        Filters.map(
            total.length,
            i -> (trust * logs[i] / ALIGNED + PRIOR_WEIGHT * PRIOR) / (total[i] + PRIOR_WEIGHT));
  }

  private LineEvidence(CoarseImage skewed, float[] aligned) {
    this.skewed = skewed;
    this.aligned = aligned;
  }

  private static int fromBorder(Bins bins, int block) {
    int x = block % bins.width;
    int y = block / bins.width;
    return Math.min(Math.min(x, bins.width - 1 - x), Math.min(y, bins.height - 1 - y));
  }

  /** With the skewness of another scale, wherever that is the greater. */
  LineEvidence or(LineEvidence other) {
    float[] own = skewed.values;
    float[] theirs = other.skewed.in(skewed.bins).values;
    return new LineEvidence(
        skewed.with(i -> Math.abs(own[i]) > Math.abs(theirs[i]) ? own[i] : theirs[i]), aligned);
  }

  /** For each block, from 0 for grain to 1 for lines of a sign, or of either for 0. */
  float[] share(int sign) {
    return Filters.map(
        aligned.length,
        i -> {
          double skew =
              Math.max(0, sign == 0 ? Math.abs(skewed.values[i]) : sign * skewed.values[i]);
          double ratio = Math.max(0, aligned[i]);
          return (float)
              Stats.clamp((Math.sqrt(skew * skew + ratio * ratio) - GRAIN) / (LINES - GRAIN), 0, 1);
        });
  }
}
