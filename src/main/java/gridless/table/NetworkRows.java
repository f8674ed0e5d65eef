package gridless.table;

import gridless.network.End;
import gridless.network.Graph;
import gridless.network.Polyline;
import gridless.network.Soma;
import gridless.network.Strand;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Reads the rows of one plane's segments or filaments back into the types that their totals and
 * their graph are computed from. The tables lose no digit, so a result gets the same ones whether
 * or not it was saved meanwhile.
 */
public final class NetworkRows {
  final Table objects;
  final Units units;
  private final Map<String, Table> extras;
  private final Table points;

  /** The first row of each object's points, and the one after the last object's. */
  private final int[] starts;

  /** 1, or -1 if y rises upwards. */
  final double down;

  public NetworkRows(Table objects, Map<String, Table> extras, Units units) {
    this.objects = objects;
    this.extras = extras;
    this.units = units;
    points = extra(Table.POINTS);
    down = Math.signum(units.y(1) - units.y(0));
    double[] ids = points.numbers("ID");
    starts = new int[objects.rows.size() + 1];
    for (int row = 0, to = 0; row < objects.rows.size(); row++) {
      while (to < ids.length && ids[to] == row + 1) {
        to++;
      }
      starts[row + 1] = to;
    }
  }

  /** An empty one if there is none. */
  public Table extra(String name) {
    return extras.getOrDefault(name, Table.EMPTY);
  }

  /** Whether the rows hold all that a graph needs. Those of format 1 do not. */
  public boolean hasGraph() {
    return extras.containsKey(NetworkTables.ENDS);
  }

  /** Through each object's points, or else its ends; with y down. */
  List<Polyline> paths() {
    double[] xs = points.numbers("X");
    double[] ys = points.numbers("Y");
    double[] zs = depths();
    List<Polyline> paths = new ArrayList<>();
    for (int row = 0; row < objects.rows.size(); row++) {
      double length = objects.number(row, "Length");
      boolean curved = starts[row + 1] - starts[row] > 1;
      double[] x = curved ? own(xs, row) : straight(row, "X");
      double[] sigmas = new double[x.length];
      Arrays.fill(sigmas, objects.number(row, "Sigma"));
      paths.add(
          new Polyline(
                  new double[][] {
                    x,
                    curved ? own(ys, row) : straight(row, "Y"),
                    units.isStack() ? own(zs, row) : new double[0]
                  },
                  sigmas,
                  new double[x.length],
                  length,
                  false)
              .scaled(1, down)
              .withLength(length));
    }
    return paths;
  }

  /** The points' z in space. */
  private double[] depths() {
    return Vectors.map(points.numbers("Z"), z -> units.inSpace(new double[] {0, 0, z})[2]);
  }

  /** That of a row of a further table, in space. */
  double[] place(Table table, int row) {
    return units.inSpace(table.place(row));
  }

  /** The points of an object in a stack, as x and y in pixels and z in slices. */
  public double[][] voxels(int object) {
    return IntStream.range(starts[object], starts[object + 1])
        .mapToObj(points::place)
        .map(
            place ->
                new double[] {units.column(place[0]), units.row(place[1]), place[2] / units.z(1)})
        .toArray(double[][]::new);
  }

  private double[] own(double[] column, int object) {
    return Arrays.copyOfRange(column, starts[object], starts[object + 1]);
  }

