package gridless.fit.fibre;

import gridless.fit.fibre.move.GeometryStrategy;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.NodeGrid;
import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.stream.IntStream;

/**
 * Finds the fibres that only make up for the profile of another: the bright rim of an opaque fibre,
 * or the tail of a comet. They stay in the model, but are no objects.
 */
final class Fringes {
  /** Two peaks of unequal height have no dip between them within this multiple of their two σ. */
  private static final double UNRESOLVED = 1.3;

  /** The share of its length along which a fringe is not resolved from the other. */
  private static final double MOSTLY = 0.6;

  private final Configuration configuration;
  private final double widest;

  Fringes(Configuration configuration) {
    this.configuration = configuration;
    widest = configuration.components().stream().mapToDouble(c -> c.fibre.sigma()).max().orElse(0);
  }

  boolean includes(Fibre fibre) {
    double reach = UNRESOLVED * (fibre.sigma() + widest);
    long beside =
        IntStream.range(0, fibre.nodes())
            .mapToObj(fibre::sample)
            .filter(
                point ->
                    configuration.near(point, reach).stream()
                        .anyMatch(place -> hides(place, fibre, point)))
            .count();
    return beside > MOSTLY * fibre.nodes();
  }

  /** Whether the fibre that passes a place is the greater, and not resolved from a point. */
  private static boolean hides(NodeGrid.Place place, Fibre fibre, Sample point) {
    Fibre other = place.component.fibre;
    GeometryStrategy strategy = GeometryStrategy.of(fibre);
    return strategy.canHaveFringe(other, fibre)
        && strategy.distance(place, point) < UNRESOLVED * (other.sigma() + fibre.sigma());
  }
}
