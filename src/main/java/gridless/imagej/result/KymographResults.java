package gridless.imagej.result;

import gridless.Detection;
import gridless.EdgePhase;
import gridless.FlowWindow;
import gridless.KymographDetector;
import gridless.Particle;
import gridless.Run;
import gridless.SegmentOptions;
import gridless.image.Plane;
import gridless.imagej.Shapes;
import gridless.imagej.Source;
import gridless.imagej.Truth;
import gridless.numeric.Stats;
import gridless.simulate.Stroke;
import gridless.table.KymographTables;
import gridless.table.Units;
import ij.gui.Roi;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/** Makes the {@link PlaneResult} of a kymograph. */
public final class KymographResults {
  /** The rows of a window in which the flow is checked, if the user asks for none. */
  public static final int CHECKED_ROWS = 100;

  /** The runs stand for the flow if their median velocity is within this share of it. */
  private static final double AGREEMENT = 0.05;

  /** A line scan has at least this many windows, and shows a flow in most of them. */
  private static final int LONG_SCAN = 5;

  private final Source source;
  private final KymographTables tables;

  private final List<FlowWindow> flow;
  private final boolean asked;
  private final boolean calibrated;

  /**
   * {@code asked} says whether the flow is to be reported, or only to be compared with the runs.
   */
  public KymographResults(
      Source source,
      KymographTables tables,
      List<FlowWindow> flow,
      boolean asked,
      boolean calibrated) {
    this.calibrated = calibrated;
    this.source = source;
    this.tables = tables;
    this.flow = flow;
    this.asked = asked;
  }

  /** {@code runs} are those of the detection that are to be reported. */
  public PlaneResult of(Detection<Run> found, List<Run> runs) {
    PlaneResult report = turnedBack(tabulated(found, runs));
    long tracks = runs.stream().mapToInt(Run::track).distinct().count();
    long diffusive = runs.stream().filter(KymographResults::isDiffusive).count();
    report.say(
        " in %d track%s%s",
        tracks, tracks == 1 ? "" : "s", diffusive > 0 ? ", " + diffusive + " diffusive" : "");
    compare(withFlow(ObjectResults.withEstimates(report)), runs);
    return report.say(
        "%s",
        Truth.compare(
            source.image,
            runs.stream()
                .map(run -> new Stroke(path(run), 0, found.sigma()))
                .collect(Collectors.toList())));
  }

  /** That of the edges of filaments. */
  public PlaneResult ofEdges(Detection<EdgePhase> found) {
    PlaneResult report = turnedBack(EdgeResults.of(found, source, tables.units, tables.turned));
    return withFlow(report);
  }

  /** Adds that the kymograph is one of edges. */
  public static PlaneResult suggestingEdges(PlaneResult report) {
    return report.say(
        ". NOTE: this looks like the wedges of a filament that grows and shrinks; try objects=edges");
  }

  /** With its residual the same way round as the image. */
  private PlaneResult turnedBack(PlaneResult report) {
    if (tables.turned) {
      report.residual =
          () ->
              Plane.unscaled(
                      Views.permute(
                          report.detection.residual().orElseThrow(IllegalStateException::new),
                          0,
                          1))
                  .values;
    }
    return report;
  }

  /** The flow alone, beside tables without rows. */
  public PlaneResult withoutRuns() {
    Detection<Run> none =
        KymographDetector.detect(ArrayImgs.floats(1, 1), SegmentOptions.defaults());
    PlaneResult report = tabulated(none, none.objects());
    report.residual = report.data;
    return withFlow(report.say(", since a scan this long is searched for them only without flow"));
  }

  private PlaneResult tabulated(Detection<Run> found, List<Run> runs) {

    PlaneResult report =
        new PlaneResult(
            "run",
            source,
            found,
            tables.runs(runs),
            runs.stream()
                .map(run -> Collections.singletonList(roi(path(run))))
                .collect(Collectors.toList()));
    report.extras.put(KymographTables.DIRECTIONS, tables.directions(runs));
    report.extras.put(KymographTables.TRACKS, tables.tracks(runs));
    report.extras.put(KymographTables.POSITIONS, tables.positions(runs));
    if (asked) {
      report.extras.put(KymographTables.FLOW, tables.flow(flow));
    }
    return report;
  }

  private static boolean isDiffusive(Run run) {
    return run.particle().motion() == Particle.Motion.DIFFUSIVE;
  }

  /** The points {x, y} of a run in the image. */
  private double[][] path(Run run) {
    double[][] rows =
        isDiffusive(run)
            ? run.particle().positions()
            : new double[][] {{run.y1(), run.x1()}, {run.y2(), run.x2()}};
    int time = tables.turned ? 0 : 1;
    return Arrays.stream(rows)
        .map(row -> new double[] {row[time], row[1 - time]})
        .toArray(double[][]::new);
  }

  private static Roi roi(double[][] path) {
    return path.length > 2
        ? Shapes.polyline(path)
        : new ij.gui.Line(path[0][0], path[0][1], path[1][0], path[1][1]);
  }

  private double[] velocities() {
    return flow.stream().mapToDouble(FlowWindow::velocity).filter(Double::isFinite).toArray();
  }

  private PlaneResult withFlow(PlaneResult report) {
    if (calibrated && !tables.units.isTimed) {
      report.say(
          ". NOTE: the image has no believable frame interval, so velocities are %sper frame; give interval",
          tables.units.length.equals(Units.PIXEL) ? "in pixels " : "");
    }
    double[] velocities = velocities();
    if (asked) {
      report.say(". Flow in %d of %d windows", velocities.length, flow.size());
      report.say(
          velocities.length == 0 ? "" : ", median %.4g %s/%s",
          tables.units.scale.velocity(Stats.median(velocities)),
          tables.units.length,
          tables.units.time);
    }
    return report;
  }

  private void compare(PlaneResult report, List<Run> runs) {
    double[] velocities = velocities();
    double usual = Stats.median(velocities);
    long steady =
        Arrays.stream(velocities).filter(velocity -> Math.abs(velocity / usual - 1) < 0.5).count();
    double ofRuns =
        Stats.median(
            runs.stream()
                .filter(run -> !isDiffusive(run) && !run.isPause())
                .mapToDouble(Run::velocity)
                .toArray());
    if (flow.size() >= LONG_SCAN
        && steady > 0.7 * flow.size()
        && Math.abs(ofRuns / usual - 1) > AGREEMENT) {
      report.say(
          ". WARNING: the runs are too few to stand for the flow, whose median is %.3g and theirs %.3g; %s",
          tables.units.scale.velocity(usual),
          tables.units.scale.velocity(ofRuns),
          asked ? "use the flow table" : "give flow");
    }
  }
}
