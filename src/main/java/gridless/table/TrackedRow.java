package gridless.table;

import gridless.dynamics.Contour;
import gridless.dynamics.Sighting;
import gridless.model.Sample;
import gridless.numeric.ArcLengths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A row of a movie's table with its points, read back into what kinetics are computed from. */
final class TrackedRow {
  /** The columns of the two ends, without their number. */
  private static final List<String> OF_ENDS = Arrays.asList("X", "Y", "SE_End");

  final Table table;
  final int row;

  /** The mean length of one pixel's step along it. */
  final double pace;

  /** As the tables have it. */
  final Sighting sighting;

  /** Whether its ends are to be exchanged. */
  boolean isTurned;

  /** The rows of its points: from the first, to before the second. */
  private final int[] span;

  private TrackedRow(Table table, int row, Table points, int[] span, Units units) {
    this.table = table;
    this.row = row;
    this.span = span;
    List<double[]> places =
        IntStream.range(span[0], span[1]).mapToObj(points::place).collect(Collectors.toList());
    List<double[]> pixels = places.stream().map(units::pixel).collect(Collectors.toList());
    pace = length(places) / length(pixels);
    double sigma = Math.abs(number("Sigma")) * pace / Math.pow(units.pixelSide(), 2);
    double[] amplitudes =
        IntStream.range(span[0], span[1]).mapToDouble(k -> points.number(k, "Amplitude")).toArray();
    List<Sample> path =
        IntStream.range(0, pixels.size())
            .mapToObj(k -> new Sample(pixels.get(k)[0], pixels.get(k)[1], amplitudes[k], sigma))
            .collect(Collectors.toList());
    sighting =
        new Sighting(
            (int) number("Frame") - 1,
            TrackTables.intervals(number("Time"), units),
            new Contour(
                path, sigma, new double[] {number("SE_End1") / pace, number("SE_End2") / pace}),
            new double[] {
              units.column(number("DriftX") + units.x(0)), units.row(number("DriftY") + units.y(0))
            });
  }

  /** Those of one frame. */
  static List<TrackedRow> of(Table table, Table points, Units units) {
    List<TrackedRow> rows = new ArrayList<>();
    double[] ids = points.numbers("ID");
    for (int row = 0, to = 0; row < table.rows.size(); row++) {
      int from = to;
      while (to < ids.length && ids[to] == row + 1) {
        to++;
      }
      if (to < from + 2) {
        throw new IllegalArgumentException("the table of points lacks those of a filament");
      }
      rows.add(new TrackedRow(table, row, points, new int[] {from, to}, units));
    }
    return rows;
  }

  private static double length(List<double[]> line) {
    return new ArcLengths(line.size(), k -> MathArrays.distance(line.get(k - 1), line.get(k)))
        .length();
  }

  double number(String heading) {
    return table.number(row, heading);
  }

  /** With its ends as they are to be. */
  Sighting oriented() {
    return isTurned ? sighting.turned() : sighting;
  }

  /** A frame's table, with the ends of these rows of it as they are to be. */
  static Table oriented(Table table, List<TrackedRow> rows) {
    Table oriented = table;
    for (String heading : OF_ENDS) {
      for (int end : new int[] {1, 2}) {
        oriented =
            oriented.replaced(
                heading + end,
                k -> table.cell(k, heading + (rows.get(k).isTurned ? 3 - end : end)));
      }
    }
    return oriented;
  }

  /** The same for its points, which run from end 1 to end 2. */
  static Table orientedPoints(Table points, List<TrackedRow> rows) {
    if (rows.stream().noneMatch(row -> row.isTurned)) {
      return points;
    }
    int distance = points.headings.indexOf("Distance");
    int curvature = points.headings.indexOf("Curvature");
    List<List<Object>> oriented = new ArrayList<>(points.rows);
    for (TrackedRow row : rows) {
      for (int k = row.span[0]; k < row.span[1] && row.isTurned; k++) {
        int mirror = row.span[0] + row.span[1] - 1 - k;
        List<Object> cells = new ArrayList<>(points.rows.get(mirror));
        cells.set(
            distance,
            points.number(row.span[1] - 1, "Distance") - points.number(mirror, "Distance"));
        cells.set(curvature, 0 - points.number(mirror, "Curvature"));
        oriented.set(k, cells);
      }
    }
    return new Table(points.headings, oriented);
  }
}
