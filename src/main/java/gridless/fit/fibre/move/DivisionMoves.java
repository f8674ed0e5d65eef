package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Trial;
import gridless.model.Fibre;
import gridless.model.Profile;
import gridless.model.Series;
import gridless.model.Variation;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The moves that make two fibres of one. Their limits only spare trials that could not succeed. */
final class DivisionMoves {
  /** Up to this many σ a fibre may be two spots. */
  private static final double SHORT = 12;

  /** A speck makes a place at least this many times as bright as the fibre is elsewhere. */
  private static final double SPECK = 1.5;

  /** Two side by side look at least this many times as wide as one. */
  private static final double WIDER = 1.1;

  /** If there are no others to compare with, they are first taken to be this much thinner. */
  private static final double THINNER = 1.3;

  /** Up to so many fibres do not show what width is usual, and any of uneven width is tried. */
  private static final int FEW = 10;

  private DivisionMoves() {}

  /** It is cut: into two spots, at a gap, at a step in brightness, or at a kink. */
  static List<Proposal> cut(Trial trial, Component component) {
    Fibre fibre = component.fibre;
    List<Proposal> proposals = new ArrayList<>();
    double length = fibre.end - fibre.start;
    if (length < 2 * fibre.shortest() || fibre.nodes() < 3) {
      return proposals;
    }
    if (fibre.aspect() < SHORT) {
      double middle = (fibre.start + fibre.end) / 2;
      // An even fibre has the second moment of the two spots, and an uneven one reaches beyond
      // them.
      double apart =
          fibre.strength.variation == Variation.CONSTANT
              ? length / Math.sqrt(12)
              : length / 2 - fibre.nodesPerSigma();
      double light = fibre.strength.mean * length / 2;
      proposals.add(
          new Proposal(
              component, spot(fibre, middle - apart, light), spot(fibre, middle + apart, light)));
    }
    NormalEquations equations = trial.probe(fibre);
    double cost = trial.configuration.objective().objectCost;
    double[] gains = equations.gains();
    int[] gap = ChangePoint.greatestRun(gains, -1, 1, gains.length - 1);
    if (Arrays.stream(gains, gap[0], gap[1]).sum() < -cost / 4) {
      proposals.add(parted(component, gap[0] - 0.5, gap[1] - 0.5));
    }
    for (ChangePoint point :
        Arrays.asList(
            ChangePoint.inStrength(equations), GeometryStrategy.of(fibre).kink(equations))) {
      if (point.gain > cost) {
        proposals.add(parted(component, point.place, point.place));
      }
    }
    return proposals;
  }

  private static Proposal parted(Component component, double from, double to) {
    Fibre fibre = component.fibre;
    Fibre before = Arm.toward(fibre, from, 1).detached();
    Fibre after = Arm.toward(fibre, to, -1).detached();
    boolean first = before.length() > after.length();
    return new Proposal(component, first ? before : after, first ? after : before)
        .at(Arrays.asList(fibre.sample(from), fibre.sample(to)));
  }

  /** A round spot at a place, whose strength times its length in nodes is {@code light}. */
  private static Fibre spot(Fibre fibre, double along, double light) {
    Fibre spot = fibre.between(along, along);
    double logSigma = Math.min(fibre.logSigma.mean, fibre.logSigma.at(along));
    return spot.with(
        spot.centreline,
        Series.constant(light / (spot.end - spot.start), spot.nodes()),
        Series.constant(logSigma, spot.nodes()));
  }

  /** Its brightest place is tried as a speck that lies on or beside it. */
  static List<Proposal> speck(Trial trial, Component component) {
    Fibre fibre = component.fibre;
    double[] light = new double[fibre.nodes()];
    Arrays.setAll(light, k -> fibre.strength.values[k] * Math.sqrt(fibre.sigma(k) / fibre.sigma()));
    double typical = Stats.median(light);
    int peak = IntStream.range(0, light.length).reduce(0, (a, b) -> light[b] > light[a] ? b : a);
    Arm before = Arm.toward(fibre, peak, 1).shortened(Link.HOOK);
    Arm after = Arm.toward(fibre, peak, -1).shortened(Link.HOOK);
    if (light[peak] < SPECK * typical || before.length() + after.length() < 2 * Link.ROUND) {
      return Collections.emptyList();
    }
    Fibre spot =
        spot(fibre, peak, (light[peak] - typical) * Math.sqrt(2 * Math.PI) * fibre.nodesPerSigma());
    Fibre rest =
        Math.min(before.length(), after.length()) < 1
            ? (before.length() > after.length() ? before : after).detached()
            : Link.between(before, after).map(Link::joined).orElse(fibre);
    return Collections.singletonList(
        new Proposal(component, rest, spot).at(Collections.singletonList(fibre.sample(peak))));
  }

  /** One that looks too wide is tried as two, side by side or crossing. */
  static List<Proposal> split(Trial trial, Component component) {
    Fibre fibre = component.fibre;
    Population population = trial.configuration.objective().population;
    if (fibre.aspect() * Math.max(1, fibre.sigma() / population.sigma) < Population.ELONGATED) {
      return Collections.emptyList();
    }
    double wide = fibre.sigma();
    if (wide < WIDER * population.sigma
        && fibre.profile == Profile.GAUSSIAN
        && (fibre.logSigma.variation == Variation.CONSTANT || trial.configuration.count() > FEW)) {
      return Collections.emptyList();
    }
    double thin =
        population.widthIsGiven ? population.sigma : Math.min(population.sigma, wide / THINNER);
    Fibre half =
        fibre
            .with(Profile.GAUSSIAN)
            .with(
                fibre.centreline,
                Series.constant(
                    fibre.strength.mean * Math.sqrt(fibre.sigma() / thin) / 2, fibre.nodes()),
                Series.constant(Math.log(thin), fibre.nodes()));
    // Either pair has the second moment of the wide one.
    double apart = Math.sqrt(Math.max(0, wide * wide - thin * thin));
    double far = Math.sqrt(3) * apart;
    return Arrays.asList(
        new Proposal(component, half.shifted(apart, apart), half.shifted(-apart, -apart)),
        new Proposal(component, half.shifted(far, -far), half.shifted(-far, far)));
  }
}
