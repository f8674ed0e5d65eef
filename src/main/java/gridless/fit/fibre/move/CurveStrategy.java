package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.NodeGrid;
import gridless.model.Fibre;
import gridless.model.Profile;
import gridless.model.Sample;
import gridless.seed.Ridge;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What segments and filaments share: both axes of their image are space. */
abstract class CurveStrategy implements GeometryStrategy {
  /** The rim of an opaque fibre is thinner than that by at least this factor. */
  private static final double RIM = 2;

  @Override
  public double searchVolume() {
    return 2;
  }

  @Override
  public List<Profile> profiles() {
    return Arrays.asList(Profile.values());
  }

  @Override
  public double stretch(Ridge ridge) {
    return 1;
  }

  @Override
  public Optional<Link> link(Arm one, Arm other) {
    return Optional.of(new CurveLink(one, other, curves()));
  }

  @Override
  public boolean canHaveFringe(Fibre host, Fibre fringe) {
    return host.profile != Profile.GAUSSIAN && host.sigma() > RIM * fringe.sigma();
  }

  @Override
  public double distance(NodeGrid.Place place, Sample point) {
    return place.distance(point);
  }

  @Override
  public boolean rejectsBodies() {
    return true;
  }
}
