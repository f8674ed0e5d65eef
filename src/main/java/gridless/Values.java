package gridless;

import gridless.estimate.BackgroundKind;
import gridless.fit.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The values of every kind of options, with their defaults. Never changed once handed out. */
final class Values implements Cloneable {
  double sigma;
  Polarity polarity = Polarity.AUTO;
  double sensitivity = 1;
  double noise;
  BackgroundModel background = BackgroundModel.SMOOTH;
  double spacing;
  int maxCount;
  double sigmaY;
  double lambda;
  boolean refit = true;
  int gridPoints;
  double minLength;
  double minScore;
  int gap = -1;
  double radius;
  double[] times = {};
  boolean sliding = true;
  double window;
  boolean whole;
  boolean residual;
  boolean somata = true;
  List<double[][]> guesses = Collections.emptyList();

  Values changed(Consumer<Values> change) {
    try {
      Values copy = (Values) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** A checked copy of lines. */
  static List<double[][]> guesses(List<double[][]> lines) {
    List<double[][]> copy = new ArrayList<>();
    for (double[][] line : lines) {
      if (line.length < 2
          || !Arrays.stream(line)
              .allMatch(point -> point.length == 2 && Double.isFinite(point[0] + point[1]))) {
        throw new IllegalArgumentException(
            "a guess must have two or more points, each of two numbers");
      }
      copy.add(Arrays.stream(line).map(double[]::clone).toArray(double[][]::new));
    }
    return copy;
  }

  /** For an image whose first pixel is at (left, top). */
  Settings settings(int ownLimit, long left, long top) {
    return new Settings(
        sigma,
        sign(),
        sensitivity,
        lambda,
        noise,
        backgroundKind(),
        spacing,
        maxCount > 0 ? maxCount : ownLimit,
        guesses.stream()
            .map(
                line ->
                    Arrays.stream(line)
                        .map(p -> new double[] {p[0] - left, p[1] - top})
                        .toArray(double[][]::new))
            .collect(Collectors.toList()));
  }

  private BackgroundKind backgroundKind() {
    if (background == BackgroundModel.NONE || background == BackgroundModel.FLAT) {
      return background == BackgroundModel.NONE ? BackgroundKind.NONE : BackgroundKind.FLAT;
    }
    return spacing > 0 ? BackgroundKind.SPLINE : BackgroundKind.ADAPTIVE;
  }

  private OptionalInt sign() {
    switch (polarity) {
      case BRIGHT:
        return OptionalInt.of(1);
      case DARK:
        return OptionalInt.of(-1);
      case BOTH:
        return OptionalInt.of(0);
      default:
        return OptionalInt.empty();
    }
  }
}
