package gridless.imagej;

import gridless.FilamentTrack;
import gridless.image.Vectors;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a whole movie. Their headings are a promise to users' macros. */
public final class TrackTables {
  /** The names of the tables. */
  public static final String TRACKS = "tracks";

  public static final String PHASES = "phases";

  /** The top speed is the mean of this share of the gliding tracks. */
  private static final double FASTEST = 0.05;

  private static final List<String> SIGNS = Arrays.asList("shrinkage", "pause", "growth");

  final boolean isTimed;

  /** In the unit of time. */
  final double interval;

  final String timeUnit;
  private final Source first;
  private final Ruler ruler;

  /** {@code seconds} is the frame interval, or 0 to count frames. */
  TrackTables(Source first, Ruler ruler, double seconds) {
    this.first = first;
    this.ruler = ruler;
    isTimed = seconds > 0 && Double.isFinite(seconds);
    interval = isTimed ? seconds : 1;
    timeUnit = isTimed ? "s" : "frame";
  }

  /** Seconds count from 0, and frames from 1. */
  double time(int frame) {
    return isTimed ? frame * interval : frame + 1;
  }

  private <T> Table.Builder<T> labelled(List<T> rows) {
    return new Table.Builder<>(rows)
        .column("Label", row -> first.image.getTitle())
        .column("Channel", row -> first.channel);
  }

  private <T> Table withUnits(Table.Builder<T> table) {
    return table.column("Unit", row -> ruler.unit()).column("TimeUnit", row -> timeUnit).build();
  }

  /** What turns a track's pixels a frame into the table's unit. */
  private double perPixel(FilamentTrack track) {
    return track.filaments().stream().mapToDouble(ruler::along).average().orElse(1) / interval;
  }

  Table tracks(List<FilamentTrack> tracks) {
    int[] number = {0};
    return withUnits(
        labelled(tracks)
            .column(Table.TRACK, track -> ++number[0])
            .column("Frames", track -> track.filaments().size())
            .column("StartFrame", track -> track.frame(0) + 1)
            .column("EndFrame", track -> track.frame(track.filaments().size() - 1) + 1)
            .column(
                "MeanLength",
                track ->
                    track.filaments().stream()
                        .mapToDouble(f -> f.length() * ruler.along(f))
                        .average()
                        .orElse(0))
            .column("MeanSpeed", track -> track.meanSpeed() * perPixel(track))
            .column("SE_MeanSpeed", track -> track.meanSpeedError() * perPixel(track))
            .column("Motion", track -> Report.word(track.motion())));
  }

  Table phases(List<FilamentTrack> tracks) {
    List<Map.Entry<Integer, FilamentTrack.Phase>> rows = new ArrayList<>();
    for (int k = 0; k < tracks.size(); k++) {
      for (FilamentTrack.Phase phase : tracks.get(k).phases()) {
        rows.add(new AbstractMap.SimpleImmutableEntry<>(k, phase));
      }
    }
    return withUnits(
        labelled(rows)
            .column(Table.TRACK, row -> row.getKey() + 1)
            .column("End", row -> row.getValue().end())
            .column("Phase", row -> SIGNS.get(row.getValue().sign() + 1))
            .column("StartFrame", row -> row.getValue().startFrame() + 1)
            .column("EndFrame", row -> row.getValue().endFrame() + 1)
            .column("Rate", row -> row.getValue().rate() * perPixel(tracks.get(row.getKey())))
            .column(
                "SE_Rate", row -> row.getValue().rateError() * perPixel(tracks.get(row.getKey()))));
  }

  /**
   * One row, from the other two tables. A track counts by its frames, so that its pieces do once.
   */
  Table totals(Map<String, Table> tables) {
    Table tracks = Objects.requireNonNull(tables.get(TRACKS));
    Table phases = Objects.requireNonNull(tables.get(PHASES));
    Table gliding = tracks.where(row -> tracks.cell(row, "Motion").equals("gliding"));
    Table stuck = tracks.where(row -> tracks.cell(row, "Motion").equals("stuck"));
    double[] speeds =
        IntStream.range(0, gliding.rows.size())
            .mapToObj(
                row ->
                    Collections.nCopies(
                        (int) gliding.number(row, "Frames"), gliding.number(row, "MeanSpeed")))
            .flatMap(List::stream)
            .mapToDouble(speed -> speed)
            .sorted()
            .toArray();
    return withUnits(
        labelled(Collections.singletonList(tracks))
            .column("Count", all -> all.rows.size())
            .column("MeanSpeed", all -> Arrays.stream(speeds).average().orElse(Double.NaN))
            .column(
                "TopSpeed",
                all ->
                    Arrays.stream(speeds, (int) ((1 - FASTEST) * speeds.length), speeds.length)
                        .average()
                        .orElse(Double.NaN))
            .column(
                "StuckShare",
                all -> Vectors.sum(stuck.numbers("Frames")) / Vectors.sum(all.numbers("Frames")))
            .column(
                "GrowthRate",
                all ->
                    sum(phases, "growth", row -> phases.number(row, "Rate"))
                        / sum(phases, "growth", row -> 1))
            .column(
                "ShrinkageRate",
                all ->
                    sum(phases, "shrinkage", row -> phases.number(row, "Rate"))
                        / sum(phases, "shrinkage", row -> 1))
            .column(
                "CatastropheFrequency",
                all -> changes(phases, "growth", "shrinkage") / sum(phases, "growth", row -> 1))
            .column(
                "RescueFrequency",
                all ->
                    changes(phases, "shrinkage", "growth") / sum(phases, "shrinkage", row -> 1)));
  }

  /** The integral of a value over the time spent in one kind of phase. */
  private double sum(Table phases, String kind, IntToDoubleFunction value) {
    return IntStream.range(0, phases.rows.size())
        .filter(row -> phases.cell(row, "Phase").equals(kind))
        .mapToDouble(
            row ->
                value.applyAsDouble(row)
                    * interval
                    * (phases.number(row, "EndFrame") - phases.number(row, "StartFrame")))
        .sum();
  }

  /** How often an end goes from one kind of phase to another, with or without a pause between. */
  private static double changes(Table all, String from, String to) {
    Table phases = all.where(row -> !all.cell(row, "Phase").equals("pause"));
    return (double)
        IntStream.range(1, phases.rows.size())
            .filter(
                row ->
                    phases.cell(row - 1, "Phase").equals(from)
                        && phases.cell(row, "Phase").equals(to)
                        && Stream.of(Table.TRACK, "End")
                            .allMatch(
                                key -> phases.number(row - 1, key) == phases.number(row, key)))
            .count();
  }
}
