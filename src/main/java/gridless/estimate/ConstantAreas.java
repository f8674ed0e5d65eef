package gridless.estimate;

import gridless.image.Plane;
import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Areas of one value, as padding, Clear Outside, clipping and saturation leave them. */
public final class ConstantAreas {
  /** An area that holds data is further than this from the padding, for the most part. */
  private static final int THICK = 6;

  /** Data begin with a step of at least this many deviations of their noise. */
  private static final double STEP = 4;

  /** Padding holds at least this share of the border, which a saturated object does not. */
  private static final double BORDER = 0.1;

  private static final double ENLARGED = 0.95;

  private ConstantAreas() {}

  /** The pixels of every block of 3 × 3 that has one value. */
  public static BitSet of(Plane plane) {
    BitSet constant = new BitSet();
    float[] values = plane.values;
    int width = plane.width;
    // For each column, how many rows on end hold a run of three that ends there, of one value.
    int[] rows = new int[width];
    for (int y = 0; y < plane.height; y++) {
      addRow(values, y * width, rows, constant);
    }
    // In an image that was enlarged by repeating its pixels, every block is constant.
    return constant.cardinality() > ENLARGED * values.length
        ? atCommonestLevel(constant, values)
        : constant;
  }

  private static void addRow(float[] values, int first, int[] rows, BitSet constant) {
    int width = rows.length;
    for (int x = 2, i = first + 2; x < width; x++, i++) {
      boolean run = Math.abs(values[i] - values[i - 1]) + Math.abs(values[i] - values[i - 2]) == 0;
      rows[x] = !run ? 0 : first > 0 && values[i] == values[i - width] ? rows[x] + 1 : 1;
      // The block above has set all but the last row.
      for (int row = rows[x] > 3 ? 0 : 2; rows[x] >= 3 && row >= 0; row--) {
        constant.set(i - row * width - 2, i - row * width + 1);
      }
    }
  }

  private static BitSet atCommonestLevel(BitSet pixels, float[] values) {
    double level =
        commonest(Stats.sample(values.length, i -> pixels.get(i) ? values[i] : Double.NaN));
    BitSet chosen = new BitSet();
    for (int i = pixels.nextSetBit(0); i >= 0; i = pixels.nextSetBit(i + 1)) {
      if (values[i] == level) {
        chosen.set(i);
      }
    }
    return chosen;
  }

  /**
   * The plane with its padding missing. The commonest constant is padding if it lies along the
   * border, if the data begin with a step from it, which a clipped background's do not, and if they
   * are thicker than lines are.
   */
  static Plane withoutPadding(Plane plane, BitSet constant) {
    float[] values = plane.values;
    BitSet padding =
        borderShare(constant, plane) < BORDER ? constant : atCommonestLevel(constant, values);
    if (borderShare(padding, plane) < BORDER) {
      return plane;
    }
    double level = values[padding.nextSetBit(0)];
    // Rotation and registration mix the padding into the pixels next to it.
    BitSet edge = grown(padding, plane);
    BitSet rim = grown(edge, plane);
    BitSet near = rim;
    for (int k = 2; k < THICK; k++) {
      near = grown(near, plane);
    }
    int inner = values.length - near.cardinality();
    rim.andNot(edge);
    double[] steps =
        rim.stream()
            .mapToDouble(i -> Math.abs(values[i] - level))
            .filter(Double::isFinite)
            .toArray();
    Plane data = plane.without(edge);
    boolean thick = 2 * inner > values.length - padding.cardinality();
    return thick && Stats.quantile(steps, 0.25) > STEP * PixelNoise.between(data) ? data : plane;
  }

  private static double borderShare(BitSet pixels, Plane plane) {
    int width = plane.width;
    int lastRow = plane.values.length - width;
    long across =
        IntStream.range(0, width)
            .flatMap(x -> IntStream.of(x, lastRow + x))
            .filter(pixels::get)
            .count();
    long down =
        IntStream.range(0, plane.height)
            .flatMap(y -> IntStream.of(y * width, (y + 1) * width - 1))
            .filter(pixels::get)
            .count();
    return (across + down) / (2.0 * (width + plane.height));
  }

  private static double commonest(double[] values) {
    Arrays.sort(values);
    double best = Double.NaN;
    for (int from = 0, to = 0, most = 0; from < values.length; from = to) {
      while (to < values.length && values[to] == values[from]) {
        to++;
      }
      best = to - from > most ? values[from] : best;
      most = Math.max(most, to - from);
    }
    return best;
  }

  /** The pixels and their four neighbours. */
  private static BitSet grown(BitSet pixels, Plane plane) {
    BitSet grown = new BitSet();
    for (int from = pixels.nextSetBit(0); from >= 0; ) {
      int row = from / plane.width * plane.width;
      int to = Math.min(pixels.nextClearBit(from), row + plane.width);
      grown.set(Math.max(row, from - 1), Math.min(row + plane.width, to + 1));
      if (row > 0) {
        grown.set(from - plane.width, to - plane.width);
      }
      if (row + plane.width < plane.values.length) {
        grown.set(from + plane.width, to + plane.width);
      }
      from = pixels.nextSetBit(to);
    }
    return grown;
  }
}
