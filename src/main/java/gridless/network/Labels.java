package gridless.network;

import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The tracts of two labels that follow each other along DNA fibres. Each antibody stains the whole
 * fibre faintly, so a place goes to the label with the greater share, or to neither. The three
 * states are those of a Markov chain, decoded by Viterbi.
 */
public final class Labels {
  /** Heights are first smoothed over this many σ, which spans the beads of a label. */
  private static final double SMOOTHING = 1.5;

  /**
   * A label's level on a fibre is its greatest median over this many σ: a short tract, but no bead.
   */
  private static final double PLATEAU = 16;

  /**
   * That level is no less than this share of the one that the fibre's other label, or the usual
   * fibre, would suggest. A fibre that lacks a label is thus not given it.
   */
  private static final double LEAST_LEVEL = 0.6;

  /** Its least such median is the stain of the whole fibre, up to this share of the level. */
  private static final double STAIN = 0.3;

  /**
   * A place is labelled if either label has risen by this share of the way from that stain to its
   * level.
   */
  private static final double LABELLED = 0.33;

  /** They must also be this many deviations of the noise. */
  private static final double CLEAR = 1.5;

  /**
   * What the lead of one label counts for it and against the other, in units of a labelled place.
   */
  private static final double SHARE = 0.5;

  /** A change costs this many σ of clear evidence. */
  private static final double CHANGE = 5;

  private Labels() {}

  /**
   * The indices of the two channels whose shares vary the most along the fibres: no counterstain is
   * one.
   */
  public static int[] likeliest(List<List<IntensityProfile>> channels) {
    List<List<double[]>> heights =
        channels.stream().map(Labels::heights).collect(Collectors.toList());
    double[] usual = Vectors.map(channels, channel -> usual(channel, levels(channel)));
    int[] best = {0, 1};
    double most = 0;
    for (int one = 0; one < heights.size(); one++) {
      for (int other = one + 1; other < heights.size(); other++) {
        double sum = 0;

        for (int k = 0; k < heights.get(one).size(); k++) {
          double[] first = heights.get(one).get(k);
          double[] second = heights.get(other).get(k);
          // The part of the one that the other does not predict, over what both have: 0 if they are
          // in proportion.
          double product = Math.sqrt(Vectors.dot(first, first) * Vectors.dot(second, second));
          sum += (product - Vectors.dot(first, second)) / (usual[one] * usual[other]);
        }
        if (sum > most) {
          most = sum;
          best = new int[] {one, other};
        }
      }
    }
    return best;
  }

  private static List<double[]> heights(List<IntensityProfile> profiles) {
    return profiles.stream()
        .map(profile -> Vectors.map(profile.smoothed(SMOOTHING), height -> Math.max(0, height)))
        .collect(Collectors.toList());
  }

  private static double[] levels(List<IntensityProfile> profiles) {
    return Vectors.map(profiles, profile -> plateaus(profile).reduce(0, Math::max));
  }

  private static DoubleStream plateaus(IntensityProfile profile) {
    double[] heights = profile.smoothed(SMOOTHING);
    double sigma = profile.path.sigma() / profile.path.step;
    int window = (int) Math.min(heights.length, Math.ceil(PLATEAU * sigma));
    int steps = (int) Math.ceil((heights.length - window) / sigma);
    return IntStream.rangeClosed(0, steps)
        .map(k -> k * (heights.length - window) / Math.max(1, steps))
        .mapToDouble(k -> Stats.finiteMedian(heights, k, k + window));
  }

  /**
   * The level of a well-labelled fibre: the upper quartile by length, which bundles do not reach.
   */
  private static double usual(List<IntensityProfile> profiles, double[] levels) {
    return Stats.quantile(
            IntStream.range(0, levels.length)
                .boxed()
                .flatMapToDouble(
                    k -> DoubleStream.generate(() -> levels[k]).limit(profiles.get(k).path.size()))
                .toArray(),
            0.75)
        + Double.MIN_NORMAL;
  }

