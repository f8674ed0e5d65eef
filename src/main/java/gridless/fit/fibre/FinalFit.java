package gridless.fit.fibre;

import gridless.fit.Doubts;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.Trace;
import gridless.fit.fibre.move.FibreSearch;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.image.Plane;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns a finished search into what is reported: the objects with their errors, and why it stopped.
 */
final class FinalFit {
  private final Estimates estimates;
  private final Configuration configuration;
  private final FibreSearch search;

  private final Settings settings;
  private final boolean searched;

  /** By identity, under the objective that decided on the fibres. */
  private final Map<Integer, Doubts> doubts = new HashMap<>();

  private final List<FittedFibre> spots = new ArrayList<>();

  /** Slides the fibres once more, without the clutter. */
  FinalFit(
      Estimates estimates, Configuration configuration, FibreSearch search, Settings settings) {
    this.estimates = estimates;
    this.configuration = configuration;
    this.search = search;
    this.settings = settings;
    Work.begin("results");
    searched = settings.guesses.isEmpty();
    List<Component> components = configuration.components();
    List<Doubts> each = search.evaluate(components, FibreDoubts::of);
    IntStream.range(0, each.size()).forEach(k -> doubts.put(components.get(k).id, each.get(k)));
    search.begin(configuration.objective().unbiased());
    search.slide(4, 0.02, 4);
  }

  /** {@code misfits} are those before the first pass and after each. */
  Findings<FittedFibre> findings(double minLength, double sensitivity, List<Double> misfits) {
    Work.begin("results");
    List<FittedFibre> found =
        objects(minLength, sensitivity < 1 ? estimates.threshold() / sensitivity : 0);
    double certificate = searched ? highestScore() / estimates.threshold() * sensitivity : 0;
    Trace.Stop stop = certificate > 1 ? Trace.Stop.NO_GAIN : Trace.Stop.CERTIFICATE;
    if (searched && found.size() > settings.limit) {
      found.subList(settings.limit, found.size()).clear();
      stop = Trace.Stop.COUNT_LIMIT;
    }
    double sigma =
        found.isEmpty()
            ? estimates.population().sigma
            : Stats.median(Vectors.map(found, f -> f.sigma));
    Plane plane = estimates.plane;
    plane.buffers.clear();
    float[] residual = configuration.residual;
    double unexplained = Coverage.unexplained(estimates.firstRidges, found, plane);
    return new Findings<>(
        found,
        spots,
        estimates
            .conditions(sigma, sensitivity)
            .withDoubts(
                estimates.polarity.isClose,
                searched ? unexplained : 0,
                FibreCalibrations.of(estimates.geometry)
                    .unresolved(found, FittedFibre::length, fitted -> fitted.doubts, unexplained)),
        new Trace(searched ? stop : Trace.Stop.NO_SEARCH, certificate, misfits),
        1,
        () -> plane.inSourceUnits(i -> residual[i]));
  }

  /** The brightest first. The round ones are put among the spots. */
  private List<FittedFibre> objects(double minLength, double leastScore) {
    float[] light = configuration.model();
    ErrorWeights errors = new ErrorWeights(estimates.plane, light, estimates.spacing());
    List<Component> components = configuration.components();
    List<FittedFibre> all =
        search.evaluate(
            components,
            (trial, component) ->
                new FittedFibre(
                    component, trial, errors, Objects.requireNonNull(doubts.get(component.id))));
    estimates.plane.buffers.release(light);
    DetectionFilter filter = new DetectionFilter(configuration, estimates.population(), minLength);
    List<Boolean> accepted =
        search.evaluate(
            IntStream.range(0, all.size()).boxed().collect(Collectors.toList()),
            (trial, k) ->
                all.get(k).end > all.get(k).start
                    && (!searched || filter.accepts(all.get(k), components.get(k))));
    List<FittedFibre> found = new ArrayList<>();
    for (int k = 0; k < all.size(); k++) {
      FittedFibre fitted = all.get(k);
      if (fitted.end > fitted.start && (!searched || fitted.score >= leastScore)) {
        if (accepted.get(k)) {
          found.add(fitted);
        } else if (filter.isRound(fitted)) {
          spots.add(fitted);
        }
      }
    }
    found.sort(Comparator.comparingDouble(fitted -> -Math.abs(fitted.amplitude())));
    return found;
  }

  /** The highest z-score that a seed of the last search has in the final residual. */
  private double highestScore() {
    return search.evaluate(estimates.seeds(), (trial, seed) -> trial.probe(seed).score()).stream()
        .reduce(0.0, Math::max);
  }
}
