package gridless.image;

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

  /** For each column of pixels: the block to its left, and the share of the way to the next. */
  private final int[] lefts;

  private final float[] shares;

  public CoarseImage(Bins bins, float[] values) {
    this(bins, values, 0);
  }

  private CoarseImage(Bins bins, float[] values, double overhang) {
    this.bins = bins;
    this.values = values;
    this.overhang = overhang;
    lefts = new int[bins.fullWidth];
    shares = new float[bins.fullWidth];
    for (int x = 0; x < lefts.length; x++) {
      double at = place(x, bins.width);
      lefts[x] = Math.max(0, Math.min(bins.width - 2, (int) at));
      shares[x] = (float) (at - lefts[x]);
    }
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
    return new CoarseImage(bins, Filters.map(sums.length, i -> sums[i] / bins.area(i)));
  }

  private double place(int pixel, int blocks) {
    return blocks < 2 ? 0 : Stats.clamp(bins.toBlocks(pixel), -overhang, blocks - 1 + overhang);
  }

  /** The same, but sloping on to the border. */
  public CoarseImage extrapolated() {
    return new CoarseImage(bins, values, 1);
  }

  /** Another on the same blocks. */
  public CoarseImage with(Filters.Pixelwise function) {
    return new CoarseImage(bins, Filters.map(values.length, function));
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
    return other.factor == bins.factor
        ? this
        : new CoarseImage(
            other,
            Filters.map(
                other.width * other.height,
                i -> {
                  int row = i / other.width;
                  return (float) at(other.toPixels(i - row * other.width), other.toPixels(row));
                }));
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

  /** A new row of pixels. */
  public float[] row(int y) {
    float[] row = new float[bins.fullWidth];
    row(y, row);
    return row;
  }

  /** Fills in a row of pixels. */
  public void row(int y, float[] row) {
    double at = place(y, bins.height);
    int top = Math.max(0, Math.min(bins.height - 2, (int) at));
    float[] blocks = new float[bins.width + 1];
    float[] below = new float[blocks.length];
    System.arraycopy(values, top * bins.width, blocks, 0, bins.width);
    System.arraycopy(values, Math.min(bins.height - 1, top + 1) * bins.width, below, 0, bins.width);
    Vectors.blend(blocks, (float) (at - top), below);
    stretch(blocks, row);
  }

  private void stretch(float[] blocks, float[] row) {
    for (int x = 0; x < lefts.length; x++) {
      row[x] = blocks[lefts[x]] + shares[x] * (blocks[lefts[x] + 1] - blocks[lefts[x]]);
    }
  }

  /** With a value for every pixel. */
  public float[] enlarged() {
    if (bins.factor == 1) {
      return values;
    }
    float[] image = new float[bins.fullWidth * bins.fullHeight];
    forRows((row, first) -> System.arraycopy(row, 0, image, first, row.length));
    return image;
  }

  /** Hands each row of pixels to some work, with the index of its first; several at a time. */
  public void forRows(ObjIntConsumer<float[]> work) {
    Parallel.rows(
        bins.fullHeight,
        bins.fullWidth,
        (from, to) -> {
          float[] row = new float[bins.fullWidth];
          for (int y = from; y < to; y++) {
            row(y, row);
            work.accept(row, y * row.length);
          }
        });
  }
}
