package gridless.signal;

import net.imglib2.Cursor;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ComplexType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** A whole signal, real or complex, which is only ever read in excerpts. */
public final class Recording {
  /** About three hours at 48 kHz. */
  static final int MOST_SAMPLES = 500_000_000;

  static final int FEWEST_SAMPLES = 32;

  public final RandomAccessibleInterval<? extends ComplexType<?>> samples;

  /** Samples a second. */
  public final double rate;

  public final String rateSource;
  public final int length;
  public final boolean complex;

  /** The offset of a real signal, which is no sound. */
  private final double mean;

  /** Throws an {@link IllegalArgumentException} that names what is wrong with the signal. */
  public Recording(RandomAccessibleInterval<? extends ComplexType<?>> samples, double rate) {
    this(samples, rate, "given");
  }

  /** The same, with where the rate is from. */
  public Recording(
      RandomAccessibleInterval<? extends ComplexType<?>> samples, double rate, String rateSource) {
    this.rateSource = rateSource;
    if (samples.numDimensions() != 1) {
      throw new IllegalArgumentException("the signal must have one dimension");
    }
    if (!(rate >= 1e-12 && rate <= 1e15)) {
      throw new IllegalArgumentException("the sample rate must be above 0, not " + rate);
    }
    checkLength(samples.dimension(0));
    this.samples = samples;
    this.rate = rate;
    length = (int) samples.dimension(0);
    complex = !(samples.randomAccess().setPositionAndGet(samples.min(0)) instanceof RealType);
    double sum = 0;
    Cursor<? extends ComplexType<?>> cursor = Views.flatIterable(samples).cursor();
    for (int i = 0; i < length; i++) {
      ComplexType<?> sample = cursor.next();
      if (!(sample.getPowerDouble() < 1e30)) {
        throw new IllegalArgumentException(
            "sample " + (i + 1) + " is not a number, or is beyond 1e30");
      }
      sum += sample.getRealDouble();
    }
    mean = complex ? 0 : sum / length;
  }

  public static void checkLength(long length) {
    if (length < FEWEST_SAMPLES || length > MOST_SAMPLES) {
      throw new IllegalArgumentException(
          "the signal has " + length + " samples; the limits are 32 to 500 million");
    }
  }

  /** In seconds. */
  public double duration() {
    return length / rate;
  }

  /** The part between two times in seconds; a duration of 0 means up to the end. */
  public Recording part(double start, double duration) {
    if (start >= duration()) {
      throw new IllegalArgumentException(
          "start must lie within the signal's " + (float) duration() + " s");
    }
    long from = (long) Math.floor(start * rate + 1e-6);
    long to = duration == 0 ? length : Math.min(length, from + Math.round(duration * rate));
    checkLength(to - from);
    return new Recording(
        Views.interval(
            samples, new long[] {samples.min(0) + from}, new long[] {samples.min(0) + to - 1}),
        rate,
        rateSource);
  }

  /** The time of the first sample, in seconds. */
  public double start() {
    return samples.min(0) / rate;
  }

  /** A copy of the samples {@code from <= i < to}, as far as there are any. */
  Signal excerpt(long from, long to) {
    int first = (int) Math.max(0, from);
    double[] re = new double[(int) Math.min(length, to) - first];
    double[] im = new double[complex ? re.length : 0];
    RandomAccess<? extends ComplexType<?>> access = samples.randomAccess();
    access.setPosition(samples.min(0) + first, 0);
    for (int i = 0; i < re.length; i++, access.fwd(0)) {
      re[i] = access.get().getRealDouble() - mean;
      if (complex) {
        im[i] = access.get().getImaginaryDouble();
      }
    }
    return new Signal(re, im, rate, (samples.min(0) + first) / rate);
  }
}
