package gridless.fibre;

import gridless.model.Raster;

/**
 * The residual, the weight and the clutter at each pixel of a raster. One thread fills it again and
 * again.
 */
final class Observations {
  float[] residual = new float[0];
  float[] weights = new float[0];
  float[] clutter = new float[0];

  /** Reads them from a configuration, with a trial's change of the residual. */
  void read(Raster raster, Configuration configuration, SparseImage change) {
    if (residual.length < raster.size) {
      residual = new float[2 * raster.size];
      weights = new float[residual.length];
      clutter = new float[residual.length];
    }
    float[] allResidual = configuration.residual;
    float[] allWeights = configuration.objective().weights;
    float[] allClutter = configuration.objective().clutter;
    for (int i = 0; i < raster.size; i++) {
      int pixel = raster.pixels[i];
      residual[i] = allResidual[pixel] + change.get(pixel);
      weights[i] = allWeights[pixel];
      clutter[i] = allClutter[pixel];
    }
  }

  /** Takes the raster's values off the residual, and returns what that does to the misfit. */
  double subtract(Raster raster) {
    float[] values = raster.values;
    double sum = 0;
    for (int i = 0; i < raster.size; i++) {
      sum += weights[i] * values[i] * (values[i] - 2 * residual[i]);
      residual[i] -= values[i];
    }
    // Where a fibre crosses itself, each strand is taken off the other too.
    for (int k = 0; k < raster.repeats; k++) {
      int one = raster.repeated[2 * k];
      int other = raster.repeated[2 * k + 1];
      sum += 2 * weights[one] * values[one] * values[other];
      residual[one] -= values[other];
      residual[other] -= values[one];
    }
    return sum / 2;
  }
}
