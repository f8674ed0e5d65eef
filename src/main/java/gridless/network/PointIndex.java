package gridless.network;

import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/** Finds the points of some paths that lie near a place. */
public final class PointIndex {
  /** More cells than a row has. A prime spreads their keys over a hash table. */
  private static final long ROW = 1_000_003;

  /** The side of a cell, in points of a path. */
  private static final double CELL = 16;

  private final List<Polyline> paths;
  private final double cell;

  /** The runs {path, first point, last point} in each square cell. */
  private final Map<Long, List<int[]>> cells = new HashMap<>();

  /** Hears of a point. */
  interface Visitor {
    void visit(int path, int point);
  }

  public PointIndex(List<Polyline> paths) {
    this.paths = paths;
    cell = CELL * paths.stream().mapToDouble(path -> path.step).max().orElse(1) + Double.MIN_NORMAL;
    for (int p = 0; p < paths.size(); p++) {
      Polyline path = paths.get(p);
      for (int from = 0, to = 1; from < path.size(); to++) {
        if (to == path.size() || key(path, to) != key(path, from)) {
          cells
              .computeIfAbsent(key(path, from), none -> new ArrayList<>(2))
              .add(new int[] {p, from, to - 1});
          from = to;
        }
      }
    }
  }

  private long key(Polyline path, int point) {
    return index(path.ys[point]) * ROW + index(path.xs[point]);
  }

  private long index(double coordinate) {
    return (long) Math.floor(coordinate / cell);
  }

  void forEachNear(double[] place, double reach, Visitor visitor) {
    for (long y = index(place[1] - reach); y <= index(place[1] + reach); y++) {
      for (long x = index(place[0] - reach); x <= index(place[0] + reach); x++) {
        for (int[] run : cells.getOrDefault(y * ROW + x, Collections.emptyList())) {
          for (int k = run[1]; k <= run[2]; k++) {
            if (paths.get(run[0]).distance(k, place) <= reach) {
              visitor.visit(run[0], k);
            }
          }
        }
      }
    }
  }

  /** The nearest place on any path, of which there must be one. */
  public Foot nearest(double[] place) {
    int[] best = {-1, 0};
    for (double reach = cell; best[0] < 0; reach *= 2) {
      forEachNear(
          place,
          reach,
          (path, point) -> {
            if (best[0] < 0
                || paths.get(path).distance(point, place)
                    < paths.get(best[0]).distance(best[1], place)) {
              best[0] = path;
              best[1] = point;
            }
          });
    }
    return new Foot(best[0], paths.get(best[0]), best[1], place);
  }

  /** The foot of the perpendicular from a place to a path. */
  public static final class Foot {
    /** The path's index. */
    public final int path;

    /** The way along the path, and the distance from it. */
    public final double along;

    public final double offset;

    /** Whether the place is within the path's full width at half maximum of it. */
    public final boolean touches;

    private Foot(int index, Polyline line, int point, double[] place) {
      path = index;
      double ahead =
          Vectors.dot(
              Space.moved(place, -1, line.point(point)), line.direction(point - 1, point + 1));
      along =
          Stats.clamp(
              point * line.step + Stats.clamp(ahead, -line.step, line.step), 0, line.length());
      offset = MathArrays.distance(place, line.point(along / line.step));
      touches = offset < 2 * Strand.RADIUS_PER_SIGMA * line.sigmas[point];
    }
  }
}
