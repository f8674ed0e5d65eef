package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Trial;
import java.util.List;
import java.util.function.BiFunction;

/** The ways in which a fibre may change, in the order in which they are tried. */
public enum Move {
  SLIDE(SingleFibreMoves::slide),
  RESHAPE(SingleFibreMoves::reshape),
  JOIN(JunctionMoves::join),
  DEATH(SingleFibreMoves::death),
  TRIM(SingleFibreMoves::trim),
  EXTEND(SingleFibreMoves::extend),
  OVERLAP(JunctionMoves::overlap),
  GRAFT(JunctionMoves::graft),
  SWAP(JunctionMoves::swap),
  SPECK(DivisionMoves::speck),
  CUT(DivisionMoves::cut),
  SPLIT(DivisionMoves::split);

  @SuppressWarnings("ImmutableEnumChecker") // References to static methods have no state.
  private final BiFunction<Trial, Component, List<Proposal>> proposer;

  Move(BiFunction<Trial, Component, List<Proposal>> proposer) {
    this.proposer = proposer;
  }

  /** What is worth trying for one fibre. The trial is for probing, and is left finished. */
  List<Proposal> propose(Trial trial, Component component) {
    return proposer.apply(trial, component);
  }
}
