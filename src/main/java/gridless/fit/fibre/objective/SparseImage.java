package gridless.fit.fibre.objective;

import java.util.Arrays;

/** An image that is 0 but for a few pixels, and takes a sixteenth of the memory of a full one. */
final class SparseImage {
  /** Room is made for runs of 2⁴ pixels, which is one line of the processor's cache. */
  private static final int BITS = 4;

  private static final int RUN = 1 << BITS;

  /** Indexed by {@link #slot}. It is replaced as it grows. The first run is always 0. */
  float[] values = new float[256 * RUN];

  /** Where each run of the image starts in the values, and which run each of those holds. */
  private final int[] starts;

  private int[] runs = new int[256];
  private int count = 1;

  SparseImage(int pixels) {
    starts = new int[(pixels >> BITS) + 1];
  }

  float get(int pixel) {
    return values[starts[pixel >> BITS] + (pixel & (RUN - 1))];
  }

  boolean isEmpty() {
    return count == 1;
  }

  /** Where a pixel is kept, until it is cleared. */
  int slot(int pixel) {
    int start = starts[pixel >> BITS];
    return (start > 0 ? start : allot(pixel >> BITS)) + (pixel & (RUN - 1));
  }

  private int allot(int run) {
    if (count == runs.length) {
      runs = Arrays.copyOf(runs, 2 * count);
      values = Arrays.copyOf(values, 2 * count * RUN);
    }
    runs[count] = run;
    starts[run] = RUN * count++;
    return starts[run];
  }

  void clear() {
    Arrays.fill(values, RUN, RUN * count, 0);
    while (count > 1) {
      starts[runs[--count]] = 0;
    }
  }
}
