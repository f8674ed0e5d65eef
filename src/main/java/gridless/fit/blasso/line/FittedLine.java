package gridless.fit.blasso.line;

import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Spike;

/** A line of the final fit, with its standard errors, in the source's intensity units. */
public final class FittedLine {
  public final LineAtom atom;
  public final double amplitude;
  public final double amplitudeError;

  /** In radians. */
  public final double angleError;

  /** That of the position across it, midway between its ends. */
  public final double offsetError;

  /** The root of its χ². */
  public final double score;

  /**
   * Takes the covariance of amplitude, offset and angle.
   *
   * @param deviation that of the noise, in units of what the fit's weights imply
   */
  FittedLine(Fit<LineAtom> fit, Spike<LineAtom> spike, double[][] covariance, double deviation) {
    atom = spike.atom;
    amplitude = spike.amplitude * fit.plane.unit;
    amplitudeError = fit.plane.unit * deviation * Math.sqrt(covariance[0][0]);
    angleError = deviation * Math.sqrt(Math.max(0, covariance[2][2]));
    // The angle turns the line about its origin, which need not be its middle.
    double lever = -(atom.start() + atom.end()) / 2;
    double variance =
        covariance[1][1] + 2 * lever * covariance[1][2] + lever * lever * covariance[2][2];
    offsetError = deviation * Math.sqrt(Math.max(0, variance));
    score = fit.score(spike) / deviation;
  }
}
