package gridless.fit.tube.objective;

import gridless.numeric.Space;
import gridless.numeric.Vectors;

/** The standard errors of a fitted tube, in its space. */
public final class TubeErrors {
  /** The root of its χ² in the noise alone. */
  public final double score;

  /** At each node, the root of the sum of its two offsets' variances. */
  public final double[] offsets;

  /** Of its start and its end. */
  public final double[] ends = new double[2];

  /** Relative to its mean strength. */
  public final double strength;

  public TubeErrors(TubeEquations equations, FilteredStack stack) {
    Tube tube = equations.tube;
    double noise = 0;
    double scatter = 0;
    for (int k = 0; k < tube.size(); k++) {
      noise +=
          equations.objective.noise.variance(tube.nodes[k]) / stack.squaredNorm() / tube.size();
      // The slope of the residual across it shows the tube's own photon noise too.
      double sigma = tube.widthsOf(tube.nodes[k]).lateral;
      double slope =
          equations.byShift(k, Space.lateral(equations.tangents[k])) / equations.image.light(k);
      scatter +=
          slope
              * slope
              * 2
              * sigma
              * sigma
              / (equations.image.emitters[k].squaredNorm() + Double.MIN_NORMAL)
              / tube.size();
    }
    score = Math.sqrt(equations.energy / noise);
    double factor = Math.max(noise, scatter) / equations.variance;
    offsets = Vectors.map(equations.bending.variances(), variance -> Math.sqrt(factor * variance));
    double variance = equations.variance / equations.energy;
    for (int which = 0; which < 2; which++) {
      variance +=
          Math.pow(equations.exponent(Emitter.LATERAL + which), 2)
              / (equations.widthInformation(which)
                  + equations.objective.widths.precision(tube, which));
      int node = which * (tube.size() - 1);
      double[] pull = new double[tube.size()];
      double[] tip = tube.at(tube.end(which));
      Emitter emitter = new Emitter(tip, tube.widthsOf(tip), stack.residual);
      double[] work = new double[9];
      for (int k = 0; k < pull.length; k++) {
        double[] overlap = new double[Emitter.READING];
        emitter.addOverlap(equations.image.emitters[k], tube.step, stack.blur, overlap, work);
        pull[k] = overlap[0] / equations.variance;
      }
      // The strengths beside an end can take its place, as far as their prior lets them.
      double own = stack.pointShare * emitter.squaredNorm() / equations.variance;
      double information =
          own - Vectors.dot(pull, equations.strengthPosterior(tube.priors.strength).solve(pull));
      ends[which] =
          Math.min(
              tube.length(),
              Math.sqrt(factor / Math.max(information, Double.MIN_NORMAL))
                  / tube.nodes[node][Tube.STRENGTH]);
    }
    strength = Math.sqrt(factor * variance);
  }
}
