package gridless.estimate;

import static gridless.estimate.SplineAxis.ORDER;
import static gridless.estimate.SplineAxis.PAIRS;

import gridless.image.Spans;
import gridless.numeric.BandedCholesky;
import gridless.numeric.Parallel;
import gridless.numeric.Vectors;
import java.util.Arrays;

/** The smooth backgrounds of one knot spacing, and the weighted least-squares fit among them. */
public final class Background {
  /** The spacing of a background that is one constant. */
  public static final double FLAT = Double.POSITIVE_INFINITY;

  private final int width;
  private final int height;
  private final float[] weights;
  private final double spacing;
  private final SplineAxis across;
  private final SplineAxis down;

  /** Coefficients are numbered along the shorter side first, which keeps the band narrow. */
  private final int strideX;

  private final int strideY;
  private final BandedCholesky normal;

  /** Bicubic splines with knots about {@code spacing} pixels apart, under the given weights. */
  public Background(int width, int height, double spacing, float[] weights) {
    this.width = width;
    this.height = height;
    this.weights = weights;
    this.spacing = spacing;
    across = new SplineAxis(width, spans(width));
    down = new SplineAxis(height, spans(height));
    strideX = across.size <= down.size ? 1 : down.size;
    strideY = across.size <= down.size ? across.size : 1;
    normal = new BandedCholesky(across.size * down.size, (ORDER - 1) * (strideX + strideY));
    assemble();
    normal.factor();
  }

  public double spacing() {
    return spacing;
  }

  /** The number of pixels. */
  public int area() {
    return width * height;
  }

  /** The number of coefficients that are fitted. */
  int freedom() {
    return spacing == FLAT ? 1 : across.size * down.size;
  }

  /** Subtracts from {@code residual} its best fit, and returns the fall in ½ Σ w r². */
  public double absorb(double[] residual) {
    double[][] rows = new double[height][across.size];
    Parallel.rows(
        height,
        width,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            across.project(residual, weights, y * width, rows[y]);
          }
        });
    double[] coefficients = new double[across.size * down.size];
    for (int y = 0; y < height; y++) {
      spread(y, rows[y], 0, across.size, coefficients);
    }
    normal.forward(coefficients);
    double gain = Arrays.stream(coefficients).map(c -> c * c / 2).sum();
    normal.backward(coefficients);
    Parallel.rows(height, width, (from, to) -> subtract(coefficients, from, to, residual));
    return gain;
  }

  /**
   * The part of a sparse image that the background can imitate, in an orthonormal basis: the dot
   * product of two such vectors is the weighted product of the two imitations.
   */
  public double[] imitation(Spans spans, float[] values) {
    double[] result = new double[across.size * down.size];
    double[] sums = new double[across.size];
    for (int run = 0; run < spans.runs(); run++) {
      int y = spans.y(run);
      int from = spans.from(run);
      int to = spans.to(run);
      Arrays.fill(sums, across.first[from], across.first[to - 1] + ORDER, 0);
      across.project(values, spans.index(run) - from, weights, y * width, from, to, sums);
      spread(y, sums, across.first[from], across.first[to - 1] + ORDER, result);
    }
    normal.forwardNearby(result);
    return result;
  }

  private int spans(int pixels) {
    return spacing == FLAT ? 0 : (int) Math.max(1, Math.round(pixels / spacing));
  }

  private void spread(int y, double[] sums, int from, int to, double[] coefficients) {
    for (int j = 0; j < ORDER; j++) {
      double factor = down.basis[ORDER * y + j];
      for (int i = from; i < to; i++) {
        coefficients[i * strideX + (down.first[y] + j) * strideY] += factor * sums[i];
      }
    }
  }

  private void subtract(double[] coefficients, int from, int to, double[] residual) {
    double[] row = new double[across.size];
    for (int y = from; y < to; y++) {
      Arrays.fill(row, 0);
      for (int j = 0; j < ORDER; j++) {
        for (int i = 0; i < row.length; i++) {
          row[i] +=
              down.basis[ORDER * y + j] * coefficients[i * strideX + (down.first[y] + j) * strideY];
        }
      }
      across.subtract(row, residual, y * width);
    }
  }

  /** Sums the weights down each span first, so that a pixel costs ten vectorised products. */
  private void assemble() {
    double[] row = new double[width];
    double[][] columns = new double[PAIRS][width];
    double[][] products = new double[PAIRS][PAIRS];
    for (int y = 0; y < height; ) {
      int span = down.first[y];
      Arrays.stream(columns).forEach(column -> Arrays.fill(column, 0));
      for (; y < height && down.first[y] == span; y++) {
        for (int x = 0; x < width; x++) {
          row[x] = weights[y * width + x];
        }
        for (int pair = 0; pair < PAIRS; pair++) {
          Vectors.addTo(columns[pair], down.pairs[pair][y], row);
        }
      }
      for (int piece = 0; piece + 1 < across.starts.length; piece++) {
        for (int pair = 0; pair < PAIRS; pair++) {
          across.products(columns[pair], piece, products[pair]);
        }
        addCell(piece, span, products);
      }
    }
  }

  /** Adds the products of the sixteen functions of one cell, by their pairs down and across. */
  private void addCell(int left, int top, double[][] products) {
    for (int a = 0; a < ORDER * ORDER; a++) {
      int row = (left + a % ORDER) * strideX + (top + a / ORDER) * strideY;
      for (int b = 0; b < ORDER * ORDER; b++) {
        int column = (left + b % ORDER) * strideX + (top + b / ORDER) * strideY;
        if (column <= row) {
          normal.add(
              row,
              column,
              products[SplineAxis.pair(a / ORDER, b / ORDER)][
                  SplineAxis.pair(a % ORDER, b % ORDER)]);
        }
      }
    }
  }
}
