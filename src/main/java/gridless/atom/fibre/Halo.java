package gridless.atom.fibre;

import gridless.atom.Normal;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Spike;
import java.util.List;

/**
 * What an object's light does to its surroundings. No real profile is quite Gaussian, so a share of
 * that light is left over around it, where a plain solver would patch it with false atoms.
 */
final class Halo {
  /** The halo's deviation, in the object's σ. */
  private static final double REACH = 2.5;

  /** An atom lower than this share of the halo along most of its length is such a patch. */
  private static final double PATCH = 0.2;

  private static final int SAMPLES = 7;

  private Halo() {}

  /** The summed halos at a point, each as high as its object. */
  static <A extends Fibre<A>> double at(List<Spike<A>> spikes, double x, double y) {
    double halo = 0;
    for (Spike<A> spike : spikes) {
      double nearness = Normal.density(spike.atom.distance(x, y) / (REACH * spike.atom.sigma()));
      if (nearness > 0) {
        halo += Math.abs(spike.amplitude) * spike.atom.heightNear(x, y) * nearness;
      }
    }
    return halo / Normal.density(0);
  }

  /** Whether a spike, in the fit or not, is only a patch on the others. */
  static <A extends Fibre<A>> boolean hides(Fit<A> fit, Spike<A> spike) {
    A atom = spike.atom;
    List<Spike<A>> others = fit.around(spike);
    double[] halos = new double[SAMPLES];
    for (int k = 0; k < SAMPLES; k++) {
      double along = atom.start() + atom.length() * (k + 0.5) / SAMPLES;
      halos[k] = at(others, atom.x(along, 0), atom.y(along, 0));
    }
    return height(spike) < PATCH * Stats.median(halos);
  }

  private static <A extends Fibre<A>> double height(Spike<A> spike) {
    return Math.abs(spike.amplitude)
        * spike.atom.envelope(0)
        * Normal.density(0)
        / spike.atom.sigma();
  }
}
