package gridless.fit.fibre.objective;

import gridless.model.Raster;

/** A configuration's residual with a trial's changes, which are kept apart from it. */
public final class Residual {
  final Configuration configuration;

  /** What the trial adds to the pixels, and to the sums of the {@link LocalOffset}. */
  private final SparseImage pixels;

  private final SparseImage sums;

  public Residual(Configuration configuration) {
    this.configuration = configuration;
    pixels = new SparseImage(configuration.residual.length);
    sums = new SparseImage((configuration.plane.width + 4) * (configuration.plane.height + 4) / 2);
  }

  float at(int pixel) {
    return configuration.residual[pixel] + pixels.get(pixel);
  }

  /** Adds the trial's changes to the values at a raster's pixels. */
  void addChanges(Raster raster, float[] values) {
    if (!pixels.isEmpty()) {
      for (int i = 0; i < raster.size; i++) {
        values[i] += pixels.get(raster.pixels[i]);
      }
    }
  }

  /** The sum S at a knot of the local offset. */
  double sum(int knot) {
    return configuration.sums()[knot] + sums.get(knot);
  }

  /** Undoes all changes. */
  void clear() {
    pixels.clear();
    sums.clear();
  }

  /** Adds a multiple of a fibre, and returns what that does to the misfit. */
  double add(Component component, float factor) {
    float[] residual = configuration.residual;
    Objective objective = configuration.objective();
    double change = 0;
    for (int i = 0; i < component.pixels.length; i++) {
      int pixel = component.pixels[i];
      change +=
          objective.weights.values[pixel]
              * growth(pixels, pixel, residual[pixel], factor * component.values[i]);
    }
    Projection projection = component.projection;
    for (int k = 0; k < projection.knots.length; k++) {
      int knot = projection.knots[k];
      change -=
          objective.weights.offset.gains[knot]
              * growth(sums, knot, configuration.sums()[knot], factor * projection.sums[k]);
    }
    return change / 2;
  }

  /** Adds to the change of a value, and returns by how much the value's square grows. */
  private static double growth(SparseImage changes, int index, double unchanged, float more) {
    int slot = changes.slot(index);
    float before = changes.values[slot];
    float after = before + more;
    changes.values[slot] = after;
    return ((double) after - before) * (2 * unchanged + before + after);
  }

  /** By how much the misfit would rise without a fibre. */
  double gain(Component component) {
    Objective objective = configuration.objective();
    double gain = 0;
    for (int i = 0; i < component.pixels.length; i++) {
      float value = component.values[i];
      gain +=
          objective.weights.values[component.pixels[i]]
              * value
              * (at(component.pixels[i]) + value / 2);
    }
    Projection projection = component.projection;
    for (int k = 0; k < projection.knots.length; k++) {
      float own = projection.sums[k];
      gain -=
          objective.weights.offset.gains[projection.knots[k]]
              * own
              * (sum(projection.knots[k]) + own / 2);
    }
    return gain;
  }
}
