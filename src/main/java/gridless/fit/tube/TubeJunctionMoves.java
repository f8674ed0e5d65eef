package gridless.fit.tube;

import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Touch;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeTrial;
import gridless.fit.tube.objective.Widths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The moves that pair the arms of two tubes in another way. */
final class TubeJunctionMoves {
  /** Ends are joined across at most this many deviations; each tries its likeliest two. */
  private static final double LONGEST_GAP = 12;

  private static final int RIVALS = 2;

  /**
   * The way from one arm into another turns by less than this, in radians; across a long gap, by
   * half as much.
   */
  private static final double SHARPEST = 1.8;

  /** An arm of fewer nodes is only an end. */
  private static final int SHORTEST_ARM = 2;

  private TubeJunctionMoves() {}

  /** The ends of other tubes that an end may lead into, the likeliest first. */
  static List<TubeArm> partners(TubeModel model, TubeArm arm) {
    Widths widths = arm.member.tube.widths;
    ToDoubleFunction<TubeArm> gap = other -> widths.distance(arm.tip(), other.tip()) / LONGEST_GAP;
    List<TubeArm> partners = new ArrayList<>();
    for (Member other : model.around(arm.tip(), LONGEST_GAP)) {
      for (int end = 0; end < 2 && other.id != arm.member.id; end++) {
        TubeArm next = TubeArm.whole(other, end);
        if (gap.applyAsDouble(next) < 1
            && arm.turn(next) * (1 + gap.applyAsDouble(next)) < SHARPEST) {
          partners.add(next);
        }
      }
    }
    partners.sort(
        Comparator.comparingDouble(other -> gap.applyAsDouble(other) + arm.turn(other) / SHARPEST));
    return partners.subList(0, Math.min(RIVALS, partners.size()));
  }

  static List<TubeProposal> join(TubeTrial trial, Member member) {
    List<TubeProposal> proposals = new ArrayList<>();
    for (int end = 0; end < 2; end++) {
      TubeArm arm = TubeArm.whole(member, end);
      for (TubeArm other : partners(trial.model, arm)) {
        proposals.add(
            new TubeProposal(Arrays.asList(member, other.member), arm.joined(other))
                .at(arm.tip(), other.tip())
                .beside(trial.model));
      }
    }
    return proposals;
  }

  private static boolean isInner(Tube tube, int node) {
    return node >= SHORTEST_ARM && node < tube.size() - SHORTEST_ARM;
  }

  /** An end that touches another tube takes over one of its arms. */
  static List<TubeProposal> graft(TubeTrial trial, Member member) {
    List<TubeProposal> proposals = new ArrayList<>();
    for (int end = 0; end < 2; end++) {
      TubeArm arm = TubeArm.whole(member, end);
      for (Member other : trial.model.around(arm.tip(), 2 * TubeModel.TOUCHING)) {
        Touch touch = new Touch(member.tube, end * (member.tube.size() - 1), other);
        if (other.id != member.id
            && arm.hasDirection()
            && touch.distance < TubeModel.TOUCHING + 1
            && isInner(other.tube, touch.otherNode)) {
          for (int side = 0; side < 2; side++) {
            TubeArm taken = TubeArm.to(other, side, touch.otherNode);
            if (arm.turn(taken) < SHARPEST / 2) {
              proposals.add(
                  new TubeProposal(
                          Arrays.asList(member, other),
                          arm.joined(taken),
                          TubeArm.to(other, 1 - side, touch.otherNode).alone())
                      .at(arm.tip(), taken.tip())
                      .beside(trial.model));
            }
          }
        }
      }
    }
    return proposals;
  }

  /** Two tubes that touch exchange an arm. */
  static List<TubeProposal> swap(TubeTrial trial, Member member) {
    List<TubeProposal> proposals = new ArrayList<>();
    for (Touch touch : trial.model.touches(member)) {
      for (int side = 0;
          side < 2
              && isInner(member.tube, touch.node)
              && isInner(touch.other.tube, touch.otherNode);
          side++) {
        TubeArm first = TubeArm.to(member, 0, touch.node);
        TubeArm second = TubeArm.to(member, 1, touch.node);
        TubeArm taken = TubeArm.to(touch.other, side, touch.otherNode);
        TubeArm left = TubeArm.to(touch.other, 1 - side, touch.otherNode);
        if (first.turn(taken) + second.turn(left) < SHARPEST) {
          proposals.add(
              new TubeProposal(
                      Arrays.asList(member, touch.other), first.joined(taken), second.joined(left))
                  .at(first.tip(), taken.tip()));
        }
      }
    }
    return proposals;
  }
}
