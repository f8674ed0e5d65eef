package gridless.imagej.result;

import gridless.Detection;
import gridless.EdgePhase;
import gridless.imagej.Source;
import gridless.table.EdgeTables;
import gridless.table.EndLengths;
import gridless.table.KymographTables;
import gridless.table.NetworkTables;
import gridless.table.PhaseEdit;
import gridless.table.Table;
import gridless.table.TrackTables;
import gridless.table.Units;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes and corrects the {@link PlaneResult} of a kymograph's edges. */
public final class EdgeResults {
  /** Those of shrinkage, pause and growth, which the colour-blind can tell apart too. */
  public static final List<Color> COLOURS =
      Collections.unmodifiableList(
          Arrays.asList(Color.MAGENTA, new Color(70, 160, 255), Color.GREEN));

  /** The key, among the estimates, of the direction in which time runs. */
  private static final String TIME = "time";

  private EdgeResults() {}

  /** {@code turned} says whether time runs to the right in the image, and not down. */
  public static PlaneResult of(
      Detection<EdgePhase> found, Source source, Units units, boolean turned) {
    EdgeTables tables = new EdgeTables(source.label(), units, turned);
    List<EdgePhase> phases = found.objects();
    List<List<Roi>> shapes = new ArrayList<>();
    for (EdgePhase phase : phases) {
      shapes.add(
          shape(
              tables.inImage(new double[] {phase.x1(), phase.y1()}),
              tables.inImage(new double[] {phase.x2(), phase.y2()})));
    }
    PlaneResult report = new PlaneResult("phase", source, found, tables.runs(phases), shapes);
    Table rows = tables.phases(phases);
    report.extras.put(TrackTables.PHASES, rows);
    report.extras.put(NetworkTables.TOTALS, tables.totals(rows));
    report.extras.put(KymographTables.POSITIONS, tables.positions(phases));
    String polarity = Table.word(source.translate(found.polarity()));
    report.estimated.put("sigma", found.sigma());
    report.estimated.put("polarity", polarity);
    report.estimated.put("noise", found.noise());
    report.estimated.put(TIME, turned ? "right" : "down");
    long ends = phases.stream().map(EdgePhase::edge).distinct().count();
    if (ends == 0) {
      return report.say("; no edge moves");
    }
    return report.say(
        " of %d moving end%s; polarity %s, sigma %.3g px, noise %.3g",
        ends, ends == 1 ? "" : "s", polarity, found.sigma(), found.noise());
  }

  private static List<Roi> shape(double[] start, double[] end) {
    return Collections.singletonList(new ij.gui.Line(start[0], start[1], end[0], end[1]));
  }

  /** That of a kind of phase. */
  public static Color colour(Object kind) {
    int index = EdgeTables.KINDS.indexOf(kind.toString());
    return index < 0 ? Color.LIGHT_GRAY : COLOURS.get(index);
  }

  /** Whether the rows of a plane are the phases of edges. */
  public static boolean hasPhases(PlaneResult plane) {
    return EdgeTables.arePhases(plane.extras.getOrDefault(TrackTables.PHASES, Table.EMPTY));
  }

  /**
   * With the boundary between two phases that is nearest to one pixel {x, y} dragged to the time of
   * another. Both phases keep their kinds, and get new rates; so do the totals.
   *
   * @param shown the rows whose boundaries can be taken
   * @throws IllegalArgumentException if there is none, or if a phase would last under a row
   */
  public static PlaneResult withBoundaryMoved(
      PlaneResult plane, double[] from, double[] to, IntPredicate shown) {
    Table phases = plane.extras.getOrDefault(TrackTables.PHASES, Table.EMPTY);
    int phase =
        IntStream.range(0, plane.count())
            .filter(row -> EndLengths.isFollowed(phases, row))
            .filter(row -> shown.test(row) || shown.test(row + 1))
            .boxed()
            .min(Comparator.comparingDouble(row -> distanceOfEnd(plane, row, from)))
            .orElseThrow(() -> new IllegalArgumentException("there is no boundary between phases"));
    return withBoundaryMoved(plane, phase, tablesOf(plane).inImage(to)[1]);
  }

  /** The same for the end of a row of the phases, which is to be in a row of the kymograph. */
  static PlaneResult withBoundaryMoved(PlaneResult plane, int phase, double time) {
    PhaseEdit edit =
        new PhaseEdit(
            plane.table, plane.extras, plane.units, tablesOf(plane), phase, Math.rint(time));
    List<List<Roi>> shapes = new ArrayList<>(plane.shapes);
    edit.lines.forEach((row, line) -> shapes.set(row, shape(line[0], line[1])));
    PlaneResult moved = plane.with(edit.runs, shapes);
    moved.colours = plane.colours;
    moved.extras.putAll(edit.extras);
    return moved;
  }

  private static EdgeTables tablesOf(PlaneResult plane) {
    return new EdgeTables(plane.label(), plane.units, "right".equals(plane.estimated.get(TIME)));
  }

  private static double distanceOfEnd(PlaneResult plane, int row, double[] pixel) {
    return Math.hypot(
        plane.units.column(plane.table.number(row, "X2")) - pixel[0],
        plane.units.row(plane.table.number(row, "Y2")) - pixel[1]);
  }
}
