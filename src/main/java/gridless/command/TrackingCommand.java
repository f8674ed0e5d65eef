package gridless.command;

import gridless.FilamentTracker;
import gridless.Monitor;
import gridless.TrackingOptions;
import gridless.batch.Threads;
import gridless.imagej.Progress;
import gridless.imagej.Source;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.TrackingResults;
import gridless.review.Fitter;
import gridless.table.NetworkTables;
import gridless.table.Table;
import gridless.table.TrackTables;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Tracking...: follows filaments through the frames of a movie. */
@Plugin(
    type = Command.class,
    name = "tracking",
    label = "Gridless Tracking",
    menuPath = GridlessCommand.MENU + "Gridless Tracking...",
    description = "Follows filaments through a movie, with their speeds or their growth.",
    headless = true)
public final class TrackingCommand extends FibreCommand {
  @Parameter(
      label = "Frame interval (s; 0 = from the image)",
      persist = false,
      description =
          "<html>The seconds from one frame to the next. 0 takes them from the calibration<br>if that is believable, and else counts frames.")
  private double interval = 0;

  @Parameter(
      label = "Search all channels as one",
      persist = false,
      description =
          "<html>For filaments of several colours, such as a seed and its extensions.<br>The channels are added up, each weighed by its own noise.")
  private boolean combine = false;

  @Parameter(
      label = "Most frames missed",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "A filament keeps its track if it is missed in at most so many frames in a row.")
  private int gap = 4;

  @Parameter(
      label = "Longest step (pixels; 0 = any)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "The furthest that a filament may move from one frame to the next. 0 sets no limit.")
  private double radius = 0;

  @Override
  public void validate() {
    configure(options());
    Key.notNegative("interval", interval);
    if (combine && channel != 0) {
      throw new IllegalArgumentException(
          "channel must be 0 with combine, which tracks in them all");
    }
    if (!guess.equals("none")) {
      throw new IllegalArgumentException(
          "guess must be none for tracking, which refits no drawn lines");
    }
    if (show.matches("model|residual")) {
      throw new IllegalArgumentException(
          "show cannot be " + show + " for tracking, which keeps no images");
    }
  }

  /** All frames are always searched, and never from drawn lines. */
  @Override
  public List<Key> asked() {
    return super.asked().stream()
        .filter(key -> !key.name().matches("planes|guess"))
        .collect(Collectors.toList());
  }

  @Override
  boolean keepsResidual() {
    return false;
  }

  @Override
  public boolean hasPreview() {
    return false;
  }

  /** Tracks are corrected by linking their filaments anew, which takes no fit. */
  @Override
  boolean supports(Fitter.Correction correction) {
    return false;
  }

  @Override
  String noun() {
    return TrackingResults.NOUN;
  }

  @Override
  List<String> extraTables() {
    return Arrays.asList(
        Table.POINTS,
        TrackTables.TRACKS,
        TrackTables.PHASES,
        NetworkTables.TOTALS,
        TrackTables.EVENTS);
  }

  /** Every frame of the chosen channel, and of the current slice. */
  @Override
  List<Source> sources(ImagePlus input) {
    Source current = Source.of(input, combine ? 1 : channel, false).get(0);
    return Source.of(input, current.channel, true).stream()
        .filter(plane -> input.getNFrames() == 1 || plane.slice == current.slice)
        .map(Source::asFrame)
        .collect(Collectors.toList());
  }

  @Override
  List<PlaneResult> detectAll(List<Source> given, Units units, Monitor monitor) {
    List<Source> frames = combine ? combined(given, monitor) : given;
    TrackingOptions options =
        configure(options(), frames.get(0))
            .withTimes(calibrations(frames.get(0).image, interval).times());
    return Threads.all(
        () ->
            TrackingResults.of(
                FilamentTracker.track(
                    frames.size(), frame -> frames.get(frame).pixels(), options, monitor),
                frames,
                units,
                calibrated()));
  }

  /**
   * The sums of each frame's channels. All have the weights of the middle frame, so that no
   * filament flickers, and since nothing may have grown yet in the first.
   */
  private static List<Source> combined(List<Source> frames, Monitor monitor) {
    double[] weights =
        frames.get(frames.size() / 2).combined(Progress.checkpoint(monitor)).weights();
    return frames.stream()
        .map(frame -> frame.restored(frame.selection().orElse(null), weights))
        .collect(Collectors.toList());
  }

  @Override
  boolean isMovie() {
    return true;
  }

  @Override
  Units units(ImagePlus searched) {
    return calibrations(searched, interval).ofMovie();
  }

  @Override
  String describe(ImagePlus searched) {
    return calibrations(searched, interval).describe(units(searched), true);
  }

  @Override
  String unsearched(ImageResult results) {
    int slices = results.image.getNSlices();
    return slices > 1 && results.image.getNFrames() > 1
        ? ". WARNING: only the first of "
            + slices
            + " slices was tracked; project the stack to track them all"
        : "";
  }

  /** Only a correction in the review asks for one plane alone. */
  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    throw new IllegalArgumentException("a filament cannot be fitted in one frame of a movie");
  }

  private TrackingOptions options() {
    return TrackingOptions.defaults().withMinLength(minlength).withGap(gap).withRadius(radius);
  }
}
