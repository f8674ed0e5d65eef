package gridless.signal;

/** A stretch of a {@link Recording}, as a working copy. */
public final class Signal {
  public final double[] re;

  /** Empty for a real signal. */
  public final double[] im;

  /** Samples a second. */
  public final double rate;

  /** The time of the first sample, in seconds. */
  public final double start;

  Signal(double[] re, double[] im, double rate, double start) {
    this.re = re;
    this.im = im;
    this.rate = rate;
    this.start = start;
  }

  public boolean complex() {
    return im.length > 0;
  }
}
