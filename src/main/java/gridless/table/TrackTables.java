package gridless.table;

import gridless.Filament;
import gridless.FilamentTrack;
import gridless.Scale;
import gridless.TrackTotals;
import gridless.Tracking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The columns of the tracks of a movie. */
public final class TrackTables {
  /** The names of the tables. */
  public static final String TRACKS = "tracks";

  public static final String PHASES = "phases";

  /** The words for the signs -1, 0 and 1 of a phase. */
  static final List<String> SIGNS = Arrays.asList("shrinkage", "pause", "growth");

  private final Tracking found;
  private final List<FilamentTrack> tracks;
  private final PlaneLabel first;
  private final Units units;
  private final Scale scale;

  /** The index of each filament's track, and its own index in that. */
  private final IdentityHashMap<Filament, int[]> places = new IdentityHashMap<>();

  public TrackTables(Tracking found, PlaneLabel first, Units units) {
    this.found = found;
    tracks = found.tracks();
    this.first = first;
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
        .column("Time", filament -> time(frame))
        .column("Speed", inTrack((track, k) -> track.speed(k, scale)))
        .column("Position1", inTrack((track, k) -> track.endPosition(1, k, scale)))
        .column("Position2", inTrack((track, k) -> track.endPosition(2, k, scale)))
        .column("TimeUnit", filament -> units.time)
        .column(Table.CONFIDENCE, Filament::confidence)
        .build();
  }

  /** Seconds count from 0, and frames from 1. */
  private double time(int frame) {
    return units.isTimed ? scale.time(found.time(frame)) : found.time(frame) + 1;
  }

  private Function<Filament, Object> inTrack(BiFunction<FilamentTrack, Integer, Object> cell) {
    return filament -> {
      int[] place = Objects.requireNonNull(places.get(filament));
      return cell.apply(tracks.get(place[0]), place[1]);
    };
  }

  private <T> Table.Builder<T> labelled(List<T> rows) {
    return new Table.Builder<>(rows)
        .column("Label", row -> first.title)
        .column("Channel", row -> first.channel);
  }

  public Table tracks() {
    return labelled(tracks)
        .indexed(Table.TRACK, row -> row + 1)
        .column("Frames", track -> track.filaments().size())
        .column("StartFrame", track -> track.frame(0) + 1)
        .column("EndFrame", track -> track.frame(track.filaments().size() - 1) + 1)
        .column("MeanLength", track -> track.meanLength(scale))
        .column("MeanSpeed", track -> track.meanSpeed(scale))
        .column("SE_MeanSpeed", track -> track.meanSpeedError(scale))
        .column("Motion", track -> Table.word(track.motion()))
        .withUnits(units)
        .build();
  }

  public Table phases() {
    List<FilamentTrack.Phase> phases = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (int k = 0; k < tracks.size(); k++) {
      phases.addAll(tracks.get(k).phases());
      numbers.addAll(Collections.nCopies(phases.size() - numbers.size(), k + 1));
    }
    return labelled(phases)
        .indexed(Table.TRACK, numbers::get)
        .column("End", FilamentTrack.Phase::end)
        .column("Phase", phase -> SIGNS.get(phase.sign() + 1))
        .column("StartFrame", phase -> phase.startFrame() + 1)
        .column("EndFrame", phase -> phase.endFrame() + 1)
        .column("Rate", phase -> phase.rate(scale))
        .column("SE_Rate", phase -> phase.rateError(scale))
        .withUnits(units)
        .column("StartTime", phase -> time(phase.startFrame()))
        .column("EndTime", phase -> time(phase.endFrame()))
        .build();
  }

  /** One row. */
  public Table totals() {
    return labelled(Collections.singletonList(TrackTotals.of(tracks, scale)))
        .column("Count", TrackTotals::count)
        .column("MeanSpeed", TrackTotals::meanSpeed)
        .column("TopSpeed", TrackTotals::topSpeed)
        .column("StuckShare", TrackTotals::stuckShare)
        .column("GrowthRate", TrackTotals::growthRate)
        .column("ShrinkageRate", TrackTotals::shrinkageRate)
        .column("CatastropheFrequency", TrackTotals::catastropheFrequency)
        .column("RescueFrequency", TrackTotals::rescueFrequency)
        .withUnits(units)
        .build();
  }
}
