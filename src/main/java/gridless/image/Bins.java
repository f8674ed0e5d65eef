package gridless.image;

import java.util.Arrays;

/** A division of an image into square blocks from its top-left corner; the last may be cut. */
public final class Bins {
  public final int width;
  public final int height;
  public final int factor;
  private final int fullWidth;
  private final int fullHeight;

  /** Fills a row with what is to be summed, from the pixel with the index {@code first} on. */
  private interface Row {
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

  /** A whole image from values at the blocks' centres, by bilinear interpolation. */
  public float[] enlarged(float[] blocks) {
    if (factor == 1) {
      return blocks;
    }
    float[] image = new float[fullWidth * fullHeight];
    int[] lefts = new int[fullWidth];
    float[] shares = new float[fullWidth];
    for (int x = 0; x < fullWidth; x++) {
      double at = Stats.clamp(toBlocks(x), 0, width - 1);
      lefts[x] = (int) at;
      shares[x] = (float) (at - lefts[x]);
    }
    Parallel.rows(
        fullHeight,
        fullWidth,
        (from, to) -> {
          float[] row = new float[width + 1];
          for (int y = from; y < to; y++) {
            double at = Stats.clamp(toBlocks(y), 0, height - 1);
            int above = ((int) at) * width;
            int below = Math.min(height - 1, (int) at + 1) * width;
            float share = (float) (at - (int) at);
            for (int x = 0; x < width; x++) {
              row[x] = blocks[above + x] + share * (blocks[below + x] - blocks[above + x]);
            }
            for (int x = 0; x < fullWidth; x++) {
              int left = lefts[x];
              image[y * fullWidth + x] = row[left] + shares[x] * (row[left + 1] - row[left]);
            }
          }
        });
    return image;
  }

  /** The coordinate in blocks of a pixel coordinate. */
  public double toBlocks(double pixel) {
    return (pixel - (factor - 1) / 2.0) / factor;
  }

  /** The pixel coordinate of a coordinate in blocks. */
  public double toPixels(double block) {
    return block * factor + (factor - 1) / 2.0;
  }

  private float[] reduce(double scale, Row source) {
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
