package gridless.fit.fibre.objective;

import gridless.model.Raster;

/**
 * The residual, the weight and the clutter at each pixel of a raster. The residual is less its
 * {@link LocalOffset}. One thread fills it again and again.
 */
public final class Observations {
  public float[] residual = new float[0];
  float[] weights = new float[0];
  float[] clutter = new float[0];

  /** The share of the raster's own χ² that the local offset cannot imitate. */
  double contrast;

  private final OffsetCells cells = new OffsetCells();
  private Projection projection = new Projection(new int[0], new float[0]);

  /** Reads them from what a trial has made of a configuration. */
  public void read(Raster raster, Residual from) {
    gather(raster, from);
    level(raster, from, 0);
  }

  /** The same with the raster's values taken off. Returns what that does to the misfit. */
  public double readWithout(Raster raster, Residual from) {
    gather(raster, from);
    return subtract(raster) + level(raster, from, 1);
  }

  /** That of the raster that was read last. */
  Projection projection() {
    return projection;
  }

  private void gather(Raster raster, Residual from) {
    Weights all = from.configuration.objective().weights;
    if (residual.length < raster.size) {
      residual = new float[2 * raster.size];
      weights = new float[residual.length];
      clutter = new float[residual.length];
    }
    double squares = gatherPixels(raster, from.configuration.residual, all) + 1e-30;
    from.addChanges(raster, residual);
    projection = cells.project(raster, weights, all.offset);
    double imitated = 0;
    for (int k = 0; k < projection.knots.length; k++) {
      float sum = projection.sums[k];
      imitated += all.offset.gains[projection.knots[k]] * (double) sum * sum;
    }
    contrast = Math.max(0.01, 1 - imitated / squares);
  }

  /** Returns the raster's own χ². */
  private double gatherPixels(Raster raster, float[] image, Weights all) {
    double squares = 0;
    for (int i = 0; i < raster.size; i++) {
      int pixel = raster.pixels[i];
      residual[i] = image[pixel];
      weights[i] = all.values[pixel];
      clutter[i] = all.clutter[pixel];
      squares += weights[i] * raster.values[i] * raster.values[i];
    }
    return squares;
  }

  /**
   * Takes the offset off the residual, once a multiple of the raster is off it. Returns the change
   * in the offset's part of the misfit.
   */
  private double level(Raster raster, Residual from, int multiple) {
    float[] gains = from.configuration.objective().weights.offset.gains;
    float[] offsets = new float[projection.knots.length];
    double change = 0;
    for (int k = 0; k < offsets.length; k++) {
      int knot = projection.knots[k];
      double before = from.sum(knot);
      double after = before - multiple * projection.sums[k];
      offsets[k] = (float) (gains[knot] * after);
      change -= gains[knot] * (after - before) * (after + before);
    }
    cells.subtract(offsets, residual, raster.size);
    return change / 2;
  }

  private double subtract(Raster raster) {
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
