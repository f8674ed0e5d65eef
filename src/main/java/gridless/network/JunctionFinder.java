package gridless.network;

import gridless.numeric.Parallel;
import gridless.numeric.Space;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the stretches along which two filaments meet. One in which a filament ends is a branch, and
 * one that both leave on the other side is a crossing; in space, any that both leave.
 */
public final class JunctionFinder {
  /** Two meet within this multiple of the sum of their σ: they have no clear dip between them. */
  static final double MERGING = 1.4;

  /** A direction is taken over this many σ to each side. */
  private static final double SPAN = 3;

  /** More cells than a row has. A prime spreads their keys over a hash table. */
  private static final long ROW = 1_000_003;

  private final List<Polyline> paths;
  private final double cell;

  /** The points {path, index} that reach into each square cell. */
  private final Map<Long, List<int[]>> cells = new HashMap<>();

  private JunctionFinder(List<Polyline> paths) {
    this.paths = paths;
    cell = 4 * MERGING * Math.max(1, Stats.median(Vectors.map(paths, Polyline::sigma)));
    for (int p = 0; p < paths.size(); p++) {
      for (int k = 0; k < paths.get(p).size(); k++) {
        int[] place = {p, k};
        forCells(
            paths.get(p),
            k,
            key -> cells.computeIfAbsent(key, none -> new ArrayList<>(4)).add(place));
      }
    }
  }

