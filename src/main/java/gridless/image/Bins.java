package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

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

  /** Blocks of so many of these a side. */
  public Bins coarser(int blocks) {
    return new Bins(fullWidth, fullHeight, factor * blocks);
  }

  /** The index of a block's first pixel. */
  public int corner(int block) {
    return (block / width * fullWidth + block % width) * factor;
  }

  /** The sum of the values that are not NaN in each block, times a scale. */
  public float[] sum(float[] image, double scale) {
    return totals(image, scale, null);
  }

  /** The number of those values. */
  public float[] count(float[] image) {
    float[] counts = new float[width * height];
    totals(image, 1, counts);
    return counts;
  }

  /**
   * Those sums, and the counts if there is room for them. A block is looked at pixel by pixel only
   * if its plain sum is NaN.
   */
  float[] totals(float[] image, double scale, float @Nullable [] counts) {
    float[] sums =
        reduce(scale, (row, first) -> System.arraycopy(image, first, row, 0, row.length));
    Parallel.rows(
        height,
        width,
        (from, to) -> {
          for (int first = from * width; first < to * width; first += width) {
            if (counts != null) {
              Arrays.fill(counts, first, first + width, area(first));
              counts[first + width - 1] = area(first + width - 1);
            }
            sumKnown(image, first / width, (float) scale, sums, counts);
          }
        });
    return sums;
  }

  /** Mends the sums and the counts in a row of blocks. */
  private void sumKnown(
      float[] image, int row, float scale, float[] sums, float @Nullable [] counts) {
    int top = row * factor * fullWidth;
    int bottom = Math.min(fullHeight, (row + 1) * factor) * fullWidth;
    for (int column = 0, block = row * width; column < width; column++, block++) {
      if (Float.isNaN(sums[block])) {
        float sum = 0;
        int count = 0;
        int left = column * factor;
        int right = Math.min(fullWidth, left + factor);
        for (int first = top; first < bottom; first += fullWidth) {
          for (int i = first + left; i < first + right; i++) {
            if (!Float.isNaN(image[i])) {
              sum += image[i];
              count++;
            }
          }
        }
        sums[block] = scale * sum;
        if (counts != null) {
          counts[block] = count;
        }
      }
    }
  }

  /** The share of each block's pixels that are not in a set. */
  public float[] shareOutside(BitSet pixels) {
    float[] shares = new float[width * height];
    for (int from = pixels.nextSetBit(0); from >= 0; ) {
      int rest = from % fullWidth;
      int inBlock = Math.min(factor - rest % factor, fullWidth - rest);
      int to = from + 1;
      while (to < from + inBlock && pixels.get(to)) {
        to++;
      }
      shares[of(from)] += to - from;
      from = pixels.nextSetBit(to);
    }
    perPixel(shares);
    for (int i = 0; i < shares.length; i++) {
      shares[i] = 1 - shares[i];
    }
    return shares;
  }

  /** The mean of the values that are not NaN, or NaN. */
  public float[] mean(float[] image) {
    float[] counts = new float[width * height];
    float[] sums = totals(image, 1, counts);
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= counts[i];
    }
    return sums;
  }

  /** Divides each block's value by its number of pixels, in place, and returns them. */
  public float[] perPixel(float[] sums) {
    for (int first = 0; first < sums.length; first += width) {
      float whole = area(first);
      for (int i = first; i < first + width - 1; i++) {
        sums[i] /= whole;
      }
      sums[first + width - 1] /= area(first + width - 1);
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
            source.fill(columns, block * factor * fullWidth);
            for (int y = block * factor + 1; y < Math.min(fullHeight, (block + 1) * factor); y++) {
              source.fill(row, y * fullWidth);
              Vectors.addTo(columns, 1, row, 0, fullWidth);
            }
            gather(columns, (float) scale, sums, block * width);
          }
        });
    return sums;
  }

  /** The loops over the blocks are the inner ones, since a block is often only two pixels wide. */
  private void gather(float[] columns, float scale, float[] sums, int first) {
    int whole = fullWidth / factor;
    for (int k = 0; k + 1 < factor; k += 2) {
      addPairs(columns, k, factor, scale, sums, first, whole);
    }
    for (int bin = 0; factor % 2 == 1 && bin < whole; bin++) {
      sums[first + bin] += scale * columns[bin * factor + factor - 1];
    }
    for (int x = whole * factor; x < fullWidth; x++) {
      sums[first + whole] += scale * columns[x];
    }
  }

  private static void addPairs(
      float[] columns, int start, int step, float scale, float[] sums, int first, int count) {
    if (step == 2) {
      // A constant step spares the checks of the indices.
      for (int bin = 0; bin < count; bin++) {
        sums[first + bin] = scale * (columns[2 * bin] + columns[2 * bin + 1]);
      }
    } else {
      for (int bin = 0, x = start; bin < count; bin++, x += step) {
        sums[first + bin] += scale * (columns[x] + columns[x + 1]);
      }
    }
  }
}
