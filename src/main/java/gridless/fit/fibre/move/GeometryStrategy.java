package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.NodeGrid;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.model.Profile;
import gridless.model.Sample;
import gridless.seed.Ridge;
import java.util.List;
import java.util.Optional;

/** All in which the search for fibres depends on their {@link Geometry}. It has no state. */
public interface GeometryStrategy {
  static GeometryStrategy of(Geometry geometry) {
    return geometry == Geometry.TRACK
        ? TrackStrategy.INSTANCE
        : geometry == Geometry.SEGMENT ? SegmentStrategy.INSTANCE : FilamentStrategy.INSTANCE;
  }

  static GeometryStrategy of(Fibre fibre) {
    return of(fibre.geometry);
  }

  /**
   * The size of the search for each σ² of the image, set by the false alarms in simulated noise.
   */
  double searchVolume();

  /**
   * The variance beyond the white one that disturbs a fibre, even where ridge filters show none.
   */
  default CoarseImage leastGrain(Plane backdrop, CoarseImage white, double sigma) {
    return white.with(i -> 0);
  }

  /** Those that a fibre may have, the roundest first. */
  List<Profile> profiles();

  /** A fibre's σ over that of its ridge. */
  double stretch(Ridge ridge);

  /** The paths of the seeds along a ridge. */
  List<List<Sample>> seeds(List<Sample> ridge);

  /** The points that count of a line that a user drew. */
  default List<Sample> guess(List<Sample> drawn) {
    return drawn;
  }

  /** Whether a fibre is traced along arcs, or else straight on. */
  boolean curves();

  /** Whether a change can be tried on a part of a fibre. */
  default boolean isLocal() {
    return true;
  }

  /** The link from one arm to another as they are, if they can be of one fibre at all. */
  Optional<Link> link(Arm one, Arm other);

  /** Where a cut would gain the most by the change of direction. */
  default ChangePoint kink(NormalEquations equations) {
    return ChangePoint.inDirection(equations);
  }

  /** Whether a fibre can have another as one of its {@link gridless.fit.fibre.Fringes}. */
  boolean canHaveFringe(Fibre host, Fibre fringe);

  /** From a point to the fibre that passes a place, in the direction in which σ is measured. */
  double distance(NodeGrid.Place place, Sample point);

  /** Whether dirt and cell bodies can be told from fibres by their shape. */
  boolean rejectsBodies();

  /** A fibre as users are given it, for this information on its offsets. */
  default Fibre reported(Fibre fibre, double[] information) {
    return fibre;
  }
}
