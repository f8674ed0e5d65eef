package gridless;

/** What is fitted beneath the objects. */
public enum BackgroundModel {
  /**
   * A bicubic spline, or a constant where the data ask for no more. Beneath objects with two ends
   * it also follows haze and edges, unless its spacing is given.
   */
  SMOOTH,
  /** One constant. */
  FLAT,
  /** Nothing: the image is zero away from the objects, as in the paper. */
  NONE,
  /** The same as {@link #SMOOTH}, which follows haze by itself; not for lines. */
  HAZE
}
