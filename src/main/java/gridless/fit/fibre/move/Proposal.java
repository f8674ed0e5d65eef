package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Contact;
import gridless.fit.fibre.objective.Trial;
import gridless.fit.search.LocalSearch;
import gridless.fit.search.Outcome;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Fibres to take the place of others, before they have been fitted. */
public final class Proposal {
  public static final double TOLERANCE = LocalSearch.TOLERANCE;

  private static final int MOST_ROUNDS = 5;

  /** A window reaches this many σ beyond the stretch that changes. */
  private static final double WINDOW = 13;

  /** A change in a window may fall short by this much, since the whole may still gain. */
  private static final double MARGIN = 2;

  private static final int NEIGHBOURS = 2;

  /** A neighbour slides too if it touches this many points, more than it would by crossing. */
  private static final int ALONG = 6;

  /** Ends within about this many pixels are the same to a {@link #signature}. */
  private static final double SAME = 3;

  final List<Component> out;

  /** The first ones take over the identities of those that go. */
  final List<Fibre> in;

  /** Others that may have to give way, and so slide too. */
  private final List<Component> neighbours;

  /** Points of the stretch that changes; none if that is all of it. */
  private final List<Sample> focus;

  private Proposal(
      List<Component> out, List<Fibre> in, List<Component> neighbours, List<Sample> focus) {
    this.out = out;
    this.in = in;
    this.neighbours = neighbours;
    this.focus = focus;
  }

  Proposal(List<Component> out, Fibre... in) {
    this(out, Arrays.asList(in), Collections.emptyList(), Collections.emptyList());
  }

  Proposal(Component out, Fibre... in) {
    this(Collections.singletonList(out), in);
  }

  /** The same, with the change confined to the stretch between these points. */
  Proposal at(List<Sample> points) {
    return new Proposal(out, in, neighbours, points);
  }

  /** The same, with the few other fibres that touch the most of these points sliding too. */
  Proposal beside(Configuration configuration, List<Sample> points) {
    Map<Component, Integer> counts = configuration.passing(points, Contact.TOUCHING);
    out.forEach(counts::remove);
    List<Component> touching =
        counts.entrySet().stream()
            .filter(entry -> entry.getValue() >= ALONG)
            .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
            .limit(NEIGHBOURS)
            .map(Map.Entry::getKey)
            .collect(Collectors.toList());
    return new Proposal(out, in, touching, points);
  }

  /**
   * Equal for proposals of a move that are much the same, whichever of their fibres made them and
   * whatever has happened to those elsewhere.
   */
  List<Long> signature(Move move) {
    List<Long> signature = new ArrayList<>();
    signature.add((long) move.name().hashCode());
    List<Sample> points = new ArrayList<>(focus);
    if (focus.isEmpty() || in.isEmpty()) {
      points.clear();
      out.forEach(component -> signature.add((long) component.id));
      in.forEach(
          fibre -> Collections.addAll(points, fibre.sample(fibre.start), fibre.sample(fibre.end)));
    }
    points.forEach(
        point -> signature.add(Math.round(point.x / SAME) << 32 ^ Math.round(point.y / SAME)));
    Collections.sort(signature);
    return signature;
  }

  /** Makes the change in a trial, unless it fails in a window. */
  Outcome<Component> evaluate(Trial trial) {
    Work.TRIALS.add(1);
    double shortfall = inWindow(trial);
    return shortfall < MARGIN ? settle(trial, 0, true) : Outcome.none(shortfall);
  }

  /**
   * Tries the change on the fibres' parts around its focus, if that spares most of the work, and
   * returns what it does to the objective; or else 0.
   */
  private double inWindow(Trial trial) {
    if (focus.isEmpty() || !GeometryStrategy.of(out.get(0).fibre).isLocal()) {
      return 0;
    }
    List<Component> all = new ArrayList<>(out);
    all.addAll(neighbours);
    List<Fibre> windows = new ArrayList<>();
    all.forEach(component -> windows.add(window(component.fibre)));
    if (2 * windows.stream().mapToInt(Fibre::nodes).sum()
        > all.stream().mapToInt(c -> c.fibre.nodes()).sum()) {
      return 0;
    }
    List<Component> parts = new ArrayList<>();
    // A part may take other priors than the whole, which is no merit of the change.
    windows.forEach(
        part -> parts.add(trial.slide(trial.detach(Component.NEW, part), 1, TOLERANCE)));
    List<Fibre> changed = new ArrayList<>();
    in.forEach(fibre -> changed.add(window(fibre)));
    double before = trial.change();
    return new Proposal(
                parts.subList(0, out.size()),
                changed,
                parts.subList(out.size(), parts.size()),
                focus)
            .settle(trial, before + MARGIN, false)
            .change
        - before;
  }

  /** The stretch from the first to the last node near the focus, and {@link #WINDOW} beyond. */
  private Fibre window(Fibre fibre) {
    double from = fibre.end;
    double to = fibre.start;
    for (Sample point :
        Arrays.asList(focus.get(0), focus.get(focus.size() / 2), focus.get(focus.size() - 1))) {
      int nearest = fibre.centreline.nearest(point.x, point.y);
      from = Math.min(from, nearest);
      to = Math.max(to, nearest);
    }
    double reach = WINDOW * Math.max(1, fibre.nodesPerSigma());
    return fibre.between(Math.max(fibre.start, from - reach), Math.min(fibre.end, to + reach));
  }

  /**
   * Makes the change, and lets all concerned slide in turn while the goal is within reach.
   *
   * @param toRest whether to go on once it is reached, so that rival proposals compare fairly
   */
  private Outcome<Component> settle(Trial trial, double goal, boolean toRest) {
    out.forEach(trial::remove);
    List<Component> group = new ArrayList<>(neighbours);
    boolean alone = in.size() == 1 && neighbours.isEmpty();
    for (int k = 0; k < in.size(); k++) {
      group.add(
          trial.add(
              k < out.size() ? out.get(k).id : Component.NEW,
              in.get(k),
              alone ? MOST_ROUNDS : 0,
              TOLERANCE,
              goal));
    }
    for (int round = 0; round < MOST_ROUNDS && !alone && !group.isEmpty(); round++) {
      double before = trial.change();
      int steps = round == 0 ? 2 : 1;
      for (int k = 0; k < group.size(); k++) {
        group.set(k, trial.slide(group.get(k), steps, TOLERANCE));
      }
      group.removeIf(trial::dropIfIdle);
      double gain = before - trial.change();
      double missing = trial.change() - goal;
      if (gain < TOLERANCE
          || LocalSearch.isHopeless(missing, gain)
          || (!toRest && missing < -gain)) {
        break;
      }
    }
    return trial.finish();
  }
}
