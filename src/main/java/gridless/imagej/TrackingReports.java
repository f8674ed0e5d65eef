package gridless.imagej;

import gridless.Detection;
import gridless.Filament;
import gridless.FilamentTrack;
import gridless.Tracking;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes a {@link Report} of each frame of a movie. The first has the tables of the whole movie. */
public final class TrackingReports {
  /** Its ROIs replace those of Gridless Filaments..., and a kymograph can be made along them. */
  public static final String NOUN = "filament";

  private final Tracking found;
  private final Ruler ruler;
  private final TrackTables tables;

  /** The index of each filament's track, and its own index in that. */
  private final IdentityHashMap<Filament, int[]> places = new IdentityHashMap<>();

  private TrackingReports(Tracking found, Source first, double seconds, boolean calibrated) {
    this.found = found;
    ruler = new Ruler(first.image, calibrated);
    tables =
        new TrackTables(
            first,
            ruler,
            !calibrated ? 0 : seconds > 0 ? seconds : KymographScale.frameInterval(first.image));
    for (int track = 0; track < found.tracks().size(); track++) {
      List<Filament> filaments = found.tracks().get(track).filaments();
      for (int k = 0; k < filaments.size(); k++) {
        places.put(filaments.get(k), new int[] {track, k});
      }
    }
  }

  /** {@code seconds} is the frame interval, or 0 to take it from the calibration. */
  public static List<Report> of(
      Tracking found, List<Source> frames, double seconds, boolean calibrated) {
    TrackingReports made = new TrackingReports(found, frames.get(0), seconds, calibrated);
    List<Report> reports =
        IntStream.range(0, frames.size())
            .mapToObj(frame -> made.frame(frame, frames.get(frame)))
            .collect(Collectors.toList());
    Report first = reports.get(0);
    first.extras.put(TrackTables.TRACKS, made.tables.tracks(found.tracks()));
    first.extras.put(TrackTables.PHASES, made.tables.phases(found.tracks()));
    first.derive(NetworkTables.TOTALS, made.tables::totals);
    KymographMaker.offer(
        first.source.image,
        found.tracks().stream().map(TrackingReports::path).collect(Collectors.toList()));
    first.ofWholeStack = made.notes(frames.get(0).image, calibrated);
    return reports;
  }

  private Report frame(int frame, Source source) {
    Detection<Filament> detection = found.frames().get(frame);
    Report report =
        Reports.curved(
            NOUN,
            detection,
            NetworkTables.ofFilaments(detection.objects(), source, ruler),
            rows ->
                rows.column(Table.TRACK, filament -> place(filament)[0] + 1)
                    .column("Time", filament -> tables.time(frame))
                    .column(
                        "Speed",
                        filament ->
                            measure(filament, FilamentTrack::speed)
                                * ruler.along(filament)
                                / tables.interval)
                    .column(
                        "Position1",
                        filament ->
                            measure(filament, (track, k) -> track.endPosition(1, k))
                                * ruler.along(filament))
                    .column(
                        "Position2",
                        filament ->
                            measure(filament, (track, k) -> track.endPosition(2, k))
                                * ruler.along(filament))
                    .column("TimeUnit", filament -> tables.timeUnit));
    for (int row = 0; row < report.count(); row++) {
      report
          .shapes
          .get(row)
          .get(0)
          .setProperty(KymographMaker.TRACK, report.table.cell(row, Table.TRACK).toString());
    }
    Table points = Objects.requireNonNull(report.extras.get(Table.POINTS));
    report.extras.put(
        Table.POINTS,
        points.with(
            Table.TRACK,
            row -> report.table.cell((int) points.number(row, "ID") - 1, Table.TRACK)));
    return Reports.withEstimates(report);
  }

  /** All the way that a track covers: its first filament, and whatever its second end adds. */
  private static double[][] path(FilamentTrack track) {
    List<Filament.Point> path = new ArrayList<>(track.filaments().get(0).points());
    double reached = 0;
    for (int k = 1; k < track.filaments().size(); k++) {
      List<Filament.Point> points = track.filaments().get(k).points();
      int added = (int) Math.min(points.size(), track.endPosition(2, k) - reached);
      if (added > 1) {
        path.addAll(points.subList(points.size() - added, points.size()));
        reached = track.endPosition(2, k);
      }
    }
    return path.stream().map(point -> new double[] {point.x(), point.y()}).toArray(double[][]::new);
  }

  private int[] place(Filament filament) {
    return Objects.requireNonNull(places.get(filament));
  }

  private double measure(Filament filament, ToDoubleBiFunction<FilamentTrack, Integer> value) {
    return value.applyAsDouble(found.tracks().get(place(filament)[0]), place(filament)[1]);
  }

  private String notes(ImagePlus image, boolean calibrated) {
    double[] drift = found.drift(found.frames().size() - 1);
    String kinds =
        Arrays.stream(FilamentTrack.Motion.values())
            .map(
                kind ->
                    found.tracks().stream().filter(track -> track.motion() == kind).count()
                        + " "
                        + Report.word(kind))
            .collect(Collectors.joining(", "));
    return String.format(
            Locale.ROOT,
            ", on %d track%s (%s); drift %.1f px",
            found.tracks().size(),
            found.tracks().size() == 1 ? "" : "s",
            kinds,
            Math.hypot(drift[0], drift[1]))
        + (image.getNFrames() == 1
            ? ". NOTE: the stack has only slices, which were taken as time"
            : "")
        + (calibrated && !tables.isTimed
            ? ". NOTE: the movie has no believable frame interval, so time is in frames; give interval"
            : "");
  }
}
