package gridless.fit.fibre.move;

import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.NormalEquations;
import gridless.fit.fibre.objective.Trial;
import gridless.fit.search.Outcome;
import gridless.model.Fibre;
import gridless.model.Profile;
import gridless.numeric.Work;
import java.util.Optional;

/** The move that adds a fibre where a search has seen one. */
final class Birth {
  /** A seed may hold only this share of its object's χ². */
  private static final double SEED = 0.45;

  private static final int MOST_EXTENSIONS = 3;
  private static final int STEPS = 4;

  private final Trial trial;
  private Component component;

  private Birth(Trial trial, Fibre seed) {
    this.trial = trial;
    component = trial.add(Component.NEW, seed, STEPS - 1, Proposal.TOLERANCE);
  }

  /** Fits a seed to the residual, and follows it to its ends. */
  static Outcome<Component> attempt(Trial trial, Fibre seed) {
    Work.TRIALS.add(1);
    Configuration configuration = trial.configuration;
    double cost = configuration.objective().objectCost;
    NormalEquations equations = trial.probe(seed);
    if (equations.score() > Math.sqrt(2 * SEED * cost + equations.clutterCost())
        && RidgeTest.passes(equations.scaled(), configuration)) {
      new Birth(trial, equations.scaled()).grow(cost);
    }
    return trial.finish();
  }

  private void grow(double cost) {
    // The profile is chosen at once, before other fibres are born to make up for a wrong one.
    for (Profile profile : SingleFibreMoves.profiles(trial, component.fibre)) {
      if (profile.follows(component.fibre.profile)
          && trial.change() < 0
          && improves(component.fibre.with(profile), 0)) {
        component = trial.slide(component, 2, Proposal.TOLERANCE);
      }
    }
    for (int round = 0; round < MOST_EXTENSIONS && trial.change() < (1 - SEED) * cost; round++) {
      Optional<Fibre> longer = new Tracer(trial, component.fibre).extended();
      Optional<Fibre> changed =
          longer.isPresent() ? longer : SingleFibreMoves.trimmed(trial.probe(component.fibre));
      if (!changed.isPresent() || !improves(changed.get(), STEPS)) {
        break;
      }
    }
    if (trial.change() < (1 - SEED) * cost) {
      trial.slide(component, STEPS, Proposal.TOLERANCE);
    }
  }

  /** Takes another fibre in its place if, after so many steps, that lowers the objective. */
  private boolean improves(Fibre other, int steps) {
    double before = trial.change();
    trial.remove(component);
    Component changed = trial.add(Component.NEW, other, steps, Proposal.TOLERANCE);
    if (trial.change() < before) {
      component = changed;
      return true;
    }
    trial.remove(changed);
    trial.add(component);
    return false;
  }
}
