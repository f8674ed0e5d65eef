package gridless.table;

import gridless.FlowWindow;
import gridless.Particle;
import gridless.Run;
import gridless.RunTotals;
import gridless.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The columns of runs, of their tracks and totals, and of the flow. */
public final class KymographTables {
  /** The names of the further tables. */
  public static final String DIRECTIONS = "directions";

  public static final String POSITIONS = "positions";
  public static final String TRACKS = "tracks";
  public static final String FLOW = "flow";

  private static final List<Run.Direction> WAYS =
      Arrays.asList(Run.Direction.POSITIVE, Run.Direction.NEGATIVE, Run.Direction.PAUSE);

  public final Units units;

  /** Whether time runs to the right in the image, and not down. */
  public final boolean turned;

  private final PlaneLabel plane;
  private final Scale scale;
  private final double minSpeed;

  /** A run slower than {@code minSpeed}, in the table's unit, is a pause. */
  public KymographTables(PlaneLabel plane, Units units, boolean turned, double minSpeed) {
    this.plane = plane;
    this.units = units;
    this.turned = turned;
    this.minSpeed = minSpeed;
    scale = units.scale;
  }

  public Table runs(List<Run> runs) {
    return new Table.Builder<>(runs)
        .located(plane)
        .column(Table.TRACK, Run::track)
        .column("X1", run -> units.x(turned ? run.y1() : run.x1()))
        .column("Y1", run -> units.y(turned ? run.x1() : run.y1()))
        .column("X2", run -> units.x(turned ? run.y2() : run.x2()))
        .column("Y2", run -> units.y(turned ? run.x2() : run.y2()))
        .column("Velocity", run -> scale.velocity(run.velocity()))
        .column("SE_Velocity", run -> scale.velocity(run.velocityError()))
        .column("Duration", run -> scale.time(run.duration()))
        .column("Distance", run -> scale.length(run.distance()))
        .column("Direction", run -> Table.word(run.direction(scale, minSpeed)))
        .column("Amplitude", Run::amplitude)
        .column("Sigma", run -> scale.length(run.sigma()))
        .withUnits(units)
        .column(Table.SCORE, Run::score)
        .column(Table.CONFIDENCE, run -> run.particle().confidence())
        .build();
  }

  /** One row for each direction. */
  public Table directions(List<Run> runs) {
    return new Table.Builder<>(
            WAYS.stream()
                .map(way -> RunTotals.of(runs, way, scale, minSpeed))
                .collect(Collectors.toList()))
        .labelled(plane)
        .indexed("Direction", row -> Table.word(WAYS.get(row)))
        .column("Runs", RunTotals::count)
        .column("MeanVelocity", RunTotals::meanVelocity)
        .column("SD_Velocity", RunTotals::velocityDeviation)
        .column("MeanDuration", RunTotals::meanDuration)
        .column("MeanDistance", RunTotals::meanDistance)
        .column("TimeShare", RunTotals::timeShare)
        .withUnits(units)
        .build();
  }

  private static List<Particle> particles(List<Run> runs) {
    return runs.stream().map(Run::particle).distinct().collect(Collectors.toList());
  }

  /** One row for each track. */
  public Table tracks(List<Run> runs) {
    return new Table.Builder<>(particles(runs))
        .labelled(plane)
        .column(Table.TRACK, particle -> particle.runs().get(0).track())
        .column("Duration", particle -> scale.time(particle.duration()))
        .column("Velocity", particle -> scale.velocity(particle.velocity()))
        .column("Diffusion", particle -> particle.diffusion(scale))
        .column("SE_Diffusion", particle -> particle.diffusionError(scale))
        .column("Motion", particle -> Table.word(particle.motion(scale, minSpeed)))
        .withUnits(units)
        .column(Table.CONFIDENCE, Particle::confidence)
        .column("StartTime", particle -> scale.time(particle.runs().get(0).y1()))
        .column("Amplitude", Particle::amplitude)
        .column("Clipped", Particle::clipped)
        .build();
  }

  /** One row for each row of each track. */
  public Table positions(List<Run> runs) {
    Map<Integer, double[][]> tracks = new LinkedHashMap<>();
    particles(runs).forEach(each -> tracks.put(each.runs().get(0).track(), each.positions()));
    return positions(plane, scale, tracks);
  }

  /** Each track has its rows: the row, the position and its error. */
  static Table positions(PlaneLabel plane, Scale scale, Map<Integer, double[][]> tracks) {
    List<double[]> rows = new ArrayList<>();
    tracks.forEach(
        (track, own) -> {
          for (double[] at : own) {
            rows.add(new double[] {track, at[0], at[1], at[2]});
          }
        });
    return new Table.Builder<>(rows)
        .labelled(plane)
        .column(Table.TRACK, row -> (int) row[0])
        .column("Time", row -> scale.time(row[1]))
        .column("Position", row -> scale.length(row[2]))
        .column("SE_Position", row -> scale.length(row[3]))
        .build();
  }

  /** One row for each window. */
  public Table flow(List<FlowWindow> windows) {
    return new Table.Builder<>(windows)
        .labelled(plane)
        .column("Time", window -> scale.time(window.row()))
        .column("Velocity", window -> scale.velocity(window.velocity()))
        .column("SE_Velocity", window -> scale.velocity(window.velocityError()))
        .withUnits(units)
        .build();
  }
}
