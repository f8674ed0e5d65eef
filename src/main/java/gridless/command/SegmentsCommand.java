package gridless.command;

import gridless.Monitor;
import gridless.SegmentDetector;
import gridless.SegmentOptions;
import gridless.imagej.Report;
import gridless.imagej.Reports;
import gridless.imagej.Source;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Segments...: finds straight pieces with two ends. */
@Plugin(
    type = Command.class,
    name = "segments",
    label = "Gridless Segments",
    menuPath = GridlessCommand.MENU + "Gridless Segments...",
    description = "Finds straight pieces with two ends.",
    headless = true)
public final class SegmentsCommand extends ImageCommand {
  @Parameter(
      label = "Shortest length (pixels)",
      persist = false,
      style = "format:0.0",
      description = "Shorter objects are not reported. 0 means four times an object's sigma.")
  private double minlength = 0;

  @Override
  public void validate() {
    configure(options());
  }

  @Override
  Report detect(Source source, Monitor monitor) {
    return Reports.segments(
        SegmentDetector.detect(source.pixels(), configure(options(), source), monitor),
        source,
        calibrated());
  }

  private SegmentOptions options() {
    return SegmentOptions.defaults().withMinLength(minlength);
  }
}
