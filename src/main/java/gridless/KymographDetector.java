package gridless;

import gridless.dynamics.Flow;
import gridless.dynamics.GapClosing;
import gridless.dynamics.Track;
import gridless.fit.Findings;
import gridless.fit.fibre.FittedFibre;
import gridless.image.Plane;
import gridless.model.Geometry;
import gridless.numeric.Parallel;
import java.util.ArrayList;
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
    List<Track> tracks =
        Parallel.map(
            whole
                ? GapClosing.apart(findings.objects)
                : GapClosing.tracks(
                    findings.objects, (double) Intervals.numElements(image), searching),
            Parallel.threads(),
            pieces -> new Track(pieces, !searching));
    tracks.removeIf(
        track ->
            track.runs.isEmpty()
                || track.score < options.values.minScore
                || (searching && track.end - track.start < options.values.minLength));
    List<Run> runs = new ArrayList<>();
    for (int k = 0; k < tracks.size(); k++) {
      runs.addAll(new Particle(k + 1, tracks.get(k), image).runs());
    }
    return Detectors.finish(findings, runs.stream(), Run::score, image, options, monitor);
  }
}
