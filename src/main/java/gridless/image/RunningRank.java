package gridless.image;

import java.util.Arrays;

/**
 * An order statistic in a window that slides down the columns. All columns keep their windows
 * sorted side by side, in loops without branches, which the compiler turns into vector
 * instructions.
 */
final class RunningRank {
  /** The windows of so many columns stay in the processor's cache. */
  private static final int STRIP = 256;

  /** Keys lie within this of 0, so that their differences do not overflow. */
  private static final int BOUND = (1 << 30) - 1;

  /** For each rank, its key in each column; and one more row, above all keys. */
  private final int[][] sorted;

  private final int[] carried;

  private RunningRank(int size, int columns) {
    sorted = new int[size + 1][columns];
    Arrays.stream(sorted).forEach(row -> Arrays.fill(row, BOUND));
    carried = new int[columns];
  }

  /** The borders are mirrors. The result lacks the last bit of each value. */
  static float[] ofColumns(float[] image, int width, int radius, int rank) {
    float[] result = new float[image.length];
    int height = image.length / width;
    int strips = (width - 1) / STRIP + 1;
    Parallel.rows(
        strips,
        (long) STRIP * height,
        (from, to) -> {
          for (int strip = from; strip < to; strip++) {
            int left = strip * width / strips;
            int columns = (strip + 1) * width / strips - left;
            RunningRank windows = new RunningRank(2 * radius + 1, columns);
            int[][] rows = new int[2 * radius + 1][columns];
            Arrays.stream(rows).forEach(row -> Arrays.fill(row, BOUND));
            for (int y = -radius; y < height + radius; y++) {
              int[] row = rows[(y + radius) % rows.length];
              windows.replace(row, image, Filters.mirrored(y, height) * width + left);
              for (int x = 0; x < columns && y >= radius; x++) {
                result[(y - radius) * width + left + x] = value(windows.sorted[rank][x]);
              }
            }
          }
        });
    return result;
  }

  /**
   * Takes a row of keys out, and puts in, and in its place, those of the pixels from {@code first}.
   */
  private void replace(int[] row, float[] image, int first) {
    for (int x = 0; x < row.length; x++) {
      carried[x] = key(image[first + x]);
    }
    int[] in = carried.clone();
    for (int k = 0; k + 1 < sorted.length; k++) {
      remove(sorted[k], sorted[k + 1], row);
      order(sorted[k], carried);
    }
    System.arraycopy(in, 0, row, 0, row.length);
  }

  /** From the key that goes on, the next higher one moves down. */
  private static void remove(int[] keys, int[] higher, int[] out) {
    for (int x = 0; x < keys.length; x++) {
      keys[x] = higher[x] + ((keys[x] - higher[x]) & ((keys[x] - out[x]) >> 31));
    }
  }

  private static void order(int[] lower, int[] higher) {
    for (int x = 0; x < lower.length; x++) {
      int difference = higher[x] - lower[x];
      int swap = difference & (difference >> 31);
      lower[x] += swap;
      higher[x] -= swap;
    }
  }

  /** Keys are in the order of their values. */
  private static int key(float value) {
    int bits = Float.floatToRawIntBits(value);
    int sign = bits >> 31;
    return (((bits & Integer.MAX_VALUE) >> 1) ^ sign) - sign;
  }

  private static float value(int key) {
    return Float.intBitsToFloat((Math.abs(key) << 1) | (key & Integer.MIN_VALUE));
  }
}
