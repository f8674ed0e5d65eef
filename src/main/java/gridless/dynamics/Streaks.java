package gridless.dynamics;

import gridless.image.Filters;
import gridless.numeric.Stats;
import java.util.Arrays;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The common velocity of the streaks in one window.
 *
 * <p>The variance of a Radon projection is the sum of the image's autocorrelation along its
 * direction, so the search is made there. That lets it leave out pairs within one row, which
 * flicker and the noise of a scanner correlate, and go off the grid by interpolation.
 */
final class Streaks {
  private static final int[] LAGS = {0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32};

  /** The z-score by which a velocity must beat its opposite. */
  private static final double CLEAR = 4.2;

  /** The standard error is from the scatter between this many bands of streaks. */
  private static final int BANDS = 24;

  /** In pixels a row; NaN if nothing clearly moves. */
  final double velocity;

  final double error;
  private final double[][] rows;
  private final Correlogram correlogram;

  /** The rows have a mean of about 0, and NaN for missing pixels. */
  Streaks(double[][] rows) {
    this.rows = rows;
    correlogram =
        new Correlogram(rows, Arrays.stream(LAGS).filter(lag -> 2 * lag <= rows.length).toArray());
    double coarse = coarse();
    if (!(significance(coarse) > CLEAR)) {
      velocity = Double.NaN;
      error = Double.NaN;
      return;
    }
    velocity = refined(refined(coarse));
    error = error();
  }

  /** The step in velocity that moves the last lag inside the scan by half a pixel. */
  private double resolution(double speed) {
    int longest = correlogram.lags[correlogram.lags.length - 1];
    return 0.5 / Stats.clamp(correlogram.width / Math.abs(speed), 1, longest);
  }

  /** The velocity with the highest mean correlation over that of its opposite, as a z-score. */
  private double coarse() {
    double best = 0;
    for (double speed = 0, most = 0; speed < 0.75 * correlogram.width; speed += resolution(speed)) {
      double contrast = contrast(speed);
      best = Math.abs(contrast) > most ? Math.copySign(speed, contrast) : best;
      most = Math.max(most, Math.abs(contrast));
    }
    return best;
  }

  /** Whatever looks the same in a mirror, as stripes, flicker and grain do, adds nothing to it. */
  private double contrast(double speed) {
    double sum = 0;
    double pairs = 1e-9;
    for (int j = 1; j < correlogram.lags.length; j++) {
      double shift = speed * correlogram.lags[j];
      sum += correlogram.pairs(j, shift) * (correlogram.at(j, shift) - correlogram.at(j, -shift));
      pairs += correlogram.pairs(j, shift);
    }
    return sum / Math.sqrt(2 * pairs);
  }

  /**
   * The contrast over its deviation in noise as correlated as the window, by Bartlett's formula.
   */
  private double significance(double speed) {
    double along = 1;
    for (int shift = 1; shift < correlogram.width / 2; shift++) {
      // The part that all pixels of a row share is the same in the mirror.
      along +=
          2 * Math.pow(correlogram.at(0, shift) - correlogram.at(0, correlogram.width / 2.0), 2);
    }
    double down = 1;
    for (int j = 1; j < correlogram.lags.length && correlogram.at(j, 0) > 0; j++) {
      double standing =
          Stats.clamp(correlogram.at(j, -speed * correlogram.lags[j]), 0, correlogram.at(j, 0));
      down +=
          2
              * (correlogram.lags[j] - correlogram.lags[j - 1])
              * Math.max(standing, Math.pow(correlogram.at(j, 0), 2));
    }
    return Math.abs(contrast(speed)) / Math.sqrt(along * down);
  }

  /** The sum of the correlations along a velocity, with the numbers of pairs at another. */
  private double sum(double speed, double weighedAt) {
    double sum = 0;
    for (int j = 1; j < correlogram.lags.length; j++) {
      sum += weight(j, weighedAt) * correlogram.at(j, speed * correlogram.lags[j]);
    }
    return sum;
  }

  /** A lag counts by its pairs, and by how well the streaks still match there. */
  private double weight(int j, double speed) {
    double shift = speed * correlogram.lags[j];
    return Math.abs(shift) > correlogram.width - 3
        ? 0
        : correlogram.pairs(j, shift) * Math.max(0, correlogram.at(j, shift));
  }

  private double refined(double start) {
    double reach = 4 * resolution(start) + 0.15 * Math.abs(start);
    return new BrentOptimizer(1e-6, 1e-6)
        .optimize(
            new MaxEval(1000),
            new UnivariateObjectiveFunction(speed -> sum(speed, start)),
            GoalType.MAXIMIZE,
            new SearchInterval(start - reach, start + reach, start))
        .getPoint();
  }

  /** The sandwich estimate: the scatter of the slope between bands, over the curvature. */
  private double error() {
    int width = correlogram.width;
    double step = resolution(velocity);
    double curvature =
        (2 * sum(velocity, velocity)
                - sum(velocity + step, velocity)
                - sum(velocity - step, velocity))
            / (step * step);
    double[] slopes = new double[BANDS];
    double range = width + Math.abs(velocity) * rows.length;
    for (int j = 1; j < correlogram.lags.length; j++) {
      int lag = correlogram.lags[j];
      double shift = velocity * lag;
      double factor = weight(j, velocity) / Math.max(1, correlogram.pairs(j, shift)) / (2 * step);
      for (int y = 0; y + lag < rows.length && factor > 0; y++) {
        double origin = Math.max(0, velocity * rows.length) - velocity * y;
        for (int x = (int) Math.max(0, Math.ceil(-shift));
            x < Math.min(width, width - 1 - shift);
            x++) {
          double slower = rows[y][x] - Filters.cubic(rows[y + lag], x + shift - step * lag);
          double faster = rows[y][x] - Filters.cubic(rows[y + lag], x + shift + step * lag);
          double change = (slower * slower - faster * faster) / 2;
          slopes[(int) (BANDS * (x + origin) / (range + 1e-6))] +=
              Double.isNaN(change) ? 0 : factor * change;
        }
      }
    }
    double variance =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(value -> value * value)
            .average()
            .orElse(1);
    return Math.sqrt(BANDS * StatUtils.variance(slopes)) / variance / Math.abs(curvature);
  }
}
