package gridless.estimate;

import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Opening;
import gridless.numeric.Stats;
import java.util.stream.IntStream;

/**
 * The noise at one scale, place by place, as the variance of the white noise that would disturb
 * oriented filters as much. It is the noise between pixels, plus the texture beyond that, as far as
 * this is grain.
 *
 * <p>Objects must not count as noise, or they would raise the threshold that keeps them from being
 * found. The texture is measured in the filters' quietest direction, which single lines do not
 * disturb. A mesh leaves no direction quiet, and {@link LineEvidence} tells it from grain.
 */
public final class LocalNoise {
  /** The logarithm is averaged over this many σ of the filters. */
  private static final double WINDOW = 4;

  /** Half the width, in σ, of the band that the filters spread a row of beads over. */
  private static final double BAND = 12;

  /** A dip in the logarithm of up to this much below its surroundings is chance. */
  private static final double DIP = 0.5;

  /**
   * What white noise of unit variance gives, by simulation: the mean squares of the quietest and
   * the loudest direction, the share of the former that the opening leaves, and its scatter.
   */
  private static final double QUIETEST = 0.505;

  private static final double LOUDEST = 1.78;
  private static final float OPENED = 0.85f;
  private static final float SCATTER = 0.4f;

  /** A straight line leaves up to this share of its mean square in the quietest direction. */
  private static final double LEAK = 2e-4;

  /** This share of a mesh's texture counts as noise, for the lines that cannot be resolved. */
  private static final double MESH = 0.02;

  /** Logarithms are taken of no less than this share of the white variance. */
  private static final double FLOOR = 0.01;

  /** The variance of the noise between pixels. */
  public final CoarseImage white;

  /** The variance beyond that, whether of grain or of a mesh. */
  public final CoarseImage texture;

  private final LineEvidence evidence;

  /**
   * Smooths the filters' mean squares, which are given for the blocks of {@code white}.
   *
   * @param quietest those of the quietest direction, with NaN where the image is missing
   * @param sigma that of the filters, in blocks
   */
  public LocalNoise(
      float[] quietest, float[] loudest, CoarseImage white, double sigma, LineSkewness skewness) {
    this.white = white;
    CoarseImage logs = logs(quietest, loudest, white);
    CoarseImage all = smoothed(logs, sigma);
    texture = excess(all, white);
    evidence =
        LineEvidence.of(
            white.with(
                i ->
                    (float) Math.log(loudest[i] / LOUDEST + FLOOR * white.values[i])
                        - logs.values[i]),
            skewness.moments,
            Filters.map(
                quietest.length,
                i ->
                    texture.values[i]
                        / (texture.values[i] + white.values[i])
                        * skewness.weight(i, all.values[i])),
            sigma);
  }

  /** That of what some objects leave of the same image. Only the texture is measured anew. */
  public LocalNoise repeated(float[] quietest, float[] loudest, double sigma) {
    return new LocalNoise(
        white, excess(smoothed(logs(quietest, loudest, white), sigma), white), evidence);
  }

  private static CoarseImage logs(float[] quietest, float[] loudest, CoarseImage white) {
    return white.with(
        i ->
            (float)
                Math.log(
                    Math.max(0, quietest[i] - LEAK * loudest[i]) / QUIETEST
                        + FLOOR * white.values[i]));
  }

  /** The variance of all the noise, without the narrow peaks that objects leave. */
  private static CoarseImage smoothed(CoarseImage logs, double sigma) {
    int width = logs.bins.width;
    float[] areas =
        Opening.of(
            Filters.mean(logs.values, width, WINDOW * sigma),
            width,
            (int) Math.round(BAND * sigma));
    float[] wide = Filters.mean(areas, width, BAND * sigma);
    boolean measured = IntStream.range(0, areas.length).anyMatch(i -> !Float.isNaN(logs.values[i]));
    return logs.with(
        i ->
            measured
                ? (float) Math.exp(Stats.clamp(wide[i], areas[i], areas[i] + DIP)) / OPENED
                : 0);
  }

  private static CoarseImage excess(CoarseImage all, CoarseImage white) {
    return white.with(i -> garrote(all.values[i] - white.values[i], SCATTER * white.values[i]));
  }

  private LocalNoise(CoarseImage white, CoarseImage texture, LineEvidence evidence) {
    this.white = white;
    this.texture = texture;
    this.evidence = evidence;
  }

  /** The non-negative garrote of a value, with a threshold. */
  private static float garrote(float value, float threshold) {
    return value > threshold ? value - threshold * threshold / value : 0;
  }

  /** That of a scale at a share of the way to a coarser one, as for a power-law spectrum. */
  public LocalNoise towards(LocalNoise coarser, double share) {
    if (share == 0) {
      return this;
    }
    float[] other = coarser.texture.in(white.bins).values;
    return new LocalNoise(
        white,
        white.with(i -> between(i, texture.values[i], other[i], share)),
        evidence.pooled(coarser.evidence));
  }

  /** The excess over a block's white variance, at a share of the geometric way between two. */
  private float between(int block, float from, float to, double share) {
    if (share == 0 || from == to) {
      return from;
    }
    float floor = white.values[block];
    return (float)
        Math.max(0, (floor + from) * power((floor + to) / (floor + from), share) - floor);
  }

  /** What counts as noise of a texture that is made of lines to this share. */
  private static float withoutLines(float texture, float share) {
    return texture == 0 || share == 0 ? texture : (float) (texture * power(MESH, share));
  }

  /** Quicker than {@link Math#pow}, and precise enough for floats. */
  private static double power(double base, double exponent) {
    return Math.exp(exponent * Math.log(base));
  }

  /** The variance of the texture that is not made of lines of a sign, or of either for 0. */
  public CoarseImage grain(int sign) {
    float[] lines = evidence.share(sign);
    return texture.with(i -> withoutLines(texture.values[i], lines[i]));
  }

  /**
   * The same for a fit. A fibre sums along its length, and so feels grain at a coarser scale than a
   * short filter does; but what is coarse in a mesh is the mesh itself.
   */
  public CoarseImage grain(int sign, LocalNoise coarser) {
    float[] lines = evidence.pooled(coarser.evidence).share(sign);
    float[] coarse = coarser.texture.in(white.bins).values;
    return white.with(
        i -> withoutLines(between(i, coarse[i], texture.values[i], lines[i]), lines[i]));
  }
}
