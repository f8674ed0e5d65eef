package gridless.image;

import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;

/**
 * A smooth image, which is kept as its values at the centres of blocks and is bilinear between
 * them.
 */
public final class CoarseImage {
  public final Bins bins;
  public final float[] values;

  /** How many blocks beyond the outer centres it goes on linearly. From there it is level. */
  private final double overhang;

  public CoarseImage(Bins bins, float[] values) {
    this(bins, values, 0);
  }

  private CoarseImage(Bins bins, float[] values, double overhang) {
    this.bins = bins;
    this.values = values;
    this.overhang = overhang;
  }

  /** One value for a whole plane. */
  public static CoarseImage constant(Plane plane, float value) {
    Bins whole = new Bins(plane.width, plane.height, Math.max(plane.width, plane.height));
    return new CoarseImage(whole, new float[] {value});
  }

  /** The mean square in each block of an image without missing pixels. */
  public static CoarseImage meanSquares(Bins bins, float[] image) {
    float[] sums =
        bins.reduce(
            1,
            (row, first) -> {
              System.arraycopy(image, first, row, 0, row.length);
              Vectors.multiply(row, row);
            });
    return new CoarseImage(bins, bins.perPixel(sums));
  }

  /** The same, but sloping on to the border. */
  public CoarseImage extrapolated() {
    return new CoarseImage(bins, values, 1);
  }

  /** Another on the same blocks. */
  public CoarseImage with(Filters.Pixelwise function) {
    return new CoarseImage(bins, Filters.map(values.length, function));
  }

  /** The same in place. */
  public CoarseImage set(Filters.Pixelwise function) {
    Filters.set(values, function);
    return this;
  }

  /**
   * Its mean under a Gaussian window of σ pixels, which includes the blur of binning and enlarging.
   */
  public CoarseImage mean(double sigma) {
    double blocks = sigma / bins.factor;
    return new CoarseImage(
        bins, Filters.mean(values, bins.width, Math.sqrt(Math.max(0.05, blocks * blocks - 0.25))));
  }

  /** The same image, at the centres of other blocks. */
  public CoarseImage in(Bins other) {
    return other.factor == bins.factor ? this : new CoarseImage(other, sampled(other));
  }

  /** At a point of the image. */
  public double at(double x, double y) {
    return Filters.interpolate(values, bins.width, bins.toBlocks(x), bins.toBlocks(y));
  }

  /** At the pixel with this index. */
  public double at(int pixel) {
    int y = pixel / bins.fullWidth;
    return at(pixel - y * bins.fullWidth, y);
  }

  /** Reads it row by row, on one thread. */
  public Rows rows() {
    return new Rows(pixels());
  }

  private Bins pixels() {
    return new Bins(bins.fullWidth, bins.fullHeight, 1);
  }

  /** With a value for every pixel. */
  public float[] enlarged() {
    return bins.factor == 1 ? values : sampled(pixels());
  }

  private float[] sampled(Bins other) {
    float[] image = new float[other.width * other.height];
    forRows(other, (row, first) -> System.arraycopy(row, 0, image, first, row.length));
    return image;
  }

  /**
   * The sums, in other blocks and times a scale, of what some work makes of each row of pixels in
   * place. It needs no whole image.
   */
  public float[] sumsOf(Bins blocks, double scale, Bins.Row work) {
    Map<Thread, Rows> readers = new ConcurrentHashMap<>();
    return blocks.reduce(
        scale,
        (row, first) -> {
          Rows own = readers.computeIfAbsent(Thread.currentThread(), thread -> rows());
          System.arraycopy(own.at(first / row.length), 0, row, 0, row.length);
          work.fill(row, first);
        });
  }

  /** Hands each row of pixels to some work, with the index of its first; several at a time. */
  public void forRows(ObjIntConsumer<float[]> work) {
    forRows(pixels(), work);
  }

  private void forRows(Bins other, ObjIntConsumer<float[]> work) {
    Parallel.rows(
        other.height,
        other.width,
        (from, to) -> {
          Rows rows = new Rows(other);
          for (int y = from; y < to; y++) {
            work.accept(rows.at(y), y * other.width);
          }
        });
  }

  /**
   * The rows of the image at the centres of other blocks. Two rows of its own blocks are stretched
   * and kept, so that the rows between them cost only a vectorised blend.
   */
  public final class Rows {
    private final Bins other;

    /** For each column: the block to its left, and the share of the way to the next. */
    private final int[] lefts;

    private final float[] shares;
    private final float[] row;
    private float[] above;
    private float[] below;

    /** The row of blocks that {@link #above} holds. */
    private int held = -2;

    private Rows(Bins other) {
      this.other = other;
      lefts = new int[other.width];
      shares = new float[other.width];
      row = new float[other.width];
      above = new float[other.width];
      below = new float[other.width];
      for (int x = 0; x < lefts.length; x++) {
        double at = place(x, bins.width);
        lefts[x] = Math.max(0, Math.min(bins.width - 2, (int) at));
        shares[x] = (float) (at - lefts[x]);
      }
    }

    private double place(int index, int blocks) {
      double at = bins.toBlocks(other.toPixels(index));
      return blocks < 2 ? 0 : Stats.clamp(at, -overhang, blocks - 1 + overhang);
    }

    /** It holds until the next call, and may be changed. */
    public float[] at(int y) {
      double at = place(y, bins.height);
      int top = Math.max(0, Math.min(bins.height - 2, (int) at));
      if (top != held) {
        float[] free = above;
        above = top == held + 1 ? below : stretched(top, below);
        below = stretched(Math.min(bins.height - 1, top + 1), free);
        held = top;
      }
      Vectors.blend(row, above, (float) (at - top), below);
      return row;
    }

    private float[] stretched(int blockRow, float[] result) {
      int first = blockRow * bins.width;
      int next = bins.width > 1 ? 1 : 0;
      for (int x = 0; x < lefts.length; x++) {
        float left = values[first + lefts[x]];
        result[x] = left + shares[x] * (values[first + lefts[x] + next] - left);
      }
      return result;
    }
  }
}
