package gridless.command;

import gridless.Detection;
import gridless.Monitor;
import gridless.Polarity;
import gridless.Segment;
import gridless.SegmentDetector;
import gridless.SegmentOptions;
import gridless.imagej.Report;
import gridless.imagej.Source;
import gridless.imagej.Tables;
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
    options();
  }

  @Override
  Report detect(Source source, Polarity sought, boolean calibrated, Monitor monitor) {
    Detection<Segment> found =
        SegmentDetector.detect(source.pixels(), options().withPolarity(sought), monitor);
    return new Report(
        "segment", source, found, Tables.segments(found.objects(), source, calibrated));
  }

  private SegmentOptions options() {
    return configure(SegmentOptions.defaults()).withMinLength(minlength);
  }
}
