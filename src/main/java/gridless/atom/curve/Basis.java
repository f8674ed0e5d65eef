package gridless.atom.curve;

/** Uniform B-splines on [0, 1]: a line for two control points, a parabola for three, else cubic. */
public final class Basis {
  public final int size;

  /** The functions that overlap at a place. */
  final int order;

  Basis(int size) {
    this.size = size;
    order = Math.min(4, size);
  }

  /** Sets the values of the functions that overlap at u, and returns the number of the first. */
  int at(double u, double[] values) {
    int spans = size - order + 1;
    double place = (u < 0 ? 0 : u > 1 ? 1 : u) * spans;
    int first = Math.min(spans - 1, (int) place);
    double t = place - first;
    double s = 1 - t;
    if (order == 2) {
      values[0] = s;
      values[1] = t;
    } else if (order == 3) {
      values[0] = s * s;
      values[1] = 2 * s * t;
      values[2] = t * t;
    } else {
      values[0] = s * s * s * (1.0 / 6);
      values[1] = 2.0 / 3 - t * t * (1 - t / 2);
      values[2] = 2.0 / 3 - s * s * (1 - s / 2);
      values[3] = t * t * t * (1.0 / 6);
    }
    return first;
  }

  /** The spline whose coefficients begin at an index. */
  double value(double u, double[] coefficients, int from, double[] scratch) {
    int first = from + at(u, scratch);
    double sum = 0;
    for (int j = 0; j < order; j++) {
      sum += scratch[j] * coefficients[first + j];
    }
    return sum;
  }
}
