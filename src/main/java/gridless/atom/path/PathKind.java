package gridless.atom.path;

import gridless.atom.fibre.Kind;

/**
 * What the kinds of atom that bend have in common.
 *
 * @param <A> the kind of atom
 */
public interface PathKind<A extends Bendy<A>> extends Kind<A> {
  @Override
  default A bent(A straight, double[][] points) {
    return straight.through(Trail.drawn(points, straight.sigma()));
  }

  @Override
  default int finishingRounds() {
    return 2;
  }
}
