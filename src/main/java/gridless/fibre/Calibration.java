package gridless.fibre;

import gridless.image.Vectors;

/**
 * Turns {@link Doubts} into a probability, and into the length that has been missed. The
 * coefficients are fitted to simulated scenes by {@code CalibrationFit} of the benchmarks, which is
 * to be run again when the search changes.
 */
final class Calibration {
  static final Calibration SEGMENTS =
      new Calibration(
          new double[] {
            -1.65, 1.97, -0.55, 1.13, -8.76, -2.79, -6.25, -1.27, -0.45, 0.77, -0.18, -7.92, -0.03,
            -0.27, -3.23, 0.00, -1.57
          },
          1.50,
          4.5);
  static final Calibration FILAMENTS =
      new Calibration(
          new double[] {
            -4.60, 2.56, -0.46, 1.22, -23.48, -1.94, -3.44, -1.36, -0.51, 0.72, -0.32, -0.52, 0.07,
            -0.25, -1.30, -1.45, -1.95
          },
          0.75,
          7.0);
  static final Calibration TRACKS =
      new Calibration(
          new double[] {
            0.64, 1.27, -0.49, 0.39, -4.37, -2.55, -4.37, 0.14, -0.39, 1.59, -0.37, 0.18, -0.81,
            -0.94, 0.00, 0.00, -0.82
          },
          0.65,
          3.5);

  private final double[] logistic;
  private final double perDoubt;
  private final double perFaintness;

  Calibration(double[] logistic, double perDoubt, double perFaintness) {
    this.logistic = logistic.clone();
    this.perDoubt = perDoubt;
    this.perFaintness = perFaintness;
  }

  /** The probability that a fibre is whole, by logistic regression. */
  double confidence(Doubts doubts) {
    return 1 / (1 + Math.exp(-Vectors.dot(logistic, doubts.predictors)));
  }

  /**
   * The length that is missed for each unit of a fibre's own. Where fibres are doubtful, others are
   * hidden among them; and where they only just pay their way, others only just fail to.
   */
  double missed(Doubts doubts) {
    return perDoubt * Math.pow(1 - confidence(doubts), 2)
        + perFaintness * Math.pow(doubts.faintness, 4);
  }
}
