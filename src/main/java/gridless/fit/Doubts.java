package gridless.fit;

/** What speaks for and against an object's being whole: the predictors of a {@link Calibration}. */
public final class Doubts {
  /** Its penalty over its gain, which is 1 at the limit of detection. */
  final double faintness;

  /** The first is 1. */
  final double[] predictors;

  public Doubts(double faintness, double... predictors) {
    this.faintness = faintness;
    this.predictors = predictors.clone();
  }
}
