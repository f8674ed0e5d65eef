package gridless.estimate;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.CoarseImage;
import gridless.numeric.Stats;

/**
 * How far the texture around each place is made of lines, and not of grain. Gaussian grain is alike
 * in both signs and in all directions. Lines are not: if they cross at all angles they have a
 * {@link LineSkewness}, and if they are aligned one direction is far louder than another.
 */
final class LineEvidence {
  /** Both are averaged over this many σ. With less, grain now and then passes for lines. */
  private static final double WINDOW = 60;

  /** The averages are kept in blocks of which the window holds this many. */
  private static final double STEPS = 7;

  /** The filters are distorted within this many σ of the border. */
  private static final double BORDER = 4;

  /**
   * The units of the mean skewness, and of the mean logarithm of the loudest direction over the
   * quietest.
   */
  private static final float SKEWED = 0.075f;

  private static final float ALIGNED = 0.33f;

  /**
   * In those units, texture is all grain up to the first, and all lines from the second on. Grain
   * with some lines in it reaches about 0.9, and the meshes of real cells at least 1.5.
   */
  private static final double GRAIN = 0.9;

  private static final double LINES = 1.4;

  /** The means are shrunk towards grain as if this share of the window had shown it. */
  private static final double PRIOR = 0.02;

  /** The local sums of the weights, and of their products with the two measures. */
  private final CoarseImage total;

  private final CoarseImage skewed;
  private final CoarseImage aligned;

  /** The blocks of the measures. */
  private final Bins bins;

  private LineEvidence(Bins bins, CoarseImage total, CoarseImage skewed, CoarseImage aligned) {
    this.bins = bins;
    this.total = total;
    this.skewed = skewed;
    this.aligned = aligned;
  }

  /**
   * Averages the two measures, which are given for each block.
   *
   * @param ratios the logarithms of the loudest direction over the quietest; NaN without data
   * @param weights from 0 to 1
   * @param sigma that of the filters, in blocks
   */
  static LineEvidence of(CoarseImage ratios, float[] skewness, float[] weights, double sigma) {
    Bins bins = ratios.bins;
    int border = (int) Math.ceil(BORDER * sigma);
    // A block holds fewer independent values, the wider the filters are.
    float scale = 1f / (bins.factor * bins.factor);
    CoarseImage known =
        ratios.with(
            i ->
                Float.isNaN(ratios.values[i]) || fromBorder(bins, i) < border
                    ? 0
                    : scale * weights[i]);
    double window = WINDOW * sigma;
    return new LineEvidence(
        bins,
        around(known, window),
        around(product(known, skewness, SKEWED), window),
        around(product(known, ratios.values, ALIGNED), window));
  }

  /**
   * What lies outside the image counts as missing, so a crop gives no more evidence than a mask.
   */
  private static CoarseImage around(CoarseImage image, double window) {
    Bins fine = image.bins;
    int factor = (int) Math.max(1, window / STEPS);
    Bins bins = new Bins(fine.width, fine.height, factor);
    float[] means = bins.sum(image.values, 1.0 / (factor * factor));
    return new CoarseImage(
        fine.coarser(factor), Blur.gaussian(means, bins.width, window / factor, window / factor));
  }

  private static CoarseImage product(CoarseImage weights, float[] values, float unit) {
    return weights.with(i -> weights.values[i] > 0 ? weights.values[i] * values[i] / unit : 0);
  }

  private static int fromBorder(Bins bins, int block) {
    int x = block % bins.width;
    int y = block / bins.width;
    return Math.min(Math.min(x, bins.width - 1 - x), Math.min(y, bins.height - 1 - y));
  }

  /** That of this scale and another together. */
  LineEvidence pooled(LineEvidence other) {
    return new LineEvidence(
        bins, sum(total, other.total), sum(skewed, other.skewed), sum(aligned, other.aligned));
  }

  private static CoarseImage sum(CoarseImage one, CoarseImage other) {
    float[] added = other.in(one.bins).values;
    return one.with(i -> one.values[i] + added[i]);
  }

  /** For each block, from 0 for grain to 1 for lines of a sign, or of either for 0. */
  float[] share(int sign) {
    double prior = PRIOR / (bins.factor * bins.factor);
    return total
        .with(
            i -> {
              double skew =
                  Math.max(0, sign == 0 ? Math.abs(skewed.values[i]) : sign * skewed.values[i]);
              double ratio = Math.max(0, aligned.values[i]);
              double both = Math.sqrt(skew * skew + ratio * ratio) / (total.values[i] + prior);
              return (float) Stats.clamp((both - GRAIN) / (LINES - GRAIN), 0, 1);
            })
        .in(bins)
        .values;
  }
}
