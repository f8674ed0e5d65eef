package gridless.command;

import gridless.LineDetector;
import gridless.LineOptions;
import gridless.Monitor;
import gridless.imagej.Source;
import gridless.imagej.result.ObjectResults;
import gridless.imagej.result.PlaneResult;
import gridless.review.Fitter;
import gridless.table.Units;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Lines...: finds straight lines across the whole field. */
@Plugin(
    type = Command.class,
    name = "lines",
    label = "Gridless Lines",
    menuPath = GridlessCommand.MENU + "Gridless Lines...",
    description = "Finds straight lines across the whole field.",
    headless = true)
public final class LinesCommand extends ImageCommand {
  @Parameter(
      label = "Sigma along y (pixels; 0 = same)",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      persist = false,
      description = "The blur along y, if it differs from sigma, which is then that along x.")
  private double sigmay = 0;

  @Parameter(
      label = "Final refit",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      persist = false,
      description = "Fit once more without the penalty, so that amplitudes are not too low.")
  private boolean refit = true;

  @Override
  public void validate() {
    configure(options()).validated();
  }

  @Override
  String noun() {
    return "line";
  }

  @Override
  boolean supports(Fitter.Correction correction) {
    return correction != Fitter.Correction.CUT;
  }

  @Override
  public boolean searchesParts() {
    return true;
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    return ObjectResults.lines(
        LineDetector.detect(source.pixels(), configure(options(), source), monitor), source, units);
  }

  private LineOptions options() {
    return LineOptions.defaults().withSigmaY(sigmay).withRefit(refit);
  }
}
