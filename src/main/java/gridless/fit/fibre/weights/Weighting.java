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
  private static final float OVERLAP_ERROR = 0.25f;

  /** The relative error of a saturated pixel, which is only a bound. */
  private static final float CLIPPING_ERROR = 0.5f;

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
   * @param errors the variances of the {@link gridless.estimate.ProfileError}; they are overwritten
   * @param faint the square of the {@link Clutter}'s height
   * @param offsets the variances of the local offset
   */
  Weights weights(float[] errors, CoarseImage faint, CoarseImage offsets) {
    // To save memory, the weights take the place of the fibres' light, and the clutter that of the
    // errors.
    float[] weights = plane.buffers.filledWith(0);
    components.forEach(
        component -> component.addOverlapping(weights, OVERLAP_ERROR * OVERLAP_ERROR, errors));
    Parallel.rows(
        plane.height,
        plane.width,
        (from, to) -> {
          CoarseImage.Rows grains = noise.grain.rows();
          CoarseImage.Rows factors = noise.white.factors().rows();
          CoarseImage.Rows heights = faint.rows();
          float[] edges = new float[plane.width];
          for (int y = from; y < to; y++) {
            float[] variances = grains.at(y);
            addWhite(y * plane.width, factors.at(y), variances);
            edgeVariances(y, edges);
            weighRow(y * plane.width, variances, edges, heights.at(y), weights, errors);
          }
        });
    return new Weights(
        weights,
        errors,
        noise::variance,
        new LocalOffset(plane.width, weights, OFFSET_SPACING * Math.max(1, sigma), offsets::at));
  }

  private void addWhite(int first, float[] factors, float[] variances) {
    for (int x = 0; x < variances.length; x++) {
      variances[x] += noise.white.variance(factors[x], between(first + x));
    }
  }

  private void weighRow(
      int first,
      float[] variances,
      float[] edges,
      float[] heights,
      float[] weights,
      float[] errors) {
    for (int x = 0; x < variances.length; x++) {
      int i = first + x;
      float value = plane.values[i];
      float clipping =
          weights[i] > 0 && saturation.cuts(i, value - backdrop.values[i])
              ? CLIPPING_ERROR * weights[i]
              : 0;
      float weight =
          Float.isNaN(value) ? 0 : 1 / (variances[x] + errors[i] + edges[x] + clipping * clipping);
      weights[i] = weight;
      errors[i] = weight * (heights[x] + Clutter.streak(variances[x]) + edges[x]);
    }
  }

  /** The variance of the noise alone, in the grain's blocks. */
  CoarseImage noiseVariances() {
    Bins bins = noise.grain.bins;
    float[] factors = noise.white.factors().in(bins).values;
    return noise.grain.with(
        i -> noise.grain.values[i] + noise.white.variance(factors[i], between(bins.corner(i))));
  }

  /** The law of the white noise at a pixel. */
  private float between(int i) {
    return noise.white.law(background[i], plane.values[i] - backdrop.values[i]);
  }

  /** Sets those of a row, from the background's gradient. */
  private void edgeVariances(int y, float[] row) {
    int first = y * row.length;
    int last = row.length - 1;
    int above = Math.max(0, y - 1) * row.length;
    int below = Math.min(plane.height - 1, y + 1) * row.length;
    for (int x = 1; x < last; x++) {
      row[x] = background[first + x + 1] - background[first + x - 1];
    }
    row[0] = background[first + Math.min(1, last)] - background[first];
    row[last] = background[first + last] - background[first + Math.max(0, last - 1)];
    float shift = (float) (EDGE_ERROR * sigma / 2);
    for (int x = 0; x < row.length; x++) {
      float dy = background[below + x] - background[above + x];
      row[x] = shift * shift * (row[x] * row[x] + dy * dy);
    }
  }
}
