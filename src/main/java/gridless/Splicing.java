package gridless;

import gridless.Filament.Point;
import gridless.network.Kinks;
import gridless.network.Soma;
import gridless.numeric.ArcLengths;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the filaments that users are given of the fitted ones: whole at their kinks, and outside
 * somata.
 */
final class Splicing {
  /** Two ends that pass each other do so within this many σ. */
  private static final double OVERSHOOT = 3;

  /** The ends of a ring go straight on over about this many σ, which a curve replaces. */
  private static final double HOOK = 2;

  /** What is left outside a soma must be this many σ long, as any filament. */
  private static final double SHORTEST = 4;

  private Splicing() {}

  /** The brightest first. */
  static List<Filament> joined(List<Filament> pieces, List<Spot> spots) {
    int[] partners =
        Kinks.of(
            pieces.stream().map(Filament::path).collect(Collectors.toList()),
            spots.stream()
                .map(spot -> new double[] {spot.x(), spot.y(), spot.sigma()})
                .collect(Collectors.toList()));
    List<Filament> whole = new ArrayList<>();
    BitSet used = new BitSet();
    // What is left after the chains that have a free end is rings.
    for (boolean rings : new boolean[] {false, true}) {
      for (int end = 0; end < partners.length; end++) {
        if (!used.get(end / 2) && (rings || partners[end] < 0)) {
          List<Integer> chain = new ArrayList<>();
          for (int next = end; next >= 0 && !used.get(next / 2); next = partners[next ^ 1]) {
            used.set(next / 2);
            chain.add(next);
          }
          whole.add(
              chain.size() == 1 && !rings ? pieces.get(end / 2) : chained(pieces, chain, rings));
        }
      }
    }
    whole.sort(Comparator.comparingDouble(filament -> -Math.abs(filament.amplitude())));
    return whole;
  }

  /** {@code chain} has the end, numbered 2 × piece + 0 or 1, at which each piece is entered. */
  private static Filament chained(List<Filament> pieces, List<Integer> chain, boolean ring) {
    List<Filament> parts =
        chain.stream().map(end -> pieces.get(end / 2)).collect(Collectors.toList());
    List<Point> course = new ArrayList<>();
    for (int end : chain) {
      List<Point> next = new ArrayList<>(pieces.get(end / 2).points());
      if (end % 2 == 1) {
        Collections.reverse(next);
      }
      course.addAll(next.subList(course.isEmpty() ? 0 : meet(course, next), next.size()));
    }
    if (ring) {
      return along(closed(course), parts, new boolean[2], true);
    }
    return along(
        course,
        parts,
        new boolean[] {
          parts.get(0).isClipped(chain.get(0) % 2),
          parts.get(parts.size() - 1).isClipped(1 - chain.get(chain.size() - 1) % 2)
        },
        false);
  }

  /** Cuts a course back to where it is nearest to the next, and returns the point of that one. */
  private static int meet(List<Point> course, List<Point> next) {
    int reach =
        (int) Math.min(OVERSHOOT * next.get(0).sigma(), Math.min(course.size(), next.size()) / 2.0);
    int last = course.size() - 1;
    int[] best = {last, 0};
    for (int k = last; k >= last - reach; k--) {
      for (int j = 0; j <= reach; j++) {
        if (distance(course.get(k), next.get(j))
            < distance(course.get(best[0]), next.get(best[1]))) {
          best = new int[] {k, j};
        }
      }
    }
    course.subList(best[0] + 1, last + 1).clear();
    return best[1];
  }

  /** With a cubic Hermite curve from near its end to near its start. */
  private static List<Point> closed(List<Point> open) {
    int hook = (int) Math.min(HOOK * open.get(0).sigma(), open.size() / 6.0);
    List<Point> course = new ArrayList<>(open.subList(hook, open.size() - hook));
    Point from = course.get(course.size() - 1);
    Point to = course.get(0);
    double[] in = direction(course.get(course.size() - 2), from);
    double[] out = direction(to, course.get(1));
    double[] chord = direction(from, to);
    double gap = distance(from, to);
    for (int k = 1; k < gap; k++) {
      double share = k / Math.ceil(gap);
      double[] place = between(from, to, share);
      Arrays.setAll(
          place,
          d ->
              place[d]
                  + gap
                      * share
                      * (1 - share)
                      * ((1 - share) * (in[d] - chord[d]) - share * (out[d] - chord[d])));
      course.add(new Point(from, to, share, place, from.angle()));
    }
    course.add(to);
    return course;
  }

  /** Without what lies in a soma at either end. One that runs through a soma stays whole. */
  static List<Filament> outside(List<Filament> filaments, List<Soma> somata) {
    List<Filament> kept = new ArrayList<>();
    for (Filament filament : filaments) {
      List<Point> points = filament.points();
      int[] out =
          IntStream.range(0, points.size())
              .filter(
                  k ->
                      somata.stream()
                          .allMatch(
                              soma ->
                                  soma.distance(new double[] {points.get(k).x(), points.get(k).y()})
                                      > 0))
              .toArray();
      if (out.length == points.size()) {
        kept.add(filament);
      } else if (out.length > Math.max(1, SHORTEST * filament.sigma())) {
        int last = out[out.length - 1];
        kept.add(
            along(
                points.subList(out[0], last + 1),
                Collections.singletonList(filament),
                new boolean[] {
                  out[0] == 0 && filament.isClipped(0),
                  last == points.size() - 1 && filament.isClipped(1)
                },
                filament.isClosed() && last - out[0] == points.size() - 1));
      }
    }
    return kept;
  }

  /** The filament through some points, with its own spaced evenly and from left to right. */
  private static Filament along(
      List<Point> given, List<Filament> parts, boolean[] clipped, boolean closed) {
    List<Point> course = new ArrayList<>(given);
    boolean reversed = course.get(0).x() > course.get(course.size() - 1).x();
    if (reversed) {
      Collections.reverse(course);
    }
    ArcLengths arcs =
        new ArcLengths(course.size(), k -> distance(course.get(k - 1), course.get(k)));
    int steps = (int) Math.max(1, Math.ceil(arcs.length()));
    List<Point> points = new ArrayList<>();
    for (int j = 0; j <= steps; j++) {
      double at = arcs.place(arcs.length() * j / steps);
      int k = Math.min(course.size() - 2, (int) at);
      double[] way = direction(course.get(k), course.get(k + 1));
      points.add(
          new Point(
              course.get(k),
              course.get(k + 1),
              at - k,
              between(course.get(k), course.get(k + 1), at - k),
              -Math.toDegrees(Math.atan2(way[1], way[0]))));
    }
    return new Filament(
        points,
        arcs.length(),
        parts,
        reversed ? new boolean[] {clipped[1], clipped[0]} : clipped,
        closed);
  }

  private static double[] between(Point from, Point to, double share) {
    return new double[] {
      from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y())
    };
  }

  private static double[] direction(Point from, Point to) {
    return Vectors.unit(to.x() - from.x(), to.y() - from.y());
  }

  private static double distance(Point from, Point to) {
    return Math.hypot(to.x() - from.x(), to.y() - from.y());
  }
}
