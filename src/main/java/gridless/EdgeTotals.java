package gridless;

import gridless.dynamics.Statistic;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What the growth or the shrinkage of some ends comes to: its rate, and the frequency of the
 * catastrophes or rescues that end it. A value that does not exist is NaN.
 */
public final class EdgeTotals {
  private final Statistic rate;
  private final Statistic turns;

  private EdgeTotals(Statistic rate, int events) {
    this.rate = rate;
    turns = Statistic.frequency(events, rate.time);
  }

  /** Of those among some phases that are of one kind. Pass those of plus or minus ends alone. */
  public static EdgeTotals of(List<EdgePhase> phases, EdgePhase.Kind kind, Scale scale) {
    List<EdgePhase> own = new ArrayList<>(phases);
    own.removeIf(phase -> phase.kind() != kind);
    Set<EdgePhase.Outcome> turns =
        EnumSet.of(EdgePhase.Outcome.CATASTROPHE, EdgePhase.Outcome.RESCUE);
    double[] durations = Vectors.map(own, phase -> scale.time(phase.duration()));
    return new EdgeTotals(
        Statistic.mean(
            Vectors.map(own, phase -> scale.velocity(phase.rate())),
            Vectors.map(own, phase -> scale.velocity(phase.rateError())),
            durations,
            Vectors.sum(durations)),
        (int) own.stream().map(EdgePhase::outcome).filter(turns::contains).count());
  }

  /** The number of phases. */
  public int count() {
    return rate.count;
  }

  /** Their time together. */
  public double time() {
    return rate.time;
  }

  /** The mean over that time; negative for shrinkage. */
  public double rate() {
    return rate.value;
  }

  /** Its standard error, from the scatter between the phases, or from their own if that is more. */
  public double rateError() {
    return rate.error;
  }

  /** The standard deviation among the phases. */
  public double rateDeviation() {
    return rate.deviation;
  }

  /** The number of catastrophes, for growth, or of rescues, for shrinkage. */
  public int events() {
    return turns.count;
  }

  /** The events over the time. */
  public double frequency() {
    return turns.value;
  }

  /** The standard error of a Poisson count over the time; with no event, that of one. */
  public double frequencyError() {
    return turns.error;
  }
}
