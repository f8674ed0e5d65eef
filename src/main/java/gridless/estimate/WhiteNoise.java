package gridless.estimate;

import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.LocalMean;
import gridless.image.Plane;
import gridless.numeric.Parallel;
import java.util.Arrays;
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
    return new WhiteNoise(PixelNoise.constant(deviation), CoarseImage.constant(plane, 1), 0);
  }

  /** Measures it in a plane, away from its constant areas. */
  public static WhiteNoise measure(Plane plane, BitSet constant) {
    return measure(plane, constant, plane.values, rounding(plane));
  }

  /** Measures it again, in what a model leaves of the same plane. */
  public WhiteNoise repeated(Plane plane, BitSet constant, float[] residual) {
    return measure(plane, constant, residual, rounding);
  }

  private static WhiteNoise measure(
      Plane plane, BitSet constant, float[] residual, float rounding) {
    Plane varied = plane.without(constant);
    PixelNoise law = PixelNoise.measure(varied, i -> residual[i]);
    Bins bins = new Bins(plane.width, plane.height, BLOCK);
    varied.release();
    float[] ratios = ratios(plane, residual, law);
    hide(constant, ratios, plane.width);
    float[] counts = bins.count(ratios);
    CoarseImage factors = CoarseImage.constant(plane, 1);
    for (int round = 0; round < 2; round++) {
      float[] sums =
          factors.sumsOf(
              bins,
              1 / KEPT,
              (row, first) -> {
                for (int x = 0, i = first; x < row.length; x++, i++) {
                  row[x] = Float.isNaN(ratios[i]) ? 0 : Math.min(ratios[i], CLIP * row[x]);
                }
              });
      factors = LocalMean.of(bins, sums, counts, WINDOW, ENOUGH, 1);
    }
    plane.buffers.release(ratios);
    CoarseImage last = factors;
    return new WhiteNoise(law, last.with(i -> Math.max(QUIETEST, last.values[i])), rounding);
  }

  private static float rounding(Plane plane) {
    float step = GreyLevels.step(plane);
    return step * step / 12;
  }

  /** The square of the second difference along both axes, over its variance by the law. */
  private static float[] ratios(Plane plane, float[] residual, PixelNoise law) {
    int width = plane.width;
    float[] ratios = plane.buffers.filledWith(Float.NaN);
    Parallel.rows(
        plane.height - 2,
        width,
        (from, to) -> {
          float[] bends = new float[width];
          float[] sums = new float[width];
          for (int first = (from + 1) * width; first <= to * width; first += width) {
            for (int x = 0, i = first; x < width; x++, i++) {
              bends[x] = residual[i - width] - 2 * residual[i] + residual[i + width];
              sums[x] = plane.values[i - width] + plane.values[i] + plane.values[i + width];
            }
            for (int x = 1; x < width - 1; x++) {
              float difference = bends[x - 1] - 2 * bends[x] + bends[x + 1];
              float level = (sums[x - 1] + sums[x] + sums[x + 1]) * (1f / 9);
              if (!Float.isNaN(level)) {
                ratios[first + x] = difference * difference / (36 * (float) law.variance(level));
              }
            }
          }
        });
    return ratios;
  }

  /** Makes the ratios missing whose differences involve some pixels. */
  private static void hide(BitSet pixels, float[] ratios, int width) {
    // What spills over the end of a row falls on the border, which has no ratios.
    for (int from = pixels.nextSetBit(0); from >= 0; ) {
      int to = pixels.nextClearBit(from);
      for (int shift = -width; shift <= width; shift += width) {
        int start = Math.max(0, from + shift - 1);
        int end = Math.min(ratios.length, to + shift + 1);
        if (start < end) {
          Arrays.fill(ratios, start, end, Float.NaN);
        }
      }
      from = pixels.nextSetBit(to);
    }
  }

  /** The smooth factor. */
  public CoarseImage factors() {
    return factors;
  }

  /**
   * The variance where the factor is 1. Light that objects add to a background can only raise it.
   */
  public float law(double background, double light) {
    return (float) law.variance(background, light);
  }

  /** The variance where the factor and the law have these values. */
  public float variance(float factor, float byLaw) {
    return Math.max(rounding, factor * byLaw);
  }

  /** The variance in some blocks, which have this brightness. */
  public CoarseImage in(CoarseImage brightness) {
    float[] local = factors.in(brightness.bins).values;
    return brightness.with(i -> variance(local[i], law(brightness.values[i], 0)));
  }
}
