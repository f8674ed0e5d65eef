package gridless.command;

import gridless.Chirp;
import gridless.ChirpDetector;
import gridless.ChirpOptions;
import gridless.Detection;
import gridless.Monitor;
import gridless.batch.Threads;
import gridless.imagej.Calibrations;
import gridless.imagej.Sonogram;
import gridless.imagej.Source;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.ObjectResults;
import gridless.imagej.result.PlaneResult;
import gridless.io.image.Opening;
import gridless.io.sound.Reading;
import gridless.signal.Grid;
import gridless.signal.Recording;
import gridless.table.Table;
import gridless.table.Units;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Chirps...: finds linear chirps in a signal file or a spectrogram image. */
@Plugin(
    type = Command.class,
    name = "chirps",
    label = "Gridless Chirps",
    menuPath = GridlessCommand.MENU + "Gridless Chirps...",
    description = "Finds linear chirps in a signal file or a spectrogram image.",
    headless = true)
public final class ChirpsCommand extends DetectorCommand {
  @Parameter(
      label = "Signal file (or none, for the image)",
      persist = false,
      required = false,
      description = SignalInput.FILE)
  private @Nullable File file;

  @Parameter(label = "Window (s; 0 = automatic)", persist = false, description = SignalInput.WINDOW)
  private double window = 0;

  @Parameter(
      label = "Extent",
      persist = false,
      choices = {"finite", "whole"},
      description = "Whether chirps start and end, or last throughout as in the paper.")
  private String extent = "finite";

  @Parameter(
      label = "Final fit to the signal",
      persist = false,
      description = "Where the signal is at hand, fit it too. That is far more precise.")
  private boolean refine = true;

  @Parameter(label = "Two tracks are I and Q", persist = false, description = SignalInput.IQ)
  private boolean iq = false;

