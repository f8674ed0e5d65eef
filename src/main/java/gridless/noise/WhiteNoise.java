package gridless.noise;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.LocalMean;
import gridless.image.Plane;
import java.util.BitSet;

/**
 * The variance between neighbouring pixels, place by place: a {@link PixelNoise}, which follows the
 * brightness up to a sharp edge, times a smooth factor, which makes it true of the surroundings
 * whatever else is in the image.
 */
public final class WhiteNoise {
  /** The factor is averaged over this many pixels, which leaves it an error of 6%. */
  private static final double WINDOW = 14;

  /** The mean over a wider window counts as so many pixels. */
  private static final double ENOUGH = 50;

  /** The least factor. Clipped and compressed areas look quieter than they are. */
  private static final float QUIETEST = 0.05f;

  private static final int BLOCK = 4;

  /** Squares are clipped at three deviations, which keeps this share of a normal variance. */
  private static final float CLIP = 9;

  private static final float KEPT = 0.995f;

  private final PixelNoise law;
  private final CoarseImage factors;

  /**
   * The variance of rounding to the plane's grey levels, which is all the noise that a mask has.
   */
  private final float rounding;

  private WhiteNoise(PixelNoise law, CoarseImage factors, float rounding) {
    this.rounding = rounding;
    this.law = law;
    this.factors = factors;
  }

  /** Of a known deviation. */
  public static WhiteNoise constant(Plane plane, double deviation) {
    Bins whole = new Bins(plane.width, plane.height, Math.max(plane.width, plane.height));
    return new WhiteNoise(
        PixelNoise.constant(deviation), new CoarseImage(whole, new float[] {1}), 0);
  }

  /** Measures it in what a model leaves of a plane, away from the plane's constant areas. */
  public static WhiteNoise measure(Plane plane, BitSet constant, float[] residual) {
    Plane varied = constant.isEmpty() ? plane : plane.without(constant);
    PixelNoise law = PixelNoise.measure(varied, i -> residual[i]);
    Bins bins = new Bins(plane.width, plane.height, BLOCK);
    float[] ratios = ratios(varied, residual, law);
    CoarseImage factors = new CoarseImage(bins, Filters.map(bins.width * bins.height, i -> 1));
    for (int round = 0; round < 2; round++) {
      float[] clipped = ratios.clone();
      factors.forRows(
          (row, first) -> {
            for (int x = 0; x < row.length; x++) {
              clipped[first + x] = Math.min(ratios[first + x], CLIP * row[x]) / KEPT;
            }
          });
      float[] sums = bins.sum(clipped, 1);
      float[] counts = bins.count(clipped);
      factors = LocalMean.of(bins, sums, counts, WINDOW, ENOUGH, 1);
    }
    CoarseImage last = factors;
    return new WhiteNoise(law, last.with(i -> Math.max(QUIETEST, last.values[i])), rounding(plane));
  }

  /** From the least step between two neighbours. */
  private static float rounding(Plane plane) {
    float least = Float.POSITIVE_INFINITY;
    for (int i = 1; i < plane.values.length; i++) {
      float step = Math.abs(plane.values[i] - plane.values[i - 1]);
      least = step > 0 && step < least ? step : least;
    }
    return Float.isFinite(least) ? least * least / 12 : 0;
  }

  /** The square of the second difference along both axes, over its variance by the law. */
  private static float[] ratios(Plane plane, float[] residual, PixelNoise law) {
    int width = plane.width;
    return Filters.map(
        residual.length,
        i -> {
          int x = i % width;
          if (x == 0 || x == width - 1 || i < width || i + width >= residual.length) {
            return Float.NaN;
          }
          float difference =
              (bend(residual, i - width) - 2 * bend(residual, i) + bend(residual, i + width)) / 6;
          float level =
              (mean(plane.values, i - width)
                      + mean(plane.values, i)
                      + mean(plane.values, i + width))
                  / 3;
          return Float.isNaN(level) ? level : difference * difference / (float) law.variance(level);
        });
  }

  private static float bend(float[] image, int i) {
    return image[i - 1] - 2 * image[i] + image[i + 1];
  }

  private static float mean(float[] image, int i) {
    return (image[i - 1] + image[i] + image[i + 1]) / 3;
  }

  /** The smooth factor. */
  public CoarseImage factors() {
    return factors;
  }

  /** The variance at a brightness, where the factor is 1. */
  public float law(double brightness) {
    return (float) law.variance(brightness);
  }

  /** The variance where the factor and the law have these values. */
  public float variance(float factor, float byLaw) {
    return Math.max(rounding, factor * byLaw);
  }

  /** The variance in some blocks, which have this brightness. */
  public CoarseImage in(CoarseImage brightness) {
    float[] local = factors.in(brightness.bins).values;
    return brightness.with(i -> variance(local[i], law(brightness.values[i])));
  }
}
