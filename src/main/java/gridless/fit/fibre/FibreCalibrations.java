package gridless.fit.fibre;

import gridless.fit.Calibration;
import gridless.model.Geometry;

/** The {@link Calibration} of each geometry, for the predictors of {@link FibreDoubts}. */
final class FibreCalibrations {
  private static final Calibration SEGMENTS =
      new Calibration(
          new double[] {
            -1.47, 1.79, -0.47, 1.11, -8.80, -3.11, -6.46, -1.34, -0.48, 1.13, -0.08, -7.64, -0.15,
            -0.27, -3.83, 0.00, -2.27
          },
          1.50,
          4.5);
  private static final Calibration FILAMENTS =
      new Calibration(
          new double[] {
            -5.34, 2.32, -0.34, 1.48, -24.57, -1.67, -3.35, -1.46, -0.67, 1.03, -0.32, -0.92, 0.10,
            -0.17, -1.28, -0.24, -1.82
          },
          0.85,
          6.0);
  private static final Calibration TRACKS =
      new Calibration(
          new double[] {
            -0.02, 1.16, -0.42, 0.53, -3.67, -2.04, -4.41, 0.08, -0.38, 1.38, -0.44, -0.78, -0.79,
            -0.83, -0.13, 0.00, 1.26
          },
          0.70,
          3.0);

  private FibreCalibrations() {}

  static Calibration of(Geometry geometry) {
    return geometry == Geometry.TRACK
        ? TRACKS
        : geometry == Geometry.SEGMENT ? SEGMENTS : FILAMENTS;
  }
}
