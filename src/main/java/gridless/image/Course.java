package gridless.image;

/** A line of Gaussian profile, straight or not, with coordinates along it and across. */
public interface Course {
  /** The first value of the coordinate along it. */
  double start();

  /** The last. */
  double end();

  /** The deviation of the profile. */
  double sigma();

  double x(double along, double across);

  double y(double along, double across);

  /** The nearest place along the line at which the pixels show its true profile. */
  default double nearestSample(double along) {
    return along;
  }

  /** Visits an image's pixels from one place along the line to another, and within reach of it. */
  void visit(double from, double to, double reach, int width, int height, Visitor visitor);

  /** Hears of a pixel, and where it lies. */
  interface Visitor {
    void pixel(int x, int y, double along, double across);
  }

  /** A straight one. */
  interface Straight extends Course {
    Frame frame();

    @Override
    default double x(double along, double across) {
      return frame().x(along, across);
    }

    @Override
    default double y(double along, double across) {
      return frame().y(along, across);
    }

    @Override
    default void visit(
        double from, double to, double reach, int width, int height, Visitor visitor) {
      Frame frame = frame();
      frame.scan(
          from,
          to,
          reach,
          width,
          height,
          (y, first, end) -> {
            double along = frame.along(first, y);
            double across = frame.across(first, y);
            for (int x = first; x < end; x++) {
              visitor.pixel(x, y, along, across);
              along -= frame.sin;
              across += frame.cos;
            }
          });
    }
  }
}
