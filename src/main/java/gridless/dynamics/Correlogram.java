package gridless.dynamics;

import gridless.image.Filters;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The correlation of a window's pixels with those so many rows later and so many columns aside. It
 * is one less the semivariance over the variance, for just the pairs that exist, so that it does
 * not favour small shifts in a narrow scan.
 */
final class Correlogram {
  final int[] lags;
  final int width;

  /** By lag, and by shift from 1 − width on. */
  private final double[][] correlations;

  private final double[][] pairs;

  /** The rows may have NaN for missing pixels. The first lag is 0. */
  Correlogram(double[][] rows, int[] lags) {
    this.lags = lags;
    width = rows[0].length;
    int size = 2 * Integer.highestOneBit(2 * width - 1);
    double[][][] values = spectra(rows, size, value -> value);
    double[][][] squares = spectra(rows, size, value -> value * value);
    double[][][] known = spectra(rows, size, value -> 1);
    correlations = new double[lags.length][2 * width - 1];
    pairs = new double[lags.length][];
    for (int j = 0; j < lags.length; j++) {
      pairs[j] = Vectors.map(correlated(known, known, lags[j]), Math::rint);
      double[] products = correlated(values, values, lags[j]);
      double[] early = correlated(squares, known, lags[j]);
      double[] late = correlated(known, squares, lags[j]);
      for (int i = 0; i < products.length; i++) {
        correlations[j][i] = pairs[j][i] > 0 ? 2 * products[i] / (early[i] + late[i] + 1e-9) : 0;
      }
    }
  }

  private static double[][][] spectra(double[][] rows, int size, DoubleUnaryOperator function) {
    double[][][] spectra = new double[rows.length][2][size];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        spectra[y][0][x] = Double.isNaN(rows[y][x]) ? 0 : function.applyAsDouble(rows[y][x]);
      }
      FastFourierTransformer.transformInPlace(
          spectra[y], DftNormalization.STANDARD, TransformType.FORWARD);
    }
    return spectra;
  }

  /** The sums of early(x, y) late(x + shift, y + lag). */
  private double[] correlated(double[][][] early, double[][][] late, int lag) {
    int size = early[0][0].length;
    double[][] sum = new double[2][size];
    for (int y = 0; y + lag < early.length; y++) {
      double[][] a = early[y];
      double[][] b = late[y + lag];
      for (int i = 0; i < size; i++) {
        sum[0][i] += a[0][i] * b[0][i] + a[1][i] * b[1][i];
        sum[1][i] += a[0][i] * b[1][i] - a[1][i] * b[0][i];
      }
    }
    FastFourierTransformer.transformInPlace(sum, DftNormalization.STANDARD, TransformType.INVERSE);
    double[] sums = new double[2 * width - 1];
    Arrays.setAll(sums, i -> sum[0][(i + 1 - width) & (size - 1)]);
    return sums;
  }

  /** For the j-th lag, by cubic interpolation. */
  double at(int j, double shift) {
    return Filters.cubic(correlations[j], shift + width - 1);
  }

  /** The number of pairs; 0 beyond the window. */
  double pairs(int j, double shift) {
    return Math.abs(shift) > width - 1 ? 0 : pairs[j][(int) Math.rint(shift + width - 1)];
  }
}
