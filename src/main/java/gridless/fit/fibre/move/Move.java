package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Trial;
import gridless.fit.search.Candidate;
import gridless.fit.search.Proposer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;

/** The ways in which a fibre may change, in the order in which they are tried. */
public enum Move implements Proposer<Component, Trial> {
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

  @Override
  public List<Candidate<Component, Trial>> candidates(Trial trial, Component component) {
    List<Candidate<Component, Trial>> candidates = new ArrayList<>();
    for (Proposal proposal : propose(trial, component)) {
      // A fibre must always pay its way under the present estimates.
      candidates.add(
          new Candidate<>(
              this == SLIDE || this == DEATH ? Collections.emptyList() : proposal.signature(this),
              proposal::evaluate));
    }
    return candidates;
  }
}
