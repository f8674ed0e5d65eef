package gridless.imagej;

import gridless.image.Stats;
import gridless.simulate.Scene;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;

/** A simulated scene as an ImageJ image and a table of its truth. */
public final class Simulation {
  public final ImagePlus image;
  public final Table truth;

  /** The image has 16 bits if they hold it exactly, as for a camera's counts, and else 32. */
  public Simulation(String title, Scene scene) {
    boolean counts = true;
    for (float pixel : scene.pixels) {
      counts &= pixel == (char) pixel;
    }
    ImageProcessor pixels = new FloatProcessor(scene.width, scene.height, scene.pixels);
    image = new ImagePlus(title, counts ? pixels.convertToShort(false) : pixels);
    // Hot pixels would leave the rest black.
    double[] sample = Stats.sample(scene.pixels.length, i -> scene.pixels[i]);
    image.setDisplayRange(Stats.quantile(sample, 0), Stats.quantile(sample, 0.998));
    image.setProp(Truth.PROPERTY, Truth.write(scene.truth));
    truth = Tables.truth(scene.truth, title);
  }
}
