package gridless;

import gridless.dynamics.RunSummary;
import gridless.numeric.Vectors;
import java.util.List;
import java.util.stream.Collectors;

/** What the runs of one direction come to together. A mean of nothing is NaN. */
public final class RunTotals {
  private final RunSummary summary;

  private RunTotals(RunSummary summary) {
    this.summary = summary;
  }

  /** Of those among some runs that have a {@link Run#direction}. */
  public static RunTotals of(
      List<Run> runs, Run.Direction direction, Scale scale, double minSpeed) {
    List<Run> own =
        runs.stream()
            .filter(run -> run.direction(scale, minSpeed) == direction)
            .collect(Collectors.toList());
    return new RunTotals(
        new RunSummary(
            Vectors.map(own, run -> scale.velocity(run.velocity())),
            Vectors.map(own, run -> scale.time(run.duration())),
            Vectors.map(own, run -> scale.length(run.distance())),
            runs.stream()
                .filter(
                    run -> direction == Run.Direction.DIFFUSIVE || !run.particle().isDiffusive())
                .mapToDouble(run -> scale.time(run.duration()))
                .toArray()));
  }

  public int count() {
    return summary.count;
  }

  public double meanVelocity() {
    return summary.meanVelocity;
  }

  /** The standard deviation between the runs; NaN for fewer than two. */
  public double velocityDeviation() {
    return summary.velocityDeviation;
  }

  public double meanDuration() {
    return summary.meanDuration;
  }

  public double meanDistance() {
    return summary.meanDistance;
  }

  /** Their share of the time. For runs and pauses, that of diffusive tracks is left out. */
  public double timeShare() {
    return summary.timeShare;
  }
}
