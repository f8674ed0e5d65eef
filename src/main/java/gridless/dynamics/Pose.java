package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.fit.fibre.objective.Prediction;

/** The contour of a fitted fibre. */
public final class Pose extends Contour {
  public final FittedFibre found;

  /** Whether the first end is the fibre's own end, and not its start. */
  public final boolean reversed;

  Pose(FittedFibre found, boolean reversed) {
    super(
        reversed
            ? found.fibre.samples(found.end, found.start)
            : found.fibre.samples(found.start, found.end),
        found.sigma,
        new double[] {error(found, !reversed), error(found, reversed)});
    this.found = found;
    this.reversed = reversed;
  }

  private static double error(FittedFibre found, boolean atStart) {
    if (atStart) {
      return found.startClipped ? Double.NaN : found.endError(1, 0);
    }
    return found.endClipped ? Double.NaN : found.endError(0, 1);
  }

  @Override
  public Pose turned() {
    return new Pose(found, !reversed);
  }

  /** Predicts that the filament lies just here. */
  Prediction asPrediction(double tolerance) {
    return new Prediction(found.fibre, found.unit, path, tolerance);
  }
}
