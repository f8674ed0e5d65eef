package gridless.atom;

import gridless.solver.Fit;
import gridless.solver.Trace;
import java.util.List;

/**
 * What a finder hands to the public API, in the source's intensity units.
 *
 * @param <A> the kind of atom
 */
public final class Findings<A> {
  public final List<Item<A>> items;
  public final Conditions conditions;
  public final Trace trace;

  /** The trace's objectives times this are in the units that users are told of. */
  public final double costUnit;

  private final Fit<?> fit;

  public Findings(
      Fit<?> fit, List<Item<A>> items, Conditions conditions, Trace trace, double costUnit) {
    this.fit = fit;
    this.items = items;
    this.conditions = conditions;
    this.trace = trace;
    this.costUnit = costUnit;
  }

  /** What the fit leaves, row by row, with NaN for missing pixels. */
  public float[] residual() {
    float[] residual = new float[fit.residual.length];
    for (int i = 0; i < residual.length; i++) {
      residual[i] =
          Float.isNaN(fit.plane.values[i]) ? Float.NaN : (float) (fit.residual[i] * fit.plane.unit);
    }
    return residual;
  }

  /**
   * One object.
   *
   * @param <A> the kind of atom
   */
  public static final class Item<A> {
    public final A atom;
    public final double amplitude;
    private final double[][] covariance;
    private final double deviation;
    private final double unit;

    /**
     * Takes the amplitude and its covariance in a plane's units.
     *
     * @param deviation that of the noise, in units of what the covariance assumed
     */
    public Item(A atom, double amplitude, double[][] covariance, double deviation, double unit) {
      this.atom = atom;
      this.amplitude = amplitude * unit;
      this.covariance = covariance;
      this.deviation = deviation;
      this.unit = unit;
    }

    public double amplitudeError() {
      return unit * deviation * Math.sqrt(covariance[0][0]);
    }

    /** The standard error of a linear combination of the atom's first parameters. */
    public double error(double... coefficients) {
      return errorFrom(0, coefficients);
    }

    /** The same for the parameters from {@code first} on. */
    public double errorFrom(int first, double[] coefficients) {
      double variance = 0;
      for (int i = 0; i < coefficients.length; i++) {
        for (int j = 0; j < coefficients.length; j++) {
          variance += coefficients[i] * coefficients[j] * covariance[first + i + 1][first + j + 1];
        }
      }
      return deviation * Math.sqrt(Math.max(0, variance));
    }
  }

  /** What was estimated about the image as a whole, or given in its place. */
  public static final class Conditions {
    public final double sigma;
    public final int sign;
    public final double noise;
    public final double spacing;
    public final double lambda;

    public Conditions(double sigma, int sign, double noise, double spacing, double lambda) {
      this.sigma = sigma;
      this.sign = sign;
      this.noise = noise;
      this.spacing = spacing;
      this.lambda = lambda;
    }
  }
}
