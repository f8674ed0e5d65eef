package gridless.estimate;

/** Uniform cubic B-splines along one side of an image, or a constant. */
final class SplineAxis {
  /** The number of basis functions that overlap at a pixel. */
  static final int ORDER = 4;

  /** The number of unordered pairs of them. */
  static final int PAIRS = ORDER * (ORDER + 1) / 2;

  /** The number of coefficients. */
  final int size;

  /** The first basis function that is not zero at each pixel. */
  final int[] first;

  /** The {@link #ORDER} basis values at each pixel. */
  final double[] basis;

  /** The product of each {@link #pair} of them at each pixel. */
  final double[][] pairs;

  /** The first pixel of each span, and then the number of pixels. */
  final int[] starts;

  /** Where in its span each pixel is, from 0 to 1. */
  private final double[] places;

  private final boolean flat;

  /** With no spans only the first function is used, and it is 1 everywhere. */
  SplineAxis(int pixels, int spans) {
    size = Math.max(1, spans) + ORDER - 1;
    first = new int[pixels];
    basis = new double[ORDER * pixels];
    pairs = new double[PAIRS][pixels];
    starts = new int[size - ORDER + 2];
    places = new double[pixels];
    flat = spans == 0;
    for (int x = 0; x < pixels; x++) {
      double at = (x + 0.5) * spans / pixels;
      first[x] = (int) at;
      double t = at - first[x];
      double u = 1 - t;
      places[x] = t;
      starts[first[x] + 1] = x + 1;
      basis[ORDER * x] = flat ? 1 : u * u * u / 6;
      basis[ORDER * x + 1] = flat ? 0 : 2.0 / 3 - t * t * (1 - t / 2);
      basis[ORDER * x + 2] = flat ? 0 : 2.0 / 3 - u * u * (1 - u / 2);
      basis[ORDER * x + 3] = t * t * t / 6;
      for (int i = 0; i < ORDER; i++) {
        for (int k = 0; k <= i; k++) {
          pairs[pair(i, k)][x] = basis[ORDER * x + i] * basis[ORDER * x + k];
        }
      }
    }
  }

  static int pair(int i, int k) {
    return Math.max(i, k) * (Math.max(i, k) + 1) / 2 + Math.min(i, k);
  }

  /**
   * Subtracts the spline with these coefficients from the row of an image that begins at an index.
   */
  void subtract(double[] coefficients, double[] image, int row) {
    for (int span = 0; span + 1 < starts.length; span++) {
      double a = coefficients[span];
      double b = coefficients[span + 1];
      double c = coefficients[span + 2];
      double d = coefficients[span + 3];
      double constant = flat ? a : (a + 4 * b + c) / 6;
      double linear = (c - a) / 2;
      double square = (a - 2 * b + c) / 2;
      double cube = (d - a) / 6 + (b - c) / 2;
      for (int x = starts[span], end = starts[span + 1]; x < end; x++) {
        double t = places[x];
        image[row + x] -= constant + t * (linear + t * (square + t * cube));
      }
    }
  }

  /** Adds to {@code sums} the weighted products of each basis function with such a row. */
  void project(double[] image, float[] weights, int row, double[] sums) {
    for (int span = 0; span + 1 < starts.length; span++) {
      double m0 = 0;
      double m1 = 0;
      double m2 = 0;
      double m3 = 0;
      for (int x = starts[span], end = starts[span + 1]; x < end; x++) {
        double t = places[x];
        double value = weights[row + x] * image[row + x];
        m0 += value;
        value *= t;
        m1 += value;
        value *= t;
        m2 += value;
        m3 += value * t;
      }
      addMoments(span, m0, m1, m2, m3, sums);
    }
  }

  /** The same for the pixels {@code from <= x < to}, which have the values at {@code shift + x}. */
  void project(
      float[] values, int shift, float[] weights, int row, int from, int to, double[] sums) {
    for (int x = from; x < to; ) {
      int span = first[x];
      double m0 = 0;
      double m1 = 0;
      double m2 = 0;
      double m3 = 0;
      for (int end = Math.min(to, starts[span + 1]); x < end; x++) {
        double t = places[x];
        double value = weights[row + x] * values[shift + x];
        m0 += value;
        m1 += value * t;
        m2 += value * t * t;
        m3 += value * t * t * t;
      }
      addMoments(span, m0, m1, m2, m3, sums);
    }
  }

  /** Turns a span's sums of the values times 1, t, t² and t³ into products with the basis. */
  private void addMoments(int span, double m0, double m1, double m2, double m3, double[] sums) {
    if (flat) {
      sums[0] += m0;
    } else {
      sums[span] += (m0 - m3) / 6 + (m2 - m1) / 2;
      sums[span + 1] += 2.0 / 3 * m0 - m2 + m3 / 2;
      sums[span + 2] += m0 / 6 + (m1 + m2 - m3) / 2;
      sums[span + 3] += m3 / 6;
    }
  }

  /** Sets the weighted product of each pair of basis functions over a span. */
  void products(double[] weights, int span, double[] sums) {
    for (int pair = 0; pair < PAIRS; pair += 2) {
      double[] a = pairs[pair];
      double[] b = pairs[pair + 1];
      double sumA = 0;
      double sumB = 0;
      for (int x = starts[span], end = starts[span + 1]; x < end; x++) {
        sumA += weights[x] * a[x];
        sumB += weights[x] * b[x];
      }
      sums[pair] = sumA;
      sums[pair + 1] = sumB;
    }
  }
}
