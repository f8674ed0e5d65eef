package gridless.fit.tube;

import gridless.estimate.FalseAlarms;
import gridless.fit.Settings;
import gridless.fit.tube.objective.FilteredStack;
import gridless.fit.tube.objective.StackNoise;
import gridless.fit.tube.objective.Tube;
import gridless.fit.tube.objective.TubeModel;
import gridless.fit.tube.objective.TubeObjective;
import gridless.fit.tube.objective.WidthPrior;
import gridless.fit.tube.objective.Widths;
import gridless.image.Volume;
import gridless.numeric.ArcLengths;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import gridless.numeric.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Finds the tubes of a stack. Short fits of its highest ridges settle the two widths, and so the
 * filters and the binning. Then each of a few passes estimates the noise from what the last one
 * left, holds it fixed, and lowers the {@link TubeObjective}.
 */
public final class TubeFinder {
  /** The first guess of the lateral width in pixels, and of the axial one as a multiple of it. */
  private static final double FIRST_SIGMA = 1.5;

  private static final double FIRST_ELONGATION = 2.5;

  /** Voxels are binned for as long as a deviation spans this many. */
  private static final double SAMPLED = 1.1;

  /** The filters are made anew if a width is off by this factor, at most so many times. */
  private static final double MISMATCH = 1.3;

  private static final int MOST_SCALES = 5;

  /** Where nothing shows, the widths are doubled, so many times. */
  private static final int DOUBLINGS = 2;

  /** So many tubes show the widths. */
  private static final int ENOUGH = 60;

  private static final int MOST_PASSES = 3;
  private static final int SWEEPS = 3;

  /** A pass is the last if its moves gained less than this share of one object's cost for each. */
  private static final double SETTLED = 0.1;

  /**
   * The search is taken to cover this many cubic deviations, whatever the stack's size, so that a
   * crop gives the same tubes.
   */
  private static final double VOLUME = 1e6;

  /** Beside the stack itself: two volumes of floats, and a fifth as much for all else. */
  private static final double BYTES_PER_VOXEL = 9.6;

  /**
   * A stack is wide-field if, this many deviations above and below its tubes, that share of their
   * height is left.
   */
  private static final double DEFOCUS = 3;

  private static final double HALOED = 0.03;

  private static final int GUESS_ROUNDS = 6;

  private final RandomAccessibleInterval<? extends RealType<?>> source;
  private final double[] pitch;
  private final Settings settings;
  private final double axial;
  private final Runnable checkpoint;
  private final DoubleConsumer progress;
  private int sign;

  /**
   * For a stack, whose guesses are in its space.
   *
   * @param pitch the sides of a voxel in pixel widths
   * @param axial the given axial width in those, or 0
   * @param checkpoint is called often, and may throw to cancel
   */
  public TubeFinder(
      RandomAccessibleInterval<? extends RealType<?>> source,
      double[] pitch,
      Settings settings,
      double axial,
      Runnable checkpoint,
      DoubleConsumer progress) {
    this.source = source;
    this.pitch = pitch;
    this.settings = settings;
    this.axial = axial;
    this.checkpoint = checkpoint;
    this.progress = progress;
    sign = settings.sign.orElse(0);
  }

  /** The heap that a search needs, without the stack. */
  public static long bytesNeeded(long voxels) {
    return (long) (BYTES_PER_VOXEL * voxels);
  }

