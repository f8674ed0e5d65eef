package gridless.image;

/** A symmetric banded matrix and its factor L Lᵀ. Commons Math factors only dense matrices. */
public final class BandedCholesky {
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
      for (int j = first; j <= i; j++) {
        double sum =
            row[j - i + band] - dot(row, first - i + band, rows[j], first - j + band, j - first);
        row[j - i + band] = j < i ? sum / rows[j][band] : Math.sqrt(Math.max(sum, 0) + ridge);
      }
    }
  }

  /** Replaces b by L⁻¹ b. */
  public void forward(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      int first = Math.max(0, i - band);
      b[i] = (b[i] - dot(rows[i], first - i + band, b, first, i - first)) / rows[i][band];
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
