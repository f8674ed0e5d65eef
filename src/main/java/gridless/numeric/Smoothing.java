package gridless.numeric;

/** Means of a row of values with known inverse variances, which are 0 for missing ones. */
public final class Smoothing {
  private Smoothing() {}

  /** The weighted mean, or 0 without weight. */
  public static double mean(double[] values, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < values.length; k++) {
      sum += weights[k] * values[k];
      total += weights[k];
    }
    return total > 0 ? sum / total : 0;
  }

  /** Each value averaged with as few neighbours as bring its standard error down to a limit. */
  public static double[] until(double[] values, double[] weights, double error) {
    double[] sums = new double[values.length + 1];
    double[] totals = new double[sums.length];
    for (int k = 0; k < values.length; k++) {
      sums[k + 1] = sums[k] + weights[k] * values[k];
      totals[k + 1] = totals[k] + weights[k];
    }
    double[] smooth = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      int from = k;
      int to = k + 1;
      while ((totals[to] - totals[from]) * error * error < 1 && to - from < values.length) {
        from = Math.max(0, from - 1);
        to = Math.min(values.length, to + 1);
      }
      smooth[k] =
          totals[to] > totals[from] ? (sums[to] - sums[from]) / (totals[to] - totals[from]) : 0;
    }
    return smooth;
  }
}