  /** One coordinate of points that are about a pixel apart, from end to end. */
  private double[] straight(int object, String axis) {
    int steps = 1 + (int) (objects.number(object, "Length") / Math.abs(units.scale.length(1)));
    double from = objects.number(object, axis + 1);
    double to = objects.number(object, axis + 2);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> from + (to - from) * k / steps)
        .toArray();
  }

  /** A place of a table as {@link #paths} have it, or the reverse. */
  double[] turned(double[] place) {
    double[] turned = place.clone();
    turned[1] *= down;
    return turned;
  }

  /** The points {x, y} of an object between two distances along it. */
  public double[][] stretch(int object, double from, double to) {
    int last = starts[object + 1] - 1;
    return IntStream.rangeClosed(starts[object], last)
        .filter(
            row ->
                points.number(Math.min(last, row + 1), "Distance") >= from
                    && points.number(Math.max(starts[object], row - 1), "Distance") <= to)
        .mapToObj(points::place)
        .toArray(double[][]::new);
  }

  /** The place {x, y} at a distance along an object, or its end if that is nearer. */
  public double[] placeAt(int object, double distance) {
    int row = starts[object];
    while (row + 2 < starts[object + 1] && points.number(row + 1, "Distance") < distance) {
      row++;
    }
    double from = points.number(row, "Distance");
    double step = points.number(row + 1, "Distance") - from;
    return placeAfter(row, step > 0 ? Stats.clamp((distance - from) / step, 0, 1) : 0);
  }

  /** The distance along an object of its place that is nearest to another. */
  double distanceAt(int object, double[] place) {
    int row =
        IntStream.range(starts[object], starts[object + 1] - 1)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    own -> MathArrays.distance(placeAfter(own, foot(own, place)), place)))
            .orElse(starts[object]);
    return after(row, foot(row, place), "Distance");
  }

  /** The share of the step from a point to the next at which it is nearest to a place. */
  private double foot(int row, double[] place) {
    double[] step = MathArrays.ebeSubtract(points.place(row + 1), points.place(row));
    double along = Vectors.dot(step, MathArrays.ebeSubtract(place, points.place(row)));
    return along > 0 ? Math.min(1, along / Vectors.dot(step, step)) : 0;
  }

  private double[] placeAfter(int row, double share) {
    return new double[] {after(row, share, "X"), after(row, share, "Y")};
  }

  /** A column's value at a share of the step from a point to the next; exact at both. */
  private double after(int row, double share, String heading) {
    return (1 - share) * points.number(row, heading) + share * points.number(row + 1, heading);
  }

  public List<Soma> somata() {
    Table trees = extra(GraphTables.TREES);
    return IntStream.range(0, trees.rows.size())
        .mapToObj(row -> new Soma(place(trees, row), trees.number(row, "Radius")))
        .collect(Collectors.toList());
  }

  /** In the tables' coordinates, but with a z that is a length. */
  public Graph graph() {
    double[] radii = Vectors.map(points.numbers("FWHM"), width -> width / 2);
    double[] amplitudes = points.numbers("Amplitude");
    double[] xs = points.numbers("X");
    double[] ys = points.numbers("Y");
    double[] zs = depths();
    List<Strand> strands = new ArrayList<>();
    for (int row = 0; row < objects.rows.size(); row++) {
      if (starts[row + 1] - starts[row] < 2) {
        throw new IllegalArgumentException("the table of points lacks filament " + (row + 1));
      }
      strands.add(
          new Strand(
              row,
              IntStream.range(starts[row], starts[row + 1])
                  .mapToObj(
                      k ->
                          units.isStack()
                              ? new double[] {xs[k], ys[k], zs[k]}
                              : new double[] {xs[k], ys[k]})
                  .toArray(double[][]::new),
              own(radii, row),
              own(amplitudes, row),
              objects.number(row, "Closed") == 1));
    }
    Table table = extra(NetworkTables.ENDS);
    List<End> ends = new ArrayList<>();
    for (int row = 0; row < table.rows.size(); row++) {
      ends.add(
          new End(
              End.Kind.valueOf(table.cell(row, "Kind").toString().toUpperCase(Locale.ROOT)),
              (int) table.number(row, "ID1") - 1,
              units.inSpace(table.place(row, "1")),
              (int) table.number(row, "ID2") - 1,
              units.inSpace(table.place(row, "2")),
              table.number(row, "Light")));
    }
    return Graph.of(strands, ends, somata());
  }
}
