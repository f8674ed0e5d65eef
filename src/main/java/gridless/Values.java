package gridless;

import gridless.atom.Settings;
import gridless.image.Background;
import gridless.solver.Calibration;
import java.util.OptionalInt;
import java.util.function.Consumer;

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
  boolean sliding = true;
  double window;
  boolean whole;

  Values changed(Consumer<Values> change) {
    try {
      Values copy = (Values) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  Settings settings(int ownLimit) {
    double knots = spacing > 0 ? spacing : Calibration.CHOOSE;
    if (background != BackgroundModel.SMOOTH) {
      knots = background == BackgroundModel.NONE ? 0 : background == BackgroundModel.FLAT ? Background.FLAT : Settings.HAZE;
    }
    return new Settings(
        sigma, sign(), sensitivity, lambda, noise, knots, maxCount > 0 ? maxCount : ownLimit);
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
