package gridless.command;

import gridless.BackgroundModel;
import gridless.Detection;
import gridless.DetectorOptions;
import gridless.Monitor;
import gridless.Polarity;
import gridless.imagej.Report;
import gridless.imagej.Source;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.util.Locale;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;
import org.scijava.ItemIO;
import org.scijava.ItemVisibility;
import org.scijava.app.StatusService;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds objects in an image: the settings and outputs that all share. */
public abstract class ImageCommand extends GridlessCommand {
  @Parameter(persist = false)
  private ImagePlus image;

  @Parameter(
      label = "Objects are",
      persist = false,
      choices = {"auto", "bright", "dark", "both"},
      description = "Brighter or darker than their surroundings, as seen on screen.")
  private String polarity = "auto";

  @Parameter(
      label = "Sensitivity",
      persist = false,
      style = "format:0.00",
      stepSize = "0.1",
      description =
          "<html>From 0.01 to 2. At 1, pure noise rarely gives anything.<br>"
              + "Lower keeps only clear objects; higher finds fainter ones, and false ones.")
  private double sensitivity = 1;

  @Parameter(
      label = "Channel (0 = current)",
      persist = false,
      description =
          "<html>The channel to search; 0 is the current one.<br>"
              + "In an RGB image 1 to 3 are red, green and blue, and 0 is brightness.")
  private int channel = 0;

  @Parameter(
      label = "Units of the table",
      persist = false,
      choices = {"calibrated", "pixels"},
      description = "Whether lengths and angles follow the image's scale.")
  private String units = "calibrated";

  @Parameter(visibility = ItemVisibility.MESSAGE, persist = false, required = false)
  String heading = "<html><i>Rarely needed. Leave a number at 0 to have it estimated.</i>";

  @Parameter(
      label = "Width, as sigma (pixels)",
      persist = false,
      style = "format:0.000",
      stepSize = "0.1",
      description =
          "<html>The deviation of the Gaussian profile in pixels, that is, the full width<br>"
              + "at half maximum over 2.355. 0 estimates it.")
  private double sigma = 0;

  @Parameter(
      label = "Noise (intensity)",
      persist = false,
      style = "format:0.000000",
      description = "The standard deviation of a pixel's noise, taken to be white. 0 measures it.")
  private double noise = 0;

  @Parameter(
      label = "Background",
      persist = false,
      choices = {"smooth", "flat", "none"},
      description = "What is fitted beneath the objects: a smooth surface, a constant, or nothing.")
  private String background = "smooth";

  @Parameter(
      label = "Background spacing (pixels)",
      persist = false,
      style = "format:0.0",
      description = "The size in pixels of the finest detail of a smooth background. 0 chooses it.")
  private double spacing = 0;

  @Parameter(
      label = "Most objects",
      persist = false,
      description = "The search stops, with a warning, at this many. 0 is the built-in limit.")
  private int maxcount = 0;

  @Parameter(
      label = "Penalty, lambda",
      persist = false,
      style = "format:0.000000",
      description =
          "<html>The penalty of the published method, in place of the sensitivity.<br>"
              + "0 chooses it from the noise.")
  private double lambda = 0;

  @Parameter(type = ItemIO.OUTPUT)
  ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  Roi[] rois;

  @Parameter(type = ItemIO.OUTPUT)
  Detection<?> detection;

  /** Finds the objects in the current plane, on ImageJ's number of threads, and shows nothing. */
  public final Report analyse(ImagePlus input, Monitor monitor) {
    Source source = new Source(input, channel);
    Report[] report = new Report[1];
    try (TaskExecutor threads = TaskExecutors.numThreads(Prefs.getThreads())) {
      Parallelization.runWithExecutor(
          threads,
          () -> {
            report[0] =
                detect(
                    source,
                    source.translate(Polarity.valueOf(polarity.toUpperCase(Locale.ROOT))),
                    units.equals("calibrated"),
                    monitor);
          });
    }
    return report[0];
  }

  /** Runs the detector; {@code sought} is the polarity of the pixel values. */
  abstract Report detect(Source source, Polarity sought, boolean calibrated, Monitor monitor);

  /** The given options with the shared settings, all but the polarity. */
  final <O extends DetectorOptions<O>> O configure(O defaults) {
    if (channel < 0) {
      throw new IllegalArgumentException("channel must be 0 or more, not " + channel);
    }
    return defaults
        .withSigma(sigma)
        .withSensitivity(sensitivity)
        .withLambda(lambda)
        .withNoise(noise)
        .withBackground(BackgroundModel.valueOf(background.toUpperCase(Locale.ROOT)))
        .withBackgroundSpacing(spacing)
        .withMaxCount(maxcount);
  }

  @Override
  final void execute() {
    StatusService status = context().service(StatusService.class);
    IJ.resetEscape();
    Report report;
    try {
      Monitor monitor = new EscapableProgress(status);
      monitor.progress(0.02);
      report = analyse(image, monitor);
    } finally {
      status.showProgress(1, 1);
    }
    report.showOverlay();
    // Only this table, shown under this title, reaches a headless macro's getResult.
    ResultsTable results = ResultsTable.getResultsTable();
    report.table.appendTo(results);
    results.show("Results");
    IJ.log(image.getTitle() + ": " + report.summary());
    table = report.table.toResultsTable();
    rois = report.rois.toArray(new Roi[0]);
    detection = report.detection;
  }

  private static final class EscapableProgress implements Monitor {
    private final StatusService status;

    EscapableProgress(StatusService status) {
      this.status = status;
    }

    @Override
    public void progress(double share) {
      status.showStatus((int) (100 * share), 100, "Fitting... (Esc stops)");
    }

    @Override
    public boolean cancelled() {
      return IJ.escapePressed();
    }
  }
}
