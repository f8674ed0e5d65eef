package gridless.atom.fibre;

import gridless.image.Stats;
import gridless.solver.Fit;
import java.util.OptionalDouble;

/**
 * A fit, and what the problem now knows of its noise and its objects.
 *
 * @param <A> the kind of atom
 */
public final class Terms<A extends Fibre<A>> {
  /** Only atoms longer than this many σ show how much brightness varies. */
  private static final double LONG = 28;

  /** That of the evener long atoms, if there are a few. */
  public final OptionalDouble patchiness;

  public final Precedents refused;

  final Fit<A> fit;
  final Noise<A> noise;

  Terms(Fit<A> fit, Noise<A> noise, Precedents refused) {
    this(fit, noise, refused, patchiness(fit));
  }

  private Terms(Fit<A> fit, Noise<A> noise, Precedents refused, OptionalDouble patchiness) {
    this.fit = fit;
    this.noise = noise;
    this.refused = refused;
    this.patchiness = patchiness;
  }

  private static <A extends Fibre<A>> OptionalDouble patchiness(Fit<A> fit) {
    double[] all =
        fit.spikes().stream()
            .filter(spike -> spike.atom.length() > LONG * spike.atom.sigma())
            .mapToDouble(spike -> spike.atom.gain().patchiness)
            .toArray();
    return all.length < 3 ? OptionalDouble.empty() : OptionalDouble.of(Stats.quantile(all, 0.3));
  }

  /** The same for a draft of the fit. */
  Terms<A> on(Fit<A> draft) {
    return new Terms<>(draft, noise, refused, patchiness);
  }
}
