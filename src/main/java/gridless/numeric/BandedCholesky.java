package gridless.numeric;

/** A symmetric banded matrix and its factor L Lᵀ. Commons Math factors only dense matrices. */
public final class BandedCholesky {
  /** Entries below this share of the highest hold too little of the squared norm to matter. */
  private static final double NEGLIGIBLE = 0.01;

  private final int band;

  /** Row i holds columns i - band to i. */
  private final double[][] rows;

  public BandedCholesky(int size, int band) {
    this.band = band;
    rows = new double[size][band + 1];
  }

  /** Adds to an entry on or below the diagonal, before {@link #factor}. */
  public void add(int row, int column, double value) {
    rows[row][column - row + band] += value;
  }

  /** Factors in place, with a slight ridge that settles unknowns that no data reach. */
  public void factor() {
    double trace = 0;
    for (double[] row : rows) {
      trace += row[band];
    }
    double ridge = 1e-9 * trace / rows.length + 1e-200;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      int first = Math.max(0, i - band);
      for (int j = first; j <= i; ) {
        int from = j + 4 <= i ? j : first;
        int end = j + 4 <= i ? j + 4 : j + 1;
        if (end == j + 4) {
          eliminateFour(i, first, j);
        }
        for (; j < end; j++) {
          double sum =
              row[j - i + band] - dot(row, from - i + band, rows[j], from - j + band, j - from);
          row[j - i + band] = j < i ? sum / rows[j][band] : Math.sqrt(Math.max(sum, 0) + ridge);
        }
      }
    }
  }

  /**
   * Takes the columns before j out of four entries of row i at once, which reads that row only
   * once.
   */
  private void eliminateFour(int i, int first, int j) {
    double[] row = rows[i];
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = first - j + band; k < band; k++) {
      double value = row[k + j - i];
      s0 += value * a[k];
      s1 += value * b[k - 1];
      s2 += value * c[k - 2];
      s3 += value * d[k - 3];
    }
    row[j - i + band] -= s0;
    row[j + 1 - i + band] -= s1;
    row[j + 2 - i + band] -= s2;
    row[j + 3 - i + band] -= s3;
  }

  /** Replaces b by L⁻¹ b. */
  public void forward(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      int first = Math.max(0, i - band);
      b[i] = (b[i] - dot(rows[i], first - i + band, b, first, i - first)) / rows[i][band];
    }
  }

  /** The same for a b that is zero but for one stretch, as far as the result has not died away. */
  public void forwardNearby(double[] b) {
    int start = 0;
    int end = b.length;
    while (start < end && b[start] == 0) {
      start++;
    }
    while (start < end && b[end - 1] == 0) {
      end--;
    }
    double highest = 0;
    for (int i = start; i < Math.min(rows.length, end + band); i++) {
      int first = Math.max(start, i - band);
      b[i] = (b[i] - dot(rows[i], first - i + band, b, first, i - first)) / rows[i][band];
      highest = Math.max(highest, Math.abs(b[i]));
      end = Math.abs(b[i]) > NEGLIGIBLE * highest ? Math.max(end, i + 1) : end;
    }
  }

  /** Replaces b by L⁻ᵀ b. */
  public void backward(double[] b) {
    for (int i = rows.length - 1; i >= 0; i--) {
      b[i] /= rows[i][band];
      for (int j = Math.max(0, i - band); j < i; j++) {
        b[j] -= rows[i][j - i + band] * b[i];
      }
    }
  }

  /** The solution for a right-hand side, once the matrix is factored. */
  public double[] solve(double[] right) {
    double[] solution = right.clone();
    forward(solution);
    backward(solution);
    return solution;
  }

  /** The logarithm of the factored matrix's determinant. */
  public double logDeterminant() {
    LogProduct product = new LogProduct();
    for (double[] row : rows) {
      product.multiply(row[band]);
    }
    return 2 * product.log();
  }

  /** The diagonal of the factored matrix's inverse, by Takahashi's recursion. */
  public double[] inverseDiagonal() {
    int size = rows.length;
    // Entry [i][d] is that of the inverse in row i and column i + d.
    double[][] inverse = new double[size][band + 1];
    double[] diagonal = new double[size];
    for (int i = size - 1; i >= 0; i--) {
      int last = Math.min(size - 1, i + band);
      for (int j = last; j >= i; j--) {
        double sum = j == i ? 1 / rows[i][band] : 0;
        for (int k = i + 1; k <= last; k++) {
          sum -= rows[k][i - k + band] * inverse[Math.min(k, j)][Math.abs(k - j)];
        }
        inverse[i][j - i] = sum / rows[i][band];
      }
      diagonal[i] = inverse[i][0];
    }
    return diagonal;
  }

  private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < length; k += 2) {
      even += a[fromA + k] * b[fromB + k];
      odd += a[fromA + k + 1] * b[fromB + k + 1];
    }
    return even + odd + (k < length ? a[fromA + k] * b[fromB + k] : 0);
  }
}
