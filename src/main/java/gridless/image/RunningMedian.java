package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Work;
import java.util.Arrays;

/**
 * The median in a window that slides down the columns. All columns keep their windows sorted side
 * by side, in loops without branches, which the compiler turns into vector instructions.
 */
final class RunningMedian {
  /** The windows of so many columns stay in the processor's cache. */
  private static final int STRIP = 512;

  /** Keys lie within this of 0, so that their differences do not overflow. */
  private static final int BOUND = (1 << 30) - 1;

  /** For each rank, its key in each column; and one more row, above all keys. */
  private final int[][] sorted;

  private final int[] carried;

  private RunningMedian(int size, int columns) {
    sorted = new int[size + 1][columns];
    Arrays.stream(sorted).forEach(row -> Arrays.fill(row, BOUND));
    carried = new int[columns];
  }

  /**
   * Along the rows, and then along the columns. The borders are mirrors, and the result, which may
   * be the image itself, lacks the last bit of each value.
   */
  static float[] into(float[] result, float[] image, int width, int radius) {
    Work.PIXELS_FILTERED.add(image.length);
    int height = image.length / width;
    along(image, result, new Lines(height, width, width, 1), radius);
    along(result, result, new Lines(width, 1, height, width), radius);
    return result;
  }

  /** The rows or the columns of an image, with the steps of its index between and along them. */
  private static final class Lines {
    final int count;
    final int between;
    final int length;
    final int along;

    Lines(int count, int between, int length, int along) {
      this.count = count;
      this.between = between;
      this.length = length;
      this.along = along;
    }
  }

  private static void along(float[] image, float[] result, Lines lines, int radius) {
    int strips = 2 * ((lines.count - 1) / (2 * STRIP) + 1);
    Parallel.rows(
        strips,
        image.length / strips,
        (from, to) -> {
          int[][] keys = new int[lines.length][(lines.count - 1) / strips + 1];
          for (int strip = from; strip < to; strip++) {
            int first = strip * keys[0].length;
            int end = Math.min(lines.count, first + keys[0].length);
            copy(RunningMedian::read, image, lines, first, end, keys);
            new RunningMedian(2 * radius + 1, keys[0].length).filter(keys);
            copy(RunningMedian::write, result, lines, first, end, keys);
          }
        });
  }

  /** Copies between the keys {@code from <= x < to} and the pixels at even steps from a first. */
  private interface Copy {
    void apply(float[] image, int first, int step, int[] keys, int from, int to);
  }

  /** Does so for the lines {@code first <= line < end}. */
  private static void copy(
      Copy copy, float[] image, Lines lines, int first, int end, int[][] keys) {
    // A few rows are taken side by side, so that they stay in the cache.
    int group = lines.along == 1 ? 8 : STRIP;
    for (int line = first; line < end; line += group) {
      for (int k = 0; k < lines.length; k++) {
        copy.apply(
            image,
            line * lines.between + k * lines.along,
            lines.between,
            keys[k],
            line - first,
            Math.min(end, line + group) - first);
      }
    }
  }

  private static void read(float[] image, int first, int step, int[] keys, int from, int to) {
    for (int x = from, i = first; x < to; x++, i += step) {
      keys[x] = key(image[i]);
    }
  }

  private static void write(float[] image, int first, int step, int[] keys, int from, int to) {
    for (int x = from, i = first; x < to; x++, i += step) {
      image[i] = value(keys[x]);
    }
  }

  /** Replaces each row of keys by the median of the rows around it. */
  private void filter(int[][] keys) {
    int radius = (sorted.length - 1) / 2;
    int[][] window = new int[2 * radius + 1][carried.length];
    Arrays.stream(window).forEach(row -> Arrays.fill(row, BOUND));
    int[][] beyond = new int[radius][];
    Arrays.setAll(beyond, k -> keys[Filters.mirrored(keys.length + k, keys.length)].clone());
    for (int y = -radius; y < keys.length + radius; y++) {
      int[] row = window[(y + radius) % window.length];
      int[] in = y < keys.length ? keys[Filters.mirrored(y, keys.length)] : beyond[y - keys.length];
      System.arraycopy(in, 0, carried, 0, in.length);
      for (int k = 0; k + 1 < sorted.length; k++) {
        remove(sorted[k], sorted[k + 1], row);
        order(sorted[k], carried);
      }
      System.arraycopy(in, 0, row, 0, in.length);
      if (y >= radius) {
        System.arraycopy(sorted[radius], 0, keys[y - radius], 0, in.length);
      }
    }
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
