package gridless.fit.blasso.chirp;

import gridless.signal.Signal;
import org.apache.commons.math3.util.FastMath;

/** A {@link Wave}'s phase as a unit complex number, sample after sample, by recurrence. */
final class Oscillator {
  /** It is set afresh after this many samples, which bounds its drift. */
  private static final int RUN = 512;

  private final Wave wave;
  private final Signal residual;
  private final int direction;
  private final double bendRe;
  private final double bendIm;

  /** The next sample, and how many may follow before it is set afresh. */
  private int sample;

  private int left;
  private double re;
  private double im;
  private double turnRe;
  private double turnIm;

  /** The mean of the residual over the last stretch: in phase, and a quarter cycle ahead. */
  double inPhase;

  double ahead;

  /** From a sample on, forwards for the direction 1 and backwards for -1. */
  Oscillator(Wave wave, int first, int direction) {
    this.wave = wave;
    this.direction = direction;
    residual = wave.residual;
    sample = first;
    bendRe = FastMath.cos(2 * Math.PI * wave.rate);
    bendIm = FastMath.sin(2 * Math.PI * wave.rate);
  }

  /** Passes so many samples, takes their means, and adds a multiple of itself to them. */
  void pass(int count, double added) {
    inPhase = 0;
    ahead = 0;
    for (int done = 0; done < count; ) {
      if (left == 0) {
        set();
      }
      int run = Math.min(left, count - done);
      run(run, added);
      left -= run;
      done += run;
    }
    double scale = (residual.complex() ? 1.0 : 2.0) / Math.max(1, count);
    inPhase *= scale;
    ahead *= scale;
  }

  private void set() {
    double angle = 2 * Math.PI * (wave.phaseAt(sample) % 1);
    double turn = 2 * Math.PI * direction * wave.frequencyAt(sample + 0.5 * direction);
    re = FastMath.cos(angle);
    im = FastMath.sin(angle);
    turnRe = FastMath.cos(turn);
    turnIm = FastMath.sin(turn);
    left = RUN;
  }

  /** The state is held in locals, since the loop would otherwise wait for memory at each sample. */
  private void run(int count, double added) {
    double[] real = residual.re;
    double[] imaginary = residual.im;
    boolean complex = residual.complex();
    double cos = re;
    double sin = im;
    double turnCos = turnRe;
    double turnSin = turnIm;
    double sum = 0;
    double sumAhead = 0;
    int end = sample + count * direction;
    for (int n = sample; n != end; n += direction) {
      double value = real[n];
      sum += value * cos;
      sumAhead -= value * sin;
      real[n] = value + added * cos;
      if (complex) {
        sum += imaginary[n] * sin;
        sumAhead += imaginary[n] * cos;
        imaginary[n] += added * sin;
      }
      double next = cos * turnCos - sin * turnSin;
      sin = cos * turnSin + sin * turnCos;
      cos = next;
      next = turnCos * bendRe - turnSin * bendIm;
      turnSin = turnCos * bendIm + turnSin * bendRe;
      turnCos = next;
    }
    sample = end;
    re = cos;
    im = sin;
    turnRe = turnCos;
    turnIm = turnSin;
    inPhase += sum;
    ahead += sumAhead;
  }
}
