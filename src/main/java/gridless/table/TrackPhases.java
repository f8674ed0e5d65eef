package gridless.table;

import gridless.dynamics.EndPhase;
import gridless.dynamics.edge.Course;
import gridless.dynamics.edge.Phase;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Corrects the table of a movie's phases, from the positions of the ends in its main table. */
public final class TrackPhases {
  /** Positions that differ by less than this, in their unit, differ by rounding. */
  private static final double ROUNDING = 1e-6;

  private TrackPhases() {}

  /** The rows of the movie in which the end of a row of the phases was seen. */
  private static Table sightings(Table movie, Table phases, int row) {
    double track = phases.number(row, Table.TRACK);
    String position = "Position" + (int) phases.number(row, "End");
    return movie.where(
        k -> movie.number(k, Table.TRACK) == track && Double.isFinite(movie.number(k, position)));
  }

  /** The positions of that end, in the tables' units. */
  static Course course(Table movie, Table phases, int row) {
    Table seen = sightings(movie, phases, row);
    int end = (int) phases.number(row, "End");
    // An end that a fit has misplaced can have a small error, so all frames count alike.
    double[] errors = new double[seen.rows.size()];
    Arrays.fill(errors, Stats.median(seen.numbers("SE_End" + end)));
    return new Course(seen.numbers("Time"), seen.numbers("Position" + end), errors);
  }

  /**
   * With the end of a row, and the start of the next, in the frame that is nearest to a time. Both
   * keep their kinds and get new rates.
   *
   * @throws IllegalArgumentException if one of them would last under a frame
   */
  public static Table withBoundaryMoved(
      Table movie, Table phases, Units units, int row, double time) {
    Table seen = sightings(movie, phases, row);
    Course course = course(movie, phases, row);
    int nearest =
        IntStream.range(0, course.times.length)
            .boxed()
            .min(Comparator.comparingDouble(k -> Math.abs(course.times[k] - time)))
            .orElse(0);
    int frame = (int) seen.number(nearest, "Frame");
    if (frame <= phases.number(row, "StartFrame") || frame >= phases.number(row + 1, "EndFrame")) {
      throw new IllegalArgumentException("both phases must keep at least one frame");
    }
    double[] times = {
      phases.number(row, "StartTime"), course.times[nearest], phases.number(row + 1, "EndTime")
    };
    Map<Integer, Map<String, Object>> cells = new HashMap<>();
    for (int k = 0; k < 2; k++) {
      Phase fitted = course.phase(0, times[k], times[k + 1]);
      Map<String, Object> changed = new HashMap<>();
      changed.put(k == 0 ? "EndFrame" : "StartFrame", frame);
      changed.put(k == 0 ? "EndTime" : "StartTime", times[1]);
      changed.put("Rate", fitted.rate());
      changed.put("SE_Rate", fitted.error);
      cells.put(row + k, changed);
    }
    return withOutcomes(
        PhaseEdit.changed(phases, cells), row, Stats.median(seen.numbers("Sigma")), units);
  }

  /** With those of the end that a row belongs to decided anew. */
  private static Table withOutcomes(Table phases, int row, double sigma, Units units) {
    int[] own =
        IntStream.range(0, phases.rows.size())
            .filter(k -> EndLengths.owner(phases, k).equals(EndLengths.owner(phases, row)))
            .toArray();
    double interval = units.scale.time(1);
    List<EndPhase.Outcome> outcomes =
        EndPhase.outcomes(
            Arrays.stream(own)
                .map(k -> EdgeTables.KINDS.indexOf(phases.cell(k, EdgeTables.PHASE).toString()) - 1)
                .toArray(),
            Arrays.stream(own).mapToDouble(k -> phases.number(k, "Rate") * interval).toArray(),
            Arrays.stream(own)
                .mapToDouble(
                    k -> (phases.number(k, "EndTime") - phases.number(k, "StartTime")) / interval)
                .toArray(),
            Math.abs(sigma));
    return phases.replaced(
        EdgeTables.OUTCOME,
        k -> {
          int place = Arrays.binarySearch(own, k);
          return place < 0 ? phases.cell(k, EdgeTables.OUTCOME) : Table.word(outcomes.get(place));
        });
  }

  /**
   * The phases after a movie has been linked anew. A track whose ends move as before keeps those
   * that it had, since a person may have moved their boundaries.
   */
  public static Table carriedOver(Table earlier, Table before, Table measured, Table after) {
    List<List<Object>> rows = new ArrayList<>();
    for (double track : Arrays.stream(measured.numbers(Table.TRACK)).distinct().toArray()) {
      Table own = ofTrack(earlier, track);
      boolean kept =
          !own.rows.isEmpty() && movesAlike(ofTrack(before, track), ofTrack(after, track));
      rows.addAll((kept ? own.columns(measured.headings) : ofTrack(measured, track)).rows);
    }
    return new Table(measured.headings, rows);
  }

  private static Table ofTrack(Table table, double track) {
    return table.where(row -> table.number(row, Table.TRACK) == track);
  }

  private static boolean movesAlike(Table one, Table other) {
    if (!Arrays.equals(one.numbers("Frame"), other.numbers("Frame"))) {
      return false;
    }
    return IntStream.range(0, one.rows.size())
        .noneMatch(
            row ->
                Math.abs(one.number(row, "Position1") - other.number(row, "Position1")) > ROUNDING
                    || Math.abs(one.number(row, "Position2") - other.number(row, "Position2"))
                        > ROUNDING);
  }
}
