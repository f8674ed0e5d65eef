package gridless.table;

import gridless.dynamics.EndPhase;
import gridless.dynamics.Kinetics;
import gridless.dynamics.MovieKinetics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Measures the tracks of a movie from the tables of its frames, after a search and after a
 * correction alike. A result then has the same tables whether or not it was saved meanwhile.
 */
public final class TrackMeasurement {
  private final PlaneLabel first;
  private final Units units;
  private final List<Table> tables;
  private final List<List<TrackedRow>> frames = new ArrayList<>();

  /** By rising number. */
  private final List<Measured> tracks = new ArrayList<>();

  /** The track of each row. */
  private final IdentityHashMap<TrackedRow, Measured> owners = new IdentityHashMap<>();

  private final MovieKinetics kinetics;

  /** A track with its rows. */
  private final class Measured {
    final int index;
    final int number;
    final List<TrackedRow> rows;

    /** The speed of one pixel a frame along it. */
    final double pace;

    Measured(int index, int number, List<TrackedRow> rows) {
      this.index = index;
      this.number = number;
      this.rows = rows;
      pace = mean(row -> row.pace) / units.scale.time(1);
    }

    Kinetics motion() {
      return kinetics.tracks.get(index);
    }

    double mean(ToDoubleFunction<TrackedRow> value) {
      return rows.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
  }

  /**
   * Takes the main table and the points of each frame.
   *
   * @param linking gives a row's track from its frame, from 0, and the track that it had so far
   */
  public TrackMeasurement(
      List<Table> tables,
      List<Table> points,
      IntBinaryOperator linking,
      PlaneLabel first,
      Units units) {
    this.tables = tables;
    this.first = first;
    this.units = units;
    Map<Integer, List<TrackedRow>> byNumber = new TreeMap<>();
    for (int frame = 0; frame < tables.size(); frame++) {
      frames.add(TrackedRow.of(tables.get(frame), points.get(frame), units));
      for (TrackedRow row : frames.get(frame)) {
        int number = linking.applyAsInt(frame, (int) row.number(Table.TRACK));
        append(byNumber.computeIfAbsent(number, key -> new ArrayList<>()), row);
      }
    }
    byNumber.forEach((number, rows) -> tracks.add(new Measured(tracks.size(), number, rows)));
    kinetics =
        new MovieKinetics(
            tracks.stream()
                .map(
                    track ->
                        track.rows.stream().map(TrackedRow::oriented).collect(Collectors.toList()))
                .collect(Collectors.toList()));
    for (Measured track : tracks) {
      for (TrackedRow row : track.rows) {
        row.isTurned ^= track.motion().isTurned;
        owners.put(row, track);
      }
    }
  }

  /** The rows of one former track agree on which end is which, and others go by the nearer ends. */
  private static void append(List<TrackedRow> track, TrackedRow row) {
    if (!track.isEmpty()) {
      TrackedRow last = track.get(track.size() - 1);
      row.isTurned =
          last.number(Table.TRACK) == row.number(Table.TRACK)
              ? last.isTurned
              : row.sighting.opposes(last.oriented());
    }
    track.add(row);
  }

  /** Whether a frame's table has all that is needed. Those of earlier releases lack the drift. */
  public static boolean suffices(Table frame) {
    return frame.has("DriftX");
  }

  /** Whether the ends of a frame's row have been exchanged. */
  public boolean isTurned(int frame, int row) {
    return frames.get(frame).get(row).isTurned;
  }

  /** The main table of a frame. */
  public Table frame(int frame) {
    List<TrackedRow> rows = frames.get(frame);
    IntFunction<Measured> track = row -> Objects.requireNonNull(owners.get(rows.get(row)));
    IntFunction<Kinetics> motion = row -> track.apply(row).motion();
    IntUnaryOperator place =
        row -> Arrays.binarySearch(motion.apply(row).frames, rows.get(row).sighting.frame);
    return TrackedRow.oriented(tables.get(frame), rows)
        .replaced(Table.TRACK, row -> track.apply(row).number)
        .replaced(
            "Speed",
            row ->
                motion.apply(row).speed(place.applyAsInt(row))
                    * rows.get(row).pace
                    / units.scale.time(1))
        .replaced(
            "Position1",
            row -> motion.apply(row).position(0, place.applyAsInt(row)) * rows.get(row).pace)
        .replaced(
            "Position2",
            row -> motion.apply(row).position(1, place.applyAsInt(row)) * rows.get(row).pace);
  }

