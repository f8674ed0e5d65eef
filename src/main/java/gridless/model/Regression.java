package gridless.model;

/** The weighted least-squares line through values at the whole numbers {@code from <= k < to}. */
public final class Regression {
  /** Keeps a line without data where it is. */
  static final double RIDGE = 1e-6;

  private final double total;
  private final double centre;
  private final double spread;
  private final double mean;
  private final double slope;

  Regression(double[] values, double[] weights, int from, int to) {
    double sum = 0;
    double moment = 0;
    double level = 0;
    for (int k = from; k < to; k++) {
      sum += weights[k] + RIDGE;
      moment += (weights[k] + RIDGE) * k;
      level += weights[k] * values[k];
    }
    total = sum;
    centre = moment / total;
    mean = level / total;
    double squares = RIDGE;
    double products = 0;
    for (int k = from; k < to; k++) {
      squares += (weights[k] + RIDGE) * (k - centre) * (k - centre);
      products += weights[k] * (k - centre) * (values[k] - mean);
    }
    spread = squares;
    slope = products / squares;
  }

  public Regression(double[] values, double[] weights) {
    this(values, weights, 0, values.length);
  }

  /** For the nodes between two places, to be asked only for its variances. */
  static Regression over(double[] weights, double from, double to) {
    int first = (int) Math.max(0, Math.min(weights.length - 1, Math.ceil(from)));
    int last = (int) Math.max(first, Math.min(weights.length - 1, to));
    return new Regression(weights, weights, first, last + 1);
  }

  public double at(double k) {
    return mean + slope * (k - centre);
  }

  double variance(double k) {
    return 1 / total + (k - centre) * (k - centre) / spread;
  }

  double slopeVariance() {
    return 1 / spread;
  }

  /** The fall in ½ χ² from zero to this line. */
  double gain() {
    return (total * mean * mean + spread * slope * slope) / 2;
  }

  /** That of the information on intercept and slope. */
  double logDeterminant() {
    return Math.log(total * spread);
  }
}
