package gridless.atom.curve;

import gridless.image.Course;
import gridless.image.Frame;

/** A smooth curve as nodes that are evenly spaced along it. It goes straight on beyond its ends. */
final class Spine {
  /** Nodes are taken in chunks of this many, which are nearly straight. */
  private static final int CHUNK = 5;

  /** A point within this many spacings of a stretch belongs to it, even where another crosses. */
  private static final double CLOSE = 2;

  final double length;
  private final int last;
  private final double spacing;
  private final double perNode;
  private final double[] xs;
  private final double[] ys;

  /** The unit tangent at each node. */
  private final double[] tx;

  private final double[] ty;

  /** Positive where the curve turns towards positive {@code across}. */
  private final double[] bends;

  /** Through at least three points, which are about evenly spaced. */
  private Spine(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    last = xs.length - 1;
    tx = new double[xs.length];
    ty = new double[xs.length];
    bends = new double[xs.length];
    double sum = 0;
    for (int k = 0; k < last; k++) {
      double dx = xs[k + 1] - xs[k];
      double dy = ys[k + 1] - ys[k];
      double chord = Math.sqrt(dx * dx + dy * dy);
      tx[k] = chord > 0 ? dx / chord : 1;
      ty[k] = chord > 0 ? dy / chord : 0;
      sum += chord;
    }
    length = Math.max(sum, 1e-6);
    spacing = length / last;
    perNode = 1 / spacing;
    // So far these are the chords. An inner tangent halves the angle between two, and an end's
    // mirrors its neighbour's.
    tx[last] = tx[last - 1];
    ty[last] = ty[last - 1];
    for (int k = last - 1; k > 0; k--) {
      double x = tx[k - 1] + tx[k];
      double y = ty[k - 1] + ty[k];
      double norm = Math.sqrt(x * x + y * y);
      if (norm > 1e-6) {
        bends[k] = 2 * (tx[k - 1] * ty[k] - ty[k - 1] * tx[k]) / norm * perNode;
        tx[k] = x / norm;
        ty[k] = y / norm;
      }
    }
    mirror(0, 1);
    mirror(last, last - 1);
  }

  private void mirror(int end, int inner) {
    double twice = 2 * (tx[end] * tx[inner] + ty[end] * ty[inner]);
    tx[end] = twice * tx[end] - tx[inner];
    ty[end] = twice * ty[end] - ty[inner];
    bends[end] = bends[inner];
  }

  /** A curve for u from 0 to 1. */
  interface Curve {
    void at(double u, double[] point);
  }

  /** With nodes about {@code spacing} apart. */
  static Spine of(Curve curve, double roughLength, double spacing) {
    int count = (int) Math.max(2, Math.ceil(roughLength / spacing));
    double[] arcs = new double[count + 1];
    double[] point = new double[2];
    curve.at(0, point);
    for (int k = 1; k <= count; k++) {
      double x = point[0];
      double y = point[1];
      curve.at(k / (double) count, point);
      arcs[k] =
          arcs[k - 1]
              + Math.sqrt((point[0] - x) * (point[0] - x) + (point[1] - y) * (point[1] - y))
              + 1e-12;
    }
    double[] xs = new double[count + 1];
    double[] ys = new double[count + 1];
    for (int k = 0, j = 0; k <= count; k++) {
      double arc = arcs[count] * k / count;
      while (j < count - 1 && arcs[j + 1] < arc) {
        j++;
      }
      curve.at((j + (arc - arcs[j]) / (arcs[j + 1] - arcs[j])) / count, point);
      xs[k] = point[0];
      ys[k] = point[1];
    }
    return new Spine(xs, ys);
  }

  private int node(double along) {
    return Math.max(0, Math.min(last, (int) ((along + length / 2) * perNode + 0.5)));
  }

  private double along(int node) {
    return node * spacing - length / 2;
  }

  /** That of the nearest end, beyond it. */
  double curvature(double along) {
    return bends[node(along)];
  }

  private double bend(double along) {
    return Math.abs(along) > length / 2 ? 0 : bends[node(along)];
  }

  double heading(double along) {
    int k = node(along);
    return Math.atan2(ty[k], tx[k]) + bend(along) * (along - along(k));
  }

  double x(double along, double across) {
    int k = node(along);
    double t = along - along(k);
    double bend = bend(along);
    return xs[k] + t * (1 - bend * across) * tx[k] - (across + bend * t * t / 2) * ty[k];
  }

  double y(double along, double across) {
    int k = node(along);
    double t = along - along(k);
    double bend = bend(along);
    return ys[k] + t * (1 - bend * across) * ty[k] + (across + bend * t * t / 2) * tx[k];
  }

