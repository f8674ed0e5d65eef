package gridless.fit;

import java.util.List;
import java.util.SplittableRandom;

/** What was found in a simulated scene, and how it compares with the truth. */
public record CalibrationScene(List<Found> objects, double unexplained, double trueLength) {
  /** One object. */
  public record Found(Doubts doubts, double length, boolean whole) {}

  /** The share of the true length that is not reported. */
  double lacking() {
    return 1 - objects.stream().mapToDouble(Found::length).sum() / trueLength;
  }

  public static double logUniform(SplittableRandom random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
