package gridless.network;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathUtils;

/**
 * That of worm-like chains that bend within the plane: ⟨cos Δθ⟩ = exp(−s / 2 Lp).
 *
 * <p>The turn from one chord of the length c to the next has the variance 2 c / 3 Lp, and to the
 * one after that 5 c / 3 Lp. Their difference, c / Lp, loses what the fit smooths away and what
 * noise adds, which are about the same in both.
 */
public final class PersistenceLength {
  /** The chord, in σ. A fit follows bends of that size. */
  private static final double CHORD = 10;

  /** The jackknife leaves out blocks of this many chords, and needs so many of them. */
  private static final int BLOCK = 4;

  private static final int FEWEST = 8;

  /** The curvature must be this many standard errors from none. */
  private static final double CLEARLY = 2;

  /** Both are NaN if there is too little contour, or if it shows no bending. */
  public final double length;

  public final double error;

  PersistenceLength(List<Polyline> paths) {
    double chord = CHORD * Stats.median(Vectors.map(paths, Polyline::sigma));
    // Each is the sum of the differences and their number.
    List<double[]> blocks = new ArrayList<>();
    for (Polyline path : paths) {
      double span = chord / path.step;
      int starts = (int) (path.size() - 3 * span);
      int count = (int) Math.ceil(starts / (BLOCK * span));
      for (int block = 0; block < count; block++) {
        int from = starts * block / count;
        int to = starts * (block + 1) / count;
        blocks.add(
            new double[] {
              IntStream.range(from, to).mapToDouble(k -> difference(path, k, span)).sum(), to - from
            });
      }
    }
    double all = Vectors.sum(Vectors.map(blocks, block -> block[1]));
    double mean = Vectors.sum(Vectors.map(blocks, block -> block[0])) / all;
    double squares =
        Vectors.sum(
            Vectors.map(
                blocks, block -> Math.pow((block[0] - mean * block[1]) / (all - block[1]), 2)));
    double deviation = Math.sqrt(squares * (blocks.size() - 1) / blocks.size());
    length = blocks.size() >= FEWEST && mean > CLEARLY * deviation ? chord / mean : Double.NaN;
    error = length * deviation / mean;
  }

  private static double difference(Polyline path, int first, double span) {
    double middle = path.heading(first + span, first + 2 * span);
    double before = MathUtils.normalizeAngle(middle - path.heading(first, first + span), 0);
    double after =
        MathUtils.normalizeAngle(path.heading(first + 2 * span, first + 3 * span) - middle, 0);
    return (before + after) * (before + after) - (before * before + after * after) / 2;
  }
}
