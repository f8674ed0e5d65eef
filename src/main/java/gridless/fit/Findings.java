package gridless.fit;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a finder hands to the public API, in the source's intensity units.
 *
 * @param <T> the kind of object
 */
public final class Findings<T> {
  public final List<T> objects;

  /** The round ones that were fitted beside them. */
  public final List<T> spots;

  public final Conditions conditions;
  public final Trace trace;

  /** The trace's objectives times this are in the units that users are told of. */
  public final double costUnit;

  /** What the fit leaves, row by row, with NaN for missing pixels. */
  public final Supplier<float[]> residual;

  public Findings(
      List<T> objects,
      Conditions conditions,
      Trace trace,
      double costUnit,
      Supplier<float[]> residual) {
    this(objects, Collections.emptyList(), conditions, trace, costUnit, residual);
  }

  public Findings(
      List<T> objects,
      List<T> spots,
      Conditions conditions,
      Trace trace,
      double costUnit,
      Supplier<float[]> residual) {
    this.objects = objects;
    this.spots = spots;
    this.conditions = conditions;
    this.trace = trace;
    this.costUnit = costUnit;
    this.residual = residual;
  }

  /** The same, but holding no image. */
  public Findings<T> withoutResidual() {
    return new Findings<>(objects, conditions, trace, costUnit, () -> new float[0]);
  }

  /** What was estimated about the image as a whole, or given in its place. */
  public static final class Conditions {
    public final double sigma;
    public final int sign;
    public final double noise;
    public final double spacing;
    public final double lambda;

    /** Whether the other polarity had nearly as much to show. */
    public final boolean closePolarity;

    /** The share of the line-like signal that lies on no reported object. */
    public final double unexplained;

    /** The estimated share of the length present that is not reported, or NaN. */
    public final double unresolved;

    /** The number of pixels in which fibres were sought; 0 for other objects. */
    public final int area;

    public Conditions(double sigma, int sign, double noise, double spacing, double lambda) {
      this(sigma, sign, noise, spacing, lambda, false, 0, Double.NaN, 0);
    }

    private Conditions(
        double sigma,
        int sign,
        double noise,
        double spacing,
        double lambda,
        boolean closePolarity,
        double unexplained,
        double unresolved,
        int area) {
      this.area = area;
      this.sigma = sigma;
      this.sign = sign;
      this.noise = noise;
      this.spacing = spacing;
      this.lambda = lambda;
      this.closePolarity = closePolarity;
      this.unexplained = unexplained;
      this.unresolved = unresolved;
    }

    public Conditions withDoubts(boolean close, double unexplainedShare, double unresolvedShare) {
      return new Conditions(
          sigma, sign, noise, spacing, lambda, close, unexplainedShare, unresolvedShare, area);
    }

    public Conditions withArea(int pixels) {
      return new Conditions(
          sigma, sign, noise, spacing, lambda, closePolarity, unexplained, unresolved, pixels);
    }
  }
}
