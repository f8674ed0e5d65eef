package gridless.fit.tube.objective;

import gridless.model.Normal;
import gridless.numeric.Stats;

/**
 * A Gaussian of unit area at the voxels of one axis, with its derivatives. Lengths are in voxels.
 */
final class AxisProfile {
  /** In deviations. The value there is subtracted, so that the profile has no step. */
  static final double REACH = 3.75;

  private static final double RIM = Math.exp(-REACH * REACH / 2);

  final int first;
  final int count;

  /** For each voxel: the value, and its derivatives by the centre and by ln σ. */
  final double[] values;

  /** The same three of its sum, and of its centroid. The border cuts both. */
  private final double[] sum = new double[3];

  private final double[] centroid = new double[3];
  private final double variance;
  private final int size;

  AxisProfile(double centre, double sigma, int size) {
    this.size = size;
    variance = sigma * sigma;
    first = (int) Stats.clamp(Math.ceil(centre - REACH * sigma), 0, size);
    count = Math.max(0, (int) Stats.clamp(Math.floor(centre + REACH * sigma) + 1, 0, size) - first);
    values = new double[3 * count];
    double scale = 1 / (Math.sqrt(2 * Math.PI) * sigma);
    double u = (first - centre) / sigma;
    // A Gaussian's ratios from voxel to voxel are a geometric series.
    double height = Math.exp(-u * u / 2);
    double ratio = Math.exp(-u / sigma - 0.5 / variance);
    double decay = Math.exp(-1 / variance);
    for (int k = 0; k < count; k++) {
      values[3 * k] = scale * (height - RIM);
      values[3 * k + 1] = scale * height * u / sigma;
      values[3 * k + 2] = scale * height * u * u - values[3 * k];
      for (int j = 0; j < 3; j++) {
        sum[j] += values[3 * k + j];
        centroid[j] += values[3 * k + j] * (first + k);
      }
      u += 1 / sigma;
      height *= ratio;
      ratio *= decay;
    }
    double inverse = sum[0] > 0 ? 1 / sum[0] : 0;
    centroid[0] *= inverse;
    centroid[1] = (centroid[1] - centroid[0] * sum[1]) * inverse;
    centroid[2] = (centroid[2] - centroid[0] * sum[2]) * inverse;
  }

  /** Sets its scalar product with another, and the two derivatives by its own parameters. */
  void overlap(AxisProfile other, double[] result, int at) {
    double value = 0;
    double byCentre = 0;
    double byWidth = 0;
    int end = Math.min(first + count, other.first + other.count);
    for (int k = Math.max(first, other.first); k < end; k++) {
      double factor = other.values[3 * (k - other.first)];
      int own = 3 * (k - first);
      value += factor * values[own];
      byCentre += factor * values[own + 1];
      byWidth += factor * values[own + 2];
    }
    result[at] = value;
    result[at + 1] = byCentre;
    result[at + 2] = byWidth;
  }

  /** The same with the other blurred by a wide Gaussian, and mirrored at the borders. */
  void blurredOverlap(AxisProfile other, double blur, double[] result, int at) {
    double inverse = 1 / Math.sqrt(variance + other.variance + blur * blur);
    double value = 0;
    double byCentre = 0;
    double byWidth = 0;
    for (int image = 0; image < 3; image++) {
      double u = (centroid[0] - other.image(image)) * inverse;
      double density = Normal.density(u) * inverse * other.sum[0];
      value += density;
      byCentre -= density * u * inverse;
      byWidth += density * (u * u - 1) * variance * inverse * inverse;
    }
    result[at] = sum[0] * value;
    result[at + 1] = sum[1] * value + sum[0] * byCentre * centroid[1];
    result[at + 2] = sum[2] * value + sum[0] * (byWidth + byCentre * centroid[2]);
  }

  /** The centroid, or its mirror image in the first or the last border. */
  private double image(int number) {
    return number == 0 ? centroid[0] : (number == 1 ? -1 : 2 * size - 1) - centroid[0];
  }

  Row row() {
    return new Row(first, first + count, size, k -> values[3 * (k - first)]);
  }

  /** As {@link #blurredOverlap} takes it. */
  Row blurredRow(double blur) {
    double sigma = Math.sqrt(variance + blur * blur);
    return new Row(
        (int) Math.ceil(centroid[0] - REACH * sigma),
        (int) (centroid[0] + REACH * sigma) + 1,
        size,
        k ->
            sum[0]
                / sigma
                * (Normal.density((k - image(0)) / sigma)
                    + Normal.density((k - image(1)) / sigma)
                    + Normal.density((k - image(2)) / sigma)));
  }
}
