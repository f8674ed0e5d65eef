package gridless.fit.fibre;

import gridless.estimate.Artefacts;
import gridless.fit.Findings;
import gridless.fit.Settings;
import gridless.fit.fibre.move.FibreSearch;
import gridless.fit.fibre.move.Move;
import gridless.fit.fibre.move.Proposal;
import gridless.fit.fibre.move.Seeds;
import gridless.fit.fibre.objective.Configuration;
import gridless.fit.fibre.objective.Population;
import gridless.fit.fibre.objective.Prediction;
import gridless.fit.fibre.objective.TemporalPrior;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Geometry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the fibres of a plane, in a few passes. Each estimates background and noise from what the
 * last one left, holds them fixed, and lowers the {@link gridless.fit.fibre.objective.Objective}.
 */
public final class FibreFinder {

  private static final int MOST_PASSES = 4;
  private static final int SWEEPS = 2;

  /** A pass is the last if its moves gained less than this share of one object's cost for each. */
  private static final double SETTLED = 0.1;

  /** Ridges are sought anew only after a pass whose births were over this share of the fibres. */
  private static final double FEW_BIRTHS = 0.05;

  /** A lower z-score would fill the image with fibres, whatever λ is given. */
  private static final double LOWEST = 2.5;

  /** The search makes room for this many fibres beyond those that may be reported. */
  private static final int SPARE = 100_000;

  private static final Set<Move> ALL_MOVES = EnumSet.allOf(Move.class);

  /** Junctions and divisions wait until the weights have been estimated from a fit. */
  private static final Set<Move> FIRST_MOVES =
      EnumSet.of(Move.SLIDE, Move.RESHAPE, Move.JOIN, Move.DEATH, Move.TRIM, Move.EXTEND);

  /** A predicted fibre has its profile already, and has just slid. */
  private static final Set<Move> WARM_MOVES =
      EnumSet.complementOf(EnumSet.of(Move.SLIDE, Move.RESHAPE));

  /** Those that keep one fibre for each guess. */
  private static final Set<Move> REFITS =
      EnumSet.of(Move.SLIDE, Move.RESHAPE, Move.TRIM, Move.EXTEND);

  /** Those that take no length away. */
  private static final Set<Move> ADDITIONS = EnumSet.of(Move.JOIN, Move.EXTEND);

  /**
   * Below this share of the best score, a fibre explains under a hundredth of what that one does.
   */
  private static final double CLEAR = 0.1;

  private final Settings settings;
  private final DoubleConsumer progress;
  private final Estimates estimates;
  private final Configuration configuration;
  private final FibreSearch search;

  /**
   * The misfits are all under the first weights, so that they compare. Means in blocks do for that.
   */
  private final CoarseImage firstWeights;

