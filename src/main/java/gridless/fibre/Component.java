package gridless.fibre;

import gridless.model.Fibre;
import gridless.model.Raster;
import java.util.Arrays;

/** A fibre as a term of the model: its pixels, its values there, and its penalty. */
final class Component {
  /** The identity of one that the configuration has yet to number. */
  static final int NEW = -1;

  /** It lasts through every move that leaves most of the fibre in place. */
  final int id;

  final Fibre fibre;
  final int[] pixels;
  final float[] values;

  /** Under the present objective. It changes only when a pass begins. */
  double penalty;

  Component(int id, Fibre fibre, Raster raster, double penalty) {
    this(
        id,
        fibre,
        Arrays.copyOf(raster.pixels, raster.size),
        Arrays.copyOf(raster.values, raster.size),
        penalty);
  }

  private Component(int id, Fibre fibre, int[] pixels, float[] values, double penalty) {
    this.id = id;
    this.fibre = fibre;
    this.pixels = pixels;
    this.values = values;
    this.penalty = penalty;
  }

  Component numbered(int number) {
    return new Component(number, fibre, pixels, values, penalty);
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

  /** Adds its absolute values, or for a power of 2 their squares. */
  void addPowerTo(float[] image, int power) {
    for (int i = 0; i < pixels.length; i++) {
      image[pixels[i]] += power == 2 ? values[i] * values[i] : Math.abs(values[i]);
    }
  }

  /** Adds a multiple of it to an image. */
  void addTo(float[] image, float factor) {
    for (int i = 0; i < pixels.length; i++) {
      image[pixels[i]] += factor * values[i];
    }
  }
}
