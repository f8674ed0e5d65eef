package gridless.estimate;

import gridless.image.CoarseImage;

/** The mean square by which the ground departs from a smooth background, beyond the noise. */
final class Unevenness {
  /** The departure is blurred by this many σ, which hides a fibre but not a cell's rim. */
  private static final double BLUR = 1.8;

  /**
   * Its square is averaged over a near and a far window, of so many times that blur. Chance gives
   * each up to so many times the noise's share.
   */
  private static final double NEAR = 4;

  private static final double FAR = 11;
  private static final float NEAR_CHANCE = 6;
  private static final float FAR_CHANCE = 2.5f;

  /** In the far window no block counts for more than this multiple, so that an edge stays local. */
  private static final float MOST = 20;

  private Unevenness() {}

  /**
   * {@code departures} are NaN without data, and are overwritten. {@code variances} are those of
   * the noise.
   */
  static CoarseImage of(CoarseImage departures, CoarseImage variances, double sigma, int sign) {
    double blur = BLUR * Math.max(1, sigma);
    float left = (float) (1 / (4 * Math.PI * blur * blur));
    float[] noise = variances.values;
    CoarseImage squares = departures.mean(blur);
    float[] own = squares.values;
    // Objects that have not been found yet depart to one side only, so the other stands for both.
    squares.set(i -> (own[i] - sign * Math.abs(own[i])) * own[i]);
    float[] farNoise =
        departures
            .set(i -> Float.isNaN(departures.values[i]) ? Float.NaN : left * noise[i])
            .mean(FAR * blur)
            .values;
    CoarseImage far =
        departures.set(i -> Math.min(own[i], MOST * left * noise[i])).mean(FAR * blur);
    far.set(i -> Math.max(0, far.values[i] - FAR_CHANCE * farNoise[i]));
    float[] near = squares.mean(NEAR * blur).values;
    return far.set(i -> Math.max(far.values[i], near[i] - NEAR_CHANCE * left * noise[i]));
  }
}
