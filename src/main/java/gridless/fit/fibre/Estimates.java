package gridless.fit.fibre;

import gridless.estimate.Artefacts;
import gridless.estimate.FalseAlarms;
import gridless.estimate.LocalNoise;
import gridless.estimate.NoiseMap;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.fibre.move.GeometryStrategy;
import gridless.fit.fibre.move.Seeds;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Objective;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.weights.PassEstimates;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.numeric.Parallel;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import gridless.seed.PolarityVote;
import gridless.seed.Ridge;
import gridless.seed.RidgeSearch;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is estimated of a plane as a whole: its polarity, its usual fibre and its ridges. From those
 * it makes the {@link PassEstimates} of each pass.
 */
final class Estimates {
  /** The z-score of the ridge filter that starts a seed. Noise reaches it now and then. */
  private static final double RIDGE_THRESHOLD = 4;

  /**
   * The search is taken to cover this many σ², about 120 × 120 pixels, whatever the image's size.
   * False alarms then have one rate for each area, and a crop gives the same fibres.
   */
  private static final double AREA = 15_000;

  /** A fit feels grain at this multiple of σ. */
  private static final double GRAIN_SCALE = 2;

  /** The norm of a segment that is 20 σ long, to which λ refers. */
  private static final double TYPICAL_NORM = Math.sqrt(10 / Math.sqrt(Math.PI));

  final Geometry geometry;
  final GeometryStrategy strategy;

  /** Without its artefacts. */
  final Plane plane;

  final PolarityVote polarity;

  /** The elongated ones of the image itself. */
  final List<Ridge> firstRidges;

  private final Settings settings;
  private final Artefacts artefacts;
  private final RidgeSearch.Source source;
  private final boolean populationIsGiven;

  /** The search of the image itself, and the latest one. */
  private final RidgeSearch first;

  private RidgeSearch ridges;
  private Population population;

  /** The last {@link PassEstimates#deviation} and {@link AdaptiveBackground#spacing}. */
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
    strategy = GeometryStrategy.of(geometry);
    this.settings = settings;
    plane = artefacts.cleaned;
    this.artefacts = artefacts;
    source =
        new RidgeSearch.Source(
            plane, artefacts.constant, settings.sigma, settings.noise, checkpoint);
    ridges = new RidgeSearch(source, plane, settings.sign.orElse(0), RIDGE_THRESHOLD);
    first = ridges;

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
                given ? scale : scale * Seeds.usualStretch(firstRidges, geometry), scale, given);
  }

  /** The first configuration, which has no fibres. */
  Configuration start() {
    PassEstimates pass = estimate(plane, Collections.emptyList());
    Configuration start = new Configuration(plane, pass.background.values, objective(pass));
    plane.buffers.release(pass.background.values);
    return start;
  }

  /**
   * Ends a configuration's pass, and gives it the background and the objective that its fibres
   * show.
   */
  void update(Configuration configuration, boolean newRidges) {
    List<Component> components = configuration.components();
    if (!populationIsGiven) {
      Fringes fringes = new Fringes(configuration);
      List<Fibre> fibres = components.stream().map(c -> c.fibre).collect(Collectors.toList());
      population = population.updated(Parallel.filter(fibres, fibre -> !fringes.includes(fibre)));
    }

    Plane backdrop = configuration.endPass();
    if (newRidges) {
      ridges = first.repeated(backdrop, polarity.sign, RIDGE_THRESHOLD);
    }
    PassEstimates pass = estimate(backdrop, components);
    configuration.reset(pass.background.values, objective(pass));
    plane.buffers.release(pass.background.values);
  }

  private PassEstimates estimate(Plane backdrop, List<Component> components) {
    Work.begin("noise");
    List<Fibre> left =
        components.isEmpty() || ridges != first
            ? Seeds.elongated(ridges.ridges(polarity.sign))
            : Collections.emptyList();
    double sigma = components.isEmpty() ? population.sigma : sought(components, left);
    PassEstimates pass =
        new PassEstimates(
            artefacts,
            backdrop,
            components,
            left,
            new NoiseMap(grain(backdrop, sigma), source.white),
            population.scale,
            settings.withSign(polarity.sign));
    noise = pass.deviation();
    spacing = pass.background.spacing;
    return pass;
  }

  /**
   * The σ of what is sought: the usual one, unless most of the length is in thinner ridges that are
   * yet to be fitted. At the scale of a wide stem, its branches would be grain.
   */
  private double sought(List<Component> components, List<Fibre> left) {
    double fitted = components.stream().mapToDouble(component -> component.fibre.length()).sum();
    List<Fibre> thin =
        left.stream()
            .filter(ridge -> Population.WIDE * ridge.sigma() < population.sigma)
            .collect(Collectors.toList());
    return !population.widthIsGiven && Vectors.sum(Vectors.map(thin, Fibre::length)) > fitted
        ? Stats.median(Vectors.map(thin, Fibre::sigma))
        : population.sigma;
  }

  /**
   * That of the image itself for objects of a σ, but no more than the texture that the fibres have
   * left.
   */
  private CoarseImage grain(Plane backdrop, double sigma) {
    double coarse = GRAIN_SCALE * sigma;
    LocalNoise fine = first.noise(sigma);
    CoarseImage grain = fine.grain(polarity.sign, first.noise(coarse));
    // Thin ridges that are yet to be fitted are themselves the texture at a coarser scale.
    float[] left =
        ridges.noise(sigma < population.sigma ? sigma : coarse).texture.in(grain.bins).values;
    float[] least = strategy.leastGrain(backdrop, fine.white, population.sigma).values;
    return grain.with(i -> Math.max(least[i], Math.min(grain.values[i], left[i])));
  }

  private Objective objective(PassEstimates pass) {
    return new Objective(pass.weights(), threshold(), population);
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

  /** The same for spots. */
  List<Fibre> roundSeeds(Configuration configuration) {
    return Seeds.round(ridges.ridges(polarity.sign), configuration);
  }

  /** From a search of what the fibres leave, at a higher sensitivity. */
  List<Fibre> fainterSeeds(Configuration configuration, double sensitivity) {
    Plane backdrop = configuration.backdrop();
    RidgeSearch fainter =
        first.repeated(backdrop, polarity.sign, RIDGE_THRESHOLD / Math.sqrt(sensitivity));
    backdrop.release();
    return Seeds.along(fainter.ridges(polarity.sign), geometry, population);
  }

  /** The z-score that noise rarely reaches, over all places, directions and lengths. */
  double threshold() {
    return FalseAlarms.threshold(strategy.searchVolume() * AREA, 3);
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
            threshold() / sensitivity * lambdaPerScore())
        .withArea(artefacts.area);
  }
}
