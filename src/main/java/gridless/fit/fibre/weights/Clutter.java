package gridless.fit.fibre.weights;

import gridless.image.CoarseImage;

/** The faint structure of a specimen's own, which a fibre must stand above all along. */
final class Clutter {
  /** Its height is this many deviations of the grain and of the background's error together. */
  private static final float DEVIATIONS = 4;

  /** The latter's variance counts this many times, since it is smooth over a fibre's width. */
  private static final float UNEVEN = 6;

  /** The height is at most this share of that of the usual fibre nearby. */
  private static final float SHARE = 0.17f;

  /** A long streak of less than this many deviations of a pixel is as likely to be background. */
  private static final float FAINTEST = 0.2f;

  private Clutter() {}

  /**
   * The square of its height, from the variances of the grain and of the uneven background, and the
   * {@link UsualHeight}.
   */
  static CoarseImage squares(CoarseImage grain, CoarseImage unevenness, CoarseImage usual) {
    float[] heights = usual.in(grain.bins).values;

    return grain.with(
        i ->
            Math.min(
                SHARE * SHARE * heights[i] * heights[i],
                DEVIATIONS * DEVIATIONS * (grain.values[i] + UNEVEN * unevenness.values[i])));
  }

  /** The square of the height of a streak, at a pixel with so much variance. */
  static float streak(float variance) {
    return FAINTEST * FAINTEST * variance;
  }
}
