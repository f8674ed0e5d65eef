package gridless.table;

import gridless.EdgePhase;
import gridless.Run;
import gridless.Scale;
import gridless.dynamics.Statistic;
import gridless.dynamics.edge.Course;
import gridless.numeric.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of the phases of a kymograph's edges, and of their positions and totals. */
public final class EdgeTables {
  /** The heading of a phase's kind. */
  public static final String PHASE = "Phase";

  /** The kinds, from the sign -1 to 1. */
  public static final List<String> KINDS =
      Collections.unmodifiableList(Arrays.asList("shrinkage", "pause", "growth"));

  static final String OUTCOME = "Outcome";
  private static final String POLE = "Pole";

  private final PlaneLabel plane;
  private final Units units;
  private final boolean turned;

  /** {@code turned} says whether time runs to the right in the image, and not down. */
  public EdgeTables(PlaneLabel plane, Units units, boolean turned) {
    this.plane = plane;
    this.units = units;
    this.turned = turned;
  }

  /** The main table, which starts with the columns of runs. */
  public Table runs(List<EdgePhase> phases) {
    Table.Builder<EdgePhase> table =
        new Table.Builder<>(phases).located(plane).column(Table.TRACK, p -> p.edge().track());
    for (String heading :
        Arrays.asList("X1", "Y1", "X2", "Y2", "Velocity", "SE_Velocity", "Duration", "Distance")) {
      table.column(heading, phase -> cells(phase).get(heading));
    }
    return table
        .column("Direction", EdgeTables::direction)
        .column("Amplitude", phase -> phase.edge().amplitude())
        .column("Sigma", phase -> units.scale.length(phase.edge().sigma()))
        .withUnits(units)
        .column(Table.SCORE, phase -> phase.edge().score())
        .column(Table.CONFIDENCE, phase -> Double.NaN)
        .column("End", phase -> phase.edge().end())
        .column(PHASE, phase -> Table.word(phase.kind()))
        .build();
  }

  private static String direction(EdgePhase phase) {
    if (phase.kind() == EdgePhase.Kind.PAUSE) {
      return Table.word(Run.Direction.PAUSE);
    }
    boolean rising = (phase.kind() == EdgePhase.Kind.GROWTH) == (phase.edge().end() == 2);
    return Table.word(rising ? Run.Direction.POSITIVE : Run.Direction.NEGATIVE);
  }

  /** The same rows, as what the end does. */
  public Table phases(List<EdgePhase> phases) {
    Table.Builder<EdgePhase> table =
        new Table.Builder<>(phases)
            .located(plane)
            .column(Table.TRACK, phase -> phase.edge().track())
            .column("End", phase -> phase.edge().end())
            .column(PHASE, phase -> Table.word(phase.kind()));
    for (String heading : Arrays.asList("StartTime", "EndTime", "Rate", "SE_Rate")) {
      table.column(heading, phase -> cells(phase).get(heading));
    }
    return table
        .column(OUTCOME, phase -> Table.word(phase.outcome()))
        .column("Microtubule", phase -> phase.edge().filament())
        .column(POLE, phase -> phase.edge().isPlus() ? "plus" : "minus")
        .withUnits(units)
        .build();
  }

  private Map<String, Object> cells(EdgePhase phase) {
    return cells(
        new double[][] {{phase.x1(), phase.y1()}, {phase.x2(), phase.y2()}},
        phase.edge().end(),
        phase.rateError());
  }

  /**
   * The cells of both tables that follow from a phase's line.
   *
   * @param line its start and its end, each as the place and the row
   */
  Map<String, Object> cells(double[][] line, int end, double rateError) {
    Scale scale = units.scale;
    double way = line[1][0] - line[0][0];
    double rows = line[1][1] - line[0][1];
    Map<String, Object> cells = new HashMap<>();
    for (int k = 0; k < 2; k++) {
      double[] place = units.place(inImage(line[k]));
      cells.put("X" + (k + 1), place[0]);
      cells.put("Y" + (k + 1), place[1]);
      cells.put(k == 0 ? "StartTime" : "EndTime", scale.time(line[k][1]));
    }
    cells.put("Velocity", scale.velocity(way / rows));
    cells.put("Rate", scale.velocity(outward(end) * way / rows));
    cells.put("SE_Velocity", scale.velocity(rateError));
    cells.put("SE_Rate", scale.velocity(rateError));
    cells.put("Duration", scale.time(rows));
    cells.put("Distance", scale.length(Math.abs(way)));
    return cells;
  }

