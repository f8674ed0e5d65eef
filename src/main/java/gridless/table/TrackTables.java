package gridless.table;

import gridless.Filament;
import gridless.FilamentTrack;
import gridless.Scale;
import gridless.Tracking;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The rows of a movie's frames, with all that {@link TrackMeasurement} needs to follow the tracks.
 */
public final class TrackTables {
  /** The names of the tables. */
  public static final String TRACKS = "tracks";

  public static final String PHASES = "phases";

  public static final String EVENTS = "events";

  private final Tracking found;
  private final List<FilamentTrack> tracks;

  private final Units units;
  private final Scale scale;

  /** The index of each filament's track, and its own index in that. */
  private final IdentityHashMap<Filament, int[]> places = new IdentityHashMap<>();

  public TrackTables(Tracking found, Units units) {
    this.found = found;
    tracks = found.tracks();

    this.units = units;
    scale = units.scale;
    for (int track = 0; track < tracks.size(); track++) {
      List<Filament> filaments = tracks.get(track).filaments();
      for (int k = 0; k < filaments.size(); k++) {
        places.put(filaments.get(k), new int[] {track, k});
      }
    }
  }

  /** The filaments of a frame, which counts from 0. */
  public Table frame(int frame, List<Filament> filaments, NetworkTables network) {
    return FilamentTables.measured(filaments, network)
        .column(Table.TRACK, filament -> Objects.requireNonNull(places.get(filament))[0] + 1)
        .column("Time", filament -> time(found.time(frame), units))
        .column("Speed", inTrack((track, k) -> track.speed(k, scale)))
        .column("Position1", inTrack((track, k) -> track.endPosition(1, k, scale)))
        .column("Position2", inTrack((track, k) -> track.endPosition(2, k, scale)))
        .column("TimeUnit", filament -> units.time)
        .column(Table.CONFIDENCE, Filament::confidence)
        .column("SE_End1", inTrack((track, k) -> track.endError(1, k, scale)))
        .column("SE_End2", inTrack((track, k) -> track.endError(2, k, scale)))
        .column("DriftX", filament -> units.x(found.drift(frame)[0]) - units.x(0))
        .column("DriftY", filament -> units.y(found.drift(frame)[1]) - units.y(0))
        .build();
  }

  /** That of so many frame intervals. Seconds count from 0, and frames from 1. */
  static double time(double intervals, Units units) {
    return units.isTimed ? units.scale.time(intervals) : intervals + 1;
  }

  /** The reverse. */
  static double intervals(double time, Units units) {
    return units.isTimed ? time / units.scale.time(1) : time - 1;
  }

  private Function<Filament, Object> inTrack(BiFunction<FilamentTrack, Integer, Object> cell) {
    return filament -> {
      int[] place = Objects.requireNonNull(places.get(filament));
      return cell.apply(tracks.get(place[0]), place[1]);
    };
  }
}
