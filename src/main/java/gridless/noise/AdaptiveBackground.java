package gridless.noise;

import gridless.image.Filters;
import gridless.image.Plane;
import gridless.image.Stats;
import java.util.Arrays;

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

  private final int width;

  /** The noise's variance over the share of the pixels nearby that are known. */
  private final float[] variances;

  /**
   * Estimates it.
   *
   * @param plane the image less the objects, and missing where it is to be interpolated
   * @param noise the deviation at each pixel
   * @param given the spacing of a {@link BackgroundKind#SPLINE}
   */
  public AdaptiveBackground(
      Plane plane, float[] noise, double sigma, BackgroundKind kind, double given) {
    width = plane.width;
    int count = plane.values.length;
    int radius = (int) Math.round(RADIUS * Math.max(1, sigma));
    float[] known =
        Filters.mean(
            Filters.map(count, i -> Float.isNaN(plane.values[i]) ? 0 : 1), width, radius / 2.0);
    variances = Filters.map(count, i -> noise[i] * noise[i] / Math.max(0.1f, known[i]));
    float[] filled = Filters.filled(plane.values, width);
    float[] median = Filters.median(filled, width, radius);
    float[] robust =
        Filters.map(
            count,
            i ->
                median[i]
                    + (float)
                        Stats.clamp(
                            plane.values[i] - median[i], -OUTLIER * noise[i], OUTLIER * noise[i]));
    // A slight weight keeps the spline from swinging where data are missing.
    float[] weights =
        Filters.map(count, i -> (Float.isNaN(robust[i]) ? 1e-3f : 1) / (noise[i] * noise[i]));
    float[] data = Filters.map(count, i -> Float.isNaN(robust[i]) ? median[i] : robust[i]);
    double[] left = new double[count];
    Arrays.setAll(left, i -> data[i]);
    spacing =
        kind.spacing(
            given,
            () ->
                KnotSpacing.choose(
                    left, weights, width, KnotSpacing.finest(width, plane.height, 2 * sigma)));
    if (spacing > 0) {
      new Background(width, plane.height, spacing, weights).absorb(left);
    }
    values = Filters.map(count, i -> (float) (data[i] - left[i]));
    if (kind == BackgroundKind.ADAPTIVE) {
      for (double scale : new double[] {3 * radius, radius}) {
        add(robust, scale, 1 / (4 * Math.PI * scale * scale), scale);
      }
      addMedian(median, radius, 1);
      int fine = (int) Math.round(FINE_RADIUS * Math.max(1, sigma));
      addMedian(Filters.median(filled, width, fine), fine, FINE_SIGNIFICANT);
    }
  }

  private void addMedian(float[] median, int radius, double strictness) {
    // The slight blur takes out the streaks of a separable median.
    add(median, 0.7, strictness * MEDIAN_VARIANCE / Math.pow(2 * radius + 1, 2), radius / 2.0);
  }

  /**
   * Adds what a blur of an image has beyond the background so far, shrunk by the non-negative
   * garrote.
   *
   * @param share that of the noise's variance which is left in it
   * @param window the σ over which its mean square is taken
   */
  private void add(float[] image, double blur, double share, double window) {
    float[] detail =
        Filters.mean(Filters.map(image.length, i -> image[i] - values[i]), width, blur);
    float[] power =
        Filters.mean(Filters.map(detail.length, i -> detail[i] * detail[i]), width, window);
    float factor = (float) (SIGNIFICANT * share);
    for (int i = 0; i < values.length; i++) {
      float chance = factor * variances[i];
      values[i] += power[i] > chance ? detail[i] * (1 - chance / power[i]) : 0;
    }
  }
}