  /** A frame's points as they are to be, with their tracks. */
  public Table points(int frame, Table given) {
    List<TrackedRow> rows = frames.get(frame);
    return TrackedRow.orientedPoints(given, rows)
        .set(
            Table.TRACK,
            row ->
                Objects.requireNonNull(owners.get(rows.get((int) given.number(row, "ID") - 1)))
                    .number);
  }

  private <T> Table.Builder<T> labelled(List<T> rows) {
    return new Table.Builder<>(rows)
        .column("Label", row -> first.title)
        .column("Channel", row -> first.channel);
  }

  public Table tracks() {
    return labelled(tracks)
        .column(Table.TRACK, track -> track.number)
        .column("Frames", track -> track.rows.size())
        .column("StartFrame", track -> track.motion().frames[0] + 1)
        .column("EndFrame", track -> track.motion().frames[track.rows.size() - 1] + 1)
        .column("MeanLength", track -> track.mean(row -> row.number("Length")))
        .column("MeanSpeed", track -> track.motion().net.velocity * track.pace)
        .column("SE_MeanSpeed", track -> track.motion().net.error * track.pace)
        .column("Motion", track -> Table.word(track.motion().kind))
        .withUnits(units)
        .column("PathSpeed", track -> Math.abs(track.motion().path.velocity) * track.pace)
        .column("SE_PathSpeed", track -> track.motion().path.error * track.pace)
        .column("Reversals", track -> track.motion().reversals)
        .column("Duration", track -> units.scale.time(track.motion().duration()))
        .column(Table.SCORE, track -> track.mean(row -> row.number(Table.SCORE)))
        .column(Table.CONFIDENCE, track -> track.mean(row -> row.number(Table.CONFIDENCE)))
        .build();
  }

  public Table phases() {
    List<EndPhase> phases = new ArrayList<>();
    List<EndPhase.Outcome> outcomes = new ArrayList<>();
    List<Measured> of = new ArrayList<>();
    for (Measured track : tracks) {
      phases.addAll(track.motion().phases);
      outcomes.addAll(track.motion().outcomes);
      of.addAll(Collections.nCopies(phases.size() - of.size(), track));
    }
    return labelled(phases)
        .indexed(Table.TRACK, row -> of.get(row).number)
        .column("End", phase -> phase.end + 1)
        .column("Phase", phase -> EdgeTables.KINDS.get(phase.sign + 1))
        .column("StartFrame", phase -> phase.first + 1)
        .column("EndFrame", phase -> phase.last + 1)
        .indexed("Rate", row -> phases.get(row).rate * of.get(row).pace)
        .indexed("SE_Rate", row -> phases.get(row).error * of.get(row).pace)
        .withUnits(units)
        .column("StartTime", phase -> TrackTables.time(phase.startTime, units))
        .column("EndTime", phase -> TrackTables.time(phase.endTime, units))
        .indexed("Outcome", row -> Table.word(outcomes.get(row)))
        .indexed(
            "Pole", row -> phases.get(row).end == of.get(row).motion().plusEnd ? "plus" : "minus")
        .build();
  }

  /** Those that a frame is the first after. */
  public Table events(int frame) {
    return labelled(
            kinetics.events.stream()
                .filter(event -> event.frame == frame)
                .collect(Collectors.toList()))
        .column("Event", event -> event.isFission ? "fission" : "fusion")
        .column("Frame", event -> frame + 1)
        .column("Time", event -> tables.get(frame).cell(0, "Time"))
        .column(Table.TRACK, event -> tracks.get(event.whole).number)
        .column("Track1", event -> tracks.get(event.first).number)
        .column("Track2", event -> tracks.get(event.second).number)
        .column("X", event -> units.x(event.x))
        .column("Y", event -> units.y(event.y))
        .withUnits(units)
        .build();
  }

  /** One row, for these phases. */
  public Table totals(Table phases) {
    return TrackRecount.totals(
        labelled(Collections.singletonList(first)).withUnits(units).build(), tracks(), phases);
  }
}
