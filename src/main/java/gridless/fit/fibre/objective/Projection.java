package gridless.fit.fibre.objective;

/** A fibre's part in the sums of a {@link LocalOffset}, at the knots that it reaches. */
final class Projection {
  final int[] knots;
  final float[] sums;

  Projection(int[] knots, float[] sums) {
    this.knots = knots;
    this.sums = sums;
  }

  /** Adds a multiple of it to the residual's sums, and returns what that does to the misfit. */
  double addTo(double[] totals, float factor, float[] gains) {
    double change = 0;
    for (int k = 0; k < knots.length; k++) {
      double before = totals[knots[k]];
      double after = before + factor * sums[k];
      totals[knots[k]] = after;
      change -= gains[knots[k]] * (after - before) * (after + before);
    }
    return change / 2;
  }
}
