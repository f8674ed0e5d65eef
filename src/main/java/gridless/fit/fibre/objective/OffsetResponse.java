package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;

/**
 * The slopes of a sliding step, corrected for the local offset's following a change in the fibre's
 * light. A {@link NormalEquations}'s information leaves that out, so its steps in strength and
 * width would be too short. The correction is of rank one, by the Sherman-Morrison formula.
 */
final class OffsetResponse {
  /** A step is lengthened by at most 1 / (1 − this). */
  private static final double MOST_FOLLOWING = 0.8;

  final double[] strengthSlope;

  /** With the prior's; 0 if the width is fixed. */
  final double widthSlope;

  OffsetResponse(NormalEquations equations, Objective objective) {
    Fibre fibre = equations.fibre;
    boolean fixed = objective.population.widthIsFixed();
    double precision = fixed ? 1 : objective.widthPrecision(fibre);
    double slope =
        equations.sharedSlope[NormalEquations.WIDTH]
            - precision * (fibre.logSigma.mean - Math.log(objective.population.sigma));
    double information =
        equations.sharedInformation[NormalEquations.WIDTH][NormalEquations.WIDTH] + precision;
    double imitated = 1 - equations.contrast;
    // The relative change of what the offset takes in, for each unit of ln σ.
    double widening = fixed ? 0 : (1 - imitated * imitated) / 2;
    double[] pulls = equations.informationTimes(fibre.strength.values);
    double energy = Vectors.dot(pulls, fibre.strength.values) + 1e-30;
    double light =
        Vectors.dot(equations.strengthSlope, fibre.strength.values) / energy
            + widening * slope / information;
    double following =
        Math.min(MOST_FOLLOWING, imitated * (1 + widening * widening * energy / information));
    double growth = imitated * Stats.clamp(light / (1 - following), -1, 1);
    strengthSlope = equations.strengthSlope.clone();
    Vectors.addTo(strengthSlope, growth, pulls);
    widthSlope = fixed ? 0 : slope + growth * energy * widening;
  }
}
