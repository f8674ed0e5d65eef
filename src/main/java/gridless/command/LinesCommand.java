package gridless.command;

import gridless.Detection;
import gridless.Line;
import gridless.LineDetector;
import gridless.LineOptions;
import gridless.Monitor;
import gridless.Polarity;
import gridless.imagej.Report;
import gridless.imagej.Source;
import gridless.imagej.Tables;
import org.scijava.command.Command;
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
      label = "Sigma along y (pixels)",
      persist = false,
      style = "format:0.000",
      stepSize = "0.1",
      description = "The blur along y, if it differs from sigma, which is then that along x.")
  private double sigmay = 0;

  @Parameter(
      label = "Final refit",
      persist = false,
      description = "Fit once more without the penalty, so that amplitudes are not too low.")
  private boolean refit = true;

  @Override
  public void validate() {
    options();
  }

  @Override
  Report detect(Source source, Polarity sought, boolean calibrated, Monitor monitor) {
    Detection<Line> found =
        LineDetector.detect(source.pixels(), options().withPolarity(sought), monitor);
    return new Report("line", source, found, Tables.lines(found.objects(), source, calibrated));
  }

  private LineOptions options() {
    return configure(LineOptions.defaults()).withSigmaY(sigmay).withRefit(refit).validated();
  }
}
