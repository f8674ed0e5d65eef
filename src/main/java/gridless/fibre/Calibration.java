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
            -2.38, 2.07, -0.65, 1.28, -1.05, -3.93, -6.33, -0.56, -0.67, 1.18, -0.36, -5.67, 0, 0,
            0, 0, 0
          },
          0.00,
          14.5);
  static final Calibration FILAMENTS =
      new Calibration(
          new double[] {
            -5.88, 2.93, -0.93, 1.59, -6.09, -1.65, -2.65, -1.98, -0.94, 1.93, -0.37, 0.54, 0, 0, 0,
            0, 0
          },
          0.80,
          7.5);
  static final Calibration TRACKS =
      new Calibration(
          new double[] {
            -1.15, 1.30, -0.55, 0.69, -0.44, -2.90, -2.91, -0.90, -0.80, 2.97, -0.38, -0.31, 0, 0,
            0, 0, 0
          },
          0.65,
          6.0);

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
