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

  private void run(int count, double added) {
    boolean complex = residual.complex();
    for (int k = 0; k < count; k++, sample += direction) {
      double other = complex ? residual.im[sample] : 0;
      inPhase += residual.re[sample] * re + other * im;
      ahead += other * re - residual.re[sample] * im;
      residual.re[sample] += added * re;
      if (complex) {
        residual.im[sample] += added * im;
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
