package gridless.fit.fibre;

import gridless.fit.Doubts;
import gridless.fit.fibre.move.Arm;
import gridless.fit.fibre.move.ChangePoint;
import gridless.fit.fibre.move.JunctionMoves;
import gridless.fit.fibre.move.Link;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Contact;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Trial;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What speaks for and against a fibre's being whole: the margin by which it escapes death, and how
 * plausible its other rivals are (a join, an extension, a swap, a cut). They are the predictors of
 * a {@link Calibration}. Fitting each rival predicts hardly better, and costs a sweep of all moves.
 */
final class FibreDoubts {
  /** A rival matters if it changes a fibre's length by about this share. */
  private static final double STAKE = 0.15;

  /** Light is sought at least this many σ beyond an end. */
  private static final double AHEAD = 6;

  /** A link is plausible by the exponential of minus its χ² over this. */
  private static final double TOLERATED = 6;

  /** A crossing is shallow by this power of its cosine, which is a half at 20°. */
  private static final int SHALLOW = 12;

  private FibreDoubts() {}

  static Doubts of(Trial trial, Component component) {
    Fibre fibre = component.fibre;
    NormalEquations equations = trial.probe(fibre);
    double aspect = fibre.aspect();
    double penalty = Math.max(1, component.penalty);
    double gain = Math.max(penalty, trial.gain(component));
    double faintness = penalty / gain;
    List<Contact> contacts = Contact.along(trial.configuration, component);
    contacts.removeIf(contact -> !Population.isElongated(contact.other.fibre));
    List<Arm> ends = Arm.ends(fibre);
    return new Doubts(
        faintness,
        1,
        // A higher sensitivity lowers the penalty, but makes no fibre likelier.
        Math.log(trial.configuration.objective().clutterScale / faintness),
        Math.log1p(equations.energy() / aspect),
        Math.log(aspect),
        1 / aspect,
        ends.stream().mapToDouble(end -> join(trial, component, end)).sum(),
        Math.max(lightBeyond(trial, ends.get(0)), lightBeyond(trial, ends.get(1))),
        Math.sqrt(contacts.stream().mapToDouble(c -> Math.pow(c.cosine(), SHALLOW)).sum()),
        Math.sqrt(contacts.size()),
        contacts.stream().mapToDouble(Contact::length).sum() / aspect,
        Math.log1p(ChangePoint.inStrength(equations).gain),
        Math.log1p(Math.max(0, equations.bendingPenalty()) / aspect),
        (double) ends.stream().filter(end -> touches(trial, component, end.tip())).count(),
        Math.sqrt((double) contacts.stream().filter(Contact::endsOnIt).count()),
        fibre.strength.variation.looseness,
        fibre.centreline.looseness(),
        trial.configuration.objective().population.widthScale);
  }

  private static boolean touches(Trial trial, Component component, Sample tip) {
    return trial.configuration.near(tip, Contact.TOUCHING * tip.sigma).stream()
        .anyMatch(
            place -> place.component != component && Population.isElongated(place.component.fibre));
  }

  /** How plausible the best link of an end is, from 0 to 1, as far as it would matter. */
  private static double join(Trial trial, Component component, Arm end) {
    double best = 0;
    for (Link link : JunctionMoves.links(trial.configuration, component, end).keySet()) {
      double both = link.first.length() + link.second.length() + link.gap() / link.sigma();
      double added = both / component.fibre.aspect() - 1;
      best =
          Math.max(
              best,
              Stats.clamp(added / (2 * STAKE), 0, 1)
                  * Math.exp(-JunctionMoves.rank(link) / TOLERATED));
    }
    return best;
  }

  /** The residual's light straight on from an end, as a share of the end's own from 0 to 1. */
  private static double lightBeyond(Trial trial, Arm end) {
    Fibre fibre = end.fibre;
    Sample tip = end.typicalTip();
    double[] tangent = end.tangent();
    double reach = Math.max(AHEAD, STAKE * fibre.aspect()) * tip.sigma;
    Sample far = tip.at(tip.x + reach * tangent[0], tip.y + reach * tangent[1]);
    NormalEquations ahead =
        trial.probe(fibre.geometry.along(Arrays.asList(tip, far), fibre.sign, fibre.profile));
    double information =
        IntStream.range(0, ahead.fibre.nodes()).mapToDouble(ahead::information).sum();
    // The prior's deviation is the end's own strength.
    return Stats.clamp(
        Vectors.sum(ahead.strengthSlope) / (information * tip.strength + 1 / tip.strength), 0, 1);
  }
}
