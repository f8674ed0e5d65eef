package gridless.dynamics;

import gridless.numeric.Vectors;

/** A mean or a frequency, with what it rests on. A value that does not exist is NaN. */
public final class Statistic {
  public final double value;

  /** Its standard error. */
  public final double error;

  /** The standard deviation of what a mean is taken over. */
  public final double deviation;

  /** That of the measurements, or of the events. */
  public final int count;

  /** The time observed. */
  public final double time;

  private Statistic(double value, double error, double deviation, int count, double time) {
    this.value = value;
    this.error = error;
    this.deviation = deviation;
    this.count = count;
    this.time = time;
  }

  /**
   * A weighted mean. Its error is that from the scatter of the values, unless their own errors give
   * a larger one, as they do for a single value.
   */
  public static Statistic mean(double[] values, double[] errors, double[] weights, double time) {
    double total = Vectors.sum(weights);
    double mean = Vectors.dot(values, weights) / total;
    double squares = 0;
    double measured = 0;
    for (int k = 0; k < values.length; k++) {
      squares += weights[k] * Math.pow(values[k] - mean, 2) / total;
      measured += Math.pow(weights[k] * errors[k] / total, 2);
    }
    // Kish's effective number of values.
    double effective = total * total / Vectors.dot(weights, weights);
    double variance = values.length > 1 ? squares * effective / (effective - 1) : Double.NaN;
    double error =
        Math.sqrt(values.length > 1 ? Math.max(measured, variance / effective) : measured);
    return new Statistic(
        mean, values.length > 0 ? error : Double.NaN, Math.sqrt(variance), values.length, time);
  }

  /** That of a Poisson process. Without any event, its error is that of one. */
  public static Statistic frequency(int events, double time) {
    double each = time > 0 ? 1 / time : Double.NaN;
    return new Statistic(
        events * each, Math.sqrt(Math.max(1, events)) * each, Double.NaN, events, time);
  }
}
