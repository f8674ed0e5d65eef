package gridless.signal;

import gridless.numeric.FftBatch;
import gridless.numeric.Parallel;
import java.util.Arrays;
import java.util.Locale;

/**
 * The paper's short-time Fourier transform, with the window exp(−π t² / σ²), squared. It is scaled
 * so that a steady tone of amplitude a has the height a², for real and complex signals alike.
 */
public final class Stft {
  /** The least blur, in pixels, that a grid needs to lose nothing of a ridge. */
  public static final double BLUR = 0.85;

  /** The limits of the window's σ, in samples. */
  private static final double SHORTEST_WINDOW = 2;

  private static final double LONGEST_WINDOW = 30_000;

  /** The window is cut off at this many σ, where its power is 1e-14. */
  private static final double REACH = 2.3;

  /** Samples from one column to the next. */
  final int hop;

  public final int rows;

  /** Samples that the window reaches to each side. */
  final int reach;

  private final Recording recording;
  private final double window;
  private final int size;
  private final double[] taps;

  /** With at least this blur in columns, as far as whole samples allow, and in rows. */
  public Stft(Recording recording, double window, double blurX, double blurY) {
    double samples = window * recording.rate;
    double longest = Math.min(LONGEST_WINDOW, recording.length / 4.0);
    if (!(samples > 0.999 * SHORTEST_WINDOW && samples < 1.001 * longest)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "window must be from %.3g to %.3g seconds for this signal, not %.3g",
              SHORTEST_WINDOW / recording.rate,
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
          FftBatch batch = new FftBatch(size, last - first);
          for (int done = first; done < last; done += batch.count()) {
            int count = Math.min(batch.count(), last - done);
            int at = centre + done * together * hop;
            batch.clear();
            fold(signal.re, at, together * hop, count, 1 / scale, batch.re);
            fold(
                recording.complex ? signal.im : signal.re,
                recording.complex ? at : at + hop,
                together * hop,
                count,
                1 / scale,
                batch.im);
            batch.transform();
            store(batch, count, power, done * together, width);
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

  /**
   * Adds up the windows about so many samples, from a centre on in even steps. Wrapping the
   * windowed samples samples their spectrum exactly, however long the window.
   */
  private void fold(
      double[] samples, int centre, int step, int count, double scale, double[][] series) {
    for (int k = 0; k < taps.length; k++) {
      double[] sums = series[k & (size - 1)];
      double tap = scale * taps[k];
      int first = centre - reach + k;
      int end = Math.min(count, Math.floorDiv(samples.length - 1 - first, step) + 1);
      for (int j = Math.max(0, -Math.floorDiv(first, step)); j < end; j++) {
        sums[j] += tap * samples[first + j * step];
      }
    }
  }

  /** Sets the power of so many transforms, in the columns from {@code left} on. */
  private void store(FftBatch batch, int count, float[] power, int left, int width) {
    for (int y = 0; y < rows; y++) {
      double[] re = batch.re[y];
      double[] im = batch.im[y];
      double[] mirrorRe = batch.re[(size - y) & (size - 1)];
      double[] mirrorIm = batch.im[(size - y) & (size - 1)];
      for (int j = 0, i = y * width + left; j < count; j++) {
        if (recording.complex) {
          power[i++] = squared(re[j], im[j]);
        } else {
          power[i++] = squared(re[j] + mirrorRe[j], im[j] - mirrorIm[j]) / 4;
          if (i < (y + 1) * width) {
            power[i++] = squared(re[j] - mirrorRe[j], im[j] + mirrorIm[j]) / 4;
          }
        }
      }
    }
  }

  private static float squared(double re, double im) {
    return (float) (re * re + im * im);
  }
}
