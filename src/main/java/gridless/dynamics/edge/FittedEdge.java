package gridless.dynamics.edge;

import gridless.dynamics.Track;
import gridless.numeric.Smoothing;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One end of a filament through a kymograph, in pixels, rows and the source's intensities. */
public final class FittedEdge {
  /** In fewer rows, a move cannot be told from a jump with rounded corners. */
  private static final int STEADY = 10;

  /** 1 if the end points towards higher x, or else -1. */
  public final int outward;

  public final Course course;
  public final List<Phase> phases;
  public final double sigma;

  /** The height of its step; negative if the filament is dark. */
  public final double height;

  public final double score;

  /** {@code unit} is the signed intensity that 1 stands for in the step's image. */
  FittedEdge(Step step, double unit, double score, double minSpeed) {
    this.score = score;
    outward = step.outward;
    sigma = step.sigma;
    height = unit * step.height;
    double[] rows =
        IntStream.range(0, step.measured.length)
            .filter(y -> step.information[y] > 0)
            .asDoubleStream()
            .toArray();
    course =
        new Course(
            rows,
            Vectors.map(rows, y -> outward * step.measured[(int) y]),
            Vectors.map(rows, y -> 1 / Math.sqrt(step.information[(int) y])));
    phases = Segmentation.phases(course, sigma, minSpeed);
  }

  /** Whether it ever travels for a while, and does not only jump, as around a speck that blinks. */
  boolean movesSteadily() {
    return phases.stream()
        .anyMatch(
            phase ->
                phase.end - phase.start >= STEADY
                    && phase.sign * (phase.to - phase.from) > Track.CONFINED * sigma);
  }

  /** Its median x. */
  public double x() {
    return outward * Stats.median(course.places);
  }

  /** Its mean speed in growth, for the sign 1, or in shrinkage, for -1; 0 if it has none. */
  public double speed(int sign) {
    List<Phase> own = new ArrayList<>(phases);
    own.removeIf(phase -> phase.sign != sign);
    return sign
        * Smoothing.mean(
            Vectors.map(own, Phase::rate), Vectors.map(own, phase -> phase.end - phase.start));
  }
}
