package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import java.util.List;

/**
 * What it costs a fibre, for each σ of its length, to wind or to be beaded: minus the logarithm of
 * the share of the population that does so, for each stretch. Were the loosest priors free, one
 * fibre could wander from light to light through a crowd, or through a background's misfit.
 */
final class Irregularity {
  /** The length of a stretch in σ, which is about the correlation length of the loosest priors. */
  private static final double STRETCH = 3;

  /** No share is taken to be less than this, which leaves room for the odd fibre. */
  private static final double RAREST = 0.135;

  /** What is assumed before any fibre is fitted. */
  static final Irregularity RARE = new Irregularity(RAREST, RAREST);

  final double windingCost;
  final double beadingCost;

  private Irregularity(double winding, double beaded) {
    windingCost = -Math.log(Math.max(RAREST, winding)) / STRETCH;
    beadingCost = -Math.log(Math.max(RAREST, beaded)) / STRETCH;
  }

  static Irregularity of(List<Fibre> fibres) {
    double length = 1e-9;
    double winding = 0;
    double beaded = 0;
    for (Fibre fibre : fibres) {
      double aspect = fibre.aspect();
      length += aspect;
      winding += aspect * Math.ceil(fibre.centreline.looseness());
      beaded += aspect * Math.ceil(fibre.strength.variation.looseness);
    }
    return new Irregularity(winding / length, beaded / length);
  }
}
