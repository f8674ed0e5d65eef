package gridless;

import gridless.dynamics.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Interval;

/** What a whole track of a kymograph shows. Space is x, in pixels; time is the row. */
public final class Particle {
  private final Track track;
  private final double amplitude;
  private final int clipped;
  private final long left;
  private final long top;
  private final List<Run> runs = new ArrayList<>();

  /** The kinds of motion. Later versions may add kinds. */
  public enum Motion {
    /** It has a run that is no pause. */
    DIRECTED,
    /** It takes random steps, with no velocity that lasts. */
    DIFFUSIVE,
    /** It only pauses. */
    STATIONARY
  }

  Particle(int number, Track track, double amplitude, int clipped, Interval image) {
    this.amplitude = amplitude;
    this.clipped = clipped;
    this.track = track;
    left = image.min(0);
    top = image.min(1);
    track.runs.forEach(run -> runs.add(new Run(number, this, track, run, image)));
  }

  /** In order of time. */
  public List<Run> runs() {
    return Collections.unmodifiableList(runs);
  }

  public Motion motion() {
    return motion(Scale.PIXELS, 0);
  }

  /** The same if a run that is slower than {@code minSpeed}, at a scale, counts as a pause. */
  public Motion motion(Scale scale, double minSpeed) {
    if (track.isDiffusive) {
      return Motion.DIFFUSIVE;
    }
    return runs.stream().allMatch(run -> run.direction(scale, minSpeed) == Run.Direction.PAUSE)
        ? Motion.STATIONARY
        : Motion.DIRECTED;
  }

  /** Whether it diffuses, or a run that is no pause takes it over more than a few widths. */
  public boolean travels(Scale scale, double minSpeed) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Run run : runs) {
      range.accept(run.x1());
      range.accept(run.x2());
      if (run.direction(scale, minSpeed) != Run.Direction.PAUSE
          && (track.isDiffusive
              || range.getMax() - range.getMin() > Track.CONFINED * track.sigma)) {
        return true;
      }
    }
    return false;
  }

  boolean isDiffusive() {
    return track.isDiffusive;
  }

  /** Intensity summed across it in one row, averaged over the rows in which it is not dark. */
  public double amplitude() {
    return amplitude;
  }

  /** How many of its ends, 0 to 2, the border cuts short. Its dwell time is then a lower bound. */
  public int clipped() {
    return clipped;
  }

  /** Its dwell time, in rows: from when it appears until it vanishes for good. */
  public double duration() {
    return runs.get(runs.size() - 1).y2() - runs.get(0).y1();
  }

  /** From its start to its end, in pixels a row. */
  public double velocity() {
    return (runs.get(runs.size() - 1).x2() - runs.get(0).x1()) / duration();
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

  /** {@link #diffusion()} at a scale. */
  public double diffusion(Scale scale) {
    return diffusion() * (scale.width * scale.width / scale.interval);
  }

  /** {@link #diffusionError()} at a scale. */
  public double diffusionError(Scale scale) {
    return diffusionError() * (scale.width * scale.width / scale.interval);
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
