package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Contact;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Trial;
import gridless.model.Fibre;
import gridless.model.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The moves that change one fibre, and leave one or none. */
final class SingleFibreMoves {
  /** Neighbours may take over a fibre's light if they touch this share of it. */
  private static final double COVERED = 0.4;

  private SingleFibreMoves() {}

  /** All its parameters slide. */
  static List<Proposal> slide(Trial trial, Component component) {
    return Collections.singletonList(new Proposal(component, component.fibre));
  }

  /** It is dropped. */
  static List<Proposal> death(Trial trial, Component component) {
    Fibre fibre = component.fibre;
    List<Proposal> proposals = new ArrayList<>();
    Proposal alone = new Proposal(component);
    double touched =
        Contact.along(trial.configuration, component).stream().mapToDouble(Contact::length).sum();
    proposals.add(
        touched > COVERED * fibre.aspect()
            ? alone.beside(trial.configuration, fibre.samples(fibre.start, fibre.end))
            : alone);
    return proposals;
  }

  /** Its ends go on to where its light ends. */
  static List<Proposal> extend(Trial trial, Component component) {
    return replacing(component, new Tracer(trial, component.fibre).extended());
  }

  /** Its ends are cut back by the stretches that do not pay their way. */
  static List<Proposal> trim(Trial trial, Component component) {
    return replacing(component, trimmed(trial.probe(component.fibre)));
  }

  private static List<Proposal> replacing(Component component, Optional<Fibre> fibre) {
    return fibre.isPresent()
        ? Collections.singletonList(new Proposal(component, fibre.get()))
        : Collections.emptyList();
  }

  /** The stretch of greatest gain, unless that is all but a node at either end, which can slide. */
  static Optional<Fibre> trimmed(NormalEquations equations) {
    Fibre fibre = equations.fibre;
    double[] gains = equations.gains();
    int[] best = ChangePoint.greatestRun(gains, 1, 0, gains.length);
    boolean early = best[0] > 1;
    boolean late = best[1] < gains.length - 1;
    return early || late
        ? Optional.of(
            fibre.between(early ? best[0] - 0.5 : fibre.start, late ? best[1] - 0.5 : fibre.end))
        : Optional.empty();
  }

  /** Those that a fibre may have. An object of given width is Gaussian. */
  static List<Profile> profiles(Trial trial, Fibre fibre) {
    return trial.configuration.objective().population.widthIsGiven
        ? Collections.singletonList(Profile.GAUSSIAN)
        : GeometryStrategy.of(fibre).profiles();
  }

  /** Its top is made flatter or rounder. */
  static List<Proposal> reshape(Trial trial, Component component) {
    Fibre fibre = component.fibre;
    List<Proposal> proposals = new ArrayList<>();
    for (Profile profile : profiles(trial, fibre)) {
      if (profile.follows(fibre.profile) || fibre.profile.follows(profile)) {
        trial.remove(component);
        trial.add(component.id, fibre.with(profile), 0, 0);
        if (trial.finish().change < 0) {
          proposals.add(new Proposal(component, fibre.with(profile)));
        }
      }
    }
    return proposals;
  }
}
