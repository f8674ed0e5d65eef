package gridless.atom.path;

import gridless.atom.Gain;
import gridless.atom.Normal;
import gridless.atom.Width;
import gridless.atom.fibre.Fibre;
import gridless.image.Plane;
import gridless.image.Stats;
import java.util.List;

/**
 * A fibre whose course has as many parameters as it needs. They are the two ends along it, ln σ,
 * and then those of the course, of which each pixel depends on a few.
 *
 * @param <A> the implementing type
 */
public abstract class Bendy<A extends Bendy<A>> implements Fibre<A> {
  public static final int START = 0;
  public static final int END = 1;
  public static final int WIDTH = 2;

  /** The first parameter of the course. */
  public static final int COURSE = 3;

  /** What choosing among courses gains in noise, even if the straight one wins. */
  private static final double LUCK = 10;

  protected final Plane plane;
  protected final Width width;
  protected final Gain gain;
  protected final double half;

  protected Bendy(Plane plane, double half, Width width, Gain gain) {
    this.plane = plane;
    this.half = half;
    this.width = width;
    this.gain = gain;
  }

  /** An even atom of this width, on the simplest course that the points allow. */
  public abstract A through(Trail trail);

  /** The χ² that the bends of its course must be worth. */
  public abstract double complexity();

  /** The parts between the places where no object of this kind could go on. */
  public abstract List<A> unbroken();

  /** The coordinates along and across of a point, from the nearest place on the line. */
  public abstract double[] locate(double x, double y);

  @Override
  public final double luck() {
    return LUCK + complexity() / 2;
  }

  @Override
  public final Width width() {
    return width;
  }

  @Override
  public final Gain gain() {
    return gain;
  }

  @Override
  public final double start() {
    return -half;
  }

  @Override
  public final double end() {
    return half;
  }

  @Override
  public final double distance(double x, double y) {
    double[] at = locate(x, y);
    double past = Math.max(0, Math.abs(at[0]) - half);
    return Math.sqrt(past * past + at[1] * at[1]);
  }

  @Override
  public final double heightNear(double x, double y) {
    double along = locate(x, y)[0];
    return envelope(0) * gain.at(along) * squeeze(along) * Normal.density(0) / sigma();
  }

  @Override
  public final double valueAt(double x, double y) {
    double[] at = locate(x, y);
    double profile = Normal.density(at[1] / sigma()) / sigma();
    return profile == 0 ? 0 : profile * squeeze(at[0]) * envelope(at[0]) * gain.at(at[0]);
  }

  @Override
  public final boolean blocked(int parameter, double direction) {
    if (parameter > END) {
      return parameter == WIDTH && width.blocked(direction);
    }
    return (parameter == END) == (direction > 0)
        && overhang(parameter == END ? half : -half, plane) > OUTSIDE * sigma();
  }

  /** What the data leave open gets a slight stiffness, with no strain. */
  @Override
  public final double stiffness(int parameter) {
    return parameter == WIDTH
        ? width.stiffness()
        : 1 / ((parameter < WIDTH ? 100 : 4) * sigma() * sigma());
  }

  @Override
  public final double strain(int parameter) {
    return parameter == WIDTH ? width.strain() : 0;
  }

  /** A step of an end, within what the model can see. */
  protected final double stride(double step) {
    return Stats.clamp(step, -STRIDE * sigma(), STRIDE * sigma());
  }
}
