package gridless.model;

import gridless.numeric.LogProduct;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The kinds of fibre, which differ only in the centrelines that they may have. */
public enum Geometry {
  /** Straight. */
  SEGMENT,

  /** Smoothly curved. */
  FILAMENT,

  /** Straight between corners, and forwards in time, which is y. */
  TRACK;

  /** In pixels a row. */
  private static final double FASTEST = 40;

  /** A first, unfitted fibre along two or more samples. */
  public Fibre along(List<Sample> path, int sign, Profile profile) {
    return this == TRACK ? track(path, sign) : curve(path, sign, profile);
  }

  private Fibre curve(List<Sample> given, int sign, Profile profile) {
    List<Sample> path = this == SEGMENT ? projected(given) : given;
    double[] places = new double[path.size()];
    LogProduct sigmas = new LogProduct();
    for (int k = 0; k < places.length; k++) {
      places[k] = k == 0 ? 0 : places[k - 1] + path.get(k).distance(path.get(k - 1));
      sigmas.multiply(path.get(k).sigma);
    }
    double step = Curve.spacing(Math.exp(sigmas.log() / places.length));
    if (places[places.length - 1] < 1e-6) {
      Sample spot = path.get(0);
      path = Arrays.asList(spot.at(spot.x - 0.1, spot.y), spot.at(spot.x + 0.1, spot.y));
      places = new double[] {0, 0.2};
    }

    double length = places[places.length - 1];

    int edges = (int) Math.max(1, Math.round(length / step));
    // A short path lies midway between nodes that are a whole step apart.
    double span = edges < 3 ? step * Math.ceil(length / step) : length;
    edges = (int) Math.round(span / step);
    double first = (length - span) / 2;
    double[][] nodes = resampled(path, places, first, span / edges, edges + 1);
    boolean bent = this == FILAMENT && edges > 1;
    Curve line =
        new Curve(
            nodes[0],
            nodes[1],
            this == FILAMENT,
            bent ? BendingPrior.TORTUOUS : BendingPrior.STRAIGHT);
    return Fibre.of(
        this, line, nodes, -first * edges / span, (length - first) * edges / span, sign, profile);
  }

  private Fibre track(List<Sample> given, int sign) {
    List<Sample> ordered = new ArrayList<>(given);
    if (ordered.get(0).y > ordered.get(ordered.size() - 1).y) {
      Collections.reverse(ordered);
    }
    List<Sample> path = new ArrayList<>(ordered.subList(0, 1));
    Sample last = ordered.get(ordered.size() - 1);
    for (Sample next : ordered) {
      Sample before = path.get(path.size() - 1);
      if ((next.y - before.y) * FASTEST > Math.abs(next.x - before.x)) {
        path.add(next);
      }
    }
    if (path.size() < 2) {
      path.add(
          last.at(last.x, path.get(0).y + Math.max(1, Math.abs(last.x - path.get(0).x) / FASTEST)));
    }
    double[] rows = Vectors.map(path, p -> p.y);
    double first = Math.floor(rows[0]);
    int count = (int) Math.ceil(rows[rows.length - 1] - first) + 1;
    double[][] nodes = resampled(path, rows, first, 1, count);
    List<Integer> corners = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      if (k == 0
          || k == count - 1
          || Math.abs(nodes[0][k + 1] - 2 * nodes[0][k] + nodes[0][k - 1]) > 1e-6) {
        corners.add(k);
      }
    }
    Trajectory line =
        new Trajectory(first, Vectors.map(corners, k -> k), Vectors.map(corners, k -> nodes[0][k]));
    return Fibre.of(
        this, line, nodes, rows[0] - first, rows[rows.length - 1] - first, sign, Profile.GAUSSIAN);
  }

  /** The x, y, strength and σ at even steps of a path whose samples lie at rising places. */
  private static double[][] resampled(
      List<Sample> path, double[] places, double first, double step, int count) {
    double[][] nodes = new double[4][count];
    for (int k = 0, j = 0; k < count; k++) {
      double at = first + k * step;
      while (j + 2 < places.length && places[j + 1] <= at) {
        j++;
      }
      double share = (at - places[j]) / Math.max(1e-9, places[j + 1] - places[j]);
      Sample place = path.get(j).towards(path.get(j + 1), share);
      Sample inside = path.get(j).towards(path.get(j + 1), Stats.clamp(share, 0, 1));
      nodes[0][k] = place.x;
      nodes[1][k] = place.y;
      nodes[2][k] = inside.strength;
      nodes[3][k] = inside.sigma;
    }
    return nodes;
  }

  /** The samples on their principal axis, in order along it. */
  private static List<Sample> projected(List<Sample> path) {
    Sample first = path.get(0);
    Sample last = path.get(path.size() - 1);
    double x = 0;
    double y = 0;
    double mixed = 0;
    double excess = 0;
    for (int k = 0; k < path.size(); k++) {
      // Welford's update.
      double dx = path.get(k).x - x;
      double dy = path.get(k).y - y;
      x += dx / (k + 1);
      y += dy / (k + 1);
      mixed += 2 * dx * dy * k / (k + 1);
      excess += (dx * dx - dy * dy) * k / (k + 1);
    }
    double angle = Math.atan2(mixed, excess) / 2;
    double direction =
        (last.x - first.x) * Math.cos(angle) + (last.y - first.y) * Math.sin(angle) < 0 ? -1 : 1;
    double cos = direction * Math.cos(angle);
    double sin = direction * Math.sin(angle);
    double[] places = new double[path.size()];
    List<Sample> points = new ArrayList<>(path);
    // By insertion, since they are nearly in order already.
    for (int k = 0; k < places.length; k++) {
      double along = (path.get(k).x - x) * cos + (path.get(k).y - y) * sin;
      int j = k;
      for (; j > 0 && places[j - 1] > along; j--) {
        places[j] = places[j - 1];
        points.set(j, points.get(j - 1));
      }
      places[j] = along;
      points.set(j, path.get(k).at(x + along * cos, y + along * sin));
    }
    return points;
  }
}
