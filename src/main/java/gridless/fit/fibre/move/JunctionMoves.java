package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Contact;
import gridless.fit.fibre.objective.NodeGrid.Place;
import gridless.fit.fibre.objective.Trial;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.model.Series;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The moves that connect the arms of two fibres in another way. Their limits only spare trials that
 * would seldom succeed.
 */
public final class JunctionMoves {
  /** The longest gap that is tried, in σ: in the open, and along other fibres. */
  private static final double OPEN_GAP = 14;

  private static final double HIDDEN_GAP = 50;

  /**
   * The most partners that are tried for one end, and the χ² by which each σ of a gap ranks one.
   */
  private static final int PARTNERS = 2;

  private static final double GAP_RANK = 0.3;

  /** An arm of fewer σ than this is not worth exchanging. */
  private static final double SHORTEST_ARM = 2 * Link.ROUND;

  /** Two fibres run together within 45°, of which this is the cosine. */
  private static final double ALIGNED = Math.sqrt(0.5);

  /**
   * An overlap shows at least this share of the hidden fibre's strength, over the first so many σ.
   */
  private static final double SHOWN = 0.2;

  private static final double AHEAD = 8;

  private JunctionMoves() {}

  /** Two fibres as one. */
  static List<Proposal> join(Trial trial, Component component) {
    Configuration configuration = trial.configuration;
    List<Proposal> proposals = new ArrayList<>();
    for (Arm arm : Arm.ends(component.fibre)) {
      Map<Link, Component> links = links(configuration, component, arm);
      Map<Link, Double> ranks = new HashMap<>();
      links.keySet().forEach(link -> ranks.put(link, rank(link)));
      List<Link> ranked = new ArrayList<>(links.keySet());
      ranked.sort(Comparator.comparing(ranks::get));
      int tried = 0;
      boolean anyLong = false;
      for (Link link : ranked) {
        // Specks in a gap must not keep the fibre beyond it from being tried.
        boolean isLong = Math.min(link.first.length(), link.second.length()) > OPEN_GAP;
        if ((tried < PARTNERS || (isLong && !anyLong)) && openGap(configuration, link) < OPEN_GAP) {
          proposals.add(
              joining(configuration, component, Objects.requireNonNull(links.get(link)), link));
          tried++;
          anyLong |= isLong;
        }
      }
    }
    return proposals;
  }

  /** A rough χ² of a link, for its misalignment and its gap. */
  public static double rank(Link link) {
    return link.misalignment() + GAP_RANK * link.gap() / link.sigma();
  }

  /** The plausible links of an end, each with the fibre that it leads to. */
  public static Map<Link, Component> links(
      Configuration configuration, Component component, Arm arm) {
    Sample tip = arm.tip();
    double[] tangent = arm.tangent();
    Map<Link, Component> links = new LinkedHashMap<>();
    for (Place place :
        configuration.endsNear(
            tip, (arm.length() > Link.ROUND ? HIDDEN_GAP : OPEN_GAP) * tip.sigma)) {
      boolean near = place.distance(tip) < OPEN_GAP * tip.sigma;
      if (place.component != component
          && (near || isInLine(tangent, place.x - tip.x, place.y - tip.y))) {
        Fibre other = place.component.fibre;
        Arm partner = Arm.toward(other, place.along, place.along == other.start ? -1 : 1);
        if (near
            || (partner.length() > Link.ROUND
                && isInLine(partner.tangent(), tip.x - place.x, tip.y - place.y))) {
          Link.between(arm, partner).ifPresent(link -> links.put(link, place.component));
        }
      }
    }
    return links;
  }

  private static Proposal joining(
      Configuration configuration, Component one, Component other, Link link) {
    List<Component> pair =
        one.fibre.length() >= other.fibre.length()
            ? Arrays.asList(one, other)
            : Arrays.asList(other, one);
    return new Proposal(pair, link.joined())
        .beside(configuration, link.bridge())
        .at(Arrays.asList(link.first.tip(), link.second.tip()));
  }

  /** Whether a vector lies near the line of a tangent. */
  private static boolean isInLine(double[] tangent, double x, double y) {
    return Math.abs(tangent[0] * x + tangent[1] * y) > ALIGNED * Math.sqrt(x * x + y * y);
  }

  /**
   * The length in σ of the bridge that no one fibre can hide. In a mesh all of it lies on one fibre
   * or another, and the ends of unrelated fibres would be joined through the light between them.
   */
  private static int openGap(Configuration configuration, Link link) {
    List<Sample> bridge = link.bridge();
    return bridge.size()
        - configuration.passing(bridge, Link.HOOK).values().stream().reduce(0, Math::max);
  }

  /** The places on other fibres that an end touches, or nearly. */
  private static List<Place> touched(Trial trial, Component component, Arm end) {
    List<Place> places =
        trial.configuration.near(end.tip(), (Contact.TOUCHING + 1) * end.tip().sigma);
    places.removeIf(place -> place.component == component || end.length() < Link.ROUND);
    return places;
  }

