package gridless.fibre;

import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.noise.Artefacts;
import gridless.noise.FalseAlarms;
import gridless.search.PolarityVote;
import gridless.search.Ridge;
import gridless.search.RidgeSearch;
import gridless.solver.Findings;
import gridless.solver.Settings;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is estimated of a plane as a whole: its polarity, its usual fibre, its ridges, background
 * and noise.
 */
final class Estimates {
  /** The z-score of the ridge filter that starts a seed. Noise reaches it now and then. */
  private static final double RIDGE_THRESHOLD = 4;

  /**
   * The size of the search for each σ² of the image, set by the false alarms in simulated noise.
   */
  private static final double VOLUME = 2;

  /** The same for tracks, which are not blurred from row to row. */
  private static final double TRACK_VOLUME = 8;

  /** The norm of a segment that is 20 σ long, to which λ refers. */
  private static final double TYPICAL_NORM = Math.sqrt(10 / Math.sqrt(Math.PI));

  final Geometry geometry;

  /** Without its artefacts. */
  final Plane plane;

  final PolarityVote polarity;

  /** The elongated ones of the image itself. */
  final List<Ridge> firstRidges;

  private final Settings settings;
  private final int known;
  private final RidgeSearch.Source source;
  private final boolean populationIsGiven;
  private RidgeSearch ridges;
  private Population population;

  /** The last {@link NoiseModel#deviation} and {@link NoiseModel#spacing}. */
  private double noise;

  private double spacing;

  /** Takes a first look. {@code usual} is null unless other frames have shown it. */
  Estimates(
      Geometry geometry,
      Artefacts artefacts,
      Settings settings,
      @Nullable Population usual,
      Runnable checkpoint) {
    this.geometry = geometry;
    this.settings = settings;
    plane = artefacts.cleaned;
    known = plane.known();
    source =
        new RidgeSearch.Source(
            plane, artefacts.constant, settings.sigma, settings.noise, checkpoint);
    ridges = new RidgeSearch(source, plane, settings.sign.orElse(0), RIDGE_THRESHOLD);
    polarity = new PolarityVote(settings.sign, ridges.evidence(1), ridges.evidence(-1));
    firstRidges = ridges.ridges(polarity.sign);
    firstRidges.removeIf(ridge -> !ridge.elongated);
    populationIsGiven = usual != null;
    boolean given = settings.sigma > 0;
    double scale = given ? settings.sigma : ridges.sigma(polarity.sign);
    population =
        usual != null
            ? usual
            : Population.first(
                given ? scale : scale * Seeds.usualStretch(firstRidges, geometry),
                scale,
                given,
                Seeds.elongated(firstRidges));
  }

  /** The first configuration, which has no fibres. */
  Configuration start() {
    NoiseModel model = noiseModel(plane, Collections.emptyList(), Seeds.elongated(firstRidges));
    return new Configuration(plane, model.background, model.objective(geometry, threshold()));
  }

  /**
   * Ends a configuration's pass, and gives it the background and the objective that its fibres
   * show.
   */
  void update(Configuration configuration, boolean newRidges) {
    List<Component> components = configuration.components();
    if (!populationIsGiven) {
      population =
          population.updated(components.stream().map(c -> c.fibre).collect(Collectors.toList()));
    }
    Plane backdrop = configuration.endPass();
    if (newRidges) {
      ridges = new RidgeSearch(source, backdrop, polarity.sign, RIDGE_THRESHOLD);
    }
    NoiseModel model =
        noiseModel(
            backdrop,
            components,
            newRidges ? Seeds.elongated(ridges.ridges(polarity.sign)) : Collections.emptyList());
    configuration.reset(model.background, model.objective(geometry, threshold()));
  }

  private NoiseModel noiseModel(Plane backdrop, List<Component> components, List<Fibre> elongated) {
    NoiseModel model =
        new NoiseModel(
            plane,
            backdrop,
            components,
            elongated,
            ridges.noise(population.sigma),
            population,
            settings);
    noise = model.deviation;
    spacing = model.spacing;
    return model;
  }

  Population population() {
    return population;
  }

  /** From the next update on, a given σ is held exactly. */
  void finish() {
    population = population.finished();
  }

  /** From the ridges of the last search. */
  List<Fibre> seeds() {
    return Seeds.along(ridges.ridges(polarity.sign), geometry, population);
  }

  /** From a search of what the fibres leave, at a higher sensitivity. */
  List<Fibre> fainterSeeds(Configuration configuration, double sensitivity) {
    RidgeSearch fainter =
        new RidgeSearch(
            source,
            configuration.backdrop(),
            polarity.sign,
            RIDGE_THRESHOLD / Math.sqrt(sensitivity));
    return Seeds.along(fainter.ridges(polarity.sign), geometry, population);
  }

  /** The z-score that noise rarely reaches, over all places, directions and lengths. */
  double threshold() {
    double volume = geometry == Geometry.TRACK ? TRACK_VOLUME : VOLUME;
    return FalseAlarms.threshold(volume * known / (population.sigma * population.sigma), 3);
  }

  /** The λ that stands for a z-score of 1. */
  double lambdaPerScore() {
    return noise * plane.unit * TYPICAL_NORM;
  }

  /** The knots' spacing, or 0 if there is no background. */
  double spacing() {
    return spacing;
  }

  /** What users are told, if the objects that were found have this σ. */
  Findings.Conditions conditions(double sigma, double sensitivity) {
    return new Findings.Conditions(
        sigma,
        polarity.sign,
        noise * plane.unit,
        spacing,
        threshold() / sensitivity * lambdaPerScore());
  }
}
