package gridless.command;

import gridless.Detection;
import gridless.Monitor;
import gridless.imagej.Diagnostics;
import gridless.imagej.Guesses;
import gridless.imagej.Highlighter;
import gridless.imagej.Opening;
import gridless.imagej.Plots;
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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.ItemVisibility;
import org.scijava.command.Previewable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds objects: the settings, outputs and display that all share. */
public abstract class DetectorCommand extends GridlessCommand implements Previewable {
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
      label = "Refit lines from",
      persist = false,
      choices = {"none", "overlay", "manager"},
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description =
          "<html>In place of a search, fit the lines that you drew or edited: those of the overlay<br>and the selected one, or those of the ROI Manager.")
  private String guess = "none";

  @Parameter(
      label = "Also show",
      persist = false,
      choices = {
        "nothing",
        "model",
        "residual",
        "labels",
        "radon",
        "convergence",
        "histograms",
        "everything"
      },
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description = "Further images and plots, by which to judge the fit.")
  private String show = "nothing";

  @Parameter(
      label = "Add to ROI Manager",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description = "The ROIs are named as in the table's column ROI.")
  private boolean manager = false;

  @Parameter(
      label = "Preview",
      persist = false,
      visibility = ItemVisibility.INVISIBLE,
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description = "Search the current plane whenever a setting changes.")
  boolean preview = false;

  @Parameter(
      visibility = ItemVisibility.MESSAGE,
      persist = false,
      required = false,
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY))
  String previewed = Preview.text("off");

  @Parameter(
      visibility = ItemVisibility.MESSAGE,
      persist = false,
      required = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE_HEADING))
  String heading = "<html><i>Rarely needed. Leave a number at 0 to have it estimated.</i>";

  @Parameter(
      label = "Lowest score",
      persist = false,
      style = "format:0.0",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>Objects with a lower Score are not reported. The score says<br>by how many deviations of the noise an object stands out.")
  double minscore = 0;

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

  private final Preview previewer = new Preview(text -> previewed = text);

  /** What one object is called. */
  abstract String noun();

  /** The names of the tables that go with the main one. */
  List<String> extraTables() {
    return Collections.emptyList();
  }

  /** The image to search: the given one, or one that is made from it. */
  ImagePlus searched(ImagePlus input) {
    return input;
  }

  final boolean keepsResidual() {
    return Diagnostics.needsResidual(show);
  }

  final Map<String, ImagePlus> diagnostics(Results results) {
    return Diagnostics.of(results, show);
  }

  /** The lines to start from on a plane, in its pixels; none for a search. */
  final List<double[][]> guesses(Source source) {
    return guess.equals("none")
        ? Collections.emptyList()
        : Guesses.on(source, drawn(source), noun());
  }

  /** The same, with each point {x, y} put into other coordinates. */
  final List<double[][]> guesses(Source source, UnaryOperator<double[]> change) {
    return guesses(source).stream()
        .map(line -> Arrays.stream(line).map(change).toArray(double[][]::new))
        .collect(Collectors.toList());
  }

  private List<Roi> drawn(Source source) {
    return guess.equals("manager") ? Guesses.inManager(source) : Guesses.inOverlay(source.image);
  }

  @Override
  public final void preview() {
    previewer.stop();
    if (!preview) {
      previewer.say("off");
      return;
    }
    DetectorCommand copy =
        (DetectorCommand) Jobs.commands().stream().filter(getClass()::isInstance).findFirst().get();
    Key.of(getClass()).forEach(key -> key.set(copy, key.get(this)));
    copy.image = image;
    copy.planes = "current";
    copy.show = "nothing";
    previewer.start(
        monitor -> {
          copy.validate();
          return copy.analyse(monitor);
        },
        image);
  }

  @Override
  public final void cancel() {
    previewer.stop();
  }

  @Override
  final void begin() {
    previewer.stop();
  }

  /** Finds the objects in one plane. */
  abstract Report detect(Source source, Monitor monitor);

  /** Internal. Finds the objects in a file, and shows nothing. */
  public Results analyse(File input, Opening opening, Monitor monitor) throws IOException {
    return analyse(opening.open(input), monitor);
  }

  /** Internal. Finds the objects in the chosen planes, on ImageJ's threads, and shows nothing. */
  public final Results analyse(ImagePlus input, Monitor monitor) {
    Plots.refuse(input);
    List<Source> sources = Source.of(searched(input), channel, planes.equals("all"));
    Source first = sources.get(0);
    sources.removeIf(source -> !guess.equals("none") && guesses(source).isEmpty());
    if (sources.isEmpty()) {
      throw new IllegalArgumentException(
          guess.equals("manager")
              ? Guesses.noneInManager(first)
              : "the overlay has no line on this plane to refit");
    }
    return new Results(Threads.each(sources, this::detect, monitor), guess.equals("overlay"));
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
    if (manager && GraphicsEnvironment.isHeadless()) {
      throw new IllegalArgumentException(Results.NO_MANAGER);
    }
    Results results = Progress.of(context(), "Fitting", this::analyse);
    Caller caller = new Caller(context());
    if (results.image != image) {
      caller.show(results.image);
    }

    results.showOverlay();
    Roi selected = results.image.getRoi();
    if (guess.equals("overlay") && selected != null && selected.isLine()) {
      results.image.deleteRoi();
    }
    if (!GraphicsEnvironment.isHeadless()) {
      results.extras.forEach((name, extra) -> extra.show(name));
    }
    // Only this table, shown under this title, reaches a headless macro's getResult.
    ResultsTable shared = ResultsTable.getResultsTable();
    results.table.appendTo(shared);
    shared.show("Results");
    if (manager) {
      results.addToManager();
    }
    IJ.log(results.image.getTitle() + ": " + results.summary());
    Highlighter.watch(results);
    caller.raise("Log", "Results");
    diagnostics(results).values().forEach(caller::show);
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
