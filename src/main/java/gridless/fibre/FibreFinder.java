package gridless.fibre;

import gridless.image.Plane;
import gridless.image.Stats;
import gridless.model.Fibre;
import gridless.model.Geometry;
import gridless.noise.Artefacts;
import gridless.noise.ConstantAreas;
import gridless.noise.FalseAlarms;
import gridless.search.PolarityVote;
import gridless.search.Ridge;
import gridless.search.RidgeSearch;
import gridless.solver.Findings;
import gridless.solver.Settings;
import gridless.solver.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fibres of a plane, in a few passes. Each estimates background and noise from what the
 * last one left, holds them fixed, and lowers the {@link Objective}.
 */
public final class FibreFinder {
  /** The z-score of the ridge filter that starts a seed. Noise reaches it now and then. */
  private static final double RIDGE_THRESHOLD = 4;

  /**
   * The size of the search for each σ² of the image, set by the false alarms in simulated noise.
   */
  private static final double VOLUME = 2;

  /** The same for tracks, which are not blurred from row to row. */
  private static final double TRACK_VOLUME = 8;

  private static final int MOST_PASSES = 4;

  private static final int SWEEPS = 2;

  /** A pass is the last if its moves gained less than this share of one object's cost for each. */
  private static final double SETTLED = 0.1;

  /** A lower z-score would fill the image with fibres, whatever λ is given. */
  private static final double LOWEST = 2.5;

  /** The norm of a segment that is 20 σ long, to which λ refers. */
  private static final double TYPICAL_NORM = Math.sqrt(10 / Math.sqrt(Math.PI));

  /** The search makes room for this many fibres beyond those that may be reported. */
  private static final int SPARE = 100_000;

  private static final List<Move> ALL_MOVES = Arrays.asList(Move.values());

  /** Junctions and divisions wait until the weights have been estimated from a fit. */
  private static final List<Move> FIRST_MOVES =
      ALL_MOVES.subList(0, ALL_MOVES.indexOf(Move.OVERLAP));

  /** A predicted fibre has its profile already, and has just slid. */
  private static final List<Move> WARM_MOVES =
      ALL_MOVES.subList(ALL_MOVES.indexOf(Move.JOIN), ALL_MOVES.size());

  /** Those that keep one fibre for each guess. */
  private static final List<Move> REFITS =
      Arrays.asList(Move.SLIDE, Move.RESHAPE, Move.TRIM, Move.EXTEND);

  /** Those that take no length away. */
  private static final List<Move> ADDITIONS = Arrays.asList(Move.JOIN, Move.EXTEND);

  /**
   * Below this share of the best score, a fibre explains under a hundredth of what that one does.
   */
  private static final double CLEAR = 0.1;

  private final Geometry geometry;
  private final Plane plane;
  private final Settings settings;
  private final DoubleConsumer progress;
  private final RidgeSearch.Source source;
  private final PolarityVote polarity;

  /** Those of the image itself. */
  private final List<Ridge> firstRidges;

  private final Configuration configuration;
  private final LocalSearch search;
  private final float[] firstWeights;
  private final List<Double> misfits = new ArrayList<>();
  private RidgeSearch ridges;
  private Population population;
  private final boolean populationIsKnown;
  private NoiseModel noise;
  private TemporalPrior expected = TemporalPrior.NONE;

  /** Whether it starts from fitted fibres, and so needs only one pass. */
  private boolean warm;

  /** The fall of the objective in the present pass. */
  private double gain;

  /**
   * Takes a first look.
   *
   * @param checkpoint is called often, and may throw to cancel
   */
  public FibreFinder(
      Geometry geometry,
      Plane given,
      Settings settings,
      Runnable checkpoint,
      DoubleConsumer progress) {
    this(geometry, given, settings, null, checkpoint, progress);
  }

  /**
   * Takes a first look at another frame of a movie, once this one has been searched. It is given
   * the polarity, width and brightness of what was {@code found} here, which an empty frame would
   * take from its noise.
   */
  public Function<Plane, FibreFinder> forOtherFrames(List<FittedFibre> found, Runnable checkpoint) {
    Geometry kind = geometry;
    Settings signed = settings.withSign(polarity.sign);
    double best = found.stream().mapToDouble(one -> one.score).max().orElse(0);
    List<Fibre> clear =
        found.stream()
            .filter(one -> one.score >= CLEAR * best)
            .map(one -> one.fibre)
            .collect(Collectors.toList());
    Population usual = population.updated(clear).scaled(plane.unit);
    return frame ->
        new FibreFinder(kind, frame, signed, usual.scaled(1 / frame.unit), checkpoint, share -> {});
  }