  private final List<Double> misfits = new ArrayList<>();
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
    this(
        new Estimates(geometry, new Artefacts(given), settings, null, checkpoint),
        settings,
        checkpoint,
        progress);
  }

  private FibreFinder(
      Estimates estimates, Settings settings, Runnable checkpoint, DoubleConsumer progress) {
    this.estimates = estimates;
    this.settings = settings;
    this.progress = progress;
    progress.accept(0.05);
    configuration = estimates.start();
    search = new FibreSearch(configuration, checkpoint, change -> gain -= change);
    Bins bins = new Bins(estimates.plane.width, estimates.plane.height, 4);
    firstWeights = new CoarseImage(bins, bins.mean(configuration.objective().weights.values));
    misfits.add(configuration.misfit(firstWeights));
    progress.accept(0.1);
  }

  /**
   * Takes a first look at another frame of a movie, once this one has been searched. It is given
   * the polarity and width of what was {@code found} here, which an empty frame would take from its
   * noise.
   */
  public Function<Plane, FibreFinder> forOtherFrames(List<FittedFibre> found, Runnable checkpoint) {
    Geometry geometry = estimates.geometry;
    Settings signed = settings.withSign(estimates.polarity.sign);
    double best = found.stream().mapToDouble(one -> one.score).max().orElse(0);
    List<Fibre> clear =
        found.stream()
            .filter(one -> one.score >= CLEAR * best)
            .map(one -> one.fibre)
            .collect(Collectors.toList());
    Population usual = estimates.population().updated(clear).resumed();
    return frame ->
        new FibreFinder(
            new Estimates(geometry, new Artefacts(frame), signed, usual, checkpoint),
            signed,
            checkpoint,
            share -> {});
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
    search.insert(
        starts.stream()
            .map(start -> start.fibre.scaled(start.unit / estimates.plane.unit))
            .collect(Collectors.toList()));
    search.begin(configuration.objective().with(expected));
    search.slide(4, Proposal.TOLERANCE);
    search.improve(EnumSet.of(Move.DEATH, Move.TRIM), 1);
    estimate(true);
    return this;
  }

  /**
   * Searches, or fits the guesses if there are any.
   *
   * @param minLength in pixels, or 0 to derive it from the width
   */
  public Findings<FittedFibre> find(double minLength) {
    boolean searching = settings.guesses.isEmpty();
    for (double[][] guess : settings.guesses) {
      Seeds.guessed(search.trial(), guess, estimates.geometry, estimates.polarity.sign)
          .ifPresent(fibre -> search.insert(Collections.singletonList(fibre)));
    }
    if (warm) {
      pass(searching, searching, 1);
    } else {
      search.begin(configuration.objective());
      passes(searching);
      if (searching && estimates.geometry == Geometry.FILAMENT) {
        search.add(estimates.roundSeeds(configuration), settings.limit + SPARE);
      }
      search.slide(4, 0.1);
    }
    if (searching) {
      search.cutAtBorder();
    }
    estimates.finish();
    if (!warm || estimates.population().widthIsFixed()) {
      estimate(false);
      search.slide(4, 0.02);
    }
    search.improve(searching && !warm ? EnumSet.of(Move.DEATH) : Collections.emptySet(), 1);
    double sensitivity =
        settings.lambda > 0
            ? estimates.threshold() / Math.max(LOWEST, settings.lambda / estimates.lambdaPerScore())
            : settings.sensitivity;
    if (searching && sensitivity > 1) {
      addFainter(sensitivity);
    }
    return new FinalFit(estimates, configuration, search, settings)
        .findings(minLength, sensitivity, misfits);
  }

  private void passes(boolean searching) {
    boolean seeding = searching;
    for (int number = 0; number < MOST_PASSES; number++) {
      int born = pass(searching, seeding, number);
      progress.accept(0.1 + 0.8 * (number + 1) / MOST_PASSES);
      boolean settled =
          gain <= SETTLED * configuration.objective().objectCost * configuration.count();
      if ((settled && number > 0) || number + 1 == MOST_PASSES) {
        return;
      }
      seeding = searching && (number == 0 || born > FEW_BIRTHS * configuration.count());
      // The second pass is the first with all moves, so it tries every fibre.
      if (number > 0) {
        search.end();
      }
      estimate(seeding || number == 0);
    }
  }

  /** Returns how many fibres were born. */
  private int pass(boolean searching, boolean seeding, int number) {
    boolean later = number > 0;
    gain = 0;
    search.slide(2, Proposal.TOLERANCE);

    int before = configuration.count();
    if (searching) {
      search.add(estimates.seeds(), settings.limit + SPARE);
      if (seeding && later) {
        addFaint();
      }
    }
    int born = configuration.count() - before;
    search.improve(
        !searching ? REFITS : warm ? WARM_MOVES : later ? ALL_MOVES : FIRST_MOVES,
        number + 1 < MOST_PASSES && !warm ? SWEEPS : 1);
    if (searching) {
      search.dropOffRidge();
    }
    misfits.add(configuration.misfit(firstWeights));
    return born;
  }

  private void addFaint() {
    search.add(
        Seeds.faint(configuration, estimates.geometry, estimates.polarity.sign),
        settings.limit + SPARE);
  }

  /** Estimates anew all that a pass holds fixed, and begins the next. */
  private void estimate(boolean newRidges) {
    estimates.update(configuration, newRidges);
    search.begin(configuration.objective().with(expected));
  }

  /** A higher sensitivity only adds to the usual result, so it cannot lose any of that. */
  private void addFainter(double sensitivity) {
    search.begin(configuration.objective().sensitive(sensitivity));
    search.add(estimates.fainterSeeds(configuration, sensitivity), settings.limit + SPARE);
    addFaint();
    search.improve(ADDITIONS, 1);
  }
}
