package gridless.dynamics;

import gridless.fit.fibre.FittedFibre;
import gridless.model.Centreline;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/** Where one particle was measured in each row, from the fibres that are its pieces. */
final class Positions {
  /** A row counts as measured with this share of the usual row's information. */
  private static final double MEASURED = 0.2;

  final int firstRow;

  /** The rows, off the grid, at which it appears and vanishes. */
  final double start;

  final double end;

  /** In each row. Where it is dark, the position is interpolated, and the others are 0. */
  final double[] xs;

  final double[] information;
  final double[] amplitudes;
  final double sigma;
  final double score;
  private final double least;

  /** The pieces are in order of time. */
  Positions(List<FittedFibre> pieces) {
    start = pieces.get(0).fibre.centreline.y(pieces.get(0).start);
    end = pieces.stream().mapToDouble(p -> p.fibre.centreline.y(p.end)).reduce(start, Math::max);
    firstRow = (int) Math.floor(start);
    xs = new double[Math.max(2, (int) Math.ceil(end) - firstRow + 1)];
    information = new double[xs.length];
    amplitudes = new double[xs.length];
    Arrays.fill(xs, Double.NaN);
    pieces.forEach(this::add);
    interpolateGaps();
    double squares = Vectors.sum(Vectors.map(pieces, p -> p.score * p.score));
    score = Math.sqrt(squares);
    sigma = Vectors.sum(Vectors.map(pieces, p -> p.sigma * p.score * p.score)) / squares;
    least = MEASURED * Stats.quantile(information, 0.75);
  }

  /** From positions that were measured otherwise, with NaN in the rows that have none. */
  Positions(int firstRow, double[] measured, double[] information, double sigma) {
    this.firstRow = firstRow;
    this.information = information;
    this.sigma = sigma;
    xs = measured.clone();
    start = firstRow;
    end = firstRow + xs.length - 1;
    amplitudes = new double[xs.length];
    score = 0;
    interpolateGaps();
    least = MEASURED * Stats.quantile(information, 0.75);
  }

  private void add(FittedFibre piece) {
    Centreline line = piece.fibre.centreline;
    for (int node = 0; node < line.nodes(); node++) {
      int k = (int) line.y(node) - firstRow;
      double weight = piece.offsetInformation(node);
      if (k >= 0 && k < xs.length && weight >= information[k]) {
        // The measurement is linear only within about σ.
        double reach = piece.fibre.apparentSigma(node) + 2 / Math.sqrt(weight + 1e-12);
        xs[k] =
            line.x(node)
                + (weight > 1e-6 ? Stats.clamp(piece.measuredOffset(node), -reach, reach) : 0);
        information[k] = weight;
        amplitudes[k] = piece.amplitude(node);
      }
    }
  }

  private void interpolateGaps() {
    for (int k = 0, known = -1; k <= xs.length; k++) {
      if (k == xs.length || !Double.isNaN(xs[k])) {
        double before = xs[known < 0 ? k : known];
        double after = k == xs.length ? before : xs[k];
        for (int j = known + 1; j < k; j++) {
          xs[j] = before + (after - before) * (j - known) / (k - known);
        }
        known = k;
      }
    }
  }

  boolean isMeasured(int k) {
    return information[k] > least;
  }

  /** The mean over the rows between two places, dark ones included. */
  double amplitude(double from, double to) {
    return Arrays.stream(
            amplitudes, (int) Math.min(Math.ceil(from), to), (int) Math.min(xs.length, to + 1))
        .average()
        .orElse(0);
  }
}
