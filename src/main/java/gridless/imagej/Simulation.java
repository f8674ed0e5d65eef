package gridless.imagej;

import gridless.io.image.ImageJTiff;
import gridless.numeric.Stats;
import gridless.signal.Recording;
import gridless.signal.WindowChoice;
import gridless.simulate.Movie;
import gridless.simulate.Scene;
import gridless.simulate.Sound;
import gridless.simulate.StackScene;
import gridless.table.Table;
import gridless.table.TruthTables;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.StackStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A simulated scene as an ImageJ image, a table of its truth, and a file. */
public final class Simulation {
  /** The pixel size of stacks and samples, in microns. */
  public static final double PIXEL = 0.1;

  public final String name;
  public final Table truth;
  private final Supplier<ImagePlus> image;
  private final Supplier<byte[]> file;

  /** The image has 16 bits if they hold it exactly, as for a camera's counts, and else 32. */
  public Simulation(String stem, Scene scene) {
    name = stem + ".tif";
    boolean counts = true;
    for (float pixel : scene.pixels) {
      counts &= pixel == (char) pixel;
    }
    ImageProcessor pixels = new FloatProcessor(scene.width, scene.height, scene.pixels);
    ImagePlus made = new ImagePlus(name, counts ? pixels.convertToShort(false) : pixels);
    // Hot pixels would leave the rest black.
    double[] sample = Stats.sample(scene.pixels.length, i -> scene.pixels[i]);
    made.setDisplayRange(Stats.quantile(sample, 0), Stats.quantile(sample, 0.998));
    made.setProp(Truth.PROPERTY, Truth.write(scene.truth));
    truth = TruthTables.ofStrokes(scene.truth, name);
    image = () -> made;
    file = () -> ImageJTiff.encode(made);
  }

  /** The truth has a row for each filament in each frame. */
  public Simulation(String stem, Movie movie) {
    name = stem + ".tif";
    ImageStack stack = new ImageStack();
    List<Table> tables = new ArrayList<>();
    for (Scene scene : movie.frames) {
      int frame = tables.size();
      stack.addSlice(
          new FloatProcessor(scene.width, scene.height, scene.pixels).convertToShort(false));
      tables.add(
          TruthTables.ofStrokes(scene.truth, name)
              .with("Frame", row -> frame + 1)
              .with("Step", row -> movie.steps[frame][row]));
    }
    ImagePlus made = new ImagePlus(name, stack);
    made.setDimensions(1, 1, stack.size());
    made.resetDisplayRange();
    truth = Table.stacked(tables);
    image = () -> made;
    file = () -> ImageJTiff.encode(made);
  }

  /** Its pixels are {@link #PIXEL} wide. */
  public Simulation(String stem, StackScene scene) {
    name = stem + ".tif";
    ImagePlus made = calibrated(name, scene.width, scene.height, scene.slices);
    made.getCalibration().pixelDepth = StackScene.DEPTH / 10;
    truth = TruthTables.ofCurves(scene.truth, name);
    image = () -> made;
    file = () -> ImageJTiff.encode(made);
  }

  /** The image is the sound's spectrogram, under this window or, for 0, a chosen one. */
  public Simulation(String stem, Sound sound, double window) {
    name = stem + ".wav";
    truth = TruthTables.ofCalls(sound.truth, name);
    Recording recording = sound.recording();
    image =
        () ->
            Sonogram.of(
                    name,
                    recording,
                    WindowChoice.of(recording, window, () -> {}),
                    Sonogram.Scale.DECIBELS,
                    () -> {})
                .image;
    file = sound::wav;
  }

  /** Planes of a camera's counts, with pixels of {@link #PIXEL} and their whole range on view. */
  static ImagePlus calibrated(String name, int width, int height, List<float[]> planes) {
    ImageStack stack = new ImageStack();
    planes.forEach(
        plane -> stack.addSlice(new FloatProcessor(width, height, plane).convertToShort(false)));
    ImagePlus made = new ImagePlus(name, stack);
    made.getCalibration().setUnit("micron");
    made.getCalibration().pixelWidth = PIXEL;
    made.getCalibration().pixelHeight = PIXEL;
    StackStatistics range = new StackStatistics(made);
    made.setDisplayRange(range.min, range.max);
    return made;
  }

  public ImagePlus image() {
    return image.get();
  }

  /** The content of a TIFF or WAV file. */
  public byte[] file() {
    return file.get();
  }
}
