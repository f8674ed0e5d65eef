package gridless;

import gridless.atom.Findings;
import gridless.atom.fibre.Piece;
import gridless.atom.track.TrackAtom;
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
    Findings<Piece<TrackAtom>> findings = Detectors.fibres(TrackAtom.KIND, image, options, monitor);
    List<Findings.Item<Piece<TrackAtom>>> waiting = new ArrayList<>(findings.items);
    waiting.sort(Comparator.comparingDouble(item -> item.atom.atom.y(item.atom.start(), 0)));
    List<Run> runs = new ArrayList<>();
    for (int track = 1; !waiting.isEmpty(); track++) {
      // One atom has a limited number of corners, so a very long track takes several.
      double[] from = corner(waiting.get(0).atom, waiting.get(0).atom.start(), image);
      for (int next = 0; next >= 0; next = successor(waiting, from, image)) {
        Findings.Item<Piece<TrackAtom>> item = waiting.remove(next);
        Piece<TrackAtom> piece = item.atom;
        for (int run = 0; run < piece.atom.runs(); run++) {
          double[] to = corner(piece, Math.min(piece.end(), piece.atom.corner(run + 1)), image);
          if (to[1] > from[1] + 0.1) {
            runs.add(new Run(track, from, to, item, run));
            from = to;
          }
        }
      }
    }
    monitor.progress(1);
    return Detectors.detection(runs, findings, image, options);
  }

  private static double[] corner(Piece<TrackAtom> piece, double along, Interval image) {
    return new double[] {
      piece.atom.x(along, 0) + image.min(0), piece.atom.y(along, 0) + image.min(1)
    };
  }

  private static int successor(
      List<Findings.Item<Piece<TrackAtom>>> waiting, double[] end, Interval image) {
    for (int k = 0; k < waiting.size(); k++) {
      Piece<TrackAtom> piece = waiting.get(k).atom;
      double[] start = corner(piece, piece.start(), image);
      if (!piece.startClipped
          && Math.hypot(start[0] - end[0], start[1] - end[1]) < MEETING * piece.sigma()) {
        return k;
      }
    }
    return -1;
  }
}
