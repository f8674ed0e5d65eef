package gridless.fit.fibre.objective;

import gridless.model.Raster;
import java.util.Arrays;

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

  /** For each pixel: the knot to its upper left or -1, and the shares of the way right and down. */
  private int[] corners = new int[0];

  private float[] rights = new float[0];
  private float[] downs = new float[0];

  /** For each knot: whether it is listed, and the raster's sum there, or later the offset. */
  private boolean[] listed = new boolean[0];

  /** Whether all four knots of the cell to its lower right are. */
  private boolean[] visited = new boolean[0];

  private float[] atKnots = new float[0];
  private int[] knots = new int[64];
  private int count;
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
    Objective objective = from.configuration.objective();
    LocalOffset offset = objective.weights.offset;
    makeRoom(raster.size, offset.knots);
    double squares = gatherPixels(raster, from, objective.weights) + 1e-30;
    project(raster, offset);
    projection = new Projection(Arrays.copyOf(knots, count), new float[count]);
    double imitated = 0;
    for (int k = 0; k < count; k++) {
      float sum = atKnots[knots[k]];
      projection.sums[k] = sum;
      imitated += offset.gains[knots[k]] * (double) sum * sum;
      listed[knots[k]] = false;
      visited[knots[k]] = false;
    }
    contrast = Math.max(0.01, 1 - imitated / squares);
  }

  /** Returns the raster's own χ². */
  private double gatherPixels(Raster raster, Residual from, Weights all) {
    double squares = 0;
    for (int i = 0; i < raster.size; i++) {
      int pixel = raster.pixels[i];
      residual[i] = from.at(pixel);
      weights[i] = all.values[pixel];
      clutter[i] = all.clutter[pixel];
      squares += weights[i] * raster.values[i] * raster.values[i];
    }
    return squares;
  }

  /** Sums the weighted raster at the knots of the cells that have an offset. */
  private void project(Raster raster, LocalOffset offset) {
    int width = offset.lefts.length;
    int columns = offset.columns;
    double perWidth = 1.0 / width;
    count = 0;
    for (int i = 0; i < raster.size; i++) {
      int y = (int) ((raster.pixels[i] + 0.5) * perWidth);
      int x = raster.pixels[i] - y * width;
      int corner = offset.tops[y] * columns + offset.lefts[x];
      corners[i] = offset.active[corner] ? corner : -1;
      if (offset.active[corner]) {
        if (!visited[corner]) {
          visited[corner] = true;
          list(corner);
          list(corner + 1);
          list(corner + columns);
          list(corner + columns + 1);
        }
        float right = offset.rights[x];
        rights[i] = right;
        downs[i] = offset.downs[y];
        float value = weights[i] * raster.values[i];
        float below = value * downs[i];
        float above = value - below;
        atKnots[corner] += above - above * right;
        atKnots[corner + 1] += above * right;
        atKnots[corner + columns] += below - below * right;
        atKnots[corner + columns + 1] += below * right;
      }
    }
  }

  private void list(int knot) {
    if (!listed[knot]) {
      listed[knot] = true;
      atKnots[knot] = 0;
      knots = count < knots.length ? knots : Arrays.copyOf(knots, 2 * count);
      knots[count++] = knot;
    }
  }

  private void makeRoom(int pixels, int allKnots) {
    if (residual.length < pixels) {
      residual = new float[2 * pixels];
      weights = new float[residual.length];
      clutter = new float[residual.length];
      corners = new int[residual.length];
      rights = new float[residual.length];
      downs = new float[residual.length];
    }
    if (listed.length < allKnots) {
      listed = new boolean[allKnots];
      visited = new boolean[allKnots];
      atKnots = new float[allKnots];
    }
  }

  /**
   * Takes the offset off the residual, once a multiple of the raster is off it. Returns the change
   * in the offset's part of the misfit.
   */
  private double level(Raster raster, Residual from, int multiple) {
    LocalOffset offset = from.configuration.objective().weights.offset;
    double change = 0;
    for (int k = 0; k < count; k++) {
      double before = from.sum(knots[k]);
      double after = before - multiple * projection.sums[k];
      atKnots[knots[k]] = (float) (offset.gains[knots[k]] * after);
      change -= offset.gains[knots[k]] * (after - before) * (after + before);
    }
    for (int i = 0; i < raster.size && count > 0; i++) {
      int k = corners[i];
      if (k < 0) {
        continue;
      }
      int j = k + offset.columns;
      float above = atKnots[k] + rights[i] * (atKnots[k + 1] - atKnots[k]);
      float below = atKnots[j] + rights[i] * (atKnots[j + 1] - atKnots[j]);
      residual[i] -= above + downs[i] * (below - above);
    }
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
