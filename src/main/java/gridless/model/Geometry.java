package gridless.model;

import gridless.image.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
    double sigma = Math.exp(Vectors.sum(Vectors.map(path, p -> Math.log(p.sigma))) / path.size());
    return this == TRACK ? track(path, sign) : curve(path, Curve.spacing(sigma), sign, profile);
  }

  private Fibre curve(List<Sample> given, double step, int sign, Profile profile) {
    List<Sample> path = this == SEGMENT ? projected(given) : given;
    double[] places = new double[path.size()];
    for (int k = 1; k < places.length; k++) {
      places[k] = places[k - 1] + path.get(k).distance(path.get(k - 1));
    }
    double length = places[places.length - 1];
    if (length < 1e-6) {
      Sample spot = path.get(0);
      return curve(
          Arrays.asList(spot.at(spot.x - 0.1, spot.y), spot.at(spot.x + 0.1, spot.y)),
          step,
          sign,
          profile);
    }
    int edges = (int) Math.max(1, Math.round(length / step));
    // A short path lies midway between nodes that are a whole step apart.
    double span = edges < 3 ? step * Math.ceil(length / step) : length;
    edges = (int) Math.round(span / step);
    double first = (length - span) / 2;
    List<Sample> nodes = resampled(path, places, first, span / edges, edges + 1);
    boolean bent = this == FILAMENT && edges > 1;
    Curve line =
        new Curve(
            Vectors.map(nodes, p -> p.x),
            Vectors.map(nodes, p -> p.y),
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
    List<Sample> nodes = resampled(path, rows, first, 1, count);
    List<Integer> corners = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      if (k == 0
          || k == count - 1
          || Math.abs(nodes.get(k + 1).x - 2 * nodes.get(k).x + nodes.get(k - 1).x) > 1e-6) {
        corners.add(k);
      }
    }
    Trajectory line =
        new Trajectory(
            first, Vectors.map(corners, k -> k), Vectors.map(corners, k -> nodes.get(k).x));
    return Fibre.of(
        this, line, nodes, rows[0] - first, rows[rows.length - 1] - first, sign, Profile.GAUSSIAN);
  }

  /** Evenly spaced samples of a path whose own lie at rising places. */
  private static List<Sample> resampled(
      List<Sample> path, double[] places, double first, double step, int count) {
    List<Sample> nodes = new ArrayList<>();
    for (int k = 0, j = 0; k < count; k++) {
      double at = first + k * step;
      while (j + 2 < places.length && places[j + 1] <= at) {
        j++;
      }
      double share = (at - places[j]) / Math.max(1e-9, places[j + 1] - places[j]);
      Sample place = path.get(j).towards(path.get(j + 1), share);
      nodes.add(
          path.get(j)
              .towards(path.get(j + 1), Math.max(0, Math.min(1, share)))
              .at(place.x, place.y));
    }
    return nodes;
  }

  /** The samples on their principal axis, in order along it. */
  private static List<Sample> projected(List<Sample> path) {
    double x = Vectors.sum(Vectors.map(path, p -> p.x)) / path.size();
    double y = Vectors.sum(Vectors.map(path, p -> p.y)) / path.size();
    double angle =
        Math.atan2(
                Vectors.sum(Vectors.map(path, p -> 2 * (p.x - x) * (p.y - y))),
                Vectors.sum(Vectors.map(path, p -> (p.x - x) * (p.x - x) - (p.y - y) * (p.y - y))))
            / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    List<Sample> points = new ArrayList<>();
    for (Sample p : path) {
      double along = (p.x - x) * cos + (p.y - y) * sin;
      points.add(p.at(x + along * cos, y + along * sin));
    }
    Sample first = points.get(0);
    Sample last = points.get(points.size() - 1);
    double direction = (last.x - first.x) * cos + (last.y - first.y) * sin < 0 ? -1 : 1;
    points.sort(Comparator.comparingDouble(p -> direction * (p.x * cos + p.y * sin)));
    return points;
  }
}
