package gridless;

import gridless.fibre.FittedFibre;
import java.util.Locale;

/**
 * A stretch of a track in a kymograph with one velocity. Space is x, in pixels; time is the row.
 */
public final class Run {
  private final int track;
  private final double x1;
  private final double y1;
  private final double x2;
  private final double y2;
  private final double velocityError;
  private final double amplitude;
  private final double sigma;
  private final double score;

  /** From one point to another, which are the places {@code from} and {@code to} along a track. */
  Run(int track, double[] start, double[] end, FittedFibre found, double from, double to) {
    this.track = track;
    x1 = start[0];
    y1 = start[1];
    x2 = end[0];
    y2 = end[1];
    velocityError = found.slopeError(from - 0.5, to + 0.5);
    amplitude = found.amplitude(from, to);
    sigma = found.sigma;
    score = found.score;
  }

  /** The number, from 1, that the runs of one particle share. Each starts where the last ended. */
  public int track() {
    return track;
  }

  /** The place at the start. */
  public double x1() {
    return x1;
  }

  /** The row at the start. */
  public double y1() {
    return y1;
  }

  public double x2() {
    return x2;
  }

  public double y2() {
    return y2;
  }

  /** In pixels a row; positive towards higher x. */
  public double velocity() {
    return (x2 - x1) / (y2 - y1);
  }

  /** The standard error of {@link #velocity}. */
  public double velocityError() {
    return velocityError;
  }

  /** Whether the particle moves by less than its σ, or by less than three standard errors. */
  public boolean isPause() {
    return Math.abs(x2 - x1) < sigma || Math.abs(velocity()) < 3 * velocityError;
  }

  /** Intensity summed across the particle in one row, averaged over the run. */
  public double amplitude() {
    return amplitude;
  }

  /** The deviation of the particle's profile, without the smear of its motion. */
  public double sigma() {
    return sigma;
  }

  /** By how many deviations of the noise its track stands out: the root of its χ². */
  public double score() {
    return score;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "track %d: (%.2f, %.2f) to (%.2f, %.2f)", track, x1, y1, x2, y2);
  }
}
