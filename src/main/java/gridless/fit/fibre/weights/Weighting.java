package gridless.fit.fibre.weights;

import gridless.estimate.Artefacts;
import gridless.estimate.NoiseMap;
import gridless.estimate.Saturation;
import gridless.fit.fibre.objective.Component;
import gridless.fit.fibre.objective.LocalOffset;
import gridless.fit.fibre.objective.Weights;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Plane;
import gridless.numeric.Parallel;
import java.util.List;

/**
 * Makes {@link Weights} from a background, a noise and the fibres of the last pass. It changes none
 * of them.
 *
 * <p>A pixel's variance is the noise at a fibre's scale, plus the shot noise of the fibres' own
 * light, plus four errors of the model: that of a fibre's profile, that of adding fibres up where
 * they cross, that of saturation, and that of the background at an edge.
 */
final class Weighting {
  /** The relative error of fibres that add up, as shadows and projections do not. */
  private static final double OVERLAP_ERROR = 0.25;

  /** The relative error of a saturated pixel, which is only a bound. */
  private static final double CLIPPING_ERROR = 0.5;

  /** The error, in σ, of the place of an edge in the background. */
  private static final double EDGE_ERROR = 0.3;

  /** The knots of the local offset are this many σ apart: just beyond a fibre's flank. */
  private static final double OFFSET_SPACING = 3.5;

  private final Plane plane;
  private final Saturation saturation;
  private final Plane backdrop;
  private final List<Component> components;
  private final float[] background;
  private final NoiseMap noise;
  private final double sigma;

  /** {@code backdrop} is the plane less the components, which have about this σ. */
  Weighting(
      Artefacts artefacts,
      Plane backdrop,
      List<Component> components,
      float[] background,
      NoiseMap noise,
      double sigma) {
    plane = artefacts.cleaned;
    saturation = artefacts.saturation;
    this.backdrop = backdrop;
    this.components = components;
    this.background = background;
    this.noise = noise;
    this.sigma = sigma;
  }

  /**
   * New weights.
   *
   * @param variances those of the {@link gridless.estimate.ProfileError}; they are overwritten
   * @param faint the square of the {@link Clutter}'s height
   * @param offsets the variances of the local offset
   */
  Weights weights(float[] variances, CoarseImage faint, CoarseImage offsets) {
    // To save memory, each array first holds an input of the pixel's own: the variance of the
    // profile's error, and the fibres' absolute values and squares, summed.
    float[] weights = light(1);
    float[] clutter = light(2);

    Parallel.rows(
        plane.height,
        plane.width,
        (from, to) -> {
          CoarseImage.Rows grains = noise.grain.rows();
          CoarseImage.Rows factors = noise.white.factors().rows();
          CoarseImage.Rows heights = faint.rows();
          float[] edges = new float[plane.width];
          for (int y = from; y < to; y++) {
            float[] grain = grains.at(y);
            float[] factor = factors.at(y);
            float[] height = heights.at(y);
            edgeVariances(y, edges);
            for (int x = 0, i = y * plane.width; x < edges.length; x++, i++) {
              float variance = grain[x] + noise.white.variance(factor[x], between(i));
              float sum = weights[i] > 0 ? sumError(i, weights[i], clutter[i]) : 0;
              weights[i] =
                  Float.isNaN(plane.values[i]) ? 0 : 1 / (variance + variances[i] + edges[x] + sum);
              clutter[i] = weights[i] * (height[x] + Clutter.streak(variance) + edges[x]);
              variances[i] = variance;
            }
          }
        });
    return new Weights(
        weights,
        clutter,
        variances,
        new LocalOffset(plane.width, weights, OFFSET_SPACING * Math.max(1, sigma), offsets::at));
  }

  /** The variance of the noise alone, in the grain's blocks. */
  CoarseImage noiseVariances() {
    Bins bins = noise.grain.bins;
    float[] factors = noise.white.factors().in(bins).values;
    return noise.grain.with(
        i -> noise.grain.values[i] + noise.white.variance(factors[i], between(bins.corner(i))));
  }

  /** The sum of the fibres' absolute values, to a power of 1 or 2. */
  private float[] light(int power) {
    float[] light = new float[background.length];
    components.forEach(component -> component.addPowerTo(light, power));
    return light;
  }

  /** The law of the white noise at a pixel. The fibres' own light can only add to it. */
  private float between(int i) {
    float beneath = noise.white.law(background[i]);
    float light = plane.values[i] - backdrop.values[i];
    return Math.abs(light) > 0
        ? Math.max(beneath, noise.white.law(background[i] + light))
        : beneath;
  }

  /**
   * The variance from adding fibres up and from saturation, given the sums of their absolute values
   * and their squares.
   */
  private float sumError(int i, float light, float squares) {
    double overlap = OVERLAP_ERROR * OVERLAP_ERROR * Math.abs(light * light - squares) / 2;
    boolean clipped = saturation.cuts(i, plane.values[i] - backdrop.values[i]);
    return (float) (overlap + (clipped ? CLIPPING_ERROR * CLIPPING_ERROR * light * light : 0));
  }

  /** Sets those of a row, from the background's gradient. */
  private void edgeVariances(int y, float[] row) {
    int first = y * row.length;
    int above = Math.max(0, y - 1) * row.length;
    int below = Math.min(plane.height - 1, y + 1) * row.length;
    float shift = (float) (EDGE_ERROR * sigma / 2);
    for (int x = 0; x < row.length; x++) {
      float dx =
          background[first + Math.min(row.length - 1, x + 1)]
              - background[first + Math.max(0, x - 1)];
      float dy = background[below + x] - background[above + x];
      row[x] = shift * shift * (dx * dx + dy * dy);
    }
  }
}
