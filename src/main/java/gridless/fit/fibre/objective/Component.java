package gridless.fit.fibre.objective;

import gridless.model.Fibre;
import gridless.model.Raster;
import java.util.Arrays;

/** A fibre as a term of the model: its pixels, its values there, and its penalty. */
public final class Component {
  /** The identity of one that the configuration has yet to number. */
  public static final int NEW = -1;

  /** It lasts through every move that leaves most of the fibre in place. */
  public final int id;

  public final Fibre fibre;
  public final int[] pixels;
  public final float[] values;

  /** These two are under the objective of the pass in which it was made. */
  final Projection projection;

  public final double penalty;

  Component(int id, Fibre fibre, Raster raster, Projection projection, double penalty) {
    this.id = id;
    this.fibre = fibre;
    pixels = Arrays.copyOf(raster.pixels, raster.size);
    values = Arrays.copyOf(raster.values, raster.size);
    this.projection = projection;
    this.penalty = penalty;
  }

  private Component(int id, Component same, Projection projection, double penalty) {
    this.id = id;
    fibre = same.fibre;
    pixels = same.pixels;
    values = same.values;
    this.projection = projection;
    this.penalty = penalty;
  }

  Component numbered(int number) {
    return new Component(number, this, projection, penalty);
  }

  /** The same under another objective. */
  Component with(Projection changed, double changedPenalty) {
    return new Component(id, this, changed, changedPenalty);
  }

  /** The same as {@link #addTo(float[], float)}, and returns the change in ½ Σ w image². */
  double addTo(float[] image, float factor, float[] weights) {
    double change = 0;
    for (int i = 0; i < pixels.length; i++) {
      double before = image[pixels[i]];
      double after = image[pixels[i]] += factor * values[i];
      change += weights[pixels[i]] * (after - before) * (after + before);
    }
    return change / 2;
  }

  /**
   * Adds its absolute values to an image of light, and a multiple of their products with the light
   * that was there before to another.
   */
  public void addOverlapping(float[] light, float factor, float[] products) {
    for (int i = 0; i < pixels.length; i++) {
      float own = Math.abs(values[i]);
      if (light[pixels[i]] > 0) {
        products[pixels[i]] += factor * own * light[pixels[i]];
      }
      light[pixels[i]] += own;
    }
  }

  /** Adds a multiple of it to an image. */
  public void addTo(float[] image, float factor) {
    for (int i = 0; i < pixels.length; i++) {
      image[pixels[i]] += factor * values[i];
    }
  }
}
