package gridless.dynamics;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A diffusion constant, in square pixels a row, by the covariance-based estimator of Vestergaard,
 * Blainey and Flyvbjerg: D = ⟨Δₖ²⟩ / 2 + ⟨Δₖ Δₖ₊₁⟩.
 *
 * <p>The second term is 2 R D − s², for a localisation variance s² and a motion blur R from 0 (a
 * flash) to 1/6 (an exposure of the whole interval). It is the noisier one, so it is kept within
 * that range unless it clearly lies outside.
 */
public final class Diffusion {
  /** The localisation variance may be off by this factor. */
  private static final double UNCERTAIN = 1.3;

  /** The standard errors by which the covariance must lie outside its range to be believed. */
  private static final double CLEARLY = 3;

  private static final int FEWEST = 4;

  /** NaN if there are too few steps. */
  public final double constant;

  public final double error;

  /** {@code expected} gives the position in each row of the runs, whose own steps are taken off. */
  Diffusion(Positions positions, IntToDoubleFunction expected) {
    double[] steps = new double[positions.xs.length - 1];
    Arrays.setAll(
        steps,
        k ->
            positions.isMeasured(k) && positions.isMeasured(k + 1)
                ? positions.xs[k + 1]
                    - positions.xs[k]
                    - expected.applyAsDouble(k + 1)
                    + expected.applyAsDouble(k)
                : Double.NaN);
    double[] products =
        IntStream.range(1, steps.length)
            .mapToDouble(k -> steps[k - 1] * steps[k])
            .filter(Double::isFinite)
            .toArray();
    int count = products.length;
    double square =
        Arrays.stream(steps).filter(Double::isFinite).map(step -> step * step).average().orElse(0);
    double measured = count < FEWEST ? Double.NaN : Vectors.sum(products) / count;
    double noise =
        IntStream.range(0, positions.xs.length)
            .filter(positions::isMeasured)
            .mapToDouble(k -> 1 / positions.information[k])
            .average()
            .orElse(0);
    // With R = 1/6, the mean square is 4 D / 3 + 2 s².
    double blurred = Math.max(0, square - 2 * noise / UNCERTAIN) / 4 - noise / UNCERTAIN;
    double possible = Stats.clamp(measured, -UNCERTAIN * noise, blurred);
    double covariance =
        Math.abs(measured - possible) > CLEARLY * square / Math.sqrt(count) ? measured : possible;
    constant = square / 2 + covariance;
    double plain = Math.max(0, constant);
    error =
        Math.sqrt(
            (6 * plain * plain - 4 * plain * covariance + 2 * covariance * covariance) / count);
  }
}
