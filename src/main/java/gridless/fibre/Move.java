package gridless.fibre;

import java.util.List;
import java.util.function.BiFunction;

/** The ways in which a fibre may change, in the order in which they are tried. */
enum Move {
  SLIDE(Moves::slide),
  RESHAPE(Moves::reshape),
  JOIN(Junctions::join),
  DEATH(Moves::death),
  TRIM(Moves::trim),
  EXTEND(Moves::extend),
  OVERLAP(Junctions::overlap),
  GRAFT(Junctions::graft),
  SWAP(Junctions::swap),
  SPECK(Divisions::speck),
  CUT(Divisions::cut),
  SPLIT(Divisions::split);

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
