package gridless.fit.fibre.move;

import gridless.estimate.RowNoise;
import gridless.fit.fibre.objective.NodeGrid;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Profile;
import gridless.model.Sample;
import gridless.seed.Ridge;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The search for the tracks of particles, in an image whose rows are moments. */
final class TrackStrategy implements GeometryStrategy {
  static final GeometryStrategy INSTANCE = new TrackStrategy();

  /** So much of a ridge's variance, in square pixels, is that of the rows and the finest filter. */
  private static final double UNRESOLVED = 0.6;

  /** Tracks are not blurred from row to row, so noise has more ways to make one. */
  @Override
  public double searchVolume() {
    return 8;
  }

  @Override
  public CoarseImage leastGrain(Plane backdrop, CoarseImage white, double sigma) {
    return RowNoise.excess(backdrop, white, sigma);
  }

  @Override
  public List<Profile> profiles() {
    return Collections.singletonList(Profile.GAUSSIAN);
  }

  /** A track's σ is along the row, less the smear of its motion. */
  @Override
  public double stretch(Ridge ridge) {
    List<Sample> ends = Seeds.ends(ridge.path());
    double speed =
        Math.abs(ends.get(1).x - ends.get(0).x) / (Math.abs(ends.get(1).y - ends.get(0).y) + 1);
    return Math.sqrt(1 + speed * speed * Math.max(0, 1 - UNRESOLVED / (ridge.scale * ridge.scale)));
  }

  @Override
  public List<List<Sample>> seeds(List<Sample> ridge) {
    return Seeds.straightPieces(ridge).stream().map(Seeds::ends).collect(Collectors.toList());
  }

  @Override
  public boolean curves() {
    return false;
  }

  /** Only an end leads to a start. */
  @Override
  public Optional<Link> link(Arm one, Arm other) {
    return one.direction == other.direction
        ? Optional.empty()
        : Optional.of(one.direction > 0 ? new TrackLink(one, other) : new TrackLink(other, one));
  }

  /** A comet's tail is lower than its head. */
  @Override
  public boolean canHaveFringe(Fibre host, Fibre fringe) {
    return host.strength.mean / Math.sqrt(host.sigma())
        > fringe.strength.mean / Math.sqrt(fringe.sigma());
  }

  @Override
  public double distance(NodeGrid.Place place, Sample point) {
    Fibre track = place.component.fibre;
    double row = point.y - track.centreline.y(0);
    return row < track.start || row > track.end
        ? Double.POSITIVE_INFINITY
        : Math.abs(track.centreline.x(row) - point.x);
  }

  /** They stand still, and so are lines in a kymograph. */
  @Override
  public boolean rejectsBodies() {
    return false;
  }
}
