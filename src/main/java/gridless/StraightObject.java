package gridless;

import gridless.atom.Findings;
import gridless.image.Course;
import gridless.image.Frame;
import java.util.Locale;
import net.imglib2.Interval;

/**
 * What straight objects have in common. Lengths are in pixels, and x1 ≤ x2. Other packages cannot
 * extend it.
 */
public abstract class StraightObject {
  private final double x1;
  private final double y1;
  private final double x2;
  private final double y2;
  private final double amplitude;
  private final double amplitudeError;
  private final double sigma;
  private final double angleError;
  private final double offsetError;

  StraightObject(
      Findings.Item<?> item, Course.Straight course, double start, double end, Interval image) {
    Frame frame = course.frame();
    double first = reversed(frame) ? end : start;
    double last = reversed(frame) ? start : end;
    x1 = frame.x(first, 0) + image.min(0);
    y1 = frame.y(first, 0) + image.min(1);
    x2 = frame.x(last, 0) + image.min(0);
    y2 = frame.y(last, 0) + image.min(1);
    amplitude = item.amplitude;
    amplitudeError = item.amplitudeError();
    sigma = course.sigma();
    // Every straight atom's first two parameters are a shift across and a turn about its origin.
    angleError = Math.toDegrees(item.error(0, 1));
    offsetError = item.error(1, -(first + last) / 2);
  }

  /** Whether the frame runs from the second end to the first. */
  static boolean reversed(Frame frame) {
    return frame.sin > 0 || (frame.sin == 0 && frame.cos > 0);
  }

  /** The x of the left end. */
  public double x1() {
    return x1;
  }

  /** The y of the left end. */
  public double y1() {
    return y1;
  }

  /** The x of the right end. */
  public double x2() {
    return x2;
  }

  /** The y of the right end. */
  public double y2() {
    return y2;
  }

  /** Degrees from the x axis, from -90 to 90, anticlockwise as seen on screen, as in ImageJ. */
  public double angle() {
    return Math.toDegrees(Math.atan2(y1 - y2, x2 - x1));
  }

  /** The paper's α: intensity summed across the object, per pixel of length. Negative if dark. */
  public double amplitude() {
    return amplitude;
  }

  /** The deviation of the Gaussian profile, at right angles to the object. */
  public double sigma() {
    return sigma;
  }

  /** The standard error of {@link #angle}, in degrees. */
  public double angleError() {
    return angleError;
  }

  /** The standard error of the position across the object, midway between its ends. */
  public double offsetError() {
    return offsetError;
  }

  /** The standard error of {@link #amplitude}. */
  public double amplitudeError() {
    return amplitudeError;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "(%.2f, %.2f) to (%.2f, %.2f), amplitude %.4g", x1, y1, x2, y2, amplitude);
  }
}
