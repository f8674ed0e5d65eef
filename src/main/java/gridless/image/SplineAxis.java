package gridless.image;

/** Uniform cubic B-splines along one side of an image, or a constant. */
final class SplineAxis {
  /** The number of basis functions that overlap at a pixel. */
  static final int ORDER = 4;

  /** The number of coefficients. */
  final int size;

  /** The first basis function that is not zero at each pixel. */
  final int[] first;

  /** The {@link #ORDER} basis values at each pixel. */
  final double[] basis;

  /** With no spans only the first function is used, and it is 1 everywhere. */
  SplineAxis(int pixels, int spans) {
    size = Math.max(1, spans) + ORDER - 1;
    first = new int[pixels];
    basis = new double[ORDER * pixels];
    for (int x = 0; x < pixels; x++) {
      if (spans == 0) {
        basis[ORDER * x] = 1;
        continue;
      }
      double at = (x + 0.5) * spans / pixels;
      first[x] = (int) at;
      double t = at - first[x];
      double u = 1 - t;
      basis[ORDER * x] = u * u * u / 6;
      basis[ORDER * x + 1] = 2.0 / 3 - t * t * (1 - t / 2);
      basis[ORDER * x + 2] = 2.0 / 3 - u * u * (1 - u / 2);
      basis[ORDER * x + 3] = t * t * t / 6;
    }
  }

  /** The spline with these coefficients, at a pixel. */
  double value(double[] coefficients, int x) {
    int i = first[x];
    int b = ORDER * x;
    return basis[b] * coefficients[i]
        + basis[b + 1] * coefficients[i + 1]
        + basis[b + 2] * coefficients[i + 2]
        + basis[b + 3] * coefficients[i + 3];
  }

  /** The weighted product of the i-th and k-th basis functions of a span, over its pixels. */
  double product(int i, int k, double[] weights, int from, int to) {
    double sum = 0;
    for (int x = from; x < to; x++) {
      sum += weights[x] * basis[ORDER * x + i] * basis[ORDER * x + k];
    }
    return sum;
  }

  /** Adds to {@code sums} the products of each basis function with values on a run of pixels. */
  void project(double[] values, int from, int to, double[] sums) {
    for (int x = from; x < to; ) {
      int i = first[x];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (; x < to && first[x] == i; x++) {
        s0 += values[x] * basis[ORDER * x];
        s1 += values[x] * basis[ORDER * x + 1];
        s2 += values[x] * basis[ORDER * x + 2];
        s3 += values[x] * basis[ORDER * x + 3];
      }
      sums[i] += s0;
      sums[i + 1] += s1;
      sums[i + 2] += s2;
      sums[i + 3] += s3;
    }
  }
}
