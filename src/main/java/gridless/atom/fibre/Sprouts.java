package gridless.atom.fibre;

import gridless.atom.Claims;
import gridless.atom.Lazy;
import gridless.atom.SeedSearch.Seed;
import gridless.atom.Width;
import gridless.solver.Fit;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Grows seeds into candidate segments, one at a time and on the residual as it then is. A bright
 * object has hundreds of seeds; those on ground that was already claimed are passed over cheaply.
 */
final class Sprouts<A extends Fibre<A>> implements Iterable<A> {
  /** A seed or candidate is passed over if this share of its light is on claimed ground. */
  private static final double TAKEN = 0.6;

  /** A candidate claims the ground within this many σ. */
  private static final double CLAIM = 2;

  /** Candidates below this share of the threshold do not climb above it. */
  private static final double HOPEFUL = 0.8;

  /** The free ground must hold this share of the threshold. */
  private static final double LIT = 0.5;

  private final Fit<A> fit;
  private final Kind<A> kind;
  private final Iterator<Seed> seeds;
  private final Width width;
  private final double threshold;
  private final double inflation;
  private final Claims claims;

  private boolean first = true;

  /** {@code threshold} is a z-score in units of the inflated noise. */
  Sprouts(
      Fit<A> fit,
      Kind<A> kind,
      List<Seed> seeds,
      double sigma,
      double threshold,
      double inflation) {
    this.fit = fit;
    this.kind = kind;
    this.seeds = seeds.iterator();
    this.threshold = threshold;
    this.inflation = inflation;
    width = Width.fixed(sigma);
    claims = new Claims(fit.plane.width, fit.plane.height);
  }

  @Override
  public Iterator<A> iterator() {
    return new Lazy<>(this::next);
  }

  /** The next candidate, if there is one. */
  private Optional<A> next() {
    A atom = null;
    while (atom == null && seeds.hasNext()) {
      Seed seed = seeds.next();
      if (open(seed.x1, seed.y1, seed.x2, seed.y2, Math.signum(seed.score))) {
        fit.checkpoint();
        atom = grow(seed);
      }
    }
    return Optional.ofNullable(atom);
  }

  /** Keeps later seeds of this search off an atom, whether it was added or refused. */
  void claim(A atom) {
    claims.claim(atom.surroundings(atom.sigma(), CLAIM * atom.sigma()));
  }

  /** Whether the pixels on a line still hold light, and enough of it on free ground. */
  private boolean open(double x1, double y1, double x2, double y2, double sign) {
    double taken = claims.walk(x1, y1, x2, y2);
    // One pixel of each cross-section holds only part of the z-score.
    double needed = LIT * threshold * inflation / Math.sqrt(2 * Math.max(1, width.sigma));
    return taken == 0
        || (taken < TAKEN
            && claims.isLit(
                i -> sign * fit.residual[i] * Math.sqrt(fit.weights()[i]),
                1 - TAKEN,
                needed * Math.sqrt(Claims.steps(x1, y1, x2, y2))));
  }

  private @Nullable A grow(Seed seed) {
    double sign = Math.signum(seed.score);
    A atom = kind.between(fit.plane, seed.x1, seed.y1, seed.x2, seed.y2, width);
    double beyond = atom.length() + 4 * width.sigma;
    Profile<A> profile = new Profile<>(fit, atom, sign, beyond, Collections.emptyList(), inflation);
    int from = profile.boundary(atom.start());
    int to = profile.boundary(atom.end());
    for (int round = 0; round < 3 && from < to; round++) {
      double level = profile.mean(from, to);
      if (level <= 0) {
        return null;
      }
      to = profile.likeliestEnd(from, 1, level);
      from = profile.likeliestEnd(to, -1, level);
    }
    int[] best =
        Collections.max(
            Gaps.pieces(profile, from, to),
            Comparator.comparingDouble(piece -> profile.score(piece[0], piece[1])));
    // The first goes on in any case, so that the certificate's maximum is known.
    if (!first && profile.score(best[0], best[1]) < HOPEFUL * threshold) {
      return null;
    }
    first = false;
    A grown = profile.part(best[0], best[1]);
    if (!open(
        grown.x(grown.start(), 0),
        grown.y(grown.start(), 0),
        grown.x(grown.end(), 0),
        grown.y(grown.end(), 0),
        sign)) {
      return null;
    }
    claim(grown);
    return grown;
  }
}
