package gridless.atom.chirp;

import gridless.image.Stats;
import gridless.signal.Signal;
import org.apache.commons.math3.util.FastMath;

/**
 * A chirp in the signal itself, a e(n) exp 2πi (f u + β u² / 2) with u = n − centre, in samples and
 * cycles. It lives in a residual: creating it takes nothing out, {@link #add} does.
 */
final class Wave {
  /** The oscillator is set afresh after this many samples, which bounds its drift. */
  private static final int RUN = 512;

  final Signal residual;

  /** The spectrogram's estimate, which this started from. */
  final Sweep origin;

  /** The first sample, and the one after the last. */
  int from;

  int to;
  double centre;
  double frequency;
  double rate;
  double amplitude;

  /** In cycles, at the centre. */
  double phase;

  /** Whether the loudness follows the spectrogram's, or is even. */
  boolean shaped;

  Wave(Signal residual, Sweep origin) {
    this.residual = residual;
    this.origin = origin;
    from =
        (int)
            Stats.clamp(
                Math.rint((origin.start - residual.start) * residual.rate),
                0,
                residual.re.length - 4);
    to =
        (int)
            Stats.clamp(
                Math.rint((origin.end - residual.start) * residual.rate),
                from + 4,
                residual.re.length);
    centre = (from + to - 1) / 2.0;
    frequency = origin.at(time(centre)) / residual.rate;
    rate = origin.rate / (residual.rate * residual.rate);
  }

  Wave copy() {
    Wave copy = new Wave(residual, origin);
    copy.from = from;
    copy.to = to;
    copy.centre = centre;
    copy.frequency = frequency;
    copy.rate = rate;
    copy.amplitude = amplitude;
    copy.phase = phase;
    copy.shaped = shaped;
    return copy;
  }

  double time(double sample) {
    return residual.start + sample / residual.rate;
  }

  int length() {
    return to - from;
  }

  double frequencyAt(double sample) {
    return frequency + rate * (sample - centre);
  }

  /** Beyond 0 Hz and half the sample rate, a real signal folds back. */
  boolean isInBand(double sample) {
    return residual.complex() || Math.abs(frequencyAt(sample) - 0.25) < 0.25;
  }

  private double phaseAt(double sample) {
    return phase + (sample - centre) * (frequency + rate * (sample - centre) / 2);
  }

  double envelope(double sample) {
    return shaped ? origin.amplitudeAt(time(sample)) / origin.amplitude : 1;
  }

  /** Moves the ends, and the centre with them, leaving the oscillation as it is. */
  void span(int first, int end) {
    double middle = (first + end - 1) / 2.0;
    phase = phaseAt(middle) % 1;
    frequency = frequencyAt(middle);
    centre = middle;
    from = first;
    to = end;
  }

  /** Adds a multiple of the wave to the residual. */
  void add(double factor) {
    int run = shaped ? Math.max(1, Math.min(RUN, length() / 400)) : RUN;
    for (int n = from; n < to && amplitude != 0; n += run) {
      int end = Math.min(to, n + run);
      sweep(n, end, factor * amplitude * envelope((n + end - 1) / 2.0), new double[2]);
    }
  }

  /**
   * The mean of the residual over the wave's own oscillation: in phase, and a quarter cycle ahead.
   */
  double[] mean(int first, int end) {
    double[] sum = new double[2];
    for (int n = first; n < end; n += RUN) {
      sweep(n, Math.min(end, n + RUN), 0, sum);
    }
    double scale = (residual.complex() ? 1.0 : 2.0) / Math.max(1, end - first);
    sum[0] *= scale;
    sum[1] *= scale;
    return sum;
  }

  /** The first sample of the k-th of so many equal blocks. */
  int boundary(int k, int blocks) {
    return from + (int) ((long) length() * k / blocks);
  }

  private void sweep(int first, int end, double added, double[] sum) {
    double angle = 2 * Math.PI * (phaseAt(first) % 1);
    double re = FastMath.cos(angle);
    double im = FastMath.sin(angle);
    double turnRe = FastMath.cos(2 * Math.PI * frequencyAt(first + 0.5));
    double turnIm = FastMath.sin(2 * Math.PI * frequencyAt(first + 0.5));
    double bendRe = FastMath.cos(2 * Math.PI * rate);
    double bendIm = FastMath.sin(2 * Math.PI * rate);
    boolean complex = residual.complex();
    for (int n = first; n < end; n++) {
      double other = complex ? residual.im[n] : 0;
      sum[0] += residual.re[n] * re + other * im;
      sum[1] += other * re - residual.re[n] * im;
      residual.re[n] += added * re;
      if (complex) {
        residual.im[n] += added * im;
      }
      double next = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = next;
      next = turnRe * bendRe - turnIm * bendIm;
      turnIm = turnRe * bendIm + turnIm * bendRe;
      turnRe = next;
    }
  }
}
