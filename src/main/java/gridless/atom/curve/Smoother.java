package gridless.atom.curve;

import gridless.atom.path.Trail;
import gridless.image.BandedCholesky;
import java.util.Arrays;

/** The spline of least squares through a {@link Trail}. */
final class Smoother {
  /** The χ² that a control point must be worth. */
  static final double PRICE = 5;

  /** Control points are at least this many σ apart. */
  private static final double CLOSEST = 2.5;

  private static final int MOST = 200;

  /** A slight prior of this radius of curvature, in σ, carries the spline over gaps. */
  private static final double RADIUS = 15;

  final Basis basis;
  final double length;
  private final double[] xs;
  private final double[] ys;
  private final double[] scratch = new double[4];
  private final double cost;

  private Smoother(Trail trail, double[] arcs, int size, double sigma) {
    basis = new Basis(size);
    length = arcs[arcs.length - 1];
    xs = new double[size];
    ys = new double[size];
    BandedCholesky normal = new BandedCholesky(size, 3);
    Trail.Point origin = trail.get(0);
    for (int k = 0; k < arcs.length; k++) {
      pull(normal, trail.get(k), origin, arcs[k] / length);
    }
    stiffen(normal, sigma);
    normal.factor();
    for (double[] coefficients : Arrays.asList(xs, ys)) {
      normal.forward(coefficients);
      normal.backward(coefficients);
    }
    Arrays.setAll(xs, k -> xs[k] + origin.x);
    Arrays.setAll(ys, k -> ys[k] + origin.y);
    cost = misfit(trail, arcs) + PRICE * size;
  }

  private void pull(BandedCholesky normal, Trail.Point point, Trail.Point origin, double u) {
    int first = basis.at(u, scratch);
    for (int i = 0; i < basis.order; i++) {
      xs[first + i] += point.weight * scratch[i] * (point.x + point.dx - origin.x);
      ys[first + i] += point.weight * scratch[i] * (point.y + point.dy - origin.y);
      for (int j = 0; j <= i; j++) {
        normal.add(first + i, first + j, point.weight * scratch[i] * scratch[j]);
      }
    }
  }

  private void stiffen(BandedCholesky normal, double sigma) {
    int size = basis.size;
    double span = length / (size - basis.order + 1);
    double stiffness =
        Math.pow(RADIUS * sigma / (span * span), 2) * Math.min(1, span / (RADIUS * sigma));
    double[] second = {1, -2, 1};
    for (int k = 0; k + 2 < size; k++) {
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j <= i; j++) {
          normal.add(k + i, k + j, stiffness * second[i] * second[j]);
        }
      }
    }
  }

  /** With as many control points as are worth their price. */
  static Smoother best(Trail trail, double sigma) {
    double[] arcs = new double[trail.size()];
    for (int k = 1; k < arcs.length; k++) {
      arcs[k] = arcs[k - 1] + trail.get(k).distance(trail.get(k - 1)) + 1e-6;
    }
    Smoother best = new Smoother(trail, arcs, 2, sigma);
    double most = Math.min(MOST, 1 + best.length / (CLOSEST * sigma));
    for (int size = 3; size <= most && PRICE * size < best.cost; size += 1 + size / 12) {
      Smoother next = new Smoother(trail, arcs, size, sigma);
      best = next.cost < best.cost ? next : best;
    }
    return best;
  }

  void at(double u, double[] point) {
    int first = basis.at(u, scratch);
    point[0] = 0;
    point[1] = 0;
    for (int j = 0; j < basis.order; j++) {
      point[0] += scratch[j] * xs[first + j];
      point[1] += scratch[j] * ys[first + j];
    }
  }

  /** Only the distance across the trail counts. */
  private double misfit(Trail trail, double[] arcs) {
    double sum = 0;
    double[] fitted = new double[2];
    for (int k = 0; k < arcs.length; k++) {
      at(arcs[k] / length, fitted);
      Trail.Point point = trail.get(k);
      double tx = trail.get(k + 1).x - trail.get(k - 1).x;
      double ty = trail.get(k + 1).y - trail.get(k - 1).y;
      double offX = fitted[0] - point.x - point.dx;
      double offY = fitted[1] - point.y - point.dy;
      double across = offY * tx - offX * ty;
      sum += point.weight * across * across / (tx * tx + ty * ty + 1e-12);
    }
    return sum;
  }
}
