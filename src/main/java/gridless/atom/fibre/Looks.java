package gridless.atom.fibre;

import gridless.image.Relief;
import gridless.image.Stats;
import gridless.solver.Fit;
import gridless.solver.Spike;

/** Tells segments from the other things that atoms fit: spots, edges, ripples of the background. */
public final class Looks<A extends Fibre<A>> {
  /** An atom shorter than this many σ is a spot. */
  public static final double SPOT = 4;

  /** The {@link Relief#crest} that a strong segment must have; a faint one's is less certain. */
  private static final double CREST = 0.5;

  private final Fit<A> fit;
  private final double threshold;
  private final Relief relief;

  /** For the fit as it is now. {@code threshold} is a z-score under its weights. */
  Looks(Fit<A> fit, double threshold) {
    this.fit = fit;
    this.threshold = threshold;
    relief = new Relief(fit.backdrop(), fit.plane.width, true);
  }

  public static boolean isLong(Fibre<?> atom) {
    return atom.length() >= SPOT * atom.grain();
  }

  /** Whether the image has a ridge here; {@code fitted} says if the spike was in the fit. */
  boolean isRidge(Spike<A> spike, boolean fitted) {
    A atom = spike.atom;
    double peak =
        spike.amplitude
            * atom.envelope(0)
            * atom.squeeze(0)
            / (Math.sqrt(2 * Math.PI) * atom.sigma());
    int pieces = (int) Stats.clamp(atom.length() / (6 * atom.grain()), 1, 5);
    double crest = relief.crest(atom, pieces, peak, fitted ? peak : 0);
    // Beside missing data only one side can be seen, so only a strong atom is believed.
    if (Double.isNaN(crest)) {
      return fit.score(spike) > 2 * threshold;
    }
    return crest > CREST * (1 - 0.3 * threshold / fit.score(spike));
  }
}
