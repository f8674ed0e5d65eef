package gridless.fit.tube;

import gridless.fit.search.Candidate;
import gridless.fit.search.Proposer;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.TubeTrial;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The ways in which a tube may change, in the order in which they are tried. */
enum TubeMove implements Proposer<Member, TubeTrial> {
  SLIDE((trial, member) -> Collections.singletonList(new TubeProposal(member, member.tube))),
  JOIN(TubeJunctionMoves::join),
  DEATH((trial, member) -> Collections.singletonList(new TubeProposal(member))),

  TRIM(SingleTubeMoves::trim),
  EXTEND(SingleTubeMoves::extend),
  GRAFT(TubeJunctionMoves::graft),
  SWAP(TubeJunctionMoves::swap),
  CUT(SingleTubeMoves::cut);

  @SuppressWarnings("ImmutableEnumChecker") // These functions have no state.
  private final BiFunction<TubeTrial, Member, List<TubeProposal>> proposer;

  TubeMove(BiFunction<TubeTrial, Member, List<TubeProposal>> proposer) {
    this.proposer = proposer;
  }

  @Override
  public List<Candidate<Member, TubeTrial>> candidates(TubeTrial trial, Member member) {
    return proposer.apply(trial, member).stream()
        .map(
            proposal ->
                new Candidate<>(
                    this == SLIDE || this == DEATH
                        ? Collections.emptyList()
                        : proposal.signature(this),
                    (TubeTrial own) -> proposal.evaluate(own, 0)))
        .collect(Collectors.toList());
  }
}
