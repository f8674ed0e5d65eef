package gridless;

import gridless.fit.blasso.line.FittedLine;
import net.imglib2.Interval;

/**
 * A straight line across the whole image. Its ends lie on the border, half a pixel beyond the
 * centres of the outer pixels.
 */
public final class Line extends StraightObject {
  private final double eta;
  private final double theta;

  Line(FittedLine line, Interval image) {
    super(line, image);
    eta = line.atom.rho / Math.cos(line.atom.theta);
    theta = Math.atan(Math.tan(line.atom.theta));
  }

  /**
   * The paper's η: where the line crosses the image's middle row, in pixels from the centre. It
   * grows without bound as the line becomes level.
   */
  public double eta() {
    return eta;
  }

  /**
   * The paper's θ, in radians from -π/2 to π/2: the line is (u1 − η) cos θ + u2 sin θ = 0, where u
   * is x and y measured from the image's centre.
   */
  public double theta() {
    return theta;
  }

  /** {@link #theta()} at a scale. */
  public double theta(Scale scale) {
    return Math.atan(Math.tan(theta) * scale.width / scale.height);
  }
}
