package gridless.command;

import gridless.Detection;
import gridless.Monitor;
import gridless.imagej.Report;
import gridless.imagej.Results;
import gridless.imagej.Source;
import gridless.imagej.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.ItemVisibility;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds objects: the settings, outputs and display that all share. */
public abstract class DetectorCommand extends GridlessCommand {
  @Parameter(persist = false, required = false)
  @Nullable ImagePlus image;

  @Parameter(
      label = "Sensitivity",
      persist = false,
      style = "format:0.00",
      stepSize = "0.1",
      description =
          "<html>From 0.01 to 2. At 1, pure noise rarely gives anything.<br>"
              + "Lower keeps only clear objects; higher finds fainter ones, and false ones.")
  double sensitivity = 1;

  @Parameter(
      label = "Channel (0 = current)",
      persist = false,
      description =
          "<html>The channel to search, or a sound's track; 0 is the current or first one.<br>"
              + "In an RGB image 1 to 3 are red, green and blue, and 0 is brightness.")
  int channel = 0;

  @Parameter(
      label = "Planes",
      persist = false,
      choices = {"current", "all"},
      description =
          "<html>All means every slice and frame of a stack,<br>and every channel unless one is given.")
  private String planes = "current";

  @Parameter(
      visibility = ItemVisibility.MESSAGE,
      persist = false,
      required = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE_HEADING))
  String heading = "<html><i>Rarely needed. Leave a number at 0 to have it estimated.</i>";

  @Parameter(
      label = "Most objects",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "The search stops, with a warning, at this many. 0 is the built-in limit.")
  int maxcount = 0;

  @Parameter(
      label = "Penalty, lambda",
      persist = false,
      style = "format:0.000000",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>The penalty of the published method, in place of the sensitivity.<br>"
              + "0 chooses it from the noise.")
  double lambda = 0;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable points;

  @Parameter(type = ItemIO.OUTPUT)
  Roi[] rois;

  @Parameter(type = ItemIO.OUTPUT)
  Detection<?> detection;

  @Parameter(type = ItemIO.OUTPUT)
  Detection<?>[] detections;

  /** Opens an image file. */
  public interface Opening {
    ImagePlus open(File file) throws IOException;
  }

  /** Finds the objects in one plane. */
  abstract Report detect(Source source, Monitor monitor);

  /** Finds the objects in a file, and shows nothing. */
  public Results analyse(File input, Opening opening, Monitor monitor) throws IOException {
    return analyse(opening.open(input), monitor);
  }

  /** Finds the objects in the chosen planes, on ImageJ's number of threads, and shows nothing. */
  public final Results analyse(ImagePlus input, Monitor monitor) {
    return new Results(
        Threads.each(Source.of(input, channel, planes.equals("all")), this::detect, monitor));
  }

  /** Finds the objects in what the user chose in ImageJ. */
  Results analyse(Monitor monitor) {
    if (image == null) {
      throw new IllegalArgumentException("there is no image open");
    }
    return analyse(image, monitor);
  }

  /** Whether the dialog is of no use without an open image. */
  boolean needsImage() {
    return true;
  }

  @Override
  public void validate() {
    if (channel < 0) {
      throw new IllegalArgumentException("channel must be 0 or more, not " + channel);
    }
  }

  @Override
  final void execute() {
    Results results = Progress.of(context(), "Fitting", this::analyse);
    if (results.image != image) {
      new Caller(context()).show(results.image);
    }
    // The Log first, since both windows open in one place.
    IJ.log(results.image.getTitle() + ": " + results.summary());
    results.showOverlay();
    if (!GraphicsEnvironment.isHeadless()) {
      results.extras.forEach((name, extra) -> extra.show(name));
    }
    // Only this table, shown under this title, reaches a headless macro's getResult.
    ResultsTable shared = ResultsTable.getResultsTable();
    results.table.appendTo(shared);
    shared.show("Results");
    table = results.table.toResultsTable();
    points =
        Optional.ofNullable(results.extras.get(Table.POINTS))
            .map(Table::toResultsTable)
            .orElseGet(ResultsTable::new);
    rois = results.rois.toArray(new Roi[0]);
    detections =
        results.reports.stream().map(report -> report.detection).toArray(Detection<?>[]::new);
    detection = detections[0];
  }
}