  /** Along and across, from the nearest place. */
  double[] locate(double x, double y) {
    int best = 0;
    double least = Double.MAX_VALUE;
    // A first guess, by walking along the tangent, lets the search skip most nodes.
    for (int round = 0, k = last / 2;
        round < 5 && least > spacing * spacing / 4 && (round == 0 || k != best);
        round++) {
      double squared = (x - xs[k]) * (x - xs[k]) + (y - ys[k]) * (y - ys[k]);
      best = squared < least ? k : best;
      least = squared < least ? squared : least;
      k = node(along(k) + (x - xs[k]) * tx[k] + (y - ys[k]) * ty[k]);
    }
    least = Math.sqrt(least);
    boolean beside = least < CLOSE * spacing && best > 0 && best < last;
    for (int k = 0; !beside && k <= last; ) {
      double distance = Math.sqrt((x - xs[k]) * (x - xs[k]) + (y - ys[k]) * (y - ys[k]));
      best = distance < least ? k : best;
      least = distance < least ? distance : least;
      // No node can be nearer until the curve has come this far.
      k += Math.max(1, (int) ((distance - least) * perNode));
    }
    double[] place = new double[3];
    project(best, x, y, place);
    return place;
  }

  private void project(int k, double x, double y, double[] place) {
    double t = (x - xs[k]) * tx[k] + (y - ys[k]) * ty[k];
    double d = (y - ys[k]) * tx[k] - (x - xs[k]) * ty[k];
    double bend = (k == 0 && t < 0) || (k == last && t > 0) ? 0 : bends[k];
    double inside = bend * d;
    // The series spares a division, on which the next steps would have to wait.
    double step =
        Math.abs(inside) < 0.15
            ? t * (1 + inside * (1 + inside))
            : t / (inside > 0.7 ? 0.3 : 1 - inside);
    place[0] = along(k) + step;
    place[1] = d - bend * t * step / 2;
    place[2] = bends[k];
  }

  /** Sets along, across and the curvature for a pixel of the chunk that begins at a node. */
  void place(int first, int x, int y, double[] place) {
    double past = ((x - xs[first]) * tx[first] + (y - ys[first]) * ty[first]) * perNode;
    project(
        Math.min(Math.min(last, first + CHUNK), first + Math.max(0, (int) (past + 0.5))),
        x,
        y,
        place);
  }

  /** As {@link Course#visit}. */
  void visit(double from, double to, double reach, int width, int height, Course.Visitor visitor) {
    double[] place = new double[3];
    scan(
        from,
        to,
        reach,
        width,
        height,
        (y, start, end, node) -> {
          for (int x = start; x < end; x++) {
            place(node, x, y, place);
            if (Math.abs(place[1]) <= reach && place[0] >= from && place[0] <= to) {
              visitor.pixel(x, y, place[0], place[1]);
            }
          }
        });
  }

  /** Hears of the pixels {@code from <= x < to} of a row, in the chunk that begins at a node. */
  interface Runs {
    void add(int y, int from, int to, int node);
  }

  /** Those pixels and a few more. Chunks are divided by normals, so that none falls between two. */
  void scan(double from, double to, double reach, int width, int height, Runs runs) {
    for (int a = -CHUNK; a < last + CHUNK; a += CHUNK) {
      int first = Math.max(0, Math.min(last, a));
      int end = Math.max(0, Math.min(last, a + CHUNK));
      boolean head = a < 0;
      boolean tail = a >= last;
      double early = head ? from : along(first);
      double late = tail ? to : along(end);
      double x0 = x(early, 0);
      double y0 = y(early, 0);
      double dx = x(late, 0) - x0;
      double dy = y(late, 0) - y0;
      double chord = Math.sqrt(dx * dx + dy * dy);
      if (early >= late || late < from || early > to || chord == 0) {
        continue;
      }
      double turn =
          Math.min(
              1,
              Math.abs(tx[first] * ty[end] - ty[first] * tx[end])
                  + Math.abs(bends[(first + end) / 2]) * spacing * (end - first));
      new Frame(x0, y0, dy / chord, -dx / chord)
          .scan(
              -reach * turn - 1e-6,
              chord + reach * turn + 1e-6,
              reach + chord * turn / 12,
              width,
              height,
              (y, left, right) -> {
                int start = left;
                int stop = right;
                if (!head) {
                  start = tx[first] < 0 ? start : Math.max(start, boundary(first, y));
                  stop = tx[first] < 0 ? Math.min(stop, boundary(first, y)) : stop;
                }
                if (!tail) {
                  start = tx[end] < 0 ? Math.max(start, boundary(end, y)) : start;
                  stop = tx[end] < 0 ? stop : Math.min(stop, boundary(end, y));
                }
                if (start < stop) {
                  runs.add(y, start, stop, first);
                }
              });
    }
  }

  /** The first x of a row that is right of a node's normal. */
  private int boundary(int node, int y) {
    return (int)
        Math.ceil(xs[node] - (y - ys[node]) * ty[node] / (tx[node] == 0 ? 1e-30 : tx[node]));
  }
}
