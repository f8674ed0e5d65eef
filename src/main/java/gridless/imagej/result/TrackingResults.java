package gridless.imagej.result;

import gridless.Detection;
import gridless.Filament;
import gridless.FilamentTrack;
import gridless.Network;
import gridless.Tracking;
import gridless.imagej.Source;
import gridless.table.NetworkTables;
import gridless.table.Table;
import gridless.table.TrackTables;
import gridless.table.Units;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Makes a {@link PlaneResult} of each frame of a movie. The first has the tables of the whole
 * movie.
 */
public final class TrackingResults {
  /** Its ROIs replace those of Gridless Filaments..., and a kymograph can be made along them. */
  public static final String NOUN = "filament";

  private TrackingResults() {}

  /** {@code calibrated} says whether times were meant to be in seconds. */
  public static List<PlaneResult> of(
      Tracking found, List<Source> frames, Units units, boolean calibrated) {
    ImagePlus image = frames.get(0).image;
    TrackTables tables = new TrackTables(found, units);
    List<PlaneResult> reports = new ArrayList<>();
    for (Source source : frames) {
      Detection<Filament> frame = found.frames().get(reports.size());
      NetworkTables network =
          NetworkResults.tables(Network.ofFilaments(frame, frame.objects()), source, units);
      PlaneResult report =
          ObjectResults.curved(
              frame, tables.frame(reports.size(), frame.objects(), network), source, units);
      report.isFrame = true;
      report.units = units;
      reports.add(ObjectResults.withEstimates(report));
    }
    reports.get(0).ofWholeStack = notes(found, image, calibrated && !units.isTimed);
    return MovieTracks.linked(reports, (frame, track) -> track);
  }

  private static String notes(Tracking found, ImagePlus image, boolean lacksInterval) {
    double[] drift = found.drift(found.frames().size() - 1);
    return String.format(Locale.ROOT, "; drift %.1f px", Math.hypot(drift[0], drift[1]))
        + (image.getNFrames() == 1
            ? ". NOTE: the stack has only slices, which were taken as time"
            : "")
        + (lacksInterval
            ? ". NOTE: the movie has no believable frame interval, so time is in frames; give interval"
            : "");
  }

  /**
   * What a movie's summary says of the tracks that it now has, and then some notes. Of a stack,
   * only those.
   */
  static String withCounts(String notes, Map<String, Table> extras) {
    Table tracks = extras.get(TrackTables.TRACKS);
    if (tracks == null || !extras.containsKey(TrackTables.PHASES)) {
      return notes;
    }
    int count = tracks.rows.size();
    return Arrays.stream(FilamentTrack.Motion.values())
        .map(Table::word)
        .map(
            kind ->
                tracks.where(row -> tracks.cell(row, "Motion").equals(kind)).rows.size()
                    + " "
                    + kind)
        .collect(
            Collectors.joining(
                ", ", ", on " + count + (count == 1 ? " track (" : " tracks ("), ")" + notes));
  }
}
