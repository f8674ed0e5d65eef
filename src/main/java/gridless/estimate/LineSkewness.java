package gridless.estimate;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.Filters;
import gridless.image.Plane;
import java.util.Arrays;

/**
 * A third moment that tells lines from grain: the mean of -(a + c) ((a - c)² + 4 b²) for the
 * Hessian [a b; b c] of a blurred image. It is positive for bright lines and negative for dark
 * ones, however they cross, and 0 for Gaussian grain, for edges and for round spots.
 */
public final class LineSkewness {
  /** The blur, in pixels of the plane, for filters of σ = 1. */
  private static final double BLUR = 1.2;

  /** The local power is taken over this many σ of the blur. */
  private static final double WINDOW = 2.5;

  /** In each block: the moment, over the local power to the 3/2. */
  final float[] moments;

  /** The local power, as the variance of the white noise that would give as much. */
  private final float[] power;

  /**
   * For filters of this σ, on a plane without missing pixels that each are a mean of so many.
   * Blocks are of so many of its pixels a side.
   */
  public LineSkewness(Plane plane, int block, double sigma, float area) {
    double blur = BLUR * sigma;
    Plane smooth = plane.with(Blur.mean(plane.buffers.copyOf(plane.values), plane.width, blur));
    Bins blocks = new Bins(plane.width, plane.height, block);
    float[] local = Blur.mean(means(smooth, blocks, false), blocks.width, WINDOW * blur / block);
    float[] cubes = means(smooth, blocks, true);
    smooth.release();
    moments =
        Filters.set(cubes, i -> (float) (cubes[i] / (local[i] * Math.sqrt(local[i]) + 1e-30)));
    float white = (float) (2 * Math.PI * Math.pow(blur, 6)) * area;
    power = Filters.set(local, i -> white * local[i]);
  }

  /**
   * Those of the third moment, or else of the Hessian's squared norm, which are 0 at the border.
   */
  private static float[] means(Plane plane, Bins blocks, boolean third) {
    float[] smooth = plane.values;
    int width = plane.width;
    return blocks.perPixel(
        blocks.reduce(
            1,
            (row, first) -> {
              Arrays.fill(row, 0);
              int end = first > 0 && first + width < smooth.length ? width - 1 : 0;
              for (int x = 1; x < end; x++) {
                int i = first + x;
                float a = smooth[i - 1] - 2 * smooth[i] + smooth[i + 1];
                float c = smooth[i - width] - 2 * smooth[i] + smooth[i + width];
                float b =
                    (smooth[i - width - 1]
                            + smooth[i + width + 1]
                            - smooth[i - width + 1]
                            - smooth[i + width - 1])
                        / 2;
                float anisotropy = (a - c) * (a - c) + b * b;
                row[x] = third ? -(a + c) * anisotropy : ((a + c) * (a + c) + anisotropy) / 2;
              }
            }));
  }

  /**
   * How far a block speaks for a texture of this variance. One that is louder holds an object that
   * stands out, and says nothing of the grain around it.
   */
  float weight(int block, float variance) {
    float share = Math.min(1, variance / (power[block] + Float.MIN_NORMAL));
    return share * share * share;
  }
}
