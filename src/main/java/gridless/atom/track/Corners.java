package gridless.atom.track;

import gridless.atom.path.Trail;
import gridless.image.BandedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Divides a {@link Trail} in a kymograph into as many straight runs as are worth their price. */
final class Corners {
  /** The χ² that a corner must be worth. */
  static final double PRICE = 25;

  /** The fewest points of a run. */
  private static final int FEWEST = 3;

  /** A longer trail is divided only at every so many points; sliding does the rest. */
  private static final int PLACES = 300;

  private final double[] xs;
  private final double[] ys;
  private final double[] weights;

  /** Running sums of w, w y, w y², w x, w x y and w x². */
  private final double[][] sums;

  Corners(Trail trail) {
    List<Trail.Point> points = new ArrayList<>(trail.points);
    points.sort(Comparator.comparingDouble(point -> point.y));
    xs = points.stream().mapToDouble(point -> point.x + point.dx).toArray();
    ys = points.stream().mapToDouble(point -> point.y).toArray();
    weights = points.stream().mapToDouble(point -> point.weight).toArray();
    sums = new double[xs.length + 1][6];
    for (int k = 0; k < xs.length; k++) {
      double y = ys[k] - ys[0];
      double x = xs[k] - xs[0];
      double[] terms = {1, y, y * y, x, x * y, x * x};
      for (int j = 0; j < terms.length; j++) {
        sums[k + 1][j] = sums[k][j] + weights[k] * terms[j];
      }
    }
  }

  /** The x and the rows of the corners, ends included. */
  double[][] best() {
    List<Integer> breaks = breaks();
    List<Double> rows = new ArrayList<>();
    rows.add(ys[0]);
    for (int k = 1; k + 1 < breaks.size(); k++) {
      double[] before = line(breaks.get(k - 1), breaks.get(k));
      double[] after = line(breaks.get(k), breaks.get(k + 1));
      double here = (ys[breaks.get(k) - 1] + ys[breaks.get(k)]) / 2;
      double meeting = ys[0] + (after[0] - before[0]) / (before[1] - after[1]);
      double room =
          Math.min(here - rows.get(rows.size() - 1), ys[breaks.get(k + 1) - 1] - here) / 2;
      if (Math.abs(meeting - here) < room) {
        rows.add(meeting);
      } else {
        // The two runs do not meet here, so a brief one leads from the first to the second.
        rows.add(here - Math.min(2, room));
        rows.add(here + Math.min(2, room));
      }
    }
    rows.add(Math.max(ys[ys.length - 1], ys[0] + 1));
    double[] knots = rows.stream().mapToDouble(row -> row).toArray();
    double[] places = new double[knots.length];
    double misfit = solve(knots, places);
    for (int k = knots.length - 2; k > 0; k--) {
      int dropped = k;
      double[] all = knots;
      double[] fewer =
          IntStream.range(0, all.length)
              .filter(j -> j != dropped)
              .mapToDouble(j -> all[j])
              .toArray();
      double[] moved = new double[fewer.length];
      double without = solve(fewer, moved);
      if (without < misfit + PRICE) {
        knots = fewer;
        places = moved;
        misfit = without;
      }
    }
    return new double[][] {places, knots};
  }

  /** The best division into runs that need not meet, by dynamic programming. */
  private List<Integer> breaks() {
    int stride = 1 + xs.length / (PLACES * 10) + (xs.length > PLACES ? 1 : 0);
    int count = (xs.length + stride - 1) / stride;
    double[] costs = new double[count + 1];
    int[] from = new int[count + 1];
    for (int end = 1; end <= count; end++) {
      int to = Math.min(xs.length, end * stride);
      costs[end] = line(0, to)[2];
      for (int start = 1; start * stride + FEWEST <= to; start++) {
        double cost = start * stride < FEWEST ? Double.MAX_VALUE : costs[start] + PRICE;
        cost = cost < costs[end] ? cost + line(start * stride, to)[2] : cost;
        from[end] = cost < costs[end] ? start : from[end];
        costs[end] = Math.min(costs[end], cost);
      }
    }
    List<Integer> breaks = new ArrayList<>();
    for (int end = count; end > 0; end = from[end]) {
      breaks.add(0, Math.min(xs.length, end * stride));
    }
    breaks.add(0, 0);
    return breaks;
  }

  /** The intercept, slope and χ² of the line through the points {@code from <= k < to}. */
  private double[] line(int from, int to) {
    double[] a = sums[from];
    double[] b = sums[to];
    double total = b[0] - a[0];
    double y = (b[1] - a[1]) / total;
    double x = (b[3] - a[3]) / total;
    double yy = b[2] - a[2] - total * y * y;
    double xy = b[4] - a[4] - total * x * y;
    double slope = yy > 1e-9 ? xy / yy : 0;
    return new double[] {x - slope * y, slope, b[5] - a[5] - total * x * x - slope * xy};
  }

  /** Sets the x of corners at these rows by least squares, and returns the χ². */
  private double solve(double[] knots, double[] places) {
    BandedCholesky normal = new BandedCholesky(knots.length, 1);
    for (int k = 0, run = 0; k < xs.length; k++) {
      while (run + 2 < knots.length && ys[k] > knots[run + 1]) {
        run++;
      }
      double late = (ys[k] - knots[run]) / Math.max(1e-9, knots[run + 1] - knots[run]);
      normal.add(run, run, weights[k] * (1 - late) * (1 - late));
      normal.add(run + 1, run, weights[k] * late * (1 - late));
      normal.add(run + 1, run + 1, weights[k] * late * late);
      places[run] += weights[k] * (1 - late) * (xs[k] - xs[0]);
      places[run + 1] += weights[k] * late * (xs[k] - xs[0]);
    }
    // A corner without points of its own stays between its neighbours.
    for (int k = 1; k < knots.length; k++) {
      normal.add(k - 1, k - 1, 1e-6);
      normal.add(k, k - 1, -1e-6);
      normal.add(k, k, 1e-6);
    }
    normal.factor();
    normal.forward(places);
    double explained = Arrays.stream(places).map(value -> value * value).sum();
    normal.backward(places);
    Arrays.setAll(places, k -> places[k] + xs[0]);
    return sums[xs.length][5] - explained;
  }
}