  /** A fibre that ends on another takes over one arm of that. */
  static List<Proposal> graft(Trial trial, Component component) {
    List<Proposal> proposals = new ArrayList<>();
    for (Arm arm : Arm.ends(component.fibre)) {
      for (Place place : touched(trial, component, arm)) {
        for (int direction : new int[] {1, -1}) {
          Arm taken = Arm.toward(place.component.fibre, place.along, direction);
          Arm left = taken.opposite();
          if (Math.min(taken.length(), left.length()) > SHORTEST_ARM) {
            Link.between(arm, taken.shortened(Contact.TOUCHING))
                .map(
                    link ->
                        new Proposal(
                                Arrays.asList(component, place.component),
                                link.joined(),
                                left.detached())
                            .at(Arrays.asList(arm.tip(), link.first.tip(), link.second.tip())))
                .ifPresent(proposals::add);
          }
        }
      }
    }
    return proposals;
  }

  /** A fibre that runs into another goes on along it, as far as that is brighter than before. */
  static List<Proposal> overlap(Trial trial, Component component) {
    List<Proposal> proposals = new ArrayList<>();
    for (Arm arm : Arm.ends(component.fibre)) {
      for (Place place : touched(trial, component, arm)) {
        Fibre host = place.component.fibre;
        double cosine = Math.cos(host.centreline.heading(place.along, 2) - arm.heading());
        Arm before = Arm.toward(host, place.along, cosine > 0 ? 1 : -1);
        if (Math.abs(cosine) > ALIGNED && before.length() > SHORTEST_ARM) {
          along(trial, component, arm, place.component, before).ifPresent(proposals::add);
        }
      }
    }
    return proposals;
  }

  /**
   * Dims the host beyond the junction to what it had before, and traces the end through the rest.
   */
  private static Optional<Proposal> along(
      Trial trial, Component component, Arm end, Component host, Arm before) {
    Sample tip = end.typicalTip();
    Sample alone = before.shortened(Contact.TOUCHING).typicalTip();
    Sample shared = before.shortened(-AHEAD).typicalTip();
    Fibre fibre = host.fibre;
    double own =
        Stats.clamp(Stats.median(fibre.strength.values), alone.strength / 2, alone.strength);
    if (shared.strength * Math.sqrt(shared.sigma / alone.sigma) < own + SHOWN * tip.strength) {
      return Optional.empty();
    }
    double[] strengths = fibre.strength.values.clone();
    double[] logs = fibre.logSigma.values.clone();
    for (int k = (int) before.place; k >= 0 && k < strengths.length; k += before.direction) {
      strengths[k] = Stats.clamp(own, strengths[k] - (1 + SHOWN) * tip.strength, strengths[k]);
      logs[k] = Math.min(logs[k], Math.log(alone.sigma));
    }
    trial.remove(host);
    trial.add(
        host.id,
        fibre.with(fibre.centreline, Series.unfitted(strengths), Series.unfitted(logs)),
        0,
        0);
    Optional<Fibre> longer = new Tracer(trial, component.fibre).extended(end);
    trial.finish();
    return longer.map(
        traced -> {
          Sample reached = traced.sample(end.direction > 0 ? traced.end : traced.start);
          for (int k = fibre.centreline.nearest(reached.x, reached.y);
              k >= 0 && k < strengths.length;
              k += before.direction) {
            strengths[k] = fibre.strength.values[k];
          }
          Fibre dimmed =
              fibre.with(fibre.centreline, Series.unfitted(strengths), Series.unfitted(logs));
          return new Proposal(Arrays.asList(host, component), dimmed, traced)
              .at(Arrays.asList(tip, reached));
        });
  }

  /** Two fibres that touch exchange their further arms. */
  static List<Proposal> swap(Trial trial, Component component) {
    List<Proposal> proposals = new ArrayList<>();
    for (Contact contact : Contact.along(trial.configuration, component)) {
      // The other proposes the same.
      if (contact.other.id < component.id) {
        continue;
      }
      Arm mine = Arm.toward(component.fibre, contact.along(), 1);
      for (int direction : new int[] {1, -1}) {
        Arm theirs = Arm.toward(contact.other.fibre, contact.otherAlong(), direction);
        double room =
            Stream.of(mine, mine.opposite(), theirs, theirs.opposite())
                .mapToDouble(Arm::length)
                .min()
                .orElse(0);
        double back = Math.min(room / 2, 1 + contact.length() / 4);
        Optional<Link> one = Link.between(mine.shortened(back), theirs.opposite().shortened(back));
        Optional<Link> two = Link.between(theirs.shortened(back), mine.opposite().shortened(back));
        if (room > SHORTEST_ARM && one.isPresent() && two.isPresent()) {
          proposals.add(
              new Proposal(
                      Arrays.asList(component, contact.other),
                      one.get().joined(),
                      two.get().joined())
                  .at(
                      Arrays.asList(
                          one.get().first.tip(),
                          one.get().second.tip(),
                          two.get().first.tip(),
                          two.get().second.tip())));
        }
      }
    }
    return proposals;
  }
}
