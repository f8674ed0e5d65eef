package gridless.network;

import gridless.model.Normal;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the pairs of ends that are one filament at a sharp bend, at a spot, or where a ring closes.
 * A smooth curve cannot follow those, so the fit has two ends there.
 */
public final class Kinks {
  /** Two ends meet within this many σ; or within so many σ of one spot. */
  private static final double MEETING = 3;

  /** Other ends are counted within this many σ, to tell how often two would meet by chance. */
  private static final double AROUND = 40;

  /** The prior odds that an end is at a kink. */
  private static final double ODDS = 0.02;

  /** The deviation, in σ, of the two ends of a kink from each other; as fitted in simulations. */
  private static final double SCATTER = 0.6;

  /** That of the logarithm of the ratio of two heights: of one filament's arms, and of any two. */
  private static final double ALIKE = 0.2;

  private static final double UNRELATED = 0.5;

  /** The arms differ in width by less than this factor. */
  private static final double WIDER = 1.5;

  /** Over so many σ the arms open by at least this angle. Otherwise they are two side by side. */
  private static final double ARM = 12;

  private static final double NARROWEST = Math.toRadians(20);

  /** No ring is shorter than this many σ: its hole would be filled. */
  private static final double SHORTEST_RING = 3 * Math.PI;

  private final List<Polyline> paths;
  private final PointIndex index;

  private Kinks(List<Polyline> paths) {
    this.paths = paths;
    index = new PointIndex(paths);
  }

  /**
   * For each end, which is numbered 2 × path + 0 or 1, the one that it meets, or -1.
   *
   * @param spots the x, the y and the σ of each
   */
  public static int[] of(List<Polyline> paths, List<double[]> spots) {
    Kinks kinks = new Kinks(paths);
    int[] partners = new int[2 * paths.size()];
    Arrays.fill(partners, -1);
    for (int end = 0; end < partners.length; end++) {
      kinks.pair(kinks.tip(end), MEETING * kinks.sigma(end), 0, partners);
    }
    for (double[] spot : spots) {
      kinks.pair(spot, MEETING * spot[2], spot[2], partners);
    }
    return partners;
  }

  private double[] tip(int end) {
    return paths.get(end / 2).point(paths.get(end / 2).tip(end % 2));
  }

  private double heading(int end) {
    return paths.get(end / 2).outwards(end % 2, ARM);
  }

  private double sigma(int end) {
    return paths.get(end / 2).sigma();
  }

  private double height(int end) {
    return Stats.median(paths.get(end / 2).heights);
  }

  private List<Integer> endsNear(double[] place, double reach) {
    List<Integer> ends = new ArrayList<>();
    index.forEachNear(
        place,
        reach,
        (path, point) -> {
          if (!paths.get(path).closed && point % paths.get(path).tip(1) == 0) {
            ends.add(2 * path + Math.min(1, point));
          }
        });
    return ends;
  }

  /**
   * Pairs the ends near a place if there are just two, and no other filament passes there. {@code
   * spot} is the σ of one there, or 0.
   */
  private void pair(double[] place, double reach, double spot, int[] partners) {
    List<Integer> ends = endsNear(place, reach);
    if (ends.size() != 2 || partners[ends.get(0)] >= 0 || partners[ends.get(1)] >= 0) {
      return;
    }
    int one = ends.get(0);
    int other = ends.get(1);
    double sigma = (sigma(one) + sigma(other)) / 2;
    Set<Integer> passing = new HashSet<>();
    index.forEachNear(place, reach + sigma, (path, point) -> passing.add(path));
    passing.removeAll(Arrays.asList(one / 2, other / 2));
    boolean plausible =
        one / 2 == other / 2
            ? paths.get(one / 2).length() > SHORTEST_RING * sigma
            : Math.abs(Math.log(sigma(one) / sigma(other))) < Math.log(WIDER)
                && Math.cos(heading(one) - heading(other)) < Math.cos(NARROWEST)
                && odds(one, other, sigma, spot) > 1;
    if (passing.isEmpty() && plausible) {
      partners[one] = other;
      partners[other] = one;
    }
  }

  /**
   * The posterior odds that two ends are one filament, against a chance meeting among the ends
   * nearby.
   */
  private double odds(int one, int other, double sigma, double spot) {
    double scatter = Math.max(SCATTER * sigma, spot);
    double apart =
        Math.max(0, MathArrays.distance(tip(one), tip(other)) - 2 * MEETING * spot) / scatter;
    long others =
        endsNear(tip(one), AROUND * sigma).stream()
            .filter(end -> end / 2 != one / 2 && end / 2 != other / 2)
            .count();
    double unlike = Math.log(height(one) / height(other));
    return ODDS
        * Math.exp(-apart * apart / 2)
        * Math.pow(AROUND * sigma / scatter, 2)
        / (2 * (others + 1))
        * (Normal.density(unlike / ALIKE) / ALIKE)
        / (Normal.density(unlike / UNRELATED) / UNRELATED);
  }
}
