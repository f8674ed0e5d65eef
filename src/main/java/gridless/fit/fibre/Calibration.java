package gridless.fit.fibre;

import gridless.model.Geometry;
import gridless.numeric.Vectors;

/**
 * Turns {@link Doubts} into a probability, and into the length that has been missed. The
 * coefficients are fitted to simulated scenes by {@code CalibrationFit} of the benchmarks, which is
 * to be run again when the search changes.
 */
final class Calibration {
  static final Calibration SEGMENTS =
      new Calibration(
          new double[] {
            -1.47, 1.79, -0.47, 1.11, -8.80, -3.11, -6.46, -1.34, -0.48, 1.13, -0.08, -7.64, -0.15,
            -0.27, -3.83, 0.00, -2.27
          },
          1.50,
          4.5);
  static final Calibration FILAMENTS =
      new Calibration(
          new double[] {
            -5.34, 2.32, -0.34, 1.48, -24.57, -1.67, -3.35, -1.46, -0.67, 1.03, -0.32, -0.92, 0.10,
            -0.17, -1.28, -0.24, -1.82
          },
          0.85,
          6.0);
  static final Calibration TRACKS =
      new Calibration(
          new double[] {
            -0.02, 1.16, -0.42, 0.53, -3.67, -2.04, -4.41, 0.08, -0.38, 1.38, -0.44, -0.78, -0.79,
            -0.83, -0.13, 0.00, 1.26
          },
          0.70,
          3.0);

  private final double[] logistic;
  private final double perDoubt;
  private final double perFaintness;

  Calibration(double[] logistic, double perDoubt, double perFaintness) {
    this.logistic = logistic.clone();
    this.perDoubt = perDoubt;
    this.perFaintness = perFaintness;
  }

  static Calibration of(Geometry geometry) {
    return geometry == Geometry.TRACK
        ? TRACKS
        : geometry == Geometry.SEGMENT ? SEGMENTS : FILAMENTS;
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
