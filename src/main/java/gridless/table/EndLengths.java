package gridless.table;

import gridless.dynamics.edge.Course;
import gridless.dynamics.edge.Phase;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How far one end is from its seed over time, with its phases, in the tables' units. */
public final class EndLengths {
  public final int track;
  public final int end;
  public final double[] times;
  public final double[] lengths;
  public final List<Line> phases = new ArrayList<>();

  /** A phase as it is drawn. */
  public static final class Line {
    /** One of {@link EdgeTables#KINDS}. */
    public final String kind;

    /** At its start and its end. */
    public final double[] times;

    public final double[] lengths;

    /** Whether the next phase starts where it ends. */
    public final boolean isFollowed;

    /** It has the table's rate, and passes through the middle of the lengths that it spans. */
    private Line(Table phases, int row, Course course) {
      kind = phases.cell(row, EdgeTables.PHASE).toString();
      times = new double[] {phases.number(row, "StartTime"), phases.number(row, "EndTime")};
      Phase fitted = course.phase(0, times[0], times[1]);
      double middle = (fitted.from + fitted.to) / 2;
      double half = phases.number(row, "Rate") * (times[1] - times[0]) / 2;
      lengths = new double[] {middle - half, middle + half};
      isFollowed = isFollowed(phases, row);
    }
  }

  private EndLengths(Table table, List<Integer> rows, Course course) {
    track = (int) table.number(rows.get(0), Table.TRACK);
    end = (int) table.number(rows.get(0), "End");
    double seed = course.seed();
    times = course.times;
    lengths = Vectors.map(course.places, place -> place - seed);
    Course fromSeed = new Course(times, lengths, course.errors);
    rows.forEach(row -> phases.add(new Line(table, row, fromSeed)));
  }

  /** Those of a kymograph's edges, from its further tables. */
  public static List<EndLengths> ofEdges(Map<String, Table> extras, Units units) {
    return of(
        extras.getOrDefault(TrackTables.PHASES, Table.EMPTY),
        row -> {
          Course course = EdgeTables.course(extras, units.scale, row);
          return new Course(
              Vectors.map(course.times, units.scale::time),
              Vectors.map(course.places, units.scale::length),
              Vectors.map(course.errors, units.scale::length));
        });
  }

  /** Those of a movie, from the rows of all its frames. */
  public static List<EndLengths> ofTracks(Table movie, Table phases) {
    return of(phases, row -> TrackPhases.course(movie, phases, row));
  }

  private static List<EndLengths> of(Table phases, IntFunction<Course> course) {
    return IntStream.range(0, phases.rows.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> owner(phases, row), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(rows -> new EndLengths(phases, rows, course.apply(rows.get(0))))
        .collect(Collectors.toList());
  }

  /** The track and the end of a row of the phases. */
  static List<Double> owner(Table phases, int row) {
    return Arrays.asList(phases.number(row, Table.TRACK), phases.number(row, "End"));
  }

  /** Whether a row of the phases is followed at once by another of the same end. */
  public static boolean isFollowed(Table phases, int row) {
    return row + 1 < phases.rows.size()
        && owner(phases, row).equals(owner(phases, row + 1))
        && phases.number(row, "EndTime") == phases.number(row + 1, "StartTime");
  }

  /**
   * The row of one of its phases in a table that may have more of them.
   *
   * @throws IllegalArgumentException if no phase starts where that one ends
   */
  public int rowBeforeBoundary(Table all, Line phase) {
    return IntStream.range(0, all.rows.size())
        .filter(row -> owner(all, row).equals(Arrays.asList((double) track, (double) end)))
        .filter(row -> all.number(row, "EndTime") == phase.times[1] && isFollowed(all, row))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no phase starts where this one ends"));
  }
}
