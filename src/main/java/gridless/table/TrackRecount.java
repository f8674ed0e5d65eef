package gridless.table;

import gridless.dynamics.EndPhase;
import gridless.dynamics.Kinetics;
import gridless.dynamics.Statistic;
import gridless.dynamics.TrackSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums up the tracks of a movie from their tables, and says what a filter sees of each. */
public final class TrackRecount {
  /** The columns that name a track. */
  private static final List<String> REFERENCES = Arrays.asList(Table.TRACK, "Track1", "Track2");

  /** The columns of a frame's rows whose mean says nothing of a track. */
  private static final String PLACES = "ID|Slice|Frame|Time";

  private TrackRecount() {}

  /**
   * Whether these tracks have all that {@link #totals} needs. Those of earlier releases have not.
   */
  public static boolean suffices(Table tracks) {
    return tracks.has("PathSpeed");
  }

  /** A further table without the rows that name any other track than these. */
  public static Table ofTracks(Table extra, Set<Double> kept) {
    List<String> columns = REFERENCES.stream().filter(extra::has).collect(Collectors.toList());
    return extra.where(
        row -> columns.stream().allMatch(name -> kept.contains(extra.number(row, name))));
  }

  /**
   * The tracks, with the mean over their frames of each other column of the movie's rows. That of
   * the speed is the track's own.
   */
  public static Table withMeans(Table tracks, Table movie) {
    Map<Double, List<Integer>> rows =
        IntStream.range(0, movie.rows.size())
            .boxed()
            .collect(Collectors.groupingBy(row -> movie.number(row, Table.TRACK)));
    Table all =
        tracks.with("Speed", row -> tracks.cell(row, suffices(tracks) ? "PathSpeed" : "MeanSpeed"));
    for (String heading : movie.headings) {
      if (!all.has(heading) && !heading.matches(PLACES) && movie.isNumeric(heading)) {
        double[] values = movie.numbers(heading);
        all =
            all.with(
                heading,
                track ->
                    rows
                        .getOrDefault(tracks.number(track, Table.TRACK), Collections.emptyList())
                        .stream()
                        .mapToDouble(row -> values[row])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
      }
    }
    return all;
  }

  /** The row of totals, with the label and the units of an earlier one. */
  public static Table totals(Table earlier, Table tracks, Table phases) {
    TrackSummary summary = summary(tracks, phases);
    Map<String, Object> cells = new LinkedHashMap<>();
    Stream.of("Label", "Channel").forEach(heading -> cells.put(heading, earlier.cell(0, heading)));
    cells.put("Count", summary.count());
    cells.put("MeanSpeed", summary.meanSpeed());
    cells.put("TopSpeed", summary.topSpeed());
    cells.put("StuckShare", summary.stuckShare());
    cells.put("GrowthRate", summary.rate(1));
    cells.put("ShrinkageRate", summary.rate(-1));
    cells.put("CatastropheFrequency", summary.frequency(1));
    cells.put("RescueFrequency", summary.frequency(-1));
    Stream.of("Unit", "TimeUnit").forEach(heading -> cells.put(heading, earlier.cell(0, heading)));
    putMean(cells, "MeanSpeed", summary.netSpeed());
    putMean(cells, "PathSpeed", summary.pathSpeed());
    cells.put("GlidingTracks", summary.pathSpeed().count);
    cells.put("GlidingTime", summary.pathSpeed().time);
    putFrequency(cells, "Reversal", summary.reversals());
    for (TrackSummary.Ends ends : TrackSummary.Ends.values()) {
      String pole =
          ends == TrackSummary.Ends.BOTH ? "" : ends == TrackSummary.Ends.PLUS ? "Plus" : "Minus";
      putPhases(cells, pole + "Growth", summary.rate(1, ends));
      putFrequency(cells, pole + "Catastrophe", summary.frequency(1, ends));
      putPhases(cells, pole + "Shrinkage", summary.rate(-1, ends));
      putFrequency(cells, pole + "Rescue", summary.frequency(-1, ends));
    }
    return new Table(
        new ArrayList<>(cells.keySet()),
        Collections.singletonList(new ArrayList<>(cells.values())));
  }

  private static void putMean(Map<String, Object> cells, String name, Statistic mean) {
    cells.put(name, mean.value);
    cells.put("SE_" + name, mean.error);
    cells.put("SD_" + name, mean.deviation);
  }

  static void putPhases(Map<String, Object> cells, String kind, Statistic rate) {
    putMean(cells, kind + "Rate", rate);
    cells.put(kind + "Phases", rate.count);
    cells.put(kind + "Time", rate.time);
  }

  static void putFrequency(Map<String, Object> cells, String event, Statistic frequency) {
    cells.put(event + "Frequency", frequency.value);
    cells.put("SE_" + event + "Frequency", frequency.error);
    cells.put(event + "s", frequency.count);
  }

  /** In the tables' own units. The phases are in the order of their tracks. */
  private static TrackSummary summary(Table tracks, Table phases) {
    TrackSummary summary = new TrackSummary(1);
    for (int row = 0, phase = 0; row < tracks.rows.size(); row++) {
      summary
          .addTrack(
              Kinetics.Kind.valueOf(tracks.cell(row, "Motion").toString().toUpperCase(Locale.ROOT)),
              (int) tracks.number(row, "Frames"),
              tracks.number(row, "MeanSpeed"))
          .measured(
              tracks.number(row, "SE_MeanSpeed"),
              tracks.number(row, "PathSpeed"),
              tracks.number(row, "SE_PathSpeed"))
          .reversed((int) tracks.number(row, "Reversals"), tracks.number(row, "Duration"));
      for (;
          phase < phases.rows.size()
              && phases.number(phase, Table.TRACK) == tracks.number(row, Table.TRACK);
          phase++) {
        addPhase(summary, phases, phase);
      }
    }
    return summary;
  }

  private static void addPhase(TrackSummary summary, Table phases, int row) {
    summary
        .addPhase(
            (int) phases.number(row, "End"),
            EdgeTables.KINDS.indexOf(phases.cell(row, "Phase").toString()) - 1,
            phases.number(row, "EndTime") - phases.number(row, "StartTime"),
            phases.number(row, "Rate"))
        .measured(
            phases.number(row, "SE_Rate"),
            phases.cell(row, "Pole").equals("plus"),
            phases.cell(row, "Outcome").equals(Table.word(EndPhase.Outcome.SEED)));
  }
}
