package gridless.command;

import gridless.Detection;
import gridless.Monitor;
import gridless.batch.Outputs;
import gridless.batch.Threads;
import gridless.imagej.Caller;
import gridless.imagej.Guesses;
import gridless.imagej.ImageInput;
import gridless.imagej.Interleaving;
import gridless.imagej.ResultsTables;
import gridless.imagej.Source;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.display.Plots;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.io.ReaderNotes;
import gridless.io.image.ImageFiles;
import gridless.io.image.Opening;
import gridless.review.Fitter;
import gridless.table.Filter;
import gridless.table.Pulses;
import gridless.table.Table;
import gridless.table.Units;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** Internal. A command that finds objects: the settings, outputs and display that all share. */
public abstract class DetectorCommand extends FileCommand {
  /** Of any type, since SciJava would drop what is no ImagePlus and go on without it. */
  @Parameter(persist = false, required = false)
  @Nullable
  public Object image;

  @Parameter(
      label = "Sensitivity",
      persist = false,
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
      label = "Slices and frames",
      persist = false,
      choices = {"current", "all"},
      description =
          "<html>All means every slice and frame of a stack,<br>and every channel unless one is given.")
  public String planes = "current";

  @Parameter(
      label = "Refit lines from",
      persist = false,
      choices = {"none", "overlay", "manager"},
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>In place of a search, fit the lines that you drew or edited: those of the overlay<br>and the selected one, or those of the ROI Manager.")
  public String guess = "none";

  @Parameter(
      label = "Colour by",
      persist = false,
      choices = {
        "object",
        "length",
        "angle",
        "width",
        "score",
        "confidence",
        "direction",
        "component",
        "order",
        "tract",
        "depth",
        "single"
      },
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description =
          "<html>Each object or track has its own colour, or one that shows a measurement,<br>with a legend, or all have a single one.")
  String colour = "object";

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
        "junctions",
        "timecourses",
        "sholl",
        "everything"
      },
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description = "Further images and plots, by which to judge the fit.")
  public String show = "nothing";

  @Parameter(
      label = "Add to ROI Manager",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description = "The ROIs are named as in the table's column ROI.")
  boolean manager = false;

  @Parameter(
      label = "Filter",
      persist = false,
      required = false,
      attrs = @Attr(name = Key.PLACE, value = Key.DISPLAY),
      description =
          "<html>Limits on columns of the table, in its units, such as Score>=8,Length<=30.<br>The review window sets them for you.")
  @Nullable String filter = "";

  @Parameter(
      label = "Lowest score (0 = any)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>Objects with a lower Score are not reported. The score says<br>by how many deviations of the noise an object stands out.")
  double minscore = 0;

  @Parameter(
      label = "Most objects (0 = automatic)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "No more than this many are reported, with a warning. 0 is the built-in limit.")
  int maxcount = 0;

  @Parameter(
      label = "Penalty, lambda (0 = automatic)",
      persist = false,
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

  /** The lines of a correction in the review, which stand in for those of {@code guess}. */
  List<double[][]> corrected = Collections.emptyList();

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

  /** Whether a review can make this correction of its objects. */
  boolean supports(Fitter.Correction correction) {
    return true;
  }

  @Override
  public boolean hasPreview() {
    return true;
  }

  @Override
  boolean describesInput(Key key) {
    return super.describesInput(key)
        || key.name().matches("sigmay?|noise|spacing|lambda|filter|values|factor|top|bottom");
  }

  @Override
  final DetectorCommand detector() {
    return this;
  }

  @Override
  boolean wants(File file) {
    return ImageFiles.mayBeImage(file);
  }

  @Override
  String newestColumn() {
    return Table.SCORE;
  }

  @Override
  public final List<String> tables() {
    List<String> tables = new ArrayList<>(Collections.singletonList("csv"));
    extraTables().forEach(extra -> tables.add(extra + ".csv"));
    return tables;
  }

  @Override
  final Outputs process(File input, int series, Opening opening, boolean picture, Monitor monitor)
      throws IOException {
    List<ImagePlus> opened = new ArrayList<>();
    try {
      ImageResult results =
          analyse(
              input,
              (file, ignored) -> {
                opened.add(opening.open(file, series));
                return opened.get(0);
              },
              monitor);
      return new Outputs(
          results, results.summary() + unsearched(results), picture, diagnostics(results));
    } finally {
      for (ImagePlus image : opened) {
        Opening.close(image);
      }
    }
  }

  /** A warning if a file has slices or frames that were not searched. */
  String unsearched(ImageResult results) {
    int count = results.image.getNSlices() * results.image.getNFrames();
    return results.reports.size() < count
        ? ". WARNING: only the first of "
            + count
            + " planes was searched; planes=all searches them all"
        : "";
  }

  /** Whether a part of a plane can be searched alone, and shows what the whole would. */
  public boolean searchesParts() {
    return false;
  }

  /** The objects in a rectangle of the current plane. */
  public final ImageResult analysePart(ImagePlus input, Rectangle part, Monitor monitor) {
    List<Source> sources = sources(input);
    sources.replaceAll(source -> source.within(part));
    return results(detectAll(sources, units(input), monitor));
  }

  /** Whether a correction can be fitted in the part of a plane around it. */
  boolean fitsParts() {
    return false;
  }

  /** Takes over what the search of a plane settled, in order to correct it. */
  abstract void resume(PlaneResult plane);

  /** How its objects were labelled, if they are DNA fibres. */
  Pulses pulses() {
    return Pulses.of("none", 0, 0, 0);
  }

  /** Those of the tables of an image. */
  abstract Units units(ImagePlus searched);

  /** What a summary says of the axes and the scale of an image. */
  abstract String describe(ImagePlus searched);

  /** Whether the planes are the frames of a movie, through which tracks run. */
  boolean isMovie() {
    return false;
  }

  /** Names the channel that was on view, which a file or another image would not have on view. */
  final void keepChannel(List<PlaneResult> searched) {
    Source first = searched.get(0).source;
    if (first.image.getNChannels() > 1
        && searched.stream().allMatch(plane -> plane.source.channel == first.channel)) {
      channel = first.channel;
    }
  }

  /** Another command with the same settings and image. */
  final DetectorCommand copy() {
    DetectorCommand copy = (DetectorCommand) fresh();
    copy.take(this);
    copy.image = image;
    return copy;
  }

  @Override
  public final @Nullable ImagePlus input() {
    return image instanceof ImagePlus ? (ImagePlus) image : null;
  }

  final Filter limits() {
    return Filter.parse(filter == null ? "" : filter);
  }

  /** The filtered and coloured results of some planes. */
  final ImageResult results(List<PlaneResult> reports) {
    return new ImageResult(reports, limits(), guess.equals("overlay"), colour);
  }

  boolean keepsResidual() {
    return Diagnostics.needsResidual(show);
  }

  final Map<String, ImagePlus> diagnostics(ImageResult results) {
    return Diagnostics.of(results, show, keepsResidual());
  }

  /** The lines to start from on a plane, in its pixels; none for a search. */
  final List<double[][]> guesses(Source source) {
    return guess.equals("none") || !corrected.isEmpty()
        ? corrected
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

  /** Finds the objects in one plane. */
  abstract PlaneResult detect(Source source, Units units, Monitor monitor);

  /** Finds the objects in a file, and shows nothing. */
  ImageResult analyse(File input, Opening opening, Monitor monitor) throws IOException {
    return analyse(opening.open(input), monitor);
  }

  /** Internal. Finds the objects in the chosen planes, on ImageJ's threads, and shows nothing. */
  public final ImageResult analyse(ImagePlus input, Monitor monitor) {
    Plots.refuse(input);
    List<Source> sources = sources(searched(input));
    Source first = sources.get(0);
    sources.removeIf(source -> !guess.equals("none") && guesses(source).isEmpty());
    if (sources.isEmpty()) {
      throw new IllegalArgumentException(
          guess.equals("manager")
              ? Guesses.noneInManager(first)
              : "the overlay has no line on this plane to refit");
    }

    Units units = units(first.image);
    List<PlaneResult> found = detectAll(sources, units, monitor);
    found.forEach(plane -> plane.units = units);
    found.get(0).remarks =
        describe(first.image) + ReaderNotes.of(input) + Interleaving.warning(input);
    return results(found);
  }

  /** The planes to search. */
  List<Source> sources(ImagePlus input) {
    return Source.of(input, channel, planes.equals("all"));
  }

  List<PlaneResult> detectAll(List<Source> sources, Units units, Monitor monitor) {
    return Threads.each(sources, (source, part) -> detect(source, units, part), monitor);
  }

  /** Finds the objects in what the user chose in ImageJ. */
  public ImageResult analyse(Monitor monitor) {
    ImagePlus input = input();
    if (input == null || input.getProcessor() == null) {
      throw new IllegalArgumentException(
          input == null ? "there is no image open" : input.getTitle() + " was closed");
    }
    return analyse(input, monitor);
  }

  @Override
  public void validate() {
    if (channel < 0) {
      throw new IllegalArgumentException("channel must be 0 or more, not " + channel);
    }
    limits();
  }

  @Override
  final void execute() {
    if (manager && GraphicsEnvironment.isHeadless()) {
      throw new IllegalArgumentException(Guesses.NO_MANAGER);
    }
    image = image == null ? null : ImageInput.of(image, context());
    Caller caller = new Caller(context());
    ImageResult results =
        isFromMenu() ? ReviewSession.run(this, caller) : Display.forProgram(this, caller);
    if (isFromMenu()) {
      keepChannel(results.reports);
    }
    table = ResultsTables.of(results.table);
    points =
        Optional.ofNullable(results.extras.get(Table.POINTS))
            .map(ResultsTables::of)
            .orElseGet(ResultsTable::new);
    rois = results.rois.toArray(new Roi[0]);
    detections =
        results.reports.stream().map(report -> report.detection).toArray(Detection<?>[]::new);
    detection = detections[0];
  }
}
