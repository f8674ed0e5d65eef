package gridless.command;

import gridless.imagej.Caller;
import gridless.imagej.Sample;
import ij.IJ;
import ij.ImagePlus;
import java.util.Locale;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Samples...: opens a simulated input for an assay. */
@Plugin(
    type = Command.class,
    name = "samples",
    label = "Gridless Samples",
    menuPath = GridlessCommand.MENU + "Gridless Samples...",
    description = "Opens a simulated image to try an assay on. The Log says what to run next.",
    headless = true)
public final class SamplesCommand extends GridlessCommand {
  @Parameter(
      label = "Assay",
      persist = false,
      choices = {"cells", "neuron", "stack", "dna", "kymograph", "dynamics", "gliding"},
      description =
          "<html>Outlined cells, a neuron, a z-stack, DNA fibres, a kymograph of particles,<br>one of a microtubule's dynamics, or a movie of gliding filaments.")
  private String assay = "cells";

  @Override
  public void validate() {}

  @Override
  void execute() {
    Sample sample = Sample.valueOf(assay.toUpperCase(Locale.ROOT));
    ImagePlus image = sample.image(Sample.SEED);
    IJ.log(image.getTitle() + " is simulated. " + sample.advice() + ".");
    new Caller(context()).show(image);
  }
}
