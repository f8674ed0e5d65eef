package gridless;

import gridless.fibre.FittedFibre;
import gridless.image.Parallel;
import gridless.kymograph.GapClosing;
import gridless.kymograph.Track;
import gridless.model.Geometry;
import gridless.solver.Findings;
import java.util.ArrayList;
import java.util.List;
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
    // A given shortest length is that of a whole track, which may be in pieces of any length.
    Findings<FittedFibre> findings =
        Detectors.fibres(
            Geometry.TRACK,
            image,
            options.withMinLength(Math.min(1, options.values.minLength)),
            monitor);
    boolean searching = options.values.guesses.isEmpty();
    // Guesses of two points are runs, which make up tracks. Longer ones are whole tracks.
    boolean whole = !searching && options.values.guesses.stream().allMatch(line -> line.length > 2);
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
      Particle particle = new Particle(tracks.get(k), image);
      for (Track.Stretch run : tracks.get(k).runs) {
        runs.add(new Run(k + 1, particle, tracks.get(k), run, image));
      }
    }
    return Detectors.finish(findings, runs.stream(), Run::score, image, options, monitor);
  }
}
