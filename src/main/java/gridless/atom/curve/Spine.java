package gridless.atom.curve;

import gridless.image.Course;
import gridless.image.Frame;
import gridless.image.Spans;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathUtils;

/** A smooth curve as nodes that are evenly spaced along it. It goes straight on beyond its ends. */
final class Spine {
  /** Nodes are taken in chunks of this many, which are nearly straight. */
  private static final int CHUNK = 5;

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

  /** Through at least two points, which are about evenly spaced. */
  private Spine(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
    last = xs.length - 1;
    tx = new double[xs.length];
    ty = new double[xs.length];
    bends = new double[xs.length];
    double[] headings = new double[last];
    double sum = 0;
    for (int k = 0; k < last; k++) {
      double dx = xs[k + 1] - xs[k];
      double dy = ys[k + 1] - ys[k];
      headings[k] = FastMath.atan2(dy, dx);
      headings[k] = k == 0 ? headings[k] : MathUtils.normalizeAngle(headings[k], headings[k - 1]);
      sum += Math.sqrt(dx * dx + dy * dy);
    }
    length = Math.max(sum, 1e-6);
    spacing = length / last;
    perNode = 1 / spacing;
    for (int k = 0; k <= last; k++) {
      int inner = Math.max(1, Math.min(last - 1, k));
      double turn = last < 2 ? 0 : headings[inner] - headings[inner - 1];
      double heading = k < last ? headings[k] - turn / 2 : headings[k - 1] + turn / 2;
      tx[k] = FastMath.cos(heading);
      ty[k] = FastMath.sin(heading);
      bends[k] = turn / spacing;
    }
  }

  /** A curve given for u from 0 to 1, with nodes about {@code spacing} apart. */
  static Spine of(DoubleFunction<double[]> curve, double roughLength, double spacing) {
    int count = (int) Math.max(2, Math.ceil(roughLength / spacing));
    double[] arcs = new double[count + 1];
    double[] previous = curve.apply(0);
    for (int k = 1; k <= count; k++) {
      double[] point = curve.apply(k / (double) count);
      arcs[k] =
          arcs[k - 1]
              + Math.sqrt(Math.pow(point[0] - previous[0], 2) + Math.pow(point[1] - previous[1], 2))
              + 1e-12;
      previous = point;
    }
    double[] xs = new double[count + 1];
    double[] ys = new double[count + 1];
    for (int k = 0, j = 0; k <= count; k++) {
      double arc = arcs[count] * k / count;
      while (j < count - 1 && arcs[j + 1] < arc) {
        j++;
      }
      double[] point = curve.apply((j + (arc - arcs[j]) / (arcs[j + 1] - arcs[j])) / count);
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
    for (int round = 0, k = last / 2; round < 4; round++) {
      double squared = (x - xs[k]) * (x - xs[k]) + (y - ys[k]) * (y - ys[k]);
      best = squared < least ? k : best;
      least = squared < least ? squared : least;
      k = node(along(k) + (x - xs[k]) * tx[k] + (y - ys[k]) * ty[k]);
    }
    least = Math.sqrt(least);
    for (int k = 0; k <= last; ) {
      double distance = Math.sqrt((x - xs[k]) * (x - xs[k]) + (y - ys[k]) * (y - ys[k]));
      best = distance < least ? k : best;
      least = distance < least ? distance : least;
      // No node can be nearer until the curve has come this far.
      k += Math.max(1, (int) ((distance - least) * perNode));
    }
    double[] place = new double[2];
    project(best, x, y, place);
    return place;
  }

  private void project(int k, double x, double y, double[] place) {
    double t = (x - xs[k]) * tx[k] + (y - ys[k]) * ty[k];
    double d = (y - ys[k]) * tx[k] - (x - xs[k]) * ty[k];
    double bend = (k == 0 && t < 0) || (k == last && t > 0) ? 0 : bends[k];
    double shrink = 1 - bend * d;
    double step = t / (shrink < 0.3 ? 0.3 : shrink);
    place[0] = along(k) + step;
    place[1] = d - bend * t * step / 2;
  }

  /** As {@link Course#visit}. Chunks are divided by normals, so that no pixel falls between two. */
  void visit(double from, double to, double reach, int width, int height, Course.Visitor visitor) {
    double[] place = new double[2];
    for (int a = -CHUNK; a < last + CHUNK; a += CHUNK) {
      int first = Math.max(0, Math.min(last, a));
      int end = Math.max(0, Math.min(last, a + CHUNK));
      double early = a < 0 ? from : along(first);
      double late = a >= last ? to : along(end);
      if (early >= late || late < from || early > to) {
        continue;
      }
      double x0 = x(early, 0);
      double y0 = y(early, 0);
      double chord = Math.hypot(x(late, 0) - x0, y(late, 0) - y0);
      double turn =
          Math.min(
              1,
              Math.abs(tx[first] * ty[end] - ty[first] * tx[end])
                  + Math.abs(bends[(first + end) / 2]) * spacing * (end - first));
      Frame frame = new Frame(x0, y0, Math.atan2(x0 - x(late, 0), y(late, 0) - y0));
      Spans spans =
          frame.box(
              -reach * turn - 1e-6,
              chord + reach * turn + 1e-6,
              reach + chord * turn / 4,
              width,
              height);
      for (int run = 0; run < spans.runs(); run++) {
        int y = spans.y(run);
        for (int x = spans.from(run), stop = spans.to(run); x < stop; x++) {
          double past = (x - xs[first]) * tx[first] + (y - ys[first]) * ty[first];
          double ahead = (xs[end] - x) * tx[end] + (ys[end] - y) * ty[end];
          if ((a < 0 || past >= 0) && (a >= last || ahead > 0)) {
            project(
                first == end ? first : first + (int) ((end - first) * past / (past + ahead) + 0.5),
                x,
                y,
                place);
            if (Math.abs(place[1]) <= reach && place[0] >= from && place[0] <= to) {
              visitor.pixel(x, y, place[0], place[1]);
            }
          }
        }
      }
    }
  }
}
