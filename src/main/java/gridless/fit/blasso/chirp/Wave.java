package gridless.fit.blasso.chirp;

import gridless.numeric.Stats;
import gridless.signal.Signal;

/**
 * A chirp in the signal itself, a e(n) exp 2πi (f u + β u² / 2) with u = n − centre, in samples and
 * cycles. It lives in a residual: creating it takes nothing out, {@link #add} does.
 */
final class Wave {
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

  double phaseAt(double sample) {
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
    int run = shaped ? Math.max(1, length() / 400) : length();
    Oscillator oscillator = new Oscillator(this, from, 1);
    for (int n = from; n < to && amplitude != 0; n += run) {
      int end = Math.min(to, n + run);
      oscillator.pass(end - n, factor * amplitude * envelope((n + end - 1) / 2.0));
    }
  }

  /**
   * The mean of the residual over the wave's own oscillation: in phase, and a quarter cycle ahead.
   */
  double[] mean(int first, int end) {
    Oscillator oscillator = new Oscillator(this, first, 1);
    oscillator.pass(end - first, 0);
    return new double[] {oscillator.inPhase, oscillator.ahead};
  }

  /** The same two, for each of so many equal blocks. */
  double[][] means(int blocks) {
    double[][] means = new double[2][blocks];
    Oscillator oscillator = new Oscillator(this, from, 1);
    for (int k = 0; k < blocks; k++) {
      oscillator.pass(boundary(k + 1, blocks) - boundary(k, blocks), 0);
      means[0][k] = oscillator.inPhase;
      means[1][k] = oscillator.ahead;
    }
    return means;
  }

  /** The first sample of the k-th of so many equal blocks. */
  int boundary(int k, int blocks) {
    return from + (int) ((long) length() * k / blocks);
  }
}
