package gridless.fit.tube;

import gridless.fit.search.Outcome;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeEquations;
import gridless.fit.tube.objective.TubeTrial;
import gridless.fit.tube.objective.WidthPrior;
import gridless.numeric.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The moves that change one tube. */
final class SingleTubeMoves {
  /**
   * A cut is tried where the strength falls below this share of that on both sides, or where the
   * tube turns by this many radians within two nodes to each side.
   */
  private static final double DIP = 0.6;

  private static final double KINK = 0.6;

  private SingleTubeMoves() {}

  /** Without a stretch at either end that gains less than its clutter. */
  static List<TubeProposal> trim(TubeTrial trial, Member member) {
    Tube tube = member.tube;
    TubeEquations equations = trial.inspect(member);
    List<TubeProposal> proposals = new ArrayList<>();
    for (int end = 0; end < 2; end++) {
      double sum = 0;
      double least = 1;
      int count = 0;
      for (int k = 1; k < tube.size() - 1; k++) {
        sum += equations.surplus(end == 0 ? k - 1 : tube.size() - k);
        if (sum < least && k > 1) {
          least = sum;
          count = k;
        }
      }
      if (count > 0) {
        proposals.add(
            new TubeProposal(
                    member,
                    tube.between(tube.end(0) + (1 - end) * count, tube.end(1) - end * count))
                .at(tube.at(tube.end(end)), tube.at(tube.end(end) + (1 - 2 * end) * count)));
      }
    }
    return proposals;
  }

  /** Along any ridge that the residual has beyond an end. */
  static List<TubeProposal> extend(TubeTrial trial, Member member) {
    List<TubeProposal> proposals = new ArrayList<>();
    for (int end = 0; end < 2; end++) {
      TubeArm arm = TubeArm.whole(member, end);
      double height =
          arm.typicalTip()[Tube.STRENGTH] * trial.model.stack.lineResponse(arm.direction());
      // What the tube's own end has taken is no measure of the way on.
      List<double[]> more =
          new TubeTracer(trial.model)
              .from(arm.tip(), arm.direction(), height / 2, Collections.emptyList());
      if (!more.isEmpty()) {
        List<double[]> samples = arm.samples();
        samples.addAll(more);
        proposals.add(
            new TubeProposal(member, Tube.through(samples, member.tube.elongation()))
                .at(arm.tip(), more.get(more.size() - 1)));
      }
    }
    return proposals;
  }

  /** At its deepest dip, and at its sharpest bend. */
  static List<TubeProposal> cut(TubeTrial trial, Member member) {
    Tube tube = member.tube;
    int last = tube.size() - 1;
    List<TubeProposal> proposals = new ArrayList<>();
    withoutDip(trial, member).ifPresent(proposals::add);
    least(
            last,
            k ->
                -Space.angle(tube.tangent(Math.max(0, k - 2)), tube.tangent(Math.min(last, k + 2))),
            -KINK)
        .ifPresent(k -> proposals.add(without(member, k - 0.5, k + 0.5)));
    return proposals;
  }

  private static TubeProposal without(Member member, double from, double to) {
    Tube tube = member.tube;
    return new TubeProposal(member, tube.between(tube.end(0), from), tube.between(to, tube.end(1)))
        .at(tube.at(from), tube.at(to));
  }

  /** Without its deepest dip, and what is nearly as dark beside that. */
  private static Optional<TubeProposal> withoutDip(TubeTrial trial, Member member) {
    int last = member.tube.size() - 1;
    double[] shown = new double[last + 1];
    Arrays.setAll(shown, trial.inspect(member)::shownStrength);
    double[] before = shown.clone();
    double[] after = shown.clone();
    for (int k = 1; k <= last; k++) {
      before[k] = Math.max(before[k - 1], shown[k]);
      after[last - k] = Math.max(after[last - k + 1], shown[last - k]);
    }
    IntToDoubleFunction share =
        k ->
            shown[k]
                / Math.max(
                    Double.MIN_NORMAL,
                    Math.min(2 * member.tube.meanStrength(), Math.min(before[k], after[k])));
    OptionalInt dip = least(last, share, DIP);
    if (!dip.isPresent()) {
      return Optional.empty();
    }
    int from = dip.getAsInt();
    int to = from;
    while (from > 1 && share.applyAsDouble(from - 1) < DIP / 2) {
      from--;
    }
    while (to < last - 1 && share.applyAsDouble(to + 1) < DIP / 2) {
      to++;
    }
    return Optional.of(without(member, from - 0.5, to + 0.5));
  }

  /**
   * A tube cut at its deepest dip, or a short one in its middle, if that leaves a bead beyond a
   * gap, and if the two would do as well were a second object free. A row of beads is then no
   * filament.
   */
  static Outcome<Member> withoutBead(TubeTrial trial, Member member) {
    WidthPrior widths = trial.model.objective().widths;
    Tube tube = member.tube;
    Optional<TubeProposal> proposal =
        widths.isBead(tube)
            ? Optional.empty()
            : tube.aspect() < 2 * WidthPrior.SHORTEST
                ? Optional.of(without(member, tube.size() / 3.0 - 0.5, 2 * tube.size() / 3.0 - 0.5))
                : withoutDip(trial, member);
    Outcome<Member> cut =
        proposal
            .map(one -> one.evaluate(trial, 2 * trial.model.objectCost()))
            .orElse(Outcome.none(0));
    if (cut.in.isEmpty()) {
      return cut;
    }
    Member first = cut.in.get(0);
    Member second = cut.in.get(1);
    double gap =
        widths.usual.distance(first.tube.at(first.tube.end(1)), second.tube.at(second.tube.end(0)));
    Member shorter = first.tube.aspect() < second.tube.aspect() ? first : second;
    return gap > Math.min(tube.aspect() / 3, WidthPrior.SHORTEST / 2)
            && widths.isBead(shorter.tube)
            && cut.change < shorter.penalty / member.variance
        ? cut
        : Outcome.none(0);
  }

  /** The inner node of the least value, if that is below a limit. */
  private static OptionalInt least(int last, IntToDoubleFunction value, double limit) {
    return IntStream.range(1, last)
        .filter(k -> value.applyAsDouble(k) < limit)
        .reduce((a, b) -> value.applyAsDouble(b) < value.applyAsDouble(a) ? b : a);
  }
}
