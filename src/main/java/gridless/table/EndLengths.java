package gridless.table;

import gridless.Scale;
import gridless.dynamics.edge.Course;
import gridless.dynamics.edge.Phase;
import gridless.numeric.Vectors;
import java.util.Map;

/** How far one end of a kymograph is from its seed in each row, in the tables' units. */
public final class EndLengths {
  public final double[] times;
  public final double[] lengths;

  private final Course course;
  private final Table phases;
  private final Scale scale;
  private final double seed;

  /** Of the end that a row of the phases belongs to. */
  public EndLengths(Map<String, Table> extras, Units units, int row) {
    phases = extras.getOrDefault(TrackTables.PHASES, Table.EMPTY);
    scale = units.scale;
    course = EdgeTables.course(extras, scale, row);
    seed = course.seed();
    times = Vectors.map(course.times, scale::time);
    lengths = Vectors.map(course.places, this::length);
  }

  private double length(double place) {
    return scale.length(place - seed);
  }

  /** The two times and the two lengths of a row of the phases. */
  public double[][] line(int row) {
    double[] ends = {phases.number(row, "StartTime"), phases.number(row, "EndTime")};
    Phase line = course.phase(0, ends[0] / scale.time(1), ends[1] / scale.time(1));
    return new double[][] {ends, {length(line.from), length(line.to)}};
  }
}