  /**
   * For each fibre its tracts {from, to, label}, in points from the first, with the label 0 or 1.
   */
  public static List<List<double[]>> tracts(
      List<IntensityProfile> first, List<IntensityProfile> second) {
    List<List<IntensityProfile>> profiles = Arrays.asList(first, second);
    List<List<double[]>> heights = Arrays.asList(heights(first), heights(second));
    double[][] levels = {levels(first), levels(second)};
    double[] usual = {usual(first, levels[0]), usual(second, levels[1])};
    List<List<double[]>> tracts = new ArrayList<>();
    for (int k = 0; k < first.size(); k++) {
      double[] own = {levels[0][k] / usual[0], levels[1][k] / usual[1]};
      double least = LEAST_LEVEL * Math.max(1, Math.max(own[0], own[1]));
      double[][] shares = new double[2][];
      for (int label = 0; label < 2; label++) {
        double noise = profiles.get(label).get(k).noise / Math.sqrt(2 * SMOOTHING);
        double level =
            Math.max(Math.max(least, own[label]) * usual[label], CLEAR * noise / LABELLED);
        double floor =
            Stats.clamp(plateaus(profiles.get(label).get(k)).min().orElse(0), 0, STAIN * level);
        shares[label] =
            Vectors.map(
                heights.get(label).get(k), height -> Math.max(0, height - floor) / (level - floor));
      }
      Polyline path = first.get(k).path;
      tracts.add(
          runs(
              states(shares, CHANGE * path.sigma() / path.step),
              shares,
              (int) Math.ceil(2 * SMOOTHING * path.sigma() / path.step)));
    }
    return tracts;
  }

  /** At each point the label 0 or 1, or 2 for neither. */
  private static int[] states(double[][] heights, double cost) {
    int size = heights[0].length;
    double[] sums = new double[3];
    int[][] before = new int[size][3];
    for (int k = 0; k < size; k++) {
      double lead = heights[0][k] - heights[1][k];
      double labelled = Stats.clamp(Math.max(heights[0][k], heights[1][k]) / LABELLED - 1, -1, 1);
      double share = SHARE * lead / Math.max(1, heights[0][k] + heights[1][k]);
      double[] votes = {labelled + share, labelled - share, 0};
      int best = greatest(sums);
      double changed = sums[best] - cost;
      for (int state = 0; state < 3; state++) {
        before[k][state] = sums[state] >= changed ? state : best;
        sums[state] = Math.max(sums[state], changed) + votes[state];
      }
    }
    int[] states = new int[size];
    for (int k = size - 1, state = greatest(sums); k >= 0; state = before[k--][state]) {
      states[k] = state;
    }
    return states;
  }

  private static int greatest(double[] sums) {
    return IntStream.range(0, sums.length).reduce(0, (a, b) -> sums[b] > sums[a] ? b : a);
  }

  private static List<double[]> runs(int[] states, double[][] heights, int reach) {
    List<double[]> tracts = new ArrayList<>();
    double from = 0;
    for (int k = 1; k <= states.length; k++) {
      if (k == states.length || states[k] != states[k - 1]) {
        double to = k == states.length ? k - 1 : Math.max(from, halfway(states, heights, k, reach));
        if (states[k - 1] < 2 && to > from) {
          tracts.add(new double[] {from, to, states[k - 1]});
        }
        from = to;
      }
    }
    return tracts;
  }

  /**
   * The place of a step that has as much on each side as the labels' contrast around a change has.
   */
  private static double halfway(int[] states, double[][] heights, int change, int reach) {
    int left = states[change - 1];
    int right = states[change];
    if (change < 2 * reach || change + 2 * reach > states.length) {
      return change - 0.5;
    }
    double[] contrast =
        IntStream.range(change - 2 * reach, change + 2 * reach)
            .mapToDouble(
                k -> (left < 2 ? heights[left][k] : 0) - (right < 2 ? heights[right][k] : 0))
            .toArray();
    double high = Arrays.stream(contrast, 0, reach).average().orElse(0);
    double low = Arrays.stream(contrast, 3 * reach, 4 * reach).average().orElse(0);
    return high > low
        ? change
            - reach
            - 0.5
            + Arrays.stream(contrast, reach, 3 * reach)
                .map(value -> Stats.clamp((value - low) / (high - low), 0, 1))
                .sum()
        : change - 0.5;
  }
}
