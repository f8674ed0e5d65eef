package gridless.estimate;

import gridless.image.Bins;
import gridless.image.Blur;
import gridless.image.Filters;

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

  /** For filters of this σ, on an image without missing pixels that each are a mean of so many. */
  public LineSkewness(float[] image, int width, int block, double sigma, float area) {
    int height = image.length / width;
    double blur = BLUR * sigma;
    float[] smooth = Blur.mean(image.clone(), width, blur);
    Bins blocks = new Bins(width, height, block);
    float[] cubes = new float[image.length];
    float[] squares = new float[image.length];
    for (int y = 1; y < height - 1; y++) {
      for (int i = y * width + 1; i < (y + 1) * width - 1; i++) {
        float a = smooth[i - 1] - 2 * smooth[i] + smooth[i + 1];
        float c = smooth[i - width] - 2 * smooth[i] + smooth[i + width];
        float b =
            (smooth[i - width - 1]
                    + smooth[i + width + 1]
                    - smooth[i - width + 1]
                    - smooth[i + width - 1])
                / 2;
        float anisotropy = (a - c) * (a - c) + b * b;
        squares[i] = ((a + c) * (a + c) + anisotropy) / 2;
        cubes[i] = -(a + c) * anisotropy;
      }
    }
    float[] local = Blur.mean(blocks.mean(squares), blocks.width, WINDOW * blur / block);
    float[] means = blocks.mean(cubes);
    moments =
        Filters.map(
            local.length, i -> (float) (means[i] / (local[i] * Math.sqrt(local[i]) + 1e-30)));
    float white = (float) (2 * Math.PI * Math.pow(blur, 6)) * area;
    power = Filters.map(local.length, i -> white * local[i]);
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
