package gridless.signal;

import gridless.image.Parallel;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The paper's short-time Fourier transform, with the window exp(−π t² / σ²), squared. It is scaled
 * so that a steady tone of amplitude a has the height a², for real and complex signals alike.
 */
public final class Stft {
  /** The least blur, in pixels, that a grid needs to lose nothing of a ridge. */
  public static final double BLUR = 0.85;

  /** The limits of the window's σ, in samples. */
  private static final double SHORTEST = 2;

  private static final double LONGEST = 30_000;

  /** The window is cut off at this many σ, where its power is 1e-14. */
  private static final double REACH = 2.3;

  /** Samples from one column to the next. */
  public final int hop;

  public final int rows;

  /** Samples that the window reaches to each side. */
  public final int reach;

  private final Recording recording;
  private final double window;
  private final int size;
  private final double[] taps;

  /** With at least this blur in columns, as far as whole samples allow, and in rows. */
  public Stft(Recording recording, double window, double blurX, double blurY) {
    double samples = window * recording.rate;
    double longest = Math.min(LONGEST, recording.length / 4.0);
    if (!(samples > 0.999 * SHORTEST && samples < 1.001 * longest)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "window must be from %.3g to %.3g seconds for this signal, not %.3g",
              SHORTEST / recording.rate,
              longest / recording.rate,
              window));
    }
    this.recording = recording;
    this.window = window;
    hop = (int) Math.max(1, Grid.UNCERTAINTY * samples / blurX);
    size = Integer.highestOneBit((int) Math.ceil(blurY * samples / Grid.UNCERTAINTY) * 2 - 1);
    rows = recording.complex ? size : size / 2 + 1;
    reach = (int) Math.ceil(REACH * samples);
    taps = new double[2 * reach + 1];
    double gain = (recording.complex ? 1 : 2) / samples;
    Arrays.setAll(taps, k -> gain * StrictMath.exp(-Math.PI * Math.pow((k - reach) / samples, 2)));
  }

  /** On the coarsest grid that serves for fitting. */
  public Stft(Recording recording, double window) {
    this(recording, window, BLUR, BLUR);
  }

  /** The number of columns of the whole recording. */
  public int columns() {
    return (recording.length - 1) / hop + 1;
  }

  /** The grid of the whole recording. Frequency rises from 0 in the first row. */
  public Grid grid() {
    return new Grid(
        recording.start(),
        hop / recording.rate,
        0,
        recording.rate / size,
        window,
        recording.complex);
  }

  /** The samples that the columns {@code from <= x < to} depend on. */
  public Signal excerpt(int from, int to) {
    return recording.excerpt((long) from * hop - reach, (to - 1L) * hop + reach + 1);
  }

  /** The columns {@code from <= x < to}. */
  public Spectrogram of(int from, int to) {
    Signal signal = excerpt(from, to);
    int centre = (int) Math.min(reach, (long) from * hop);
    double largest = Math.max(largest(signal.re), largest(signal.im));
    double scale = largest > 1e-150 ? largest : 1;
    int width = to - from;
    float[] power = new float[width * rows];
    // Two real columns go through one complex transform.
    int together = recording.complex ? 1 : 2;
    Parallel.rows(
        (width + together - 1) / together,
        10L * size,
        (first, last) -> {
          double[][] buffer = new double[2][size];
          for (int x = first * together; x < Math.min(width, last * together); x += together) {
            int at = centre + x * hop;
            fold(signal.re, at, 1 / scale, buffer[0]);
            fold(
                recording.complex ? signal.im : signal.re,
                recording.complex ? at : at + hop,
                1 / scale,
                buffer[1]);
            FastFourierTransformer.transformInPlace(
                buffer, DftNormalization.STANDARD, TransformType.FORWARD);
            store(buffer[0], buffer[1], power, x, width);
          }
        });
    return new Spectrogram(grid().sampled(from, 0, 1, 1), width, power, scale * scale);
  }

  private static double largest(double[] samples) {
    double largest = 0;
    for (double sample : samples) {
      largest = Math.abs(sample) > largest ? Math.abs(sample) : largest;
    }
    return largest;
  }

  /** Wrapping the windowed samples samples their spectrum exactly, however long the window. */
  private void fold(double[] samples, int centre, double scale, double[] buffer) {
    Arrays.fill(buffer, 0);
    int first = centre - reach;
    for (int k = Math.max(0, -first), end = Math.min(taps.length, samples.length - first);
        k < end;
        k++) {
      buffer[k & (size - 1)] += scale * taps[k] * samples[first + k];
    }
  }

  private void store(double[] re, double[] im, float[] power, int x, int width) {
    for (int y = 0; y < rows; y++) {
      int mirror = (size - y) & (size - 1);
      if (recording.complex) {
        power[y * width + x] = squared(re[y], im[y]);
      } else {
        power[y * width + x] = squared(re[y] + re[mirror], im[y] - im[mirror]) / 4;
        if (x + 1 < width) {
          power[y * width + x + 1] = squared(re[y] - re[mirror], im[y] + im[mirror]) / 4;
        }
      }
    }
  }

  private static float squared(double re, double im) {
    return (float) (re * re + im * im);
  }
}