  private FibreFinder(
      Geometry geometry,
      Plane given,
      Settings settings,
      @Nullable Population known,
      Runnable checkpoint,
      DoubleConsumer progress) {
    populationIsKnown = known != null;
    this.geometry = geometry;
    this.settings = settings;
    this.progress = progress;
    plane = Artefacts.removed(given);
    source =
        new RidgeSearch.Source(
            plane, ConstantAreas.of(given), settings.sigma, settings.noise, checkpoint);
    ridges = new RidgeSearch(source, plane, settings.sign.orElse(0), RIDGE_THRESHOLD);
    polarity = new PolarityVote(settings.sign, ridges.evidence(1), ridges.evidence(-1));
    firstRidges = ridges.ridges(polarity.sign);
    List<Fibre> elongated = Seeds.elongated(firstRidges);
    double scale = settings.sigma > 0 ? settings.sigma : ridges.sigma(polarity.sign);
    population =
        known != null
            ? known
            : Population.first(
                settings.sigma > 0 ? scale : scale * Seeds.usualStretch(firstRidges, geometry),
                scale,
                settings.sigma > 0,
                elongated);
    noise =
        new NoiseModel(
            plane,
            Collections.emptyList(),
            elongated,
            ridges.noise(population.sigma),
            population,
            settings);
    configuration = new Configuration(plane, noise.background.values, objective(1));
    search = new LocalSearch(configuration, checkpoint, change -> gain -= change);
    firstWeights = configuration.objective().weights;
    misfits.add(configuration.misfit(firstWeights));
    progress.accept(0.1);
  }

  /**
   * Starts from what the neighbouring frames of a movie predict, and so needs only one pass.
   *
   * @param starts the fibres to begin with
   * @param predictions those and any others that are expected
   */
  public FibreFinder startingFrom(List<Prediction> starts, List<Prediction> predictions) {
    expected = new TemporalPrior(predictions);
    warm = true;
    starts.forEach(
        start -> search.insert(Component.NEW, start.fibre.scaled(start.unit / plane.unit)));

    search.begin(noise.background.values, objective(1));
    search.slide(4, Proposal.TOLERANCE);
    search.improve(Arrays.asList(Move.DEATH, Move.TRIM), 1);
    estimate(false);
    return this;
  }

  private Objective objective(double sensitivity) {
    return noise.objective(geometry, threshold(), sensitivity, population).with(expected);
  }

  /**
   * Searches, or fits the guesses if there are any.
   *
   * @param minLength in pixels, or 0 to derive it from the width
   */
  public Findings<FittedFibre> find(double minLength) {
    boolean searching = settings.guesses.isEmpty();
    for (double[][] guess : settings.guesses) {
      Seeds.guessed(search.trial(), guess, geometry, polarity.sign)
          .ifPresent(fibre -> search.insert(Component.NEW, fibre));
    }
    if (warm) {
      pass(searching, 1);
    } else {
      search.begin(noise.background.values, configuration.objective());
      passes(searching);
      search.slide(4, 0.1);
    }
    population = population.finished();
    if (!warm || population.widthIsFixed()) {
      estimate(false);
      search.slide(4, 0.02);
    }
    search.improve(
        searching && !warm ? Collections.singletonList(Move.DEATH) : Collections.emptyList(), 1);
    double sensitivity =
        settings.lambda > 0
            ? threshold() / Math.max(LOWEST, settings.lambda / lambdaPerScore())
            : settings.sensitivity;
    if (searching && sensitivity > 1) {
      addFainter(sensitivity);
    }
    search.begin(noise.background.values, configuration.objective().unbiased());
    search.slide(4, 0.02);
    return report(searching, minLength, sensitivity);
  }

