package gridless.model;

import gridless.numeric.BandedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Divides a particle's positions, one in each row, into as many straight runs as pay their way. */
final class Corners {
  /** Half a χ² of 25: a change of velocity must stand five deviations clear of the noise. */
  static final double COST = 12.5;

  private static final double CHI_SQUARED = 2 * COST;

  /** The fewest rows of a run. */
  private static final int FEWEST = 3;

  /** The most rows that are kept in mind as the start of the last run. */
  private static final int CANDIDATES = 24;

  private final double[] xs;
  private final double[] weights;

  /** Running sums of w, w y, w y², w x, w x y and w x². */
  private final double[][] sums;

  /** {@code information} is the inverse variance of each position. */
  Corners(double[] xs, double[] information) {
    this.xs = xs;
    // The floor keeps a row without light from vanishing in the sums' rounding.
    double floor = Regression.RIDGE * (1 + Arrays.stream(information).max().orElse(0));
    weights = Arrays.stream(information).map(weight -> weight + floor).toArray();
    sums = new double[6][xs.length + 1];
    for (int k = 0; k < xs.length; k++) {
      double y = k;
      double x = xs[k] - xs[0];
      double[] terms = {1, y, y * y, x, x * y, x * x};
      for (int j = 0; j < terms.length; j++) {
        sums[j][k + 1] = sums[j][k] + weights[k] * terms[j];
      }
    }
  }

  /** The rows and the x of the corners, ends included. */
  double[][] best() {
    double[] knots = meetings(breaks());
    double[] places = new double[knots.length];
    double misfit = solve(knots, places);
    for (int k = knots.length - 2; k > 0; k--) {
      for (double[] fewer : without(knots, places, k)) {
        double[] moved = new double[fewer.length];
        double simpler = solve(fewer, moved);
        if (simpler + CHI_SQUARED * fewer.length < misfit + CHI_SQUARED * knots.length) {
          knots = fewer;
          places = moved;
          misfit = simpler;
        }
      }
    }
    return new double[][] {knots, places};
  }

  /** The corners less the k-th, unless that plainly costs too much. */
  private List<double[]> without(double[] knots, double[] places, int k) {
    List<double[]> options = new ArrayList<>();
    int from = (int) Math.ceil(knots[k - 1]);
    int middle = (int) Math.ceil(knots[k]);
    int to = (int) knots[k + 1] + 1;
    if (middle - from < FEWEST
        || to - middle < FEWEST
        || misfit(from, to) < misfit(from, middle) + misfit(middle, to) + 4 * CHI_SQUARED) {
      options.add(
          IntStream.range(0, places.length)
              .filter(j -> j != k)
              .mapToDouble(j -> knots[j])
              .toArray());
    }
    return options;
  }

  /** The rows at which the runs between these breaks meet. */
  private double[] meetings(List<Integer> breaks) {
    List<Double> rows = new ArrayList<>();
    rows.add(0.0);
    for (int k = 1; k + 1 < breaks.size(); k++) {
      double[] before = line(breaks.get(k - 1), breaks.get(k));
      double[] after = line(breaks.get(k), breaks.get(k + 1));
      double here = breaks.get(k) - 0.5;
      double meeting = (after[0] - before[0]) / (before[1] - after[1]);
      double room = Math.min(here - rows.get(rows.size() - 1), breaks.get(k + 1) - 1 - here) / 2;
      if (Math.abs(meeting - here) < room) {
        rows.add(meeting);
      } else {
        // The two runs do not meet here, so a brief one leads from the first to the second.
        rows.add(here - Math.min(2, room));
        rows.add(here + Math.min(2, room));
      }
    }
    rows.add(xs.length - 1.0);
    return rows.stream().mapToDouble(row -> row).toArray();
  }

  /** The best division into runs that need not meet, by pruned dynamic programming. */
  private List<Integer> breaks() {
    double[] costs = new double[xs.length + 1];
    int[] from = new int[xs.length + 1];
    int[] starts = new int[CANDIDATES + 1];
    int count = 1;
    for (int end = FEWEST; end <= xs.length; end++) {
      if (end >= 2 * FEWEST) {
        starts[count++] = end - FEWEST;
      }
      costs[end] = Double.POSITIVE_INFINITY;
      int worst = 0;
      double highest = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < count; j++) {
        double cost = costs[starts[j]] + CHI_SQUARED + misfit(starts[j], end);
        from[end] = cost < costs[end] ? starts[j] : from[end];
        costs[end] = Math.min(costs[end], cost);
        // A late start has had no time to prove itself.
        if (cost > highest && j < CANDIDATES / 2) {
          worst = j;
          highest = cost;
        }
      }
      if (count > CANDIDATES) {
        System.arraycopy(starts, worst + 1, starts, worst, --count - worst);
      }
    }
    List<Integer> breaks = new ArrayList<>();
    for (int end = xs.length; end > 0; end = from[end]) {
      breaks.add(0, end);
    }
    breaks.add(0, 0);
    return breaks;
  }

  private double sum(int term, int from, int to) {
    return sums[term][to] - sums[term][from];
  }

  /** The intercept and slope of the line through the rows {@code from <= k < to}. */
  private double[] line(int from, int to) {
    Regression line = new Regression(xs, weights, from, to);
    return new double[] {line.at(0), line.at(1) - line.at(0)};
  }

  /** Its χ². */
  private double misfit(int from, int to) {
    double total = sum(0, from, to);
    double y = sum(1, from, to) / total;
    double x = sum(3, from, to) / total;
    double yy = sum(2, from, to) - total * y * y;
    double xy = sum(4, from, to) - total * x * y;
    return Math.max(0, sum(5, from, to) - total * x * x - (yy > 1e-9 ? xy * xy / yy : 0));
  }

  /** Sets the x of corners at these rows by least squares, and returns the χ². */
  private double solve(double[] knots, double[] places) {
    BandedCholesky normal = new BandedCholesky(knots.length, 1);
    for (int k = 0, run = 0; k < xs.length; k++) {
      while (run + 2 < knots.length && k > knots[run + 1]) {
        run++;
      }
      double late = (k - knots[run]) / Math.max(1e-9, knots[run + 1] - knots[run]);
      normal.add(run, run, weights[k] * (1 - late) * (1 - late));
      normal.add(run + 1, run, weights[k] * late * (1 - late));
      normal.add(run + 1, run + 1, weights[k] * late * late);
      places[run] += weights[k] * (1 - late) * (xs[k] - xs[0]);
      places[run + 1] += weights[k] * late * (xs[k] - xs[0]);
    }
    // A corner without rows of its own stays between its neighbours.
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
    return sums[5][xs.length] - explained;
  }
}
