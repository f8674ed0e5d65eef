package gridless.network;

import gridless.numeric.Space;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.MathArrays;

/** Finds where one end of a filament may lead, by its direction and by the light on the way. */
final class GapSearch {
  /** What each σ of a gap costs: if it is as bright as the filament, and besides if it is dark. */
  private static final double LIT = 0.1;

  private static final double DARK = 0.9;

  /** The deviation, in radians, of a gap's direction from the end's. */
  private static final double TURN = 0.7;

  /** What each factor of e costs by which the other is higher. */
  private static final double UNLIKE = 0.5;

  /** In σ. A longer gap would seldom be straight. */
  private static final double LONGEST = 30;

  /** An end's direction is taken over this many σ, and its height over that many. */
  static final double SPAN = 5;

  private static final double STRETCH = 12;

  private final int end;
  private final Polyline path;
  private final int point;
  private final double[] tip;
  private final double sigma;
  private final double[] direction;
  private final Stretch stretch;

  /** The end is numbered 2 × path + 0 or 1. */
  GapSearch(int end, Polyline path, Intensities image) {
    this.end = end;
    this.path = path;
    point = path.tip(end % 2);
    tip = path.point(point);
    sigma = Math.max(1, path.sigma());
    direction = path.outwardDirection(end % 2, SPAN);
    stretch =
        new Stretch(
            path,
            point,
            (int)
                Stats.clamp(
                    point + (1 - 2 * (end % 2)) * STRETCH * sigma / path.step, 0, path.tip(1)),
            image);
  }

  /** The cheapest gap to each soma and each path, of those that cost less than a limit. */
  List<Gap> find(List<Polyline> paths, PointIndex index, List<Soma> somata, double limit) {
    List<Gap> gaps = new ArrayList<>();
    for (int k = 0; k < somata.size(); k++) {
      double[] to = somata.get(k).nearest(tip);
      double[] way = cost(to, sigma, 0, limit);
      if (way[0] < limit) {
        gaps.add(
            new Gap(end, new End(End.Kind.SOMA, end / 2, tip, end / 2, to, way[1]), k, way[0]));
      }
    }
    Map<Integer, Gap> best = new TreeMap<>();
    index.forEachNear(
        tip,
        LONGEST * sigma,
        (other, k) -> {
          Polyline line = paths.get(other);
          boolean back =
              other == end / 2
                  && Math.abs(k - point) * path.step
                      < Math.PI * (line.distance(k, tip) + 2 * JunctionFinder.MERGING * sigma);
          if (!back && line.heights[k] * path.heights[point] >= 0) {
            Gap before = best.get(other);
            double least = before == null ? limit : before.cost;
            double[] way =
                cost(
                    line.point(k),
                    line.sigmas[k],
                    UNLIKE * Math.max(0, Math.log(Math.abs(line.heights[k]) / stretch.height)),
                    least);
            if (way[0] < least) {
              best.put(
                  other,
                  new Gap(
                      end,
                      new End(End.Kind.FILAMENT, end / 2, tip, other, line.point(k), way[1]),
                      k,
                      way[0]));
            }
          }
        });
    gaps.addAll(best.values());
    return gaps;
  }

  /** The cost of the way to a place and its {@link End#light}. It gives up at a limit. */
  private double[] cost(double[] to, double otherSigma, double unlike, double limit) {
    double way = MathArrays.distance(tip, to);
    double gap = way - JunctionFinder.MERGING * (path.sigmas[point] + otherSigma);
    double cost = LIT * way / sigma + unlike * Stats.clamp(gap / (SPAN * sigma), 0, 1);
    if (cost < limit) {
      // The direction to what is about as near as the filament is wide says little.
      double turn = Space.angle(Space.direction(tip, to), direction) / TURN;
      cost += turn * turn / 2 * way * way / (way * way + SPAN * SPAN * sigma * sigma);
    }
    int count = (int) Math.max(0, Math.ceil(gap / sigma));
    double dark = 0;
    for (int k = 0; k < count && cost + DARK * dark < limit; k++) {
      double share = (JunctionFinder.MERGING * path.sigmas[point] + gap * (k + 0.5) / count) / way;
      double light = stretch.contrast(Space.between(tip, to, share)) / stretch.height;
      dark += (1 - (Double.isFinite(light) ? Stats.clamp(light, 0, 1) : 0)) * gap / count / sigma;
    }
    return new double[] {
      cost + DARK * dark, count == 0 ? 1 : Stats.clamp(1 - dark * sigma / gap, 0, 1)
    };
  }
}
