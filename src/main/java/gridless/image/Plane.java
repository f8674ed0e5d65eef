package gridless.image;

import gridless.numeric.Stats;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/**
 * A working copy of an image, row by row, with NaN for missing pixels.
 *
 * <p>Values are shifted and scaled to about unit size, so that neither a camera's offset nor the
 * intensity scale costs precision: a pixel of the source is {@code offset + unit * value}.
 */
public final class Plane {
  private static final long LONGEST_SIDE = 1_000_000;
  private static final long MOST_PIXELS = 200_000_000;

  public final int width;
  public final int height;
  public final float[] values;

  /** The source intensity that one unit of {@link #values} stands for. */
  public final double unit;

  /** Shared by the planes that are made {@link #with} this one. */
  public final BufferPool buffers;

  public Plane(int width, int height, float[] values, double unit) {
    this(width, height, values, unit, new BufferPool(values.length));
  }

  private Plane(int width, int height, float[] values, double unit, BufferPool buffers) {
    this.width = width;
    this.height = height;
    this.values = values;
    this.unit = unit;
    this.buffers = buffers;
  }

  /**
   * Copies a two-dimensional image.
   *
   * @param centre whether to subtract the median, which only a fitted background can make up for
   */
  public static Plane copyOf(
      RandomAccessibleInterval<? extends RealType<?>> image, boolean centre) {
    int width = (int) image.dimension(0);
    int height = (int) image.dimension(1);
    double[] source = new double[width * height];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < source.length; i++) {
      double value = cursor.next().getRealDouble();
      // The largest float is a common marker for "no data".
      source[i] = Math.abs(value) < 1e38 ? value : Double.NaN;
    }
    double[] sample = Stats.sample(source.length, i -> source[i]);
    double offset = centre ? Stats.median(sample) : 0;
    double unit = Stats.median(Arrays.stream(sample).map(v -> Math.abs(v - offset)).toArray());
    if (unit == 0) {
      unit =
          Arrays.stream(source)
              .filter(v -> Double.isFinite(v) && v != offset)
              .map(v -> Math.abs(v - offset))
              .average()
              .orElse(1);
    }
    double largest =
        Stats.quantile(Arrays.stream(sample).map(v -> Math.abs(v - offset)).toArray(), 0.999);
    // Noise-free Gaussian tails make the median deviation vanishingly small.
    unit = Math.max(unit, 1e-3 * largest);
    float[] values = new float[source.length];
    for (int i = 0; i < values.length; i++) {
      double value = (source[i] - offset) / unit;
      // Beyond this a pixel cannot be data, and sums of its square would overflow.
      values[i] = Math.abs(value) < 1e12 ? (float) value : Float.NaN;
    }
    return new Plane(width, height, values, unit);
  }

  /** Copies a two-dimensional image with its values as they are. */
  public static Plane unscaled(RandomAccessibleInterval<? extends RealType<?>> image) {
    float[] values = new float[(int) (image.dimension(0) * image.dimension(1))];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < values.length; i++) {
      values[i] = cursor.next().getRealFloat();
    }
    return new Plane((int) image.dimension(0), (int) image.dimension(1), values, 1);
  }

  /** Throws an {@link IllegalArgumentException} for a size beyond the limits. */
  public static void checkSize(long width, long height) {
    if (Math.min(width, height) < 1
        || Math.max(width, height) > LONGEST_SIDE
        || width * height > MOST_PIXELS) {
      throw new IllegalArgumentException(
          "the image is "
              + width
              + " x "
              + height
              + " pixels; the limits are 1 to a million a side and 200 million in all");
    }
  }

  /** A plane of the same size and unit with other values. */
  public Plane with(float[] changed) {
    return new Plane(width, height, changed, unit, buffers);
  }

  /** A copy with these pixels missing. */
  public Plane without(BitSet pixels) {
    float[] rest = buffers.copyOf(values);
    for (int i = pixels.nextSetBit(0); i >= 0; i = pixels.nextSetBit(i + 1)) {
      rest[i] = Float.NaN;
    }
    return with(rest);
  }

  /** A copy less an image. */
  public Plane less(float[] image) {
    return with(Filters.set(buffers.take(), i -> values[i] - image[i]));
  }

  /** A copy whose missing pixels are interpolated by {@link Filters#fill}. */
  public Plane filled() {
    return with(Filters.fill(buffers.copyOf(values), width));
  }

  /** Gives its values back to the {@link #buffers}. It must not be read again. */
  public void release() {
    buffers.release(values);
  }

  public BitSet missing() {
    BitSet missing = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        missing.set(i);
      }
    }
    return missing;
  }

  /** An image in the source's intensity units, with NaN for missing pixels. */
  public float[] inSourceUnits(IntToDoubleFunction image) {
    return Filters.map(
        values.length,
        i -> Float.isNaN(values[i]) ? Float.NaN : (float) (image.applyAsDouble(i) * unit));
  }

  /** Whether a point lies within the border, half a pixel beyond the outer pixels' centres. */
  public boolean contains(double x, double y) {
    return x >= -0.5 && y >= -0.5 && x <= width - 0.5 && y <= height - 0.5;
  }

  /** The index of the pixel that is nearest to a point. */
  public int nearest(double x, double y) {
    return ((int) Stats.clamp(y + 0.5, 0, height - 1)) * width
        + (int) Stats.clamp(x + 0.5, 0, width - 1);
  }

  /** The number of pixels that are not missing. */
  public int known() {
    return values.length - Filters.missing(values);
  }

  /** Means over square blocks. A block is missing if all its pixels are. */
  public Plane binned(int factor) {
    if (factor == 1) {
      return this;
    }
    Bins bins = new Bins(width, height, factor);

    return new Plane(bins.width, bins.height, bins.mean(values), unit);
  }
}
