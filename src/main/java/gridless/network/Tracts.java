package gridless.network;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The stretches of each filament in which one channel is present. They are the likeliest states of
 * a two-state Markov chain, in which a change costs as much as a few σ of evidence, so that the
 * gaps between beads of label end no tract.
 */
public final class Tracts {
  /** Heights are first smoothed over this many σ. */
  private static final double SMOOTHING = 1.5;

  /** The filament's level in the channel is this quantile of them. */
  private static final double UPPER = 0.85;

  /** It is present above this share of that level, and this many deviations of the noise. */
  private static final double SHARE = 0.25;

  private static final double CLEAR = 1.5;

  /** Below this share of the usual filament's level, it is taken for bleed-through. */
  private static final double BLEED = 0.12;

  /** A gap, or a tract between two gaps, must be twice this many σ long. */
  private static final double CHANGE = 4;

  private Tracts() {}

  /**
   * For each profile, the places {from, to} of its tracts, counted in points from the first.
   *
   * @param signs those of the filaments
   */
  public static List<List<double[]>> of(List<IntensityProfile> profiles, int[] signs) {
    List<double[]> heights = new ArrayList<>();
    for (int k = 0; k < signs.length; k++) {
      int sign = signs[k];
      heights.add(Vectors.map(profiles.get(k).heights, height -> sign * height));
    }
    List<double[]> smooth =
        IntStream.range(0, signs.length)
            .mapToObj(k -> profiles.get(k).smoothed(SMOOTHING))
            .collect(Collectors.toList());
    double[] levels = Vectors.map(smooth, values -> Stats.quantile(values, UPPER));
    double bleed = BLEED * Stats.quantile(levels, 0.75);
    List<List<double[]>> tracts = new ArrayList<>();
    for (int k = 0; k < signs.length; k++) {
      Polyline path = profiles.get(k).path;
      // Smoothing leaves this share of the noise, which is itself about σ long.
      double noise = profiles.get(k).noise / Math.sqrt(2 * SMOOTHING);
      double threshold = Math.max(Math.max(SHARE * levels[k], bleed), CLEAR * noise);
      List<double[]> found =
          present(
              Vectors.map(
                  smooth.get(k), height -> Stats.clamp(height / (threshold + 1e-30) - 1, -1, 1)),
              CHANGE * path.sigma() / path.step);
      double[] raw = heights.get(k);
      found.forEach(tract -> refine(tract, raw, path));
      tracts.add(found);
    }
    return tracts;
  }

  /** The stretches with the greatest sum of votes, less a cost for each end inside: by Viterbi. */
  private static List<double[]> present(double[] votes, double cost) {
    // By how much being present is ahead of being absent, up to each point.
    double[] lead = new double[votes.length];
    for (int k = 0; k < votes.length; k++) {
      lead[k] = (k == 0 ? 0 : Stats.clamp(lead[k - 1], -cost, cost)) + votes[k];
    }
    List<double[]> tracts = new ArrayList<>();
    boolean present = false;
    for (int k = votes.length - 1; k >= 0; k--) {
      boolean after = present;
      present = lead[k] > (k == votes.length - 1 ? 0 : after ? -cost : cost);
      if (present && !after) {
        tracts.add(0, new double[] {k, k});
      } else if (present) {
        tracts.get(0)[0] = k;
      }
    }
    return tracts;
  }

  /** Moves each end to where the height has fallen to half of that just inside. */
  private static void refine(double[] tract, double[] heights, Polyline path) {
    int reach =
        (int)
            Math.min(
                Math.ceil(2 * SMOOTHING * path.sigma() / path.step), (tract[1] - tract[0]) / 3);
    int last = heights.length - 1;
    for (int end = 0; end < 2; end++) {
      int outwards = 2 * end - 1;
      int inner = (int) tract[end] - outwards * reach;
      // A filament's own end is already where it has fallen by half.
      if (tract[end] + outwards * reach < 0 || tract[end] + outwards * reach > last) {
        tract[end] = end * last;
      } else if (reach > 0) {
        double level =
            IntStream.range(0, 2 * reach)
                .mapToDouble(j -> heights[inner - outwards * j])
                .average()
                .orElse(0);
        // The light beyond the inner point, as the length that it would fill at that level.
        double filled =
            IntStream.rangeClosed(1, 2 * reach)
                    .mapToDouble(j -> Math.min(level, heights[inner + outwards * j]))
                    .sum()
                / level;
        tract[end] =
            level > 0
                ? Stats.clamp(inner + outwards * (0.5 + Stats.clamp(filled, 0, 2 * reach)), 0, last)
                : tract[end];
      }
    }
  }
}
