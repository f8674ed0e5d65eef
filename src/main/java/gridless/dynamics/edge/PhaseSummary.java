package gridless.dynamics.edge;

import gridless.numeric.Vectors;

/**
 * The rate of some phases of one kind, and the frequency of the event that ends them. A value that
 * does not exist is NaN.
 */
public final class PhaseSummary {
  public final int count;

  /** Their time together. */
  public final double time;

  /** The mean over that time. */
  public final double rate;

  /** From the scatter between the phases, and never less than their own errors allow. */
  public final double rateError;

  public final int events;
  public final double frequency;

  /** That of a Poisson count; with no event it is that of one. */
  public final double frequencyError;

  /** Each array has a value for each phase. */
  public PhaseSummary(double[] durations, double[] rates, double[] errors, int events) {
    this.events = events;
    count = durations.length;
    time = Vectors.sum(durations);
    rate = Vectors.dot(durations, rates) / time;
    double own = 0;
    double scatter = 0;
    for (int k = 0; k < count; k++) {
      own += Math.pow(durations[k] * errors[k], 2);
      scatter += Math.pow(durations[k] * (rates[k] - rate), 2);
    }
    rateError = Math.sqrt(Math.max(own, count < 2 ? 0 : scatter * count / (count - 1))) / time;
    frequency = events / time;
    frequencyError = count == 0 ? Double.NaN : Math.sqrt(Math.max(1, events)) / time;
  }
}