  /** Searches, or fits the guesses if there are any. */
  public TubeFindings find(double minLength) {
    boolean searching = settings.guesses.isEmpty();
    TubeSearch search = pilot();
    double clutter = search.model.objective().clutterScale;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      search.begin(clutter);
      if (searching) {
        search.add(model -> model.count() < settings.limit + TubeFindings.SPARE);
      }
      search.improve(
          searching ? EnumSet.allOf(TubeMove.class) : EnumSet.of(TubeMove.SLIDE), SWEEPS);
      progress.accept(0.3 + 0.65 * (pass + 1) / MOST_PASSES);
      if (search.gain() <= SETTLED * search.model.objectCost() * search.model.count()) {
        break;
      }
    }
    if (searching) {
      Saturation saturation = new Saturation(source, pitch, search.model.stack.sourceExtreme(sign));
      search.enforce((trial, member) -> Flanks.merged(trial, member, saturation));
      search.enforce(SingleTubeMoves::withoutBead);
    }
    // The clutter would bias the ends.
    search.begin(0);
    search.slide(4, 0.05);
    search.model.refreshResponse();
    return new TubeFindings(search, sign, pitch, settings, minLength);
  }

  /** The search at the scale of the stack's own widths, with its first tubes. */
  private TubeSearch pilot() {
    double lateral = settings.sigma > 0 ? settings.sigma : FIRST_SIGMA;
    Widths first =
        new Widths(
            lateral,
            axial > 0
                ? axial
                : Stats.clamp(
                    FIRST_ELONGATION * lateral, pitch[2] / 1.5, 1.5 * lateral * pitch[2]));
    Widths widths = first;
    double highPass = FilteredStack.WIDE;
    int doublings = settings.sigma > 0 && axial > 0 ? DOUBLINGS : 0;
    for (int round = 1; ; round++) {
      TubeSearch search = at(widths, highPass);
      progress.accept(0.3 * round / (MOST_SCALES + DOUBLINGS + 1));
      Widths found = search.model.objective().widths.usual;
      if (search.model.count() == 0 && doublings < DOUBLINGS) {
        doublings++;
        widths =
            new Widths(
                settings.sigma > 0 ? lateral : 2 * widths.lateral,
                axial > 0 ? axial : 2 * widths.axial);
      } else if (highPass == FilteredStack.WIDE && halo(search.model) > HALOED) {
        highPass = FilteredStack.NARROW;

      } else if (round >= MOST_SCALES
          || Math.max(
                  Math.abs(Math.log(found.lateral / widths.lateral)),
                  Math.abs(Math.log(found.axial / widths.axial)))
              < Math.log(MISMATCH)) {
        return search;
      } else {
        widths = found;
      }
    }
  }

  private TubeSearch at(Widths widths, double highPass) {
    Work.begin("filter");
    int[] block = new int[3];
    Arrays.setAll(
        block,
        d ->
            (int)
                Stats.clamp(
                    widths.along(d) / pitch[d] / SAMPLED,
                    1,
                    Math.max(1, source.dimension(d) / 8.0)));
    FilteredStack stack =
        new FilteredStack(
            Volume.binned(source, pitch, block, checkpoint), widths, highPass, checkpoint);
    int shown = sign != 0 ? sign : stack.skewness() < 0 ? -1 : 1;
    if (shown < 0) {
      stack.invert();
    }
    double threshold = FalseAlarms.threshold(VOLUME / Math.pow(2, 1.5), 3) / settings.sensitivity;
    TubeSearch search =
        new TubeSearch(
            stack,
            new TubeObjective(
                StackNoise.first(stack),
                new WidthPrior(widths, settings.sigma > 0, axial > 0),
                threshold * threshold / 2,
                1 / (settings.sensitivity * settings.sensitivity)),
            checkpoint);
    if (settings.guesses.isEmpty()) {
      search.add(model -> model.count() < ENOUGH);
    }
    // All are in place before one slides, or the first would take the light of the next.
    settings.guesses.stream()
        .map(line -> guessed(search.model, line))
        .collect(Collectors.toList())
        .forEach(tube -> tube.ifPresent(search::insert));
    for (int round = 0; round < GUESS_ROUNDS && !settings.guesses.isEmpty(); round++) {
      search.slide(2, 0.05);
    }
    search.begin(search.model.objective().clutterScale);
    sign = search.model.count() > 0 ? shown : sign;
    return search;
  }

  /** Nothing if there is no light along the line. */
  private static Optional<Tube> guessed(TubeModel model, double[][] line) {
    Widths widths = model.stack.widths;
    ArcLengths arcs = new ArcLengths(line.length, k -> Tube.distance(line[k - 1], line[k]));
    int steps = (int) Math.ceil(arcs.length() / widths.lateral);
    List<double[]> places = new ArrayList<>();
    for (int k = 0; k <= steps && steps > 0; k++) {
      double place = arcs.place(arcs.length() * k / steps);
      int edge = Math.min(line.length - 2, (int) place);
      places.add(Space.between(line[edge], line[edge + 1], place - edge));
    }
    double height = Vectors.sum(Vectors.map(places, model.stack.response::at)) / places.size();
    TubeTracer tracer = new TubeTracer(model);
    places.replaceAll(place -> tracer.sample(place, Tube.direction(line[0], line[1]), height));
    return height > 0
        ? Optional.of(Tube.through(places, widths.axial / widths.lateral))
        : Optional.empty();
  }

  /** The median light that tubes leave out of focus, as a share of their own. */
  private static double halo(TubeModel model) {
    DoubleStream.Builder shares = DoubleStream.builder();
    for (Tube tube : model.tubes()) {
      for (int k = 0; k < tube.size(); k++) {
        double[] away = tube.widths.across(tube.tangent(k), Math.PI / 2);
        double left =
            model.stack.response.at(Space.moved(tube.nodes[k], DEFOCUS, away))
                + model.stack.response.at(Space.moved(tube.nodes[k], -DEFOCUS, away));
        shares.add(left / 2 / tube.meanStrength() / model.stack.lineResponse(tube.tangent(k)));
      }
    }
    return Stats.median(shares.build().toArray());
  }
}
