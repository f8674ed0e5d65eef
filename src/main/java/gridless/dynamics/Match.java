package gridless.dynamics;

import gridless.model.Sample;

/** How much likelier a filament is to continue a tracklet than to be a new one. */
final class Match {
  /** The share of a frame's filaments that are new, and of the tracklets that miss a frame. */
  private static final double NEW = 0.15;

  private static final double MISSED = 0.25;

  /**
   * The scale of the change in the logarithm of the amplitude: of one filament, and between two.
   */
  private static final double FLICKER = 0.2;

  private static final double VARIETY = 0.5;

  /** The likelihood ratio of lying wholly on the last pose, wherever the ends are. */
  private static final double ON_ITS_PATH = 300;

  final Tracklet tracklet;

  /** The filament, with its ends in the tracklet's order. */
  final Pose pose;

  final double ratio;

  /** The same with the prior probability of the guess at its way, which the linker sets. */
  double odds;

  /** The distance of the better end from where it was expected, or of both if that is alike. */
  final double miss;

  /**
   * For one guess at how far the ends have gone.
   *
   * @param density the filaments in each pixel
   */
  Match(Tracklet tracklet, Pose pose, int frame, double[] way, double[] shift, double density) {
    this.tracklet = tracklet;
    this.pose = pose;
    Pose last = tracklet.last();
    double sigma = last.found.sigma;
    double likelihood = 1;
    double[] misses = new double[2];
    for (int end = 0; end < 2; end++) {
      Sample expected = last.at(end * last.length + way[end]);
      misses[end] =
          pose.end(end).distance(expected.at(expected.x + shift[0], expected.y + shift[1]));
      boolean clipped = last.isClipped(end) || pose.isClipped(end);
      double scale = tracklet.tolerance(Math.abs(way[end])) + (clipped ? Math.abs(way[end]) : 0);
      likelihood *=
          Math.pow(1 + misses[end] * misses[end] / (2 * scale * scale), -2)
              / (2 * Math.PI * scale * scale);
    }
    miss = Math.sqrt(misses[0] * misses[1]);
    // A new one has one end anywhere, and the other within about its length of that.
    double chance = NEW * density / (Math.PI * (pose.length * pose.length + 16 * sigma * sigma));
    double growth = pose.length - last.length - way[1] + way[0];
    double alike =
        Math.max(
            1.0 / 3,
            cauchy(growth, sigma + 0.05 * last.length) / cauchy(growth, sigma + last.length / 2));
    double brighter = Math.log(Math.abs(pose.found.amplitude() / last.found.amplitude()));
    double shared =
        miss > last.length + pose.length || likelihood > ON_ITS_PATH * chance
            ? 0
            : Math.min(last.covers(pose), pose.covers(last));
    boolean aligned =
        misses[0] + misses[1]
            < pose.end(0).distance(last.end(1))
                + pose.end(1).distance(last.end(0))
                + Math.abs(way[0] + way[1]);
    ratio =
        (likelihood / chance * alike + (aligned ? ON_ITS_PATH * Math.pow(shared, 4) : 0))
            * cauchy(brighter, FLICKER)
            / cauchy(brighter, VARIETY)
            * Math.pow(MISSED, tracklet.since(frame) - 1);
  }

  private static double cauchy(double value, double scale) {
    return scale / (scale * scale + value * value);
  }
}