  /** In the order of the paths, and along each. A filament may also meet itself. */
  public static List<Junction> of(List<Polyline> paths) {
    JunctionFinder finder = new JunctionFinder(paths);
    List<Integer> indices = IntStream.range(0, paths.size()).boxed().collect(Collectors.toList());
    return Parallel.map(indices, Parallel.threads(), finder::follow).stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  /** Hands over the keys of the cells that a point reaches into. Two points that meet share one. */
  private void forCells(Polyline path, int point, LongConsumer action) {
    double reach = MERGING * path.sigmas[point];
    for (long y = (long) ((path.ys[point] - reach) / cell);
        y <= (long) ((path.ys[point] + reach) / cell);
        y++) {
      for (long x = (long) ((path.xs[point] - reach) / cell);
          x <= (long) ((path.xs[point] + reach) / cell);
          x++) {
        action.accept(y * ROW + x);
      }
    }
  }

  /** Goes along a path, and collects its contacts with itself and the later ones. */
  private List<Junction> follow(int index) {
    List<Junction> junctions = new ArrayList<>();
    Map<Integer, List<int[]>> open = new TreeMap<>();
    for (int k = 0; k <= paths.get(index).size(); k++) {
      Map<Integer, Integer> met = k < paths.get(index).size() ? met(index, k) : new TreeMap<>();
      for (int other : new ArrayList<>(open.keySet())) {
        if (!met.containsKey(other)) {
          classify(index, other, Objects.requireNonNull(open.remove(other)), junctions);
        }
      }
      int point = k;
      met.forEach(
          (other, nearest) ->
              open.computeIfAbsent(other, none -> new ArrayList<>())
                  .add(new int[] {point, nearest}));
    }
    return junctions;
  }

  /** The nearest point of each such path that meets a point. */
  private Map<Integer, Integer> met(int index, int point) {
    Polyline path = paths.get(index);
    Map<Integer, Integer> nearest = new TreeMap<>();
    forCells(
        path,
        point,
        key -> {
          for (int[] place : cells.getOrDefault(key, Collections.emptyList())) {
            Polyline other = paths.get(place[0]);
            double reach = reach(path, point, other, place[1]);
            int apart = place[1] - point;
            // A loop is at least as long as the circle about the reach.
            boolean later =
                place[0] > index
                    || (place[0] == index
                        && (path.closed ? Math.min(apart, path.size() - apart) : apart) * path.step
                            > Math.PI * reach);
            if (later && path.distance(point, other, place[1]) < reach) {
              nearest.merge(
                  place[0],
                  place[1],
                  (a, b) ->
                      path.distance(point, other, b) < path.distance(point, other, a) ? b : a);
            }
          }
        });
    return nearest;
  }

  private static double reach(Polyline path, int point, Polyline other, int otherPoint) {
    return MERGING * (path.sigmas[point] + other.sigmas[otherPoint]);
  }

  /** {@code contact} has the points of the one, each with the nearest point of the other. */
  private void classify(int index, int otherIndex, List<int[]> contact, List<Junction> junctions) {
    Polyline path = paths.get(index);
    Polyline other = paths.get(otherIndex);
    int[] entry = contact.get(0);
    int[] exit = contact.get(contact.size() - 1);
    int[] closest =
        Collections.min(
            contact, Comparator.comparingDouble(pair -> path.distance(pair[0], other, pair[1])));

    int[] own = {entry[0], exit[0]};
    int[] theirs = stretch(other, closest[1], path, own);
    boolean ends = endsWithin(path, own);
    boolean otherEnds = endsWithin(other, theirs);
    if (ends != otherEnds) {
      junctions.add(
          ends ? branch(otherIndex, theirs, index, own) : branch(index, own, otherIndex, theirs));
    } else if (!ends
        && (path.isInSpace()
            || side(path, entry[0], other, entry[1]) * side(path, exit[0], other, exit[1]) < 0)) {
      double heading = path.headingAt(closest[0], SPAN);
      double otherHeading = other.headingAt(closest[1], SPAN);
      junctions.add(
          new Junction(
              meeting(path, closest[0], heading, other, closest[1], otherHeading),
              false,
              index,
              otherIndex,
              heading,
              otherHeading));
    }
  }

  /** The first and last of a path's points around one that meet a stretch of another. */
  private static int[] stretch(Polyline on, int middle, Polyline beside, int[] range) {
    IntPredicate meets =
        k ->
            k >= 0
                && k < on.size()
                && IntStream.rangeClosed(range[0], range[1])
                    .anyMatch(
                        j ->
                            on.distance(k, beside, j) < reach(on, k, beside, j)
                                && !(on == beside && k <= range[1]));
    int[] stretch = {middle, middle};
    while (meets.test(stretch[0] - 1)) {
      stretch[0]--;
    }
    while (meets.test(stretch[1] + 1)) {
      stretch[1]++;
    }
    return stretch;
  }

  private static boolean endsWithin(Polyline path, int[] range) {
    return !path.closed && (range[0] == 0 || range[1] == path.size() - 1);
  }

  /** The distance of a point to the right of another path. */
  private static double side(Polyline path, int point, Polyline other, int otherPoint) {
    double heading = other.headingAt(otherPoint, 1);
    return (path.ys[point] - other.ys[otherPoint]) * Math.cos(heading)
        - (path.xs[point] - other.xs[otherPoint]) * Math.sin(heading);
  }

  /**
   * An end bends into its stem, so the place is where it points to while it is still clear of it.
   */
  private Junction branch(int stemIndex, int[] stemRange, int index, int[] range) {
    Polyline path = paths.get(index);
    Polyline stem = paths.get(stemIndex);
    int outwards = range[0] == 0 ? 1 : -1;
    int clear = range[0] == 0 ? range[1] : range[0];
    double heading =
        path.heading(clear, clear + outwards * 2 * SPAN * path.sigmas[clear] / path.step);
    double[] direction =
        path.direction(clear, clear + outwards * 2 * SPAN * path.sigmas[clear] / path.step);
    int foot =
        IntStream.rangeClosed(stemRange[0], stemRange[1])
            .boxed()
            .min(
                Comparator.comparingDouble(
                    k -> Space.distanceFromLine(stem.point(k), path.point(clear), direction)))
            .orElse(0);
    double stemHeading = stem.headingAt(foot, SPAN);
    return new Junction(
        meeting(stem, foot, stemHeading, path, clear, heading),
        true,
        stemIndex,
        index,
        stemHeading,
        heading);
  }

  /**
   * Where the lines through two points meet, but within a step of the first. In space they need not
   * meet.
   */
  private static double[] meeting(
      Polyline path,
      int point,
      double heading,
      Polyline other,
      int otherPoint,
      double otherHeading) {
    if (path.isInSpace()) {
      return path.point(point);
    }
    double across =
        (other.xs[otherPoint] - path.xs[point]) * Math.sin(otherHeading)
            - (other.ys[otherPoint] - path.ys[point]) * Math.cos(otherHeading);
    double along =
        Stats.clamp(across / (Math.sin(otherHeading - heading) + 1e-12), -path.step, path.step);
    return new double[] {
      path.xs[point] + along * Math.cos(heading), path.ys[point] + along * Math.sin(heading)
    };
  }
}
