package gridless.dynamics;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The statistics of some runs. A mean of nothing is NaN. */
public final class RunSummary {
  public final int count;
  public final double meanVelocity;
  public final double velocityDeviation;
  public final double meanDuration;
  public final double meanDistance;
  public final double timeShare;

  /** {@code allDurations} are those of the runs and pauses among which these take a share. */
  public RunSummary(
      double[] velocities, double[] durations, double[] distances, double[] allDurations) {
    DescriptiveStatistics velocity = new DescriptiveStatistics(velocities);
    DescriptiveStatistics duration = new DescriptiveStatistics(durations);
    count = velocities.length;
    meanVelocity = velocity.getMean();
    // Commons Math gives 0 for a single value, which would read as a measurement.
    velocityDeviation = count < 2 ? Double.NaN : velocity.getStandardDeviation();
    meanDuration = duration.getMean();
    meanDistance = new DescriptiveStatistics(distances).getMean();
    timeShare = duration.getSum() / Arrays.stream(allDurations).sum();
  }
}
