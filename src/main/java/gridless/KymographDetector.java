package gridless;

import gridless.dynamics.DarkTimes;
import gridless.dynamics.Flow;
import gridless.dynamics.GapClosing;
import gridless.dynamics.Track;
import gridless.dynamics.edge.EdgeFinder;
import gridless.dynamics.edge.FittedEdge;
import gridless.fit.Findings;
import gridless.fit.fibre.FittedFibre;
import gridless.image.Plane;
import gridless.model.Geometry;
import gridless.numeric.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/**
 * Finds the runs and pauses of particles in a kymograph with space along x and time along y. For
 * the other way round, pass {@code Views.permute(image, 0, 1)}.
 *
 * <p>The runs come by track, and both in order of time. The options' shortest length is that of a
 * whole track, in rows.
 */
public final class KymographDetector {

  /**
   * Each takes passes over the whole image, and a line seldom follows more than a few filaments.
   */
  private static final int MOST_EDGES = 50;

  private KymographDetector() {}

  /** As {@link #detect(RandomAccessibleInterval, SegmentOptions, Monitor)}, unobserved. */
  public static Detection<Run> detect(
      RandomAccessibleInterval<? extends RealType<?>> image, SegmentOptions options) {
    return detect(image, options, Monitor.NONE);
  }

  /**
   * Finds the runs in one plane, which is only read.
   *
   * @throws IllegalArgumentException if the image is not one plane of at most 200 million pixels
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static Detection<Run> detect(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      Monitor monitor) {
    // A drawn line with a corner is a whole track. Straight ones are runs, which make up tracks.
    List<double[][]> guesses = options.values.guesses;
    return find(
        image,
        options,
        !guesses.isEmpty() && guesses.stream().allMatch(line -> line.length > 2),
        monitor);
  }

  /**
   * Fits one whole track along each of the options' guesses, however straight that is.
   *
   * @throws IllegalArgumentException if there is none, or as for {@link #detect}
   */
  public static Detection<Run> fitTracks(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      Monitor monitor) {
    if (options.values.guesses.isEmpty()) {
      throw new IllegalArgumentException("the options have no guesses to fit");
    }
    return find(image, options, true, monitor);
  }

  /**
   * Measures the common velocity of streaks that are too many or too faint to take singly: in each
   * whole window of so many rows, of which the last takes what is left over.
   *
   * @throws IllegalArgumentException if that is fewer than 8, or as for {@link #detect}
   */
  public static List<FlowWindow> flow(
      RandomAccessibleInterval<? extends RealType<?>> image, int rows, Monitor monitor) {
    if (rows < Flow.FEWEST_ROWS) {
      throw new IllegalArgumentException(
          "a window must have " + Flow.FEWEST_ROWS + " rows or more");
    }
    return Flow.of(
            Plane.copyOf(Detectors.onePlane(image), true), rows, Detectors.checkpoint(monitor))
        .stream()
        .map(flow -> new FlowWindow(flow, image.min(1)))
        .collect(Collectors.toList());
  }

  /**
   * Finds the moving ends of filaments that are labelled along their length, as microtubules are
   * that draw wedges, and gives their phases: by end from left to right, and then in order of time.
   * The options' background and λ are not used.
   *
   * @param minSpeed in pixels a row; anything slower is a pause
   * @throws IllegalArgumentException if the options have guesses or both polarities, or as for
   *     {@link #detect}
   */
  public static Detection<EdgePhase> edges(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      double minSpeed,
      Monitor monitor) {
    if (!options.values.guesses.isEmpty()) {
      throw new IllegalArgumentException("edges cannot be fitted to drawn lines");
    }
    if (options.values.polarity == Polarity.BOTH) {
      throw new IllegalArgumentException("edges need one polarity: auto, bright or dark");
    }
    Findings<FittedEdge> findings =
        EdgeFinder.find(
            Plane.copyOf(Detectors.onePlane(image), true),
            options.values.settings(MOST_EDGES, 0, 0),
            minSpeed,
            Detectors.checkpoint(monitor));
    List<FittedEdge> edges = new ArrayList<>(findings.objects);
    edges.removeIf(
        edge ->
            edge.phases.isEmpty()
                || edge.score < options.values.minScore
                || edge.course.times.length < options.values.minLength);
    return Detectors.finish(
        findings,
        KymographEdge.paired(edges, image).stream().flatMap(edge -> edge.phases().stream()),
        phase -> phase.edge().score(),
        image,
        options,
        monitor);
  }

  /**
   * Whether a kymograph is one for {@link #edges}: much of what changes in it is one moving edge.
   *
   * @throws IllegalArgumentException as for {@link #detect}
   */
  public static boolean showsWedges(
      RandomAccessibleInterval<? extends RealType<?>> image, Monitor monitor) {
    return EdgeFinder.showsWedges(
        Plane.copyOf(Detectors.onePlane(image), true),
        new Values().settings(1, 0, 0),
        Detectors.checkpoint(monitor));
  }

  /** {@code whole} says whether each guess is a whole track. */
  private static Detection<Run> find(
      RandomAccessibleInterval<? extends RealType<?>> image,
      SegmentOptions options,
      boolean whole,
      Monitor monitor) {
    // A given shortest length is that of a whole track, which may be in pieces of any length.
    Findings<FittedFibre> findings =
        Detectors.fibres(
            Geometry.TRACK,
            image,
            options.withMinLength(Math.min(1, options.values.minLength)),
            monitor);
    boolean searching = options.values.guesses.isEmpty();
    DarkTimes dark = new DarkTimes((int) image.dimension(0), options.values.gap);
    List<FittedFibre> fibres = new ArrayList<>();
    for (FittedFibre fibre : findings.objects) {
      fibres.addAll(searching ? fibre.parts(dark.stretches(fibre)) : Arrays.asList(fibre));
    }
    List<List<FittedFibre>> linked =
        whole
            ? GapClosing.apart(fibres)
            : GapClosing.tracks(fibres, (double) Intervals.numElements(image), searching);
    List<List<FittedFibre>> pieces = searching ? dark.split(linked) : linked;
    List<Track> tracks =
        Parallel.map(pieces, Parallel.threads(), own -> new Track(own, !searching));
    List<Run> runs = new ArrayList<>();
    for (int k = 0, number = 0; k < tracks.size(); k++) {
      Track track = tracks.get(k);
      if (!track.runs.isEmpty()
          && track.score >= options.values.minScore
          && !(searching && track.end - track.start < options.values.minLength)) {
        List<FittedFibre> own = pieces.get(k);
        runs.addAll(
            new Particle(++number, track, DarkTimes.amplitude(own), dark.clipped(own), image)
                .runs());
      }
    }
    return Detectors.finish(findings, runs.stream(), Run::score, image, options, monitor);
  }
}
