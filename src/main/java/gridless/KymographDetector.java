package gridless;

import gridless.fibre.FittedFibre;
import gridless.model.Geometry;
import gridless.model.Trajectory;
import gridless.solver.Findings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Finds the runs and pauses of particles in a kymograph with space along x and time along y. For
 * the other way round, pass {@code Views.permute(image, 0, 1)}.
 *
 * <p>The runs come by track, and both in order of time. The options' shortest length is that of a
 * whole track, in rows.
 */
public final class KymographDetector {
  /** A track that starts within this many σ of another's end goes on with it. */
  private static final double MEETING = 2;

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
    Findings<FittedFibre> findings = Detectors.fibres(Geometry.TRACK, image, options, monitor);
    List<FittedFibre> waiting = new ArrayList<>(findings.objects);
    waiting.removeIf(found -> found.score < options.values.minScore);
    waiting.sort(Comparator.comparingDouble(found -> found.fibre.centreline.y(found.start)));
    List<Run> runs = new ArrayList<>();
    for (int track = 1; !waiting.isEmpty(); track++) {
      // A particle whose brightness steps is fitted as two.
      double[] from = corner(waiting.get(0), waiting.get(0).start, image);
      for (int next = 0; next >= 0; next = successor(waiting, from, image)) {
        FittedFibre found = waiting.remove(next);
        Trajectory line = (Trajectory) found.fibre.centreline;
        for (int run = 0; run < line.runs(); run++) {
          double end =
              run + 1 < line.runs() ? Math.min(found.end, line.corner(run + 1)) : found.end;
          double[] to = corner(found, end, image);
          if (to[1] > from[1] + 0.1) {
            runs.add(new Run(track, from, to, found, Math.max(found.start, line.corner(run)), end));
            from = to;
          }
        }
      }
    }
    return Detectors.finish(findings, runs.stream(), Run::score, image, options, monitor);
  }

  private static double[] corner(FittedFibre found, double along, Interval image) {
    Trajectory line = (Trajectory) found.fibre.centreline;
    return new double[] {line.position(along) + image.min(0), line.y(along) + image.min(1)};
  }

  private static int successor(List<FittedFibre> waiting, double[] end, Interval image) {
    for (int k = 0; k < waiting.size(); k++) {
      FittedFibre found = waiting.get(k);
      double[] start = corner(found, found.start, image);
      if (!found.startClipped
          && Math.hypot(start[0] - end[0], start[1] - end[1]) < MEETING * found.fibre.sigma()) {
        return k;
      }
    }
    return -1;
  }
}
