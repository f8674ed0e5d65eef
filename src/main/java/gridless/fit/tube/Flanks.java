package gridless.fit.tube;

import gridless.fit.search.Outcome;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Touch;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeTrial;
import gridless.numeric.Space;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes one tube of two that are the flanks of a saturated filament. The objective counts the
 * misfit of its flat top as noise, which averages out along a tube. It does not, so on a long
 * stretch a second tube always seems to pay.
 */
final class Flanks {
  /** Within this many deviations, two tubes may be such flanks. */
  private static final double ALONGSIDE = 4.5;

  /** The share of a flat-topped tube's squared norm that the best Gaussian leaves. */
  private static final double FLAT_TOP = 0.19;

  /** What is left of a tube keeps so many nodes beside the other, and so ends on it. */
  private static final int KEPT = 2;

  private Flanks() {}

  /** The tube gives up an end that runs along another, or all of itself, and the other widens. */
  static Outcome<Member> merged(TubeTrial trial, Member member, Saturation saturation) {
    Tube tube = member.tube;
    for (Member other : trial.model.touching(member)) {
      for (int end = 0; end < 2; end++) {
        List<double[]> between = between(tube, end, other);
        int count = between.size();
        boolean all = count > tube.size() - KEPT;
        if ((all ? tube.length() < other.tube.length() : count > 2 * ALONGSIDE)
            && 3 * saturation.count(between) > count) {
          int lost = count - KEPT;
          TubeProposal proposal =
              all
                  ? new TubeProposal(member)
                  : new TubeProposal(
                      member,
                      tube.between(tube.end(0) + (1 - end) * lost, tube.end(1) - end * lost));
          double energy =
              count
                  * tube.step
                  * (member.energy / tube.length() + other.energy / other.tube.length());
          double allowed = FLAT_TOP * energy / 2 / Math.min(member.variance, other.variance);
          Outcome<Member> outcome = proposal.with(other).evaluate(trial, allowed);
          if (outcome.change < allowed) {
            return outcome;
          }
        }
      }
    }
    return Outcome.none(0);
  }

  /** The places midway to another, from an end for as long as the two are alongside. */
  private static List<double[]> between(Tube tube, int end, Member other) {
    List<double[]> places = new ArrayList<>();
    for (int k = 0; k < tube.size(); k++) {
      Touch touch = new Touch(tube, end == 0 ? k : tube.size() - 1 - k, other);
      if (touch.distance > ALONGSIDE) {
        break;
      }
      places.add(Space.between(tube.nodes[touch.node], other.tube.nodes[touch.otherNode], 0.5));
    }
    return places;
  }
}
