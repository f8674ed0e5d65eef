package gridless;

import gridless.kymograph.Track;
import java.util.stream.IntStream;
import net.imglib2.Interval;

/** What a whole track of a kymograph shows. Space is x, in pixels; time is the row. */
public final class Particle {
  private final Track track;
  private final long left;
  private final long top;

  /** The kinds of motion. Later versions may add kinds. */
  public enum Motion {
    /** It has a run that is no pause. */
    DIRECTED,
    /** It takes random steps, with no velocity that lasts. */
    DIFFUSIVE,
    /** It only pauses. */
    STATIONARY
  }

  Particle(Track track, Interval image) {
    this.track = track;
    left = image.min(0);
    top = image.min(1);
  }

  public Motion motion() {
    if (track.isDiffusive) {
      return Motion.DIFFUSIVE;
    }
    return track.runs.stream().allMatch(run -> Run.isPause(run, track.sigma))
        ? Motion.STATIONARY
        : Motion.DIRECTED;
  }

  /**
   * The probability that the track is whole: that 85% of it lies on one true track, and 85% of that
   * on it.
   */
  public double confidence() {
    return track.confidence;
  }

  /**
   * The diffusion constant in square pixels a row, free of localisation error and motion blur.
   * Unless the motion is diffusive, it is that about the runs. It is NaN for under about six rows.
   */
  public double diffusion() {
    return track.diffusion.constant;
  }

  /** The standard error of {@link #diffusion}. */
  public double diffusionError() {
    return track.diffusion.error;
  }

  /** For each row from start to end, dark ones too: the row, the fitted position, and its error. */
  public double[][] positions() {
    int first = (int) Math.ceil(track.start);
    return IntStream.rangeClosed(first, Math.max(first, (int) Math.floor(track.end)))
        .mapToObj(
            row ->
                new double[] {
                  (double) (row + top), track.position(row) + left, track.positionError(row)
                })
        .toArray(double[][]::new);
  }
}
