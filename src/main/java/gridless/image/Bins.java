package gridless.image;

import java.util.function.IntToDoubleFunction;

/** A division of an image into square blocks from its top-left corner; the last may be cut. */
public final class Bins {
  public final int width;
  public final int height;
  public final int factor;
  private final int fullWidth;
  private final int fullHeight;

  public Bins(int fullWidth, int fullHeight, int factor) {
    this.fullWidth = fullWidth;
    this.fullHeight = fullHeight;
    this.factor = factor;
    width = (fullWidth + factor - 1) / factor;
    height = (fullHeight + factor - 1) / factor;
  }

  /** Sums a function of the pixel index over each block. */
  public float[] sum(IntToDoubleFunction pixel) {
    float[] sums = new float[width * height];
    Parallel.rows(
        height,
        (long) fullWidth * factor,
        (from, to) -> {
          for (int i = from * width; factor == 1 && i < to * width; i++) {
            sums[i] = (float) pixel.applyAsDouble(i);
          }
          for (int y = from * factor; factor > 1 && y < Math.min(fullHeight, to * factor); y++) {
            int bin = y / factor * width;
            for (int x = 0; x < fullWidth; bin++) {
              for (int end = Math.min(fullWidth, x + factor); x < end; x++) {
                sums[bin] += (float) pixel.applyAsDouble(y * fullWidth + x);
              }
            }
          }
        });
    return sums;
  }

  /** The pixel coordinate of a coordinate in blocks. */
  public double toPixels(double block) {
    return block * factor + (factor - 1) / 2.0;
  }
}
