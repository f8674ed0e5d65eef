package gridless.fit;

import gridless.numeric.Vectors;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Turns {@link Doubts} into a probability, and into the length that has been missed. The
 * coefficients are fitted to simulated scenes by {@code CalibrationFit} of the benchmarks, which is
 * to be run again when a search changes.
 */
public final class Calibration {
  private final double[] logistic;
  private final double perDoubt;
  private final double perFaintness;

  public Calibration(double[] logistic, double perDoubt, double perFaintness) {
    this.logistic = logistic.clone();
    this.perDoubt = perDoubt;
    this.perFaintness = perFaintness;
  }

  /** The probability that an object is whole, by logistic regression. */
  public double confidence(Doubts doubts) {
    return 1 / (1 + Math.exp(-Vectors.dot(logistic, doubts.predictors)));
  }

  /**
   * The length that is missed for each unit of an object's own. Where objects are doubtful, others
   * are hidden among them; and where they only just pay their way, others only just fail to.
   */
  private double missed(Doubts doubts) {
    return perDoubt * Math.pow(1 - confidence(doubts), 2)
        + perFaintness * Math.pow(doubts.faintness, 4);
  }

  /**
   * The estimated share of the length present that is not among the found objects, or NaN if
   * nothing shows any length at all.
   *
   * @param unexplained the share of the line-like signal that lies on none of them
   */
  public <T> double unresolved(
      List<T> found,
      ToDoubleFunction<T> lengthOf,
      Function<T, Doubts> doubtsOf,
      double unexplained) {
    if (found.isEmpty()) {
      return unexplained > 0 ? 1 : Double.NaN;
    }
    double length = 0;
    double missed = 0;
    for (T object : found) {
      length += lengthOf.applyAsDouble(object);
      missed += lengthOf.applyAsDouble(object) * missed(doubtsOf.apply(object));
    }
    return Math.max(unexplained, missed / (length + missed));
  }
}
