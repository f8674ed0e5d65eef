package gridless.estimate;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The background beneath objects with two ends: a spline, plus finer detail wherever that stands
 * clear of the noise. The finest detail is a median filter's, which follows haze and the edges of
 * cells but not lines. An even background thus costs no precision.
 */
public final class AdaptiveBackground {
  /** The radii of the two medians, in σ of the usual object. The finer follows small bodies. */
  private static final double RADIUS = 6;

  private static final double FINE_RADIUS = 3;

  /** Pixels further from the median than so many deviations count as that far. */
  private static final double OUTLIER = 2.5;

  /** Detail is kept by as much as its local mean square exceeds this multiple of the noise's. */
  private static final double SIGNIFICANT = 4;

  /** The finer median takes in part of a bundle of fibres too, so it needs this much more. */
  private static final double FINE_SIGNIFICANT = 4;

  /** The variance of a median over that of a mean. */
  private static final double MEDIAN_VARIANCE = Math.PI / 2;

  public final float[] values;

  /** The spline's: 0 for none, or {@link Background#FLAT}. */
  public final double spacing;

  /** The {@link Unevenness} about the spline; 0 unless the background is adaptive. */
  public final CoarseImage unevenness;

  private final int width;

  /** The noise's variance over the share of the pixels nearby that are known. */
  private final CoarseImage variances;

  /**
   * Estimates it.
   *
   * @param plane the image less the objects, and missing where it is to be interpolated; it is
   *     overwritten
   * @param noise its deviation, in blocks that are small enough to hold the smooth part of the
   *     background
   * @param sign that of the objects, or 0 for both
   * @param given the spacing of a {@link BackgroundKind#SPLINE}
   */
  public AdaptiveBackground(
      Plane plane, CoarseImage noise, double sigma, int sign, BackgroundKind kind, double given) {
    Work.begin("background");
    width = plane.width;
    Bins bins = noise.bins;
    int radius = (int) Math.round(RADIUS * Math.max(1, sigma));
    float[] counts = bins.count(plane.values);
    float[] known = new CoarseImage(bins, bins.perPixel(counts.clone())).mean(radius / 2.0).values;
    variances =
        new CoarseImage(bins, known)
            .set(i -> noise.values[i] * noise.values[i] / (known[i] + 1e-6f));
    BitSet missing = plane.missing();
    float[] filled = Filters.fill(plane.values, width);
    float[] median = Filters.median(filled, width, radius, plane.buffers.take());
    float[] levels = bins.mean(median);
    float[] robust = robustMeans(filled, missing, counts, median, levels, noise);
    double finest = KnotSpacing.finest(width, plane.height, 2 * sigma);
    CoarseImage smooth = new CoarseImage(bins, robust.clone());
    spacing = fitSpline(smooth, weights(counts, noise), kind, given, finest);
    for (int i = 0; i < robust.length; i++) {
      robust[i] = counts[i] > 0 ? robust[i] : Float.NaN;
    }
    unevenness =
        kind == BackgroundKind.ADAPTIVE
            ? Unevenness.of(smooth.with(i -> robust[i] - smooth.values[i]), variances, sigma, sign)
            : smooth.with(i -> 0);
    if (kind != BackgroundKind.ADAPTIVE) {
      values = median;
      Arrays.fill(values, 0);
      add(smooth.extrapolated(), 1, values);
      return;
    }

    // The two medians' planes are all that this needs: each becomes its own detail.
    addMean(smooth, robust, 3 * radius);
    addMean(smooth, robust, radius);
    // The mean less the median, as few photons have it.
    CoarseImage skew = smooth.with(i -> robust[i] - levels[i]).mean(radius);
    add(skew, 1, median);
    add(smooth.extrapolated(), -1, median);
    values = significant(median, radius, 1);
    add(smooth.extrapolated(), 1, values);

    int fine = (int) Math.round(FINE_RADIUS * Math.max(1, sigma));
    float[] finer = Filters.median(filled, width, fine, filled);
    add(skew, 1, finer);
    Vectors.subtract(finer, values);
    Vectors.addTo(values, 1, significant(finer, fine, FINE_SIGNIFICANT), 0, values.length);
  }

  /** A slight weight keeps the spline from swinging where data are missing. */
  private static float[] weights(float[] counts, CoarseImage noise) {
    float least = 1e-3f * noise.bins.factor * noise.bins.factor;
    return Filters.map(
        counts.length, i -> Math.max(counts[i], least) / (noise.values[i] * noise.values[i]));
  }

  /** Replaces an image by its spline, and returns the spacing. */
  private static double fitSpline(
      CoarseImage image, float[] weights, BackgroundKind kind, double given, double finest) {
    Bins bins = image.bins;
    double[] left = new double[weights.length];
    Arrays.setAll(left, i -> image.values[i]);
    double spacing =
        kind.spacing(
            given,
            () ->
                bins.factor * KnotSpacing.choose(left, weights, bins.width, finest / bins.factor));
    if (spacing > 0) {
      new Background(bins.width, bins.height, spacing / bins.factor, weights).absorb(left);
    }
    for (int i = 0; i < left.length; i++) {
      image.values[i] -= (float) left[i];
    }
    return spacing;
  }

  /** In each block, the median plus the mean of the winsorised differences from it. */
  private float[] robustMeans(
      float[] image,
      BitSet missing,
      float[] counts,
      float[] median,
      float[] levels,
      CoarseImage noise) {
    float[] differences =
        noise.sumsOf(
            noise.bins,
            1,
            (row, first) -> {
              for (int x = 0, i = first; x < row.length; x++, i++) {
                float difference = missing.get(i) ? 0 : image[i] - median[i];
                float most = (float) OUTLIER * row[x];
                row[x] = Math.abs(difference) < most ? difference : Math.copySign(most, difference);
              }
            });
    return Filters.set(differences, i -> levels[i] + differences[i] / Math.max(1, counts[i]));
  }

  private void addMean(CoarseImage smooth, float[] image, double scale) {
    float[] detail = smooth.with(i -> image[i] - smooth.values[i]).mean(scale).values;
    float[] kept =
        garrote(
                smooth.with(i -> detail[i] * detail[i]).mean(scale),
                1 / (4 * Math.PI * scale * scale))
            .values;
    Vectors.multiply(detail, kept);
    Vectors.addTo(smooth.values, 1, detail, 0, detail.length);
  }

  private static void add(CoarseImage smooth, float factor, float[] image) {
    smooth.forRows(
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            image[first + x] += factor * row[x];
          }
        });
  }

  /** Leaves of a median's detail what stands clear of the noise, in place. */
  private float[] significant(float[] median, int radius, double strictness) {
    // The slight blur takes out the streaks of a separable median.
    float[] detail = Blur.mean(median, width, 0.7);
    CoarseImage power = CoarseImage.meanSquares(variances.bins, detail).mean(radius / 2.0);
    garrote(power, strictness * MEDIAN_VARIANCE / Math.pow(2 * radius + 1, 2))
        .forRows(
            (kept, first) -> {
              for (int x = 0; x < kept.length; x++) {
                detail[first + x] *= kept[x];
              }
            });
    return detail;
  }

  /**
   * The share of some detail that the non-negative garrote keeps.
   *
   * @param power its local mean square; it is overwritten
   * @param share that of the noise's variance which is left in it
   */
  private CoarseImage garrote(CoarseImage power, double share) {
    float factor = (float) (SIGNIFICANT * share);
    return power.set(
        i -> Math.max(0, 1 - factor * variances.values[i] / (power.values[i] + Float.MIN_NORMAL)));
  }
}
