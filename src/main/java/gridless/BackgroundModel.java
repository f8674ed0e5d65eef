package gridless;

/** What is fitted beneath the objects. */
public enum BackgroundModel {
  /** A bicubic spline, or a constant where the data ask for no more. */
  SMOOTH,
  /** One constant. */
  FLAT,
  /** Nothing: the image is zero away from the objects, as in the paper. */
  NONE,
  /**
   * A slight blur of the image itself, for a dense mesh; not for lines. Amplitudes and widths are
   * then only approximate. Filaments turn to it from {@link #SMOOTH} where the image is such a
   * mesh.
   */
  HAZE
}
