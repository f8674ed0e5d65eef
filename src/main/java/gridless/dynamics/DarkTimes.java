package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.numeric.Smoothing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Ends a particle's track where it leaves the image, or is dark for longer than is allowed. */
public final class DarkTimes {
  /** A row is dark under this share of the usual amplitude, which one of two dyes still exceeds. */
  private static final double DARK = 1.0 / 3;

  /** The ends of a fibre are known to about a row, so a shorter stretch shows nothing. */
  private static final int FEWEST = 2;

  private final int width;
  private final double longest;

  /**
   * For a kymograph of this width.
   *
   * @param gap the most rows for which a particle may be dark, or -1 for no limit
   */
  public DarkTimes(int width, int gap) {
    this.width = width;
    longest = gap < 0 ? Double.POSITIVE_INFINITY : gap;
  }

  /** The stretches {from, to} of a fibre between which it is gone; mostly the one whole. */
  public List<double[]> stretches(FittedFibre fibre) {
    double least = DARK * usualAmplitude(fibre);
    List<double[]> stretches = new ArrayList<>();
    double from = fibre.start;
    int seen = -1;
    int outside = 0;
    for (int node : nodes(fibre).toArray()) {
      double x = fibre.fibre.centreline.x(node);
      if (x < -0.5 || x > width - 0.5) {
        outside++;
      } else if (Math.abs(fibre.amplitude(node)) >= least) {
        if (seen >= 0 && (node - seen - 1 > longest || outside >= FEWEST)) {
          stretches.add(new double[] {from, seen + 0.5});
          from = node - 0.5;
        }
        seen = node;
        outside = 0;
      }
    }
    stretches.add(new double[] {from, fibre.end});
    if (stretches.size() > 1) {
      stretches.removeIf(stretch -> stretch[1] - stretch[0] < FEWEST);
    }
    return stretches;
  }

  private static IntStream nodes(FittedFibre fibre) {
    int first = (int) Math.max(0, Math.ceil(fibre.start));
    return IntStream.rangeClosed(first, (int) Math.max(first, fibre.end));
  }

  /** The mean over its light, to which dark rows add nothing. */
  private static double usualAmplitude(FittedFibre fibre) {
    double[] amplitudes = nodes(fibre).mapToDouble(k -> Math.abs(fibre.amplitude(k))).toArray();
    return Smoothing.mean(amplitudes, amplitudes);
  }

  /** The mean amplitude of a track's pieces, over the rows in which it is not dark. */
  public static double amplitude(List<FittedFibre> pieces) {
    return pieces.stream()
        .flatMapToDouble(
            piece -> {
              double least = DARK * usualAmplitude(piece);
              return nodes(piece).mapToDouble(piece::amplitude).filter(a -> Math.abs(a) >= least);
            })
        .average()
        .orElse(0);
  }

  /** The pieces of each track, in order of time, with every track ended where it is gone. */
  public List<List<FittedFibre>> split(List<List<FittedFibre>> tracks) {
    List<List<FittedFibre>> parts = new ArrayList<>();
    for (List<FittedFibre> pieces : tracks) {
      for (int from = 0, k = 1; k <= pieces.size(); k++) {
        if (k == pieces.size() || isGone(pieces.get(k - 1), pieces.get(k))) {
          parts.add(pieces.subList(from, k));
          from = k;
        }
      }
    }
    parts.sort(Comparator.comparingDouble(part -> row(part.get(0), part.get(0).start)));
    return parts;
  }

  private static double row(FittedFibre fibre, double along) {
    return fibre.fibre.centreline.y(along);
  }

  private boolean isGone(FittedFibre early, FittedFibre late) {
    double rows = Math.rint(row(late, late.start) - row(early, early.end));
    return rows > longest
        || (rows >= FEWEST && isAtSide(early, early.end) && isAtSide(late, late.start));
  }

  private boolean isAtSide(FittedFibre fibre, double along) {
    double x = fibre.fibre.centreline.x(along);
    return Math.min(x + 0.5, width - 0.5 - x) < fibre.sigma;
  }

  /** How many ends of a track, 0 to 2, are only where the image or its data end. */
  public int clipped(List<FittedFibre> pieces) {
    FittedFibre first = pieces.get(0);
    FittedFibre last = pieces.get(pieces.size() - 1);
    return (first.startClipped || isAtSide(first, first.start) ? 1 : 0)
        + (last.endClipped || isAtSide(last, last.end) ? 1 : 0);
  }
}
