package gridless.fit.tube;

import gridless.fit.search.LocalSearch;
import gridless.fit.search.Outcome;
import gridless.fit.tube.objective.Member;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeTrial;
import gridless.fit.tube.objective.Widths;
import gridless.numeric.Space;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;

/** Tubes to take the place of others, before they have been fitted. */
final class TubeProposal {
  private static final int MOST_ROUNDS = 5;

  /** Ends within about this many pixels are the same to a signature. */
  private static final double SAME = 3;

  /** A window reaches this many nodes beyond the stretch that changes. */
  private static final int WINDOW = 8;

  /** A change in a window may fall short by this much, since the whole may still gain. */
  private static final double MARGIN = 4;

  private static final int NEIGHBOURS = 2;

  private final List<Member> out;

  /** The first ones take over the identities of those that go. */
  private final List<Tube> in;

  /** Others that may have to give way, and so slide too. */
  private final List<Member> neighbours = new ArrayList<>();

  /** The two ends of the stretch that changes; none if that is all of it. */
  private final List<double[]> focus = new ArrayList<>();

  TubeProposal(List<Member> out, Tube... in) {
    this.out = out;
    this.in = Arrays.asList(in);
  }

  TubeProposal(Member out, Tube... in) {
    this(Collections.singletonList(out), in);
  }

  /** Confines the change to the stretch between two places. */
  TubeProposal at(double[] from, double[] to) {
    Collections.addAll(focus, from, to);
    return this;
  }

  /** Lets the tubes that pass that stretch slide too: they may have taken some of its light. */
  TubeProposal beside(TubeModel model) {
    double[] place = Space.between(focus.get(0), focus.get(1), 0.5);
    for (Member other : model.around(place, TubeModel.TOUCHING)) {
      Widths widths = other.tube.widths;
      if (!out.contains(other)
          && neighbours.size() < NEIGHBOURS
          && widths.distance(place, other.tube.nodes[other.tube.nearest(place, widths)])
              < TubeModel.TOUCHING) {
        neighbours.add(other);
      }
    }
    return this;
  }

  /**
   * Equal for the proposals of a move that make much the same change, whichever of their tubes made
   * them.
   */
  List<Long> signature(TubeMove move) {
    List<Long> signature = new ArrayList<>();
    signature.add((long) move.name().hashCode());
    List<double[]> places = new ArrayList<>(focus);
    // The middles of the new tubes tell one pairing of arms from another.
    in.stream()
        .filter(tube -> out.size() > 1)
        .forEach(
            tube -> places.add(Space.between(tube.nodes[0], tube.nodes[tube.size() - 1], 0.5)));
    places.forEach(
        at ->
            signature.add(
                Math.round(at[0] / SAME) << 42
                    ^ Math.round(at[1] / SAME) << 21
                    ^ Math.round(at[2] / SAME)));
    Collections.sort(signature);
    return signature;
  }

  /** Makes the change in a trial, unless it falls short of a goal in a window. */
  Outcome<Member> evaluate(TubeTrial trial, double goal) {
    Work.TRIALS.add(1);
    double shortfall = inWindow(trial, goal + MARGIN);
    return shortfall < goal + MARGIN ? settle(trial, goal, true) : Outcome.none(shortfall);
  }

  /**
   * Tries the change on the tubes' parts around its focus, if that spares most of the work, and
   * returns what it does to the objective; or else 0.
   */
  private double inWindow(TubeTrial trial, double goal) {
    List<Member> all = new ArrayList<>(out);
    all.addAll(neighbours);
    List<Tube> windows =
        all.stream()
            .filter(member -> !focus.isEmpty())
            .map(member -> window(member.tube))
            .collect(Collectors.toList());
    if (focus.isEmpty()
        || 2 * windows.stream().mapToInt(Tube::size).sum()
            > all.stream().mapToInt(member -> member.tube.size()).sum()) {
      return 0;
    }
    // A part may take other priors than the whole, which is no merit of the change.
    List<Member> parts =
        windows.stream()
            .map(part -> trial.slide(trial.detach(part), 1, LocalSearch.TOLERANCE))
            .collect(Collectors.toList());
    TubeProposal local =
        new TubeProposal(
            parts.subList(0, out.size()), in.stream().map(this::window).toArray(Tube[]::new));
    local.neighbours.addAll(parts.subList(out.size(), parts.size()));
    double before = trial.change();
    return local.settle(trial, before + goal, false).change - before;
  }

  /** Lets another slide too. */
  TubeProposal with(Member neighbour) {
    neighbours.add(neighbour);
    return this;
  }

  private Tube window(Tube tube) {
    IntSummaryStatistics nodes =
        focus.stream().mapToInt(place -> tube.nearest(place, tube.widths)).summaryStatistics();
    return tube.between(
        Math.max(0, nodes.getMin() - WINDOW) - 0.5,
        Math.min(tube.size() - 1, nodes.getMax() + WINDOW) + 0.5);
  }

  /**
   * Makes the change, and lets all concerned slide in turn while the goal is within reach.
   *
   * @param toRest whether to go on once it is reached, so that rival proposals compare fairly
   */
  private Outcome<Member> settle(TubeTrial trial, double goal, boolean toRest) {
    out.forEach(trial::remove);
    List<Member> group = new ArrayList<>();
    boolean alone = in.size() + neighbours.size() == 1;
    for (int k = 0; k < in.size(); k++) {
      group.add(
          trial.add(
              k < out.size() ? out.get(k).id : Member.NEW,
              in.get(k),
              alone ? MOST_ROUNDS : 0,
              LocalSearch.TOLERANCE,
              goal));
    }
    group.addAll(neighbours);
    for (int round = 0;
        round < MOST_ROUNDS && (group.size() > 1 || !neighbours.isEmpty());
        round++) {
      double before = trial.change();
      group.replaceAll(member -> trial.slide(member, 2, LocalSearch.TOLERANCE));
      double gain = before - trial.change();
      double missing = trial.change() - goal;
      if (gain < LocalSearch.TOLERANCE
          || LocalSearch.isHopeless(missing, gain)
          || (!toRest && missing < 0)) {
        break;
      }
    }
    return trial.finish();
  }
}
