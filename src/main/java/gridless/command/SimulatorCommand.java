package gridless.command;

import gridless.imagej.Caller;
import gridless.imagej.ResultsTables;
import gridless.imagej.Simulation;
import gridless.imagej.TableWindow;
import gridless.simulate.CurveScenes;
import gridless.simulate.LineScenes;
import gridless.simulate.Movie;
import gridless.simulate.Recipe;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Sound;
import gridless.simulate.StackScene;
import gridless.simulate.WedgeScene;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Simulator...: makes a seeded test image or sound, with its truth. */
@Plugin(
    type = Command.class,
    name = "simulate",
    label = "Gridless Simulator",
    menuPath = GridlessCommand.MENU + "Gridless Simulator...",
    description = "Makes a seeded test image or sound, with its truth.",
    headless = true)
public final class SimulatorCommand extends GridlessCommand {
  private static final String PAPER = "paper";

  @Parameter(
      label = "Scene",
      persist = false,
      choices = {
        "lines",
        "segments",
        "rough",
        "filaments",
        "stack",
        "kymograph",
        "wedges",
        "gliding",
        "dynamic",
        "calls",
        "paper1",
        "paper2",
        "paper3",
        "paper4",
        "paper5",
        "paper6"
      },
      description =
          "<html>Random objects as a camera sees them (rough: patchy segments among dirt; wedges: a microtubule's kymograph),<br>movies of gliding or growing filaments, calls in a sound, or one of the paper's experiments, which use only the seed.")
  private String scene = "lines";

  @Parameter(label = "Seed", persist = false, description = "The same seed gives the same image.")
  private int seed = 1;

  @Parameter(
      label = "Image width (pixels)",
      persist = false,
      description = "From 16 to 8192 pixels.")
  private int width = 256;

  @Parameter(
      label = "Image height (pixels)",
      persist = false,
      description = "From 16 to 8192 pixels.")
  private int height = 256;

  @Parameter(label = "Objects", persist = false, description = "How many objects to draw.")
  private int count = 8;

  @Parameter(
      label = "Width, as sigma (pixels)",
      persist = false,
      description = "The deviation of the objects' Gaussian profile, in pixels.")
  private double sigma = 1.5;

  @Parameter(
      label = "Signal to noise",
      persist = false,
      description =
          "<html>A typical object's height over the noise of a background pixel.<br>"
              + "Each has from half to one and a half times this.")
  private double snr = 3;

  @Parameter(
      label = "Frames of a movie",
      persist = false,
      description = "For gliding and dynamic filaments: from 2 to 10,000.")
  private int frames = 25;

  @Parameter(label = "Slices of a stack", persist = false, description = "From 4 to 1000.")
  private int slices = 30;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus simulated;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable truth;

  @Override
  public void validate() {
    recipe();
    if (slices < Filaments3DCommand.FEWEST_SLICES || slices > 1000) {
      throw new IllegalArgumentException("slices must be from 4 to 1000, not " + slices);
    }
    if (frames < 2 || frames > 10_000) {
      throw new IllegalArgumentException("frames must be from 2 to 10000, not " + frames);
    }
  }

  /** Makes the scene, and shows nothing. */
  public Simulation simulate() {
    String stem = scene + "-" + seed;
    if (scene.startsWith(PAPER)) {
      int experiment = Integer.parseInt(scene.substring(PAPER.length()));
      return experiment <= 3
          ? new Simulation(stem, LineScenes.paper(experiment, seed))
          : new Simulation(stem, Sound.paper(experiment, seed), Sound.PAPER_WINDOW);
    }
    switch (scene) {
      case "calls":
        return new Simulation(stem, Sound.calls(recipe(), seed), 0);
      case "stack":
        return new Simulation(stem, new StackScene(recipe(), slices, 0, false, seed));
      case "filaments":
        return new Simulation(stem, CurveScenes.filaments(recipe(), seed));
      case "kymograph":
        return new Simulation(stem, CurveScenes.kymograph(recipe(), seed));
      case "wedges":
        return new Simulation(stem, WedgeScene.of(recipe(), seed));
      case "gliding":
        return new Simulation(stem, Movie.gliding(recipe(), frames, seed));
      case "dynamic":
        return new Simulation(stem, Movie.dynamic(recipe(), frames, seed));
      case "lines":
        return new Simulation(stem, LineScenes.random(recipe(), seed));
      default:
        return new Simulation(stem, SegmentScenes.random(recipe(), scene.equals("rough"), seed));
    }
  }

  @Override
  void execute() {
    Simulation simulation = simulate();
    simulated = simulation.image();
    truth = ResultsTables.of(simulation.truth);
    if (!GraphicsEnvironment.isHeadless()) {
      TableWindow.showTitled("Truth", simulation.truth);
    }
    new Caller(context()).show(simulated);
  }

  private Recipe recipe() {
    return new Recipe(width, height, count, sigma, snr);
  }
}
