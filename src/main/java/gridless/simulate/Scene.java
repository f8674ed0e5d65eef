package gridless.simulate;

import java.util.List;

/** A simulated image, and what is in it. */
public final class Scene {
  public final int width;
  public final int height;

  /** Row by row. */
  public final float[] pixels;

  public final List<Stroke> truth;

  Scene(int width, int height, float[] pixels, List<Stroke> truth) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
    this.truth = truth;
  }
}
