package gridless.command;

import gridless.Detection;
import gridless.FlowWindow;
import gridless.KymographDetector;
import gridless.Monitor;
import gridless.Run;
import gridless.SegmentOptions;
import gridless.dynamics.Flow;
import gridless.imagej.Calibrations;
import gridless.imagej.KymographMaker;
import gridless.imagej.Source;
import gridless.imagej.result.KymographResults;
import gridless.imagej.result.PlaneResult;
import gridless.review.Fitter;
import gridless.table.KymographTables;
import gridless.table.NetworkTables;
import gridless.table.TrackTables;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Kymograph...: finds runs and pauses, with their velocities. */
@Plugin(
    type = Command.class,
    name = "kymograph",
    label = "Gridless Kymograph",
    menuPath = GridlessCommand.MENU + "Gridless Kymograph...",
    description = "Finds the runs and pauses of a kymograph, with their velocities.",
    headless = true)
public final class KymographCommand extends FibreCommand {
  /**
   * In more rows than this, thousands of single streaks would keep the flow waiting for minutes.
   */
  private static final int LONG_SCAN = 10_000;

  private static final String EDGES = "edges";

  @Parameter(
      label = "Kymograph shows",
      persist = false,
      choices = {"particles", EDGES},
      description =
          "<html>Particles draw lines. Microtubules that are labelled along their length draw wedges,<br>whose edges give the phases of growth and shrinkage.")
  private String objects = "particles";

  @Parameter(
      label = "Time runs",
      persist = false,
      choices = {"down", "right"},
      description = "The direction of time in the image. Space is the other one.")
  private String time = "down";

  @Parameter(
      label = "Frame interval (s; 0 = from the image)",
      persist = false,
      style = "format:0.0000000",
      description =
          "<html>The seconds from one line to the next. 0 takes them from the calibration<br>if that is believable, and else reports pixels per frame.")
  private double interval = 0;

  @Parameter(
      label = "Report stationary tracks",
      persist = false,
      description = "Whether to report tracks that never move. They are fitted in any case.")
  private boolean stationary = true;

  @Parameter(
      label = "Longest dark time (rows; -1 = automatic)",
      persist = false,
      description =
          "<html>A particle that is dark for more rows starts a new track, as when one protein<br>binds after another. -1 bridges what is likelier a blink than a new particle.")
  private int gap = -1;

  @Parameter(
      label = "Flow: rows in a window (0 = none)",
      persist = false,
      description =
          "<html>For line scans with dense or faint streaks: also measure their common velocity<br>in windows of this many rows.")
  private int flow = 0;

  @Parameter(
      label = "Time-lapse: line width (pixels)",
      persist = false,
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description =
          "<html>For a time-lapse with a line selection: the pixels across the line that are averaged<br>into the kymograph. 0 is the selection's own width.")
  private int linewidth = 0;

  @Parameter(
      label = "Slowest run (table's unit; 0 = any)",
      persist = false,
      style = "format:0.00000",
      attrs = @Attr(name = Key.PLACE, value = Key.RARE),
      description = "Anything slower, in the unit of the table's velocities, counts as a pause.")
  private double minspeed = 0;

  @Override
  public void validate() {
    super.validate();
    Key.notNegative("interval", interval);
    Key.notNegative("minspeed", minspeed);
    configure(SegmentOptions.defaults().withGap(gap));
    if (flow != 0 && flow < Flow.FEWEST_ROWS) {
      throw new IllegalArgumentException(
          "flow must be 0, or " + Flow.FEWEST_ROWS + " rows or more, not " + flow);
    }
    if (fitsEdges() && (flow > 0 || !guess.equals("none"))) {
      throw new IllegalArgumentException(
          (flow > 0 ? "flow" : "guess") + " is for particles, and cannot go with objects=edges");
    }
    if (linewidth < 0 || linewidth > 1000) {
      throw new IllegalArgumentException("linewidth must be from 0 to 1000, not " + linewidth);
    }
  }

  @Override
  String noun() {
    return fitsEdges() ? "phase" : "run";
  }

  private boolean fitsEdges() {
    return objects.equals(EDGES);
  }

  @Override
  boolean supports(Fitter.Correction correction) {
    return !fitsEdges();
  }

  @Override
  List<String> extraTables() {
    if (fitsEdges()) {
      return Arrays.asList(TrackTables.PHASES, NetworkTables.TOTALS, KymographTables.POSITIONS);
    }
    List<String> names =
        new ArrayList<>(
            Arrays.asList(
                KymographTables.DIRECTIONS, KymographTables.TRACKS, KymographTables.POSITIONS));
    if (flow > 0) {
      names.add(KymographTables.FLOW);
    }
    return names;
  }

  @Override
  ImagePlus searched(ImagePlus input) {
    if (!KymographMaker.applies(input) || refits()) {
      return input;
    }
    ImagePlus made = KymographMaker.of(input, channel, linewidth);
    // Another channel may show motors on the same filament. The setting is recorded and saved.
    if (flow == 0
        && KymographMaker.followsGrowth(input)
        && KymographDetector.showsWedges(sources(made).get(0).pixels(), Monitor.NONE)) {
      objects = EDGES;
    }
    return made;
  }

  @Override
  PlaneResult detect(Source source, Units units, Monitor monitor) {
    boolean turned = isTurned(source.image);
    RandomAccessibleInterval<FloatType> pixels =
        turned ? Views.permute(source.pixels(), 0, 1) : source.pixels();
    List<FlowWindow> windows =
        fitsEdges()
            ? Collections.emptyList()
            : KymographDetector.flow(
                pixels, flow > 0 ? flow : KymographResults.CHECKED_ROWS, monitor);
    KymographResults report =
        new KymographResults(
            source,
            new KymographTables(source.label(), units, turned, minspeed),
            windows,
            flow > 0,
            calibrated());
    if (fitsEdges()) {
      double slowest = minspeed / Math.abs(units.scale.velocity(1));
      return report.ofEdges(KymographDetector.edges(pixels, options(source), slowest, monitor));
    }
    if (flow > 0 && pixels.dimension(1) > LONG_SCAN && !refits()) {
      return report.withoutRuns();
    }
    SegmentOptions options =
        turned
            ? options(source).withGuesses(guesses(source, p -> new double[] {p[1], p[0]}))
            : options(source);
    options = options.withGap(gap);
    Detection<Run> found =
        corrected.isEmpty()
            ? KymographDetector.detect(pixels, options, monitor)
            : KymographDetector.fitTracks(pixels, options, monitor);
    PlaneResult runs =
        report.of(
            found,
            found.objects().stream()
                .filter(run -> stationary || run.particle().travels(units.scale, minspeed))
                .collect(Collectors.toList()));
    return !refits() && KymographDetector.showsWedges(pixels, monitor)
        ? KymographResults.suggestingEdges(runs)
        : runs;
  }

  private boolean isTurned(ImagePlus searched) {
    return time.equals("right") && !KymographMaker.made(searched);
  }

  @Override
  Units units(ImagePlus searched) {
    return calibrations(searched, interval).ofKymograph(isTurned(searched));
  }

  @Override
  String describe(ImagePlus searched) {
    Calibrations calibrations = calibrations(searched, interval);
    return calibrations.describe(units(searched), true)
        + (isTurned(searched) ? "; time runs right" : "; time runs down")
        + (calibrations.times().length > 0
            ? ". WARNING: velocities take the lines for evenly spaced in time"
            : "");
  }

  private boolean refits() {
    return !guess.equals("none") || !corrected.isEmpty();
  }
}
