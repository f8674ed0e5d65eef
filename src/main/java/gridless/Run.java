package gridless;

import gridless.dynamics.Track;
import java.util.Locale;
import net.imglib2.Interval;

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
  private final boolean isPause;
  private final Particle particle;

  /** Which way a run goes. Later versions may add kinds. */
  public enum Direction {
    /** Towards higher x. */
    POSITIVE,
    NEGATIVE,
    PAUSE,
    /** It is the whole track of a diffusive particle. */
    DIFFUSIVE
  }

  Run(int number, Particle particle, Track track, Track.Stretch run, Interval image) {
    this.track = number;
    this.particle = particle;
    x1 = run.x1 + image.min(0);
    y1 = run.y1 + image.min(1);
    x2 = run.x2 + image.min(0);
    y2 = run.y2 + image.min(1);
    velocityError = run.velocityError;
    amplitude = run.amplitude;
    sigma = track.sigma;
    score = track.score;
    isPause = Math.abs(run.x2 - run.x1) < Math.max(sigma, 3 * velocityError * (run.y2 - run.y1));
  }

  /** Its whole track. A diffusive one has a single run, from its start to its end. */
  public Particle particle() {
    return particle;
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
    return isPause;
  }

  /** A run that is slower than {@code minSpeed}, at a scale, counts as a pause too. */
  public Direction direction(Scale scale, double minSpeed) {
    if (particle.isDiffusive()) {
      return Direction.DIFFUSIVE;
    }
    if (isPause || Math.abs(scale.velocity(velocity())) < minSpeed) {
      return Direction.PAUSE;
    }
    return velocity() > 0 ? Direction.POSITIVE : Direction.NEGATIVE;
  }

  /** In rows. */
  public double duration() {
    return y2 - y1;
  }

  /** In pixels, whichever way it goes. */
  public double distance() {
    return Math.abs(x2 - x1);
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
