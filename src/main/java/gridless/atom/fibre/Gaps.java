package gridless.atom.fibre;

import gridless.solver.Spike;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where a {@link Profile} is empty, so that no segment bridges unrelated things. */
public final class Gaps {
  /** A stretch below this share of the mean brightness may be a gap. */
  private static final double DIM = 0.35;

  /** The log-likelihood ratio by which a gap must be emptier than its sides. */
  private static final double EVIDENCE = 9;

  /** A dim stretch with this z-score of its own is faint label, not a gap. */
  private static final double LIT = 3;

  /** Below this share of its sides, even a significant glow is only their halo. */
  private static final double HALO = 0.12;

  /** Label may fail over these shares of the shorter and the longer side, up to some σ. */
  private static final double OF_SHORTER = 0.2;

  private static final double OF_LONGER = 0.03;
  private static final double LONGEST = 8;

  /** It may not if this share of the whole is dim: that is a row of things. */
  private static final double SPARSE = 0.25;

  /** Up to this length in σ, two peaks with a clear dip between them are two spots. */
  private static final double PAIR = 11;

  private static final double DIP = 0.75;

  private Gaps() {}

  /** The runs {@code {from, to}} into which the gaps divide the bins {@code from <= k < to}. */
  public static List<int[]> pieces(Profile<?> profile, int from, int to) {
    List<int[]> pieces = new ArrayList<>();
    divide(profile, from, to, pieces);
    return pieces;
  }

  /** The amplitude of the dimmer of two atoms, by which a gap between them is judged. */
  public static <A extends Fibre<A>> double level(Spike<A> a, Spike<A> b) {
    return Math.min(
        Math.abs(a.amplitude) * a.atom.envelope(0), Math.abs(b.amplitude) * b.atom.envelope(0));
  }

  /** Whether the bins between two segments of about this amplitude are few, or lit throughout. */
  public static boolean isBridged(Profile<?> profile, int from, int to, double level) {
    if (to - from <= 1 || isShort(0, from, to, profile.size())) {
      return true;
    }
    long dark =
        IntStream.range(from, to)
            .filter(k -> isDark(profile.own[k] + profile.others[k], profile.information[k], level))
            .count();
    double mean = profile.mean(from, to) + profile.mean(profile.others, from, to);
    return dark <= SPARSE * (to - from) && !isDark(mean, profile.information(from, to), level);
  }

  private static boolean isDark(double brightness, double information, double level) {
    double error = 1 / Math.sqrt(information);
    return brightness + error < DIM * level
        && (brightness < HALO * level || brightness < LIT * error);
  }

  private static void divide(Profile<?> profile, int from, int to, List<int[]> pieces) {
    int[] gap = gap(profile, from, to);
    if (gap[0] == gap[1]) {
      gap = dip(profile, from, to);
    }
    if (gap[0] == gap[1] || (gap[0] == from && gap[1] == to)) {
      pieces.add(new int[] {from, to});
      return;
    }
    if (gap[0] > from) {
      divide(profile, from, gap[0], pieces);
    }
    if (gap[1] < to) {
      divide(profile, gap[1], to, pieces);
    }
  }

  /** The clearest gap or empty tail, or an empty range. */
  private static int[] gap(Profile<?> profile, int from, int to) {
    int[] best = {from, from};
    double most = EVIDENCE;
    double level = profile.mean(from, to);
    long empty =
        IntStream.range(from, to)
            .filter(k -> profile.own[k] + profile.others[k] < DIM * level)
            .count();
    boolean lenient = empty < SPARSE * (to - from);
    // A lower level finds a true gap inside a stretch that is merely faint.
    for (double dim : new double[] {DIM * level, DIM * DIM * level}) {
      for (int start = from; start < to; ) {
        int end = start;
        double sum = 0;
        double top = 0;
        for (int k = start; k < to; k++) {
          sum += profile.information[k] * (dim - profile.own[k] - profile.others[k]);
          if (sum <= 0) {
            break;
          }
          end = sum >= top ? k + 1 : end;
          top = Math.max(top, sum);
        }
        boolean excused = lenient && isShort(from, start, end, to);
        double evidence = end > start && !excused ? evidence(profile, from, start, end, to) : 0;
        if (evidence > most) {
          most = evidence;
          best = new int[] {start, end};
        }
        start = Math.max(end, start + 1);
      }
    }
    return best;
  }

  private static boolean isShort(int from, int start, int end, int to) {
    int shorter = Math.min(start - from, to - end);
    int longer = Math.max(start - from, to - end);
    return shorter > 0
        && end - start <= Math.min(LONGEST, OF_SHORTER * shorter + OF_LONGER * longer);
  }

  private static double evidence(Profile<?> profile, int from, int start, int end, int to) {
    double before = profile.mean(from, start);
    double after = profile.mean(end, to);
    double sides = start > from && end < to ? Math.min(before, after) : Math.max(before, after);
    double inside = profile.mean(start, end) + profile.mean(profile.others, start, end);
    double information = profile.information(start, end);
    if (inside > HALO * sides && inside * Math.sqrt(information) > LIT) {
      return 0;
    }
    return sides > 0 ? information * sides * (sides / 2 - inside) : 0;
  }

  /** The bin between two spots, or an empty range. */
  private static int[] dip(Profile<?> profile, int from, int to) {
    int[] best = {from, from};
    double most = 0;
    boolean pair = (to - from) * profile.step < PAIR * profile.atom.grain();
    for (int k = from + 1; k < to - 1 && pair; k++) {
      double peaks = Math.min(highest(profile, from, k), highest(profile, k + 1, to));
      double margin = DIP * peaks - profile.own[k] - 1.5 / Math.sqrt(profile.information[k]);
      if (margin > most && peaks * Math.sqrt(profile.information[k]) > 2 * LIT) {
        most = margin;
        best = new int[] {k, k + 1};
      }
    }
    return best;
  }

  private static double highest(Profile<?> profile, int from, int to) {
    double highest = 0;
    for (int k = from; k < to; k++) {
      highest = Math.max(highest, profile.own[k]);
    }
    return highest;
  }
}
