package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.model.Normal;
import gridless.model.Trajectory;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Links the end of one fibre to the start of a later one, where a particle that blinked explains
 * both better than one that vanished and another that appeared.
 */
public final class GapClosing {
  /** The mean number of dark rows in a blink. */
  private static final double DARK = 5;

  /** The prior probability that the velocity changes in the dark. */
  private static final double TURNS = 0.1;

  /** A particle's velocity at an end is taken over this many rows, and varies by this share. */
  private static final int ROWS = 20;

  private static final double UNSTEADY = 0.15;

  /** Two fibres of one particle share at most this many rows. */
  private static final double OVERLAP = 3;

  /** Beyond this many times the mean, no gap is likely in an image of any size. */
  private static final double LONGEST = 8;

  /** Velocities within this many pixels a row are alike. */
  private static final double SLOW = 0.1;

  /** A likelihood ratio that no prior makes up for. */
  private static final double HOPELESS = 0.01;

  private GapClosing() {}

  /** One end of a fibre. */
  private static final class Tip {
    final double x;
    final double y;
    final double velocity;

    /** Of the position, of the velocity, and of one random step. */
    final double variance;

    final double velocityVariance;
    final double stepVariance;

    Tip(FittedFibre found, double along, double inwards) {
      Trajectory line = (Trajectory) found.fibre.centreline;
      double inner = Stats.clamp(along + inwards * ROWS, found.start, found.end);
      x = line.position(along);
      y = line.y(along);
      velocity = (line.position(inner) - x) / (inner - along);
      stepVariance = line.randomStep * line.randomStep;
      // An end bends towards whatever is near, by a part of its width.
      variance = Math.pow(found.offsetError(along), 2) + Math.pow(found.sigma / 2, 2);
      velocityVariance =
          (variance / Math.abs(inner - along) + stepVariance) / Math.abs(inner - along)
              + Math.pow(UNSTEADY * velocity, 2);
    }
  }

  /**
   * The pieces of each particle, both in order of time.
   *
   * @param area that of the image, in pixels
   * @param blinking whether to close gaps, or only to link fibres that meet
   */
  public static List<List<FittedFibre>> tracks(
      List<FittedFibre> fibres, double area, boolean blinking) {
    List<FittedFibre> sorted = sorted(fibres);
    int[] next = new int[sorted.size()];
    BitSet follows = new BitSet();
    for (double[] link : links(sorted, area, blinking ? LONGEST * DARK : OVERLAP)) {
      if (next[(int) link[1]] == 0 && !follows.get((int) link[2])) {
        next[(int) link[1]] = (int) link[2];
        follows.set((int) link[2]);
      }
    }
    List<List<FittedFibre>> tracks = new ArrayList<>();
    for (int first = follows.nextClearBit(0);
        first < next.length;
        first = follows.nextClearBit(first + 1)) {
      List<FittedFibre> pieces = new ArrayList<>();
      for (int k = first; pieces.isEmpty() || k != 0; k = next[k]) {
        pieces.add(sorted.get(k));
      }
      tracks.add(pieces);
    }
    return tracks;
  }

  /** Each as a particle of its own. */
  public static List<List<FittedFibre>> apart(List<FittedFibre> fibres) {
    return sorted(fibres).stream().map(Collections::singletonList).collect(Collectors.toList());
  }

  private static List<FittedFibre> sorted(List<FittedFibre> fibres) {
    List<FittedFibre> sorted = new ArrayList<>(fibres);
    sorted.sort(Comparator.comparingDouble(found -> found.fibre.centreline.y(found.start)));
    return sorted;
  }

  /**
   * The likelihood ratio of each link that is likelier than not, with its two indices; the
   * likeliest first.
   */
  private static List<double[]> links(List<FittedFibre> sorted, double area, double longest) {
    List<Tip> starts =
        sorted.stream().map(f -> new Tip(f, f.start, 1)).collect(Collectors.toList());
    double[] rows = Vectors.map(starts, tip -> tip.y);
    double[] velocities = Stats.sample(starts.size(), k -> starts.get(k).velocity);
    double[] usual = Vectors.map(starts, tip -> velocityDensity(tip, velocities));
    List<double[]> links = new ArrayList<>();
    for (int a = 0; a < sorted.size(); a++) {
      FittedFibre early = sorted.get(a);
      Tip end = new Tip(early, early.end, -1);
      int found = Arrays.binarySearch(rows, end.y - OVERLAP);
      for (int b = Math.max(a + 1, found < 0 ? -found - 1 : found);
          b < rows.length && rows[b] < end.y + longest && !early.endClipped;
          b++) {
        FittedFibre late = sorted.get(b);
        double odds = density(end, starts.get(b), usual[b]) * area / sorted.size();
        if (odds > HOPELESS
            && !late.startClipped
            && late.fibre.sign == early.fibre.sign
            && late.fibre.centreline.y(late.end) > end.y) {
          links.add(new double[] {odds, a, b});
        }
      }
    }
    links.sort(Comparator.comparingDouble(link -> -link[0]));
    double share = blinkingShare(links, sorted.size());
    links.removeIf(link -> link[0] * share < 1 - share);
    return links;
  }

  /** The share of the ends that are blinks, by expectation-maximisation under a uniform prior. */
  private static double blinkingShare(List<double[]> links, int ends) {
    double[] ratios = new double[ends];
    links.forEach(link -> ratios[(int) link[1]] += link[0]);
    double share = 0.5;
    for (int round = 0; round < 30; round++) {
      double prior = share;
      share =
          (1
                  + Vectors.sum(
                      Vectors.map(ratios, ratio -> prior * ratio / (prior * ratio + 1 - prior))))
              / (ends + 2);
    }
    return share;
  }

  /** The density of the image's velocities at that of a start, with one more that could be any. */
  private static double velocityDensity(Tip start, double[] velocities) {
    double sum =
        Vectors.sum(
            Vectors.map(
                velocities,
                other -> normal(other - start.velocity, 2 * start.velocityVariance + SLOW * SLOW)));
    return (sum + 1) / (velocities.length + 1);
  }

  /**
   * That of the particle's return at this start, for each pixel and row, times the density of its
   * velocity over the usual one.
   */
  private static double density(Tip end, Tip start, double usual) {
    double rows = start.y - end.y;
    double change = start.velocity - end.velocity;
    double spread = end.velocityVariance + start.velocityVariance;
    double velocity = end.velocity + change * end.velocityVariance / spread;
    double variance =
        end.variance
            + start.variance
            + Math.abs(rows) * Math.max(end.stepVariance, start.stepVariance)
            + rows * rows * end.velocityVariance * start.velocityVariance / spread;
    double way = start.x - end.x;
    double steady = normal(way - rows * velocity, variance) * normal(change, spread) / usual;
    // The corner is anywhere in the gap.
    double turned =
        normal(
            way - rows * (end.velocity + change / 2), variance + Math.pow(rows * change, 2) / 12);
    return Math.exp(-Math.max(0, rows) / DARK) / DARK * ((1 - TURNS) * steady + TURNS * turned);
  }

  private static double normal(double value, double variance) {
    return Normal.density(value / Math.sqrt(variance)) / Math.sqrt(variance);
  }
}
