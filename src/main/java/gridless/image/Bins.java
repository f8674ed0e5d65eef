package gridless.image;

import java.util.Arrays;
import java.util.BitSet;

/** A division of an image into square blocks from its top-left corner; the last may be cut. */
public final class Bins {
  public final int width;
  public final int height;
  public final int factor;
  final int fullWidth;
  final int fullHeight;

  /** Fills a row with what is to be summed, from the pixel with the index {@code first} on. */
  public interface Row {
    void fill(float[] row, int first);
  }

  public Bins(int fullWidth, int fullHeight, int factor) {
    this.fullWidth = fullWidth;
    this.fullHeight = fullHeight;
    this.factor = factor;
    width = (fullWidth + factor - 1) / factor;
    height = (fullHeight + factor - 1) / factor;
  }

  /** The coarsest blocks that still sample an image well once it is blurred by σ. */
  public static Bins forBlur(int width, int height, double sigma) {
    return new Bins(width, height, (int) Math.max(1, sigma / 0.6 + 1e-9));
  }

  /** The index of a block's first pixel. */
  public int corner(int block) {
    return (block / width * fullWidth + block % width) * factor;
  }

  /** The sum of the values that are not NaN in each block, times a scale. */
  public float[] sum(float[] image, double scale) {
    return reduce(
        scale,
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] = Float.isNaN(image[first + x]) ? 0 : image[first + x];
          }
        });
  }

  /** The number of those values. */
  public float[] count(float[] image) {
    return reduce(
        1,
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] = Float.isNaN(image[first + x]) ? 0 : 1;
          }
        });
  }

  /** The share of each block's pixels that are not in a set. */
  public float[] shareOutside(BitSet pixels) {
    float[] shares = new float[width * height];
    for (int i = pixels.nextSetBit(0); i >= 0; i = pixels.nextSetBit(i + 1)) {
      shares[of(i)]++;
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] = shares[i] == 0 ? 1 : 1 - shares[i] / area(i);
    }
    return shares;
  }

  /** The mean of the values that are not NaN, or NaN. */
  public float[] mean(float[] image) {
    float[] sums = sum(image, 1);
    float[] counts = count(image);
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= counts[i];
    }
    return sums;
  }

  /** The number of pixels in a block. */
  public int area(int block) {
    return Math.min(factor, fullWidth - block % width * factor)
        * Math.min(factor, fullHeight - block / width * factor);
  }

  /** The block that holds a pixel. */
  public int of(int pixel) {
    return pixel / fullWidth / factor * width + pixel % fullWidth / factor;
  }

  /** The sum of the values times their weights, times a scale. */
  public float[] weighted(double[] image, float[] weights, double scale) {
    return reduce(
        scale,
        (row, first) -> {
          for (int x = 0; x < row.length; x++) {
            row[x] = weights[first + x] * (float) image[first + x];
          }
        });
  }

  /**
   * Sums in which noise has the deviation {@code scale}, if the weights are its inverse variances.
   */
  public float[] whitened(double[] image, float[] weights, double scale) {
    return reduce(
        scale / factor,
        (row, first) -> {
          System.arraycopy(weights, first, row, 0, row.length);
          for (int x = 0; x < row.length; x++) {
            row[x] = (float) Math.sqrt(row[x]);
          }
          for (int x = 0; x < row.length; x++) {
            row[x] *= (float) image[first + x];
          }
        });
  }

  /** A copy of a whole image in which each block is multiplied by its own factor. */
  public float[] scaled(float[] image, float[] factors) {
    float[] result = new float[image.length];
    Parallel.rows(
        height,
        (long) fullWidth * factor,
        (from, to) -> {
          float[] wide = new float[fullWidth];
          float[] row = new float[fullWidth];
          for (int block = from; block < to; block++) {
            for (int k = 0; k < factor; k++) {
              for (int x = k, bin = block * width; x < fullWidth; x += factor) {
                wide[x] = factors[bin++];
              }
            }
            for (int y = block * factor; y < Math.min(fullHeight, (block + 1) * factor); y++) {
              System.arraycopy(image, y * fullWidth, row, 0, fullWidth);
              Vectors.multiply(row, wide);
              System.arraycopy(row, 0, result, y * fullWidth, fullWidth);
            }
          }
        });
    return result;
  }

  /** The coordinate in blocks of a pixel coordinate. */
  public double toBlocks(double pixel) {
    return (pixel - (factor - 1) / 2.0) / factor;
  }

  /** The pixel coordinate of a coordinate in blocks. */
  public double toPixels(double block) {
    return block * factor + (factor - 1) / 2.0;
  }

  /** The sum of what the rows hold in each block, times a scale. */
  public float[] reduce(double scale, Row source) {
    float[] sums = new float[width * height];
    Parallel.rows(
        height,
        (long) fullWidth * factor,
        (from, to) -> {
          float[] row = new float[fullWidth];
          float[] columns = new float[fullWidth];
          for (int block = from; block < to; block++) {
            Arrays.fill(columns, 0);
            for (int y = block * factor; y < Math.min(fullHeight, (block + 1) * factor); y++) {
              source.fill(row, y * fullWidth);
              Vectors.addTo(columns, (float) scale, row, 0, fullWidth);
            }
            gather(columns, sums, block * width);
          }
        });
    return sums;
  }

  private void gather(float[] columns, float[] sums, int first) {
    if (factor == 1) {
      System.arraycopy(columns, 0, sums, first, width);
      return;
    }
    for (int k = 0; k < factor; k++) {
      for (int x = k, bin = first; x < fullWidth; x += factor) {
        sums[bin++] += columns[x];
      }
    }
  }
}
