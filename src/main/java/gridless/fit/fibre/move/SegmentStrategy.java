package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.NormalEquations;
import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.List;

/** The search for straight fibres. */
final class SegmentStrategy extends CurveStrategy {
  static final GeometryStrategy INSTANCE = new SegmentStrategy();

  @Override
  public List<List<Sample>> seeds(List<Sample> ridge) {
    return Seeds.straightPieces(ridge);
  }

  @Override
  public List<Sample> guess(List<Sample> drawn) {
    return Seeds.ends(drawn);
  }

  @Override
  public boolean curves() {
    return false;
  }

  /** A part of a segment turns more freely than the whole, and tells nothing about that. */
  @Override
  public boolean isLocal() {
    return false;
  }

  @Override
  public ChangePoint kink(NormalEquations equations) {
    return ChangePoint.inOffsets(equations);
  }

  /** A segment is fitted with its slight bends, and reported as the line through them. */
  @Override
  public Fibre reported(Fibre fibre, double[] information) {
    return fibre.centreline.isStraight()
        ? fibre
        : fibre.with(fibre.centreline.straightened(information), fibre.strength, fibre.logSigma);
  }
}
