package gridless.table;

import gridless.dynamics.edge.Course;
import gridless.dynamics.edge.Phase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The tables of a kymograph's edges after the boundary between two phases has moved. Both are
 * fitted again to the stored positions, so that a reopened result gets the same numbers.
 */
public final class PhaseEdit {
  /** The main table. */
  public final Table runs;

  /** The further tables, with their totals. */
  public final Map<String, Table> extras;

  /** The new ends {x, y} of the two phases, in pixels, by their rows in the table. */
  public final Map<Integer, double[][]> lines = new LinkedHashMap<>();

  /**
   * Moves the end of a phase, and with it the start of the next.
   *
   * @param phase its row in the tables, from 0; the next must start where it ends
   * @param row the new boundary, as a row of the kymograph
   * @throws IllegalArgumentException if a phase would last under a row
   */
  public PhaseEdit(
      Table main,
      Map<String, Table> further,
      Units units,
      EdgeTables tables,
      int phase,
      double row) {
    Table phases = further.getOrDefault(TrackTables.PHASES, Table.EMPTY);
    double track = phases.number(phase, Table.TRACK);
    int end = (int) phases.number(phase, "End");
    int outward = EdgeTables.outward(end);
    double interval = units.scale.time(1);
    double pixel = units.scale.length(1);
    if (!(row >= phases.number(phase, "StartTime") / interval + 1
        && row <= phases.number(phase + 1, "EndTime") / interval - 1)) {
      throw new IllegalArgumentException("both phases must keep at least one row");
    }
    Course course = EdgeTables.course(further, units.scale, phase);
    int[] own =
        IntStream.range(0, phases.rows.size())
            .filter(k -> phases.number(k, Table.TRACK) == track)
            .toArray();
    List<Phase> fitted = new ArrayList<>();
    for (int k : own) {
      fitted.add(
          course.phase(
              EdgeTables.KINDS.indexOf(phases.cell(k, EdgeTables.PHASE).toString()) - 1,
              k == phase + 1 ? row : phases.number(k, "StartTime") / interval,
              k == phase ? row : phases.number(k, "EndTime") / interval));
    }
    List<Phase.Outcome> outcomes = course.outcomes(fitted, main.number(phase, "Sigma") / pixel);
    Map<Integer, Map<String, Object>> cells = new HashMap<>();
    for (int k = 0; k < own.length; k++) {
      Map<String, Object> changed = new HashMap<>();
      changed.put(EdgeTables.OUTCOME, Table.word(outcomes.get(k)));
      if (own[k] == phase || own[k] == phase + 1) {
        Phase one = fitted.get(k);
        double[][] line = {{outward * one.from, one.start}, {outward * one.to, one.end}};
        changed.putAll(tables.cells(line, end, one.error));
        // The outer boundaries keep their last digit, by which the neighbours are known.
        changed.remove(own[k] == phase ? "StartTime" : "EndTime");
        lines.put(own[k], new double[][] {tables.inImage(line[0]), tables.inImage(line[1])});
      }
      cells.put(own[k], changed);
    }
    runs = changed(main, cells);
    Map<String, Table> edited = new LinkedHashMap<>(further);
    edited.put(TrackTables.PHASES, changed(phases, cells));
    extras = Recount.of(runs, edited, runs);
  }

  /** With some cells replaced, which are given by row and heading. */
  static Table changed(Table table, Map<Integer, Map<String, Object>> cells) {
    Table changed = table;
    for (String heading : table.headings) {
      changed =
          changed.replaced(
              heading,
              row ->
                  cells
                      .getOrDefault(row, Collections.emptyMap())
                      .getOrDefault(heading, table.cell(row, heading)));
    }
    return changed;
  }
}
