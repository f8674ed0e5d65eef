package gridless.fit.blasso;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** A positive semi-definite matrix, scaled to a unit diagonal, damped and factored. */
final class DampedCholesky {
  private final double[] scale;
  private final DecompositionSolver solver;

  DampedCholesky(double[][] matrix, double damping) {
    scale = new double[matrix.length];
    for (int i = 0; i < scale.length; i++) {
      scale[i] = matrix[i][i] > 1e-200 ? 1 / Math.sqrt(matrix[i][i]) : 0;
    }
    solver = factor(matrix, damping);
  }

  double[] solve(double[] right) {
    ArrayRealVector scales = new ArrayRealVector(scale, false);
    return solver
        .solve(new ArrayRealVector(right, false).ebeMultiply(scales))
        .ebeMultiply(scales)
        .toArray();
  }

  /** The square block of the inverse on the unknowns {@code from <= i < to}. */
  double[][] inverseBlock(int from, int to) {
    double[][] block = new double[to - from][to - from];
    for (int i = from; i < to; i++) {
      double[] unit = new double[scale.length];
      unit[i] = 1;
      System.arraycopy(solve(unit), from, block[i - from], 0, to - from);
    }
    return block;
  }

  private DecompositionSolver factor(double[][] matrix, double damping) {
    double[][] scaled = new double[scale.length][scale.length];
    for (int i = 0; i < scale.length; i++) {
      for (int j = 0; j < i; j++) {
        scaled[i][j] = matrix[i][j] * scale[i] * scale[j];
        scaled[j][i] = scaled[i][j];
      }
      scaled[i][i] = 1 + damping;
    }
    try {
      return new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 1, 0).getSolver();
    } catch (NonPositiveDefiniteMatrixException rounding) {
      return factor(matrix, 100 * damping + 1e-12);
    }
  }
}