  @Parameter(
      label = "Sample rate (Hz; 0 = from the file)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = SignalInput.RATE)
  private double rate = 0;

  @Parameter(
      label = "Start (s)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>"
              + SignalInput.START
              + "<br>For an image from elsewhere, the time of its first column.")
  private double start = 0;

  @Parameter(
      label = "Duration (s; 0 = to the end)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>The seconds to search; 0 means up to the end.<br>For an image from elsewhere, the seconds that its width spans.")
  private double duration = 0;

  @Parameter(
      label = "Other images: pixels are",
      persist = false,
      choices = {"unknown", "power", "magnitude", "decibels"},
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "What the pixels of a spectrogram from elsewhere are.")
  private String values = "unknown";

  @Parameter(
      label = "Other images: multiplied by",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>What turns a pixel into that unit, such as the decibels of one grey level.<br>Negative if lower values are louder.")
  private double factor = 1;

  @Parameter(
      label = "Other images: top row (Hz)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "The frequency of the top row of a spectrogram from elsewhere.")
  private double top = 0;

  @Parameter(
      label = "Other images: bottom row (Hz)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "The frequency of its bottom row.")
  private double bottom = 0;

  @Override
  public void validate() {
    super.validate();
    signalInput();
    options();
    if (factor == 0 || !Double.isFinite(factor) || (factor < 0 && !values.equals("decibels"))) {
      throw new IllegalArgumentException(
          "factor must be above 0, or for decibels not 0, not " + factor);
    }
  }

  @Override
  public boolean needsImage() {
    return false;
  }

  @Override
  boolean wants(File file) {
    return Reading.hasEnding(file) || super.wants(file);
  }

  @Override
  ImageResult analyse(File input, Opening opening, Monitor monitor) throws IOException {
    return Reading.isSignal(input)
        ? listen(input, monitor)
        : super.analyse(input, opening, monitor);
  }

  @Override
  public ImageResult analyse(Monitor monitor) {
    if (file == null && image == null) {
      throw new IllegalArgumentException("choose a signal file, or open a spectrogram");
    }
    return file == null ? super.analyse(monitor) : listen(file, monitor);
  }

  private ImageResult listen(File signal, Monitor monitor) {
    SignalInput input = signalInput();
    Sonogram sonogram = input.open(signal, Sonogram.Scale.DECIBELS, monitor);
    Source source = Source.ofTrack(sonogram.image, input.reading.track());
    PlaneResult found = Threads.all(() -> detect(source, sonogram, monitor));
    found.remarks = SignalInput.describe(sonogram);
    return results(Collections.singletonList(found));
  }

  /** A chirp's table is in seconds and hertz, whatever these say. */
  @Override
  Units units(ImagePlus searched) {
    return new Units(Units.PIXEL, 1, 1);
  }

  @Override
  String describe(ImagePlus searched) {
    Optional<Sonogram> own = Sonogram.carriedBy(searched);
    Grid grid = own.orElseGet(() -> described(searched)).grid;
    return ". Axes: "
        + Calibrations.rounded(grid.time(1) - grid.time(0))
        + " s a column ("
        + (own.isPresent() ? "its record" : duration > 0 ? "given" : "the image's calibration")
        + "), "
        + Calibrations.rounded(Math.abs(grid.frequency(1) - grid.frequency(0)))
        + " Hz a row ("
        + (own.isPresent() ? "its record" : top != bottom ? "given" : "the image's calibration")
        + ")";
  }

  @Override
  void resume(PlaneResult plane) {
    // A spectrogram of ours says for itself what it shows.
    if (Sonogram.carriedBy(plane.source.image).isPresent()) {
      start = 0;
      duration = 0;
      window = 0;
    }
  }

  @Override
  String noun() {
    return "chirp";
  }

  @Override
  List<String> extraTables() {
    return Collections.singletonList(Table.POINTS);
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    Optional<Sonogram> own = Sonogram.carriedBy(source.image);
    if (own.isPresent() && (start > 0 || duration > 0)) {
      throw new IllegalArgumentException(
          "start and duration do not apply to this spectrogram; select the part to search");
    }
    if (own.isPresent() && window > 0 && Math.abs(window / own.get().grid.window - 1) > 0.01) {
      throw new IllegalArgumentException(
          "this spectrogram has the window "
              + (float) own.get().grid.window
              + " s; leave window at 0, or make it again");
    }
    return detect(source, own.orElseGet(() -> described(source.image)), monitor);
  }

  private PlaneResult detect(Source source, Sonogram sonogram, Monitor monitor) {
    Grid grid = sonogram.grid;
    ChirpOptions options =
        options()
            .withWindow(grid.window)
            .withGuesses(
                guesses(source, p -> new double[] {grid.time(p[0]), grid.frequency(p[1])}));
    Optional<Recording> signal = sonogram.signal().filter(whole -> !source.selection().isPresent());
    if (sonogram.overview && !signal.isPresent()) {
      throw new IllegalArgumentException(
          "this spectrogram is only an overview; search the signal file, with start and duration if need be");
    }
    Detection<Chirp> found =
        signal.isPresent()
            ? ChirpDetector.detect(signal.get().samples, signal.get().rate, options, monitor)
            : ChirpDetector.detect(sonogram.power(source), sonogram.axes(), options, monitor);
    return ObjectResults.chirps(found, source, sonogram, extent.equals("whole"));
  }

  /** An image from elsewhere. Its axes are as given, or as calibrated in seconds and hertz. */
  private Sonogram described(ImagePlus picture) {
    ij.measure.Calibration scale = picture.getCalibration();
    boolean timed = duration > 0 || scale.getXUnit().matches("s|sec");
    boolean tuned = top != bottom || scale.getYUnit().equals("Hz");
    String missing =
        (window > 0 ? "" : ", window")
            + (values.equals("unknown") ? ", values" : "")
            + (timed ? "" : ", duration")
            + (tuned ? "" : ", top, bottom");
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          "for a spectrogram from elsewhere, give " + missing.substring(2));
    }
    int rows = picture.getHeight();
    double first = top != bottom ? top : scale.getY(0, rows);
    double last = top != bottom ? bottom : scale.getY(rows - 1, rows);
    Grid grid =
        new Grid(
            duration > 0 ? start : scale.getX(0),
            duration > 0 ? duration / picture.getWidth() : scale.pixelWidth,
            first,
            (last - first) / (rows - 1),
            window,
            iq);
    return Sonogram.foreign(picture, grid, Key.constant(Sonogram.Scale.class, values), factor);
  }

  private SignalInput signalInput() {
    return new SignalInput(new Reading(channel, iq, rate), window, start, duration);
  }

  private ChirpOptions options() {
    return ChirpOptions.defaults()
        .withWholeExtent(extent.equals("whole"))
        .withRefinement(refine)
        .withSensitivity(sensitivity)
        .withMinScore(minscore)
        .withLambda(lambda)
        .withMaxCount(maxcount);
  }
}
