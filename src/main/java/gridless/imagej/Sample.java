package gridless.imagej;

import gridless.simulate.AssayScenes;
import gridless.simulate.CurveScenes;
import gridless.simulate.Movie;
import gridless.simulate.Recipe;
import gridless.simulate.Scene;
import gridless.simulate.StackScene;
import gridless.simulate.WedgeScene;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A simulated, calibrated input for each assay of the manual, and how to analyse it. */
public enum Sample {
  CELLS("Gridless Filaments...", "regions=overlay", "set Regions to overlay, "),
  NEURON("Gridless Filaments...", "colour=component", "colour by component, "),
  STACK("Gridless Filaments 3D...", "colour=depth", "colour by depth, "),
  DNA(
      "Gridless Filaments...",
      "combine=true colour=tract",
      "tick Search all channels as one, colour by tract, "),
  KYMOGRAPH("Gridless Kymograph...", "", ""),
  DYNAMICS("Gridless Kymograph...", "objects=edges", "set Kymograph shows to edges, "),
  GLIDING("Gridless Tracking...", "", "");

  /** The same for all, so that the manual's pictures are what a user gets. */
  public static final long SEED = 1;

  /** The label of the command that analyses it, and that command's options in a macro. */
  public final String command;

  public final String options;
  private final String inDialog;

  Sample(String command, String options, String inDialog) {
    this.command = command;
    this.options = options;
    this.inDialog = inDialog;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What a newcomer is to do next. */
  public String advice() {
    return "Choose " + command + ", press Defaults, " + inDialog + "and press OK";
  }

  /** The menu opens that of {@link #SEED}. */
  public ImagePlus image(long seed) {
    Recipe square = new Recipe(256, 256, 8, 1.5, 5);
    switch (this) {
      case CELLS:
        return withOutlines(of(AssayScenes.cells(seed), 0));
      case NEURON:
        return of(AssayScenes.neuron(seed), 0);
      case STACK:
        ImagePlus stack =
            new Simulation(
                    word(), new StackScene(new Recipe(128, 128, 8, 1.5, 8), 24, 0, false, seed))
                .image();
        stack.setSlice(stack.getStackSize() / 2);
        return stack;
      case DNA:
        return composite(of(AssayScenes.dna(seed), 0));
      case KYMOGRAPH:
        return of(CurveScenes.kymograph(square, seed), 0.5);
      case DYNAMICS:
        return of(WedgeScene.of(square, seed), 2);
      default:
        ImagePlus movie = of(Movie.gliding(new Recipe(192, 192, 8, 1.5, 6), 15, seed).frames, 0.5);
        movie.setDimensions(1, 1, movie.getStackSize());
        return movie;
    }
  }

  private ImagePlus of(Scene scene, double seconds) {
    return of(Collections.singletonList(scene), seconds);
  }

  private ImagePlus of(List<Scene> planes, double seconds) {
    ImagePlus image =
        Simulation.calibrated(
            word() + ".tif",
            planes.get(0).width,
            planes.get(0).height,
            planes.stream().map(scene -> scene.pixels).collect(Collectors.toList()));
    image.getCalibration().frameInterval = seconds;
    return image;
  }

  private static ImagePlus withOutlines(ImagePlus image) {
    Overlay outlines = new Overlay();
    for (int[] square : AssayScenes.cellBounds()) {
      outlines.add(
          new OvalRoi(square[0], square[1], square[2], square[2]), "cell " + (outlines.size() + 1));
    }
    image.setOverlay(outlines);
    return image;
  }

  private static ImagePlus composite(ImagePlus planes) {
    planes.setDimensions(planes.getStackSize(), 1, 1);
    CompositeImage image = new CompositeImage(planes, CompositeImage.COMPOSITE);
    image.resetDisplayRanges();
    return image;
  }
}
