package gridless.table;

import gridless.dynamics.Kinetics;
import gridless.dynamics.RunSummary;
import gridless.dynamics.TrackSummary;
import gridless.network.Totals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sums up again after a filter or a correction. The tables lose no digit, so their rows are read
 * back into the types that the API's totals are computed from. A result then gets the same totals
 * whether or not it was saved meanwhile, and by whichever release.
 */
public final class Recount {
  private Recount() {}

  /**
   * Whether the further tables are those of segments or filaments, which are for {@link
   * NetworkRecount}.
   */
  public static boolean isNetwork(Map<String, Table> extras) {
    return extra(extras, NetworkTables.TOTALS).has("TotalLength");
  }

  /** The length of all that is present, as the first of some totals show it; NaN if they do not. */
  public static double presentLength(Map<String, Table> extras) {
    Table totals = extras.get(NetworkTables.TOTALS);
    return totals == null || totals.rows.isEmpty()
        ? Double.NaN
        : Totals.present(totals.number(0, "TotalLength"), totals.number(0, "Unresolved"));
  }

  /**
   * A plane's further tables, with the totals of runs, edges or tracks made anew.
   *
   * @param movie the rows of all planes
   */
  public static Map<String, Table> of(Table objects, Map<String, Table> extras, Table movie) {
    Map<String, Table> counted = new LinkedHashMap<>(extras);
    counted.computeIfPresent(
        KymographTables.DIRECTIONS, (name, directions) -> ofRuns(directions, objects));
    Table phases = extra(extras, TrackTables.PHASES);
    if (EdgeTables.arePhases(phases)) {
      counted.computeIfPresent(
          NetworkTables.TOTALS, (name, totals) -> EdgeTables.recounted(totals, phases));
      return counted;
    }
    counted.computeIfPresent(
        NetworkTables.TOTALS,
        (name, totals) -> totals.rows.isEmpty() ? totals : ofTracks(totals, extras, movie));
    return counted;
  }

  private static Table extra(Map<String, Table> extras, String name) {
    return extras.getOrDefault(name, Table.EMPTY);
  }

  /** The filaments with their counts of crossings and branches made anew. */
  public static Table withJunctionCounts(Table filaments, Map<String, Table> extras) {
    Table junctions = extras.get(NetworkTables.JUNCTIONS);
    if (junctions == null) {
      return filaments;
    }
    int[][] counts = new int[2][filaments.rows.size()];
    for (int row = 0; row < junctions.rows.size(); row++) {
      int[] kind = counts[junctions.cell(row, "Kind").equals("branch") ? 1 : 0];
      IntStream.of((int) junctions.number(row, "ID1"), (int) junctions.number(row, "ID2"))
          .distinct()
          .forEach(id -> kind[id - 1]++);
    }
    return filaments
        .replaced("Crossings", row -> counts[0][row])
        .replaced("Branches", row -> counts[1][row]);
  }

  private static Table ofRuns(Table directions, Table runs) {
    double[] all =
        runs.where(row -> !runs.cell(row, "Direction").equals("diffusive")).numbers("Duration");
    List<RunSummary> ways =
        IntStream.range(0, directions.rows.size())
            .mapToObj(
                way ->
                    runs.where(
                        row ->
                            runs.cell(row, "Direction").equals(directions.cell(way, "Direction"))))
            .map(
                own ->
                    new RunSummary(
                        own.numbers("Velocity"),
                        own.numbers("Duration"),
                        own.numbers("Distance"),
                        all))
            .collect(Collectors.toList());
    return directions
        .replaced("Runs", way -> ways.get(way).count)
        .replaced("MeanVelocity", way -> ways.get(way).meanVelocity)
        .replaced("SD_Velocity", way -> ways.get(way).velocityDeviation)
        .replaced("MeanDuration", way -> ways.get(way).meanDuration)
        .replaced("MeanDistance", way -> ways.get(way).meanDistance)
        .replaced("TimeShare", way -> ways.get(way).timeShare);
  }

  private static Table ofTracks(Table totals, Map<String, Table> extras, Table movie) {
    Table tracks = extra(extras, TrackTables.TRACKS);
    Table phases = extra(extras, TrackTables.PHASES);
    // Phases of format 1 have only frames, which were evenly spaced.
    String clock = phases.has("EndTime") ? "Time" : "Frame";
    TrackSummary summary = new TrackSummary(phases.has("EndTime") ? 1 : interval(movie));
    for (int row = 0, phase = 0; row < tracks.rows.size(); row++) {
      summary.addTrack(
          Kinetics.Kind.valueOf(tracks.cell(row, "Motion").toString().toUpperCase(Locale.ROOT)),
          (int) tracks.number(row, "Frames"),
          tracks.number(row, "MeanSpeed"));
      for (;
          phase < phases.rows.size()
              && phases.number(phase, Table.TRACK) == tracks.number(row, Table.TRACK);
          phase++) {
        summary.addPhase(
            (int) phases.number(phase, "End"),
            EdgeTables.KINDS.indexOf(phases.cell(phase, "Phase").toString()) - 1,
            phases.number(phase, "End" + clock) - phases.number(phase, "Start" + clock),
            phases.number(phase, "Rate"));
      }
    }
    return totals
        .replaced("Count", row -> summary.count())
        .replaced("MeanSpeed", row -> summary.meanSpeed())
        .replaced("TopSpeed", row -> summary.topSpeed())
        .replaced("StuckShare", row -> summary.stuckShare())
        .replaced("GrowthRate", row -> summary.rate(1))
        .replaced("ShrinkageRate", row -> summary.rate(-1))
        .replaced("CatastropheFrequency", row -> summary.frequency(1))
        .replaced("RescueFrequency", row -> summary.frequency(-1));
  }

  private static double interval(Table movie) {
    int last = movie.rows.size() - 1;
    return last < 0 || !movie.cell(last, "TimeUnit").equals("s")
        ? 1
        : movie.number(last, "Time") / (movie.number(last, "Frame") - 1);
  }
}
