package gridless.fit.tube.objective;

import gridless.numeric.Vectors;
import java.util.List;

/**
 * What the search for tubes lowers. It is fixed for a pass:
 *
 * <pre>½ rᵀ W r + Σ variance(tube) × penalty(tube)</pre>
 *
 * <p>The misfit is that of {@link FilteredStack}. It weighs all voxels alike, so the overlap of two
 * emitters is a product of three short sums, and no trial has to draw anything. The noise enters as
 * the variance around each tube. The penalty is that of a fibre in a plane, with two directions to
 * bend in and two widths.
 */
public final class TubeObjective {
  /**
   * Two ends of three coordinates, a strength and two widths: each costs half the logarithm of the
   * information.
   */
  static final double PARAMETERS = 9;

  /** What the loosest priors cost for each σ of length, as for fibres that are rarely so. */
  private static final double LOOSENESS = 0.3;

  /** Where all tubes wind, they cost this share of that. */
  private static final double WINDING = 0.25;

  public final StackNoise noise;
  public final WidthPrior widths;

  /** Half the square of the z-score that the faintest tube must reach. */
  public final double objectCost;

  /** The factor by which the clutter counts. */
  public final double clutterScale;

  /** What the loosest priors cost for each σ of length, among these tubes. */
  final double looseness;

  public TubeObjective(
      StackNoise noise, WidthPrior widths, double objectCost, double clutterScale) {
    this(noise, widths, objectCost, clutterScale, LOOSENESS);
  }

  private TubeObjective(
      StackNoise noise,
      WidthPrior widths,
      double objectCost,
      double clutterScale,
      double looseness) {
    this.looseness = looseness;
    this.noise = noise;
    this.widths = widths;
    this.objectCost = objectCost;
    this.clutterScale = clutterScale;
  }

  /**
   * That of the next pass, with this share of the clutter, from the tubes so far and what they
   * leave.
   */
  public TubeObjective updated(FilteredStack stack, List<Tube> tubes, double clutter) {
    double[] lengths = Vectors.map(tubes, Tube::length);
    double winding =
        Vectors.dot(lengths, Vectors.map(tubes, tube -> tube.priors.bending.looseness > 0 ? 1 : 0))
            / (Vectors.sum(lengths) + Double.MIN_NORMAL);
    return new TubeObjective(
        noise.updated(stack, tubes),
        widths.updated(tubes),
        objectCost,
        clutter,
        LOOSENESS * Math.pow(WINDING, winding));
  }
}
