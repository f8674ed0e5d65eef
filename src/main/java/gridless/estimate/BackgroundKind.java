package gridless.estimate;

import java.util.function.DoubleSupplier;

/** What is fitted beneath the objects. */
public enum BackgroundKind {
  /** Nothing. */
  NONE,

  /** A constant. */
  FLAT,

  /** A spline of a given knot spacing. */
  SPLINE,

  /** As much detail as the data show. */
  ADAPTIVE;

  /** The knot spacing of a {@link Background} of this kind, or 0 for none. */
  public double spacing(double given, DoubleSupplier chosen) {
    switch (this) {
      case NONE:
        return 0;
      case FLAT:
        return Background.FLAT;
      case SPLINE:
        return given;
      default:
        return chosen.getAsDouble();
    }
  }
}