  private void passes(boolean searching) {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean settled = pass(searching, pass);
      progress.accept(0.1 + 0.8 * (pass + 1) / MOST_PASSES);
      if ((settled && pass > 0) || pass + 1 == MOST_PASSES) {
        return;
      }
      estimate(true);
    }
  }

  /** Returns whether it changed little. */
  private boolean pass(boolean searching, int number) {
    boolean later = number > 0;
    gain = 0;
    search.slide(2, Proposal.TOLERANCE);
    if (searching) {
      search.add(
          Seeds.along(ridges.ridges(polarity.sign), geometry, population), settings.limit + SPARE);
      if (later) {
        search.add(Seeds.faint(configuration, geometry, polarity.sign), settings.limit + SPARE);
      }
    }
    search.improve(
        !searching ? REFITS : warm ? WARM_MOVES : later ? ALL_MOVES : FIRST_MOVES,
        number + 1 < MOST_PASSES && !warm ? SWEEPS : 1);
    if (searching) {
      search.dropOffRidge();
    }
    misfits.add(configuration.misfit(firstWeights));
    return gain <= SETTLED * configuration.objective().objectCost * configuration.count();
  }

  /** Estimates anew all that a pass holds fixed, and begins the next. */
  private void estimate(boolean newRidges) {
    List<Component> components = configuration.components();
    population =
        populationIsKnown
            ? population
            : population.updated(
                components.stream().map(c -> c.fibre).collect(Collectors.toList()));
    List<Fibre> elongated = Collections.emptyList();
    if (newRidges) {
      ridges = new RidgeSearch(source, configuration.backdrop(), polarity.sign, RIDGE_THRESHOLD);
      elongated = Seeds.elongated(ridges.ridges(polarity.sign));
    }
    noise =
        new NoiseModel(
            plane, components, elongated, ridges.noise(population.sigma), population, settings);
    search.begin(noise.background.values, objective(1));
  }

  /** A higher sensitivity only adds to the usual result, so it cannot lose any of that. */
  private void addFainter(double sensitivity) {
    search.begin(noise.background.values, objective(sensitivity));
    RidgeSearch fainter =
        new RidgeSearch(
            source,
            configuration.backdrop(),
            polarity.sign,
            RIDGE_THRESHOLD / Math.sqrt(sensitivity));
    search.add(
        Seeds.along(fainter.ridges(polarity.sign), geometry, population), settings.limit + SPARE);
    search.add(Seeds.faint(configuration, geometry, polarity.sign), settings.limit + SPARE);
    search.improve(ADDITIONS, 1);
  }

  /** The z-score that noise rarely reaches, over all places, directions and lengths. */
  private double threshold() {
    double volume = geometry == Geometry.TRACK ? TRACK_VOLUME : VOLUME;
    return FalseAlarms.threshold(volume * plane.known() / (population.sigma * population.sigma), 3);
  }

  private double lambdaPerScore() {
    return noise.deviation * plane.unit * TYPICAL_NORM;
  }

  private Findings<FittedFibre> report(boolean searching, double minLength, double sensitivity) {
    DetectionFilter filter = new DetectionFilter(configuration, population, minLength);
    double least = sensitivity < 1 ? threshold() / sensitivity : 0;
    List<FittedFibre> found = new ArrayList<>();
    ErrorWeights errors = new ErrorWeights(configuration, noise.background.spacing);
    for (Component component : configuration.components()) {
      FittedFibre fitted = new FittedFibre(component, search.trial(), noise.variances, errors);
      if (fitted.end > fitted.start
          && (!searching || (fitted.score >= least && filter.accepts(fitted, component)))) {
        found.add(fitted);
      }
    }
    found.sort(Comparator.comparingDouble(fitted -> -Math.abs(fitted.amplitude())));
    double certificate = searching ? certificate() / threshold() * sensitivity : 0;
    Trace.Stop stop = certificate > 1 ? Trace.Stop.NO_GAIN : Trace.Stop.CERTIFICATE;
    if (searching && found.size() > settings.limit) {
      found.subList(settings.limit, found.size()).clear();
      stop = Trace.Stop.COUNT_LIMIT;
    }
    double sigma =
        found.isEmpty()
            ? population.sigma
            : Stats.median(found.stream().mapToDouble(f -> f.sigma).toArray());
    Findings.Conditions conditions =
        new Findings.Conditions(
            sigma,
            polarity.sign,
            noise.deviation * plane.unit,
            noise.background.spacing,
            threshold() / sensitivity * lambdaPerScore());
    double unexplained = searching ? Coverage.unexplained(firstRidges, found, plane) : 0;
    return new Findings<>(
        found,
        conditions.withDoubts(polarity.isClose, unexplained),
        new Trace(searching ? stop : Trace.Stop.NO_SEARCH, certificate, misfits),
        1,
        () -> plane.inSourceUnits(i -> configuration.residual[i]));
  }

  /** The highest z-score that a seed of the last search has in the final residual. */
  private double certificate() {
    return Seeds.along(ridges.ridges(polarity.sign), geometry, population).stream()
        .mapToDouble(seed -> search.trial().probe(seed).score())
        .reduce(0, Math::max);
  }
}