  /** The direction, 1 or -1, in which the column End says that an end points. */
  static int outward(double end) {
    return end == 2 ? 1 : -1;
  }

  /** The pixel {x, y} of a place and a row, or the reverse. */
  public double[] inImage(double[] point) {
    return turned ? new double[] {point[1], point[0]} : point;
  }

  public Table positions(List<EdgePhase> phases) {
    Map<Integer, double[][]> tracks = new LinkedHashMap<>();
    phases.forEach(p -> tracks.computeIfAbsent(p.edge().track(), track -> p.edge().positions()));
    return KymographTables.positions(plane, units.scale, tracks);
  }

  /** The stored positions, in pixels and rows, of the end that a row of the phases belongs to. */
  static Course course(Map<String, Table> extras, Scale scale, int row) {
    Table phases = extras.getOrDefault(TrackTables.PHASES, Table.EMPTY);
    Table all = extras.getOrDefault(KymographTables.POSITIONS, Table.EMPTY);
    double track = phases.number(row, Table.TRACK);
    Table own = all.where(k -> all.number(k, Table.TRACK) == track);
    if (own.rows.size() < 2) {
      throw new IllegalArgumentException("the positions of track " + (int) track + " are missing");
    }
    double pixel = scale.length(1);
    int outward = outward(phases.number(row, "End"));
    return new Course(
        Vectors.map(own.numbers("Time"), time -> Math.rint(time / scale.time(1))),
        Vectors.map(own.numbers("Position"), place -> outward * place / pixel),
        Vectors.map(own.numbers("SE_Position"), error -> error / pixel));
  }

  /** The one row of totals of a table of {@link #phases}. */
  public Table totals(Table phases) {
    Table blank =
        new Table.Builder<>(Arrays.asList(plane)).labelled(plane).withUnits(units).build();
    return recounted(blank, phases);
  }

  /** Totals with the cells that these phases give. */
  static Table recounted(Table totals, Table phases) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("Count", (int) Arrays.stream(phases.numbers("Microtubule")).distinct().count());
    for (String pole : Arrays.asList("Plus", "Minus")) {
      Table own = phases.where(row -> pole.equalsIgnoreCase(phases.cell(row, POLE).toString()));
      sum(own, pole, "Growth", "Catastrophe", cells);
      sum(own, pole, "Shrinkage", "Rescue", cells);
    }
    Table counted = totals;
    for (Map.Entry<String, Object> cell : cells.entrySet()) {
      counted = counted.set(cell.getKey(), row -> cell.getValue());
    }
    return counted;
  }

  private static void sum(
      Table phases, String pole, String kind, String event, Map<String, Object> cells) {
    Table own = phases.where(row -> kind.equalsIgnoreCase(phases.cell(row, PHASE).toString()));
    double[] durations = new double[own.rows.size()];
    Arrays.setAll(durations, row -> own.number(row, "EndTime") - own.number(row, "StartTime"));
    double time = Vectors.sum(durations);
    TrackRecount.putPhases(
        cells,
        pole + kind,
        Statistic.mean(own.numbers("Rate"), own.numbers("SE_Rate"), durations, time));
    Table ended = own.where(row -> event.equalsIgnoreCase(own.cell(row, OUTCOME).toString()));
    TrackRecount.putFrequency(cells, pole + event, Statistic.frequency(ended.rows.size(), time));
  }

  /** Whether a table is one of {@link #phases}, and not that of a movie. */
  public static boolean arePhases(Table phases) {
    return phases.has(OUTCOME) && !phases.has("StartFrame");
  }
}
