package gridless.imagej.result;

import gridless.table.EndLengths;
import gridless.table.Table;
import gridless.table.TrackTables;
import java.util.List;

/** Corrects the phases of a kymograph's edges and those of a movie's tracks alike. */
public final class Phases {
  private Phases() {}

  /** One of some planes, with the end of a phase at another time, in the tables' unit. */
  public static PlaneResult withBoundaryMoved(
      List<PlaneResult> planes, int plane, EndLengths end, EndLengths.Line phase, double time) {
    PlaneResult own = planes.get(plane);
    int row =
        end.rowBeforeBoundary(own.extras.getOrDefault(TrackTables.PHASES, Table.EMPTY), phase);
    return EdgeResults.hasPhases(own)
        ? EdgeResults.withBoundaryMoved(own, row, time / own.units.scale.time(1))
        : MovieTracks.withBoundaryMoved(planes, row, time);
  }
}
