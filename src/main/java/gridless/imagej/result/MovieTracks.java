package gridless.imagej.result;

import gridless.imagej.Shapes;
import gridless.imagej.StageShift;
import gridless.table.Filter;
import gridless.table.NetworkTables;
import gridless.table.Recount;
import gridless.table.Table;
import gridless.table.TrackMeasurement;
import gridless.table.TrackPhases;
import gridless.table.TrackRecount;
import gridless.table.TrackTables;
import gridless.table.Units;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The frames of a movie after a change of its tracks. The first has the tables of the whole movie,
 * and each has its own events.
 */
public final class MovieTracks {
  private MovieTracks() {}

  /**
   * With its filaments linked anew, and all that follows from that.
   *
   * @param linking gives a row's track from its frame, from 0, and the track that it had so far
   */
  public static List<PlaneResult> linked(List<PlaneResult> frames, IntBinaryOperator linking) {
    PlaneResult first = frames.get(0);
    if (!TrackMeasurement.suffices(first.table)) {
      throw new IllegalArgumentException(
          "these results are of an earlier version, which did not keep the drift; run the command again to correct its tracks");
    }
    List<Table> points =
        frames.stream()
            .map(frame -> frame.extras.getOrDefault(Table.POINTS, Table.EMPTY))
            .collect(Collectors.toList());
    TrackMeasurement measured =
        new TrackMeasurement(tables(frames), points, linking, first.label(), first.units);
    List<Table> anew =
        IntStream.range(0, frames.size()).mapToObj(measured::frame).collect(Collectors.toList());
    List<PlaneResult> linked = new ArrayList<>();
    for (int k = 0; k < frames.size(); k++) {
      Table table = anew.get(k);
      List<List<Roi>> shapes = new ArrayList<>();
      for (int row = 0; row < table.rows.size(); row++) {
        shapes.add(
            shape(frames.get(k), row, measured.isTurned(k, row), table.cell(row, Table.TRACK)));
      }
      PlaneResult frame = frames.get(k).with(table, shapes);
      frame.extras.put(Table.POINTS, measured.points(k, points.get(k)));
      if (k == 0) {
        Table phases =
            TrackPhases.carriedOver(
                extra(first, TrackTables.PHASES),
                Table.stacked(tables(frames)),
                measured.phases(),
                Table.stacked(anew));
        frame.extras.put(TrackTables.TRACKS, measured.tracks());
        frame.extras.put(TrackTables.PHASES, phases);
        frame.extras.put(NetworkTables.TOTALS, measured.totals(phases));
      }
      frame.extras.put(TrackTables.EVENTS, measured.events(k));
      linked.add(frame);
    }
    return linked;
  }

  /**
   * The first frame, with the end of a row of its phases moved to a time. The totals are left for
   * {@link Subset#recounted}.
   */
  static PlaneResult withBoundaryMoved(List<PlaneResult> frames, int phase, double time) {
    PlaneResult first = frames.get(0);
    Map<String, Table> extras = new LinkedHashMap<>(first.extras);
    extras.put(
        TrackTables.PHASES,
        TrackPhases.withBoundaryMoved(
            Table.stacked(tables(frames)),
            extra(first, TrackTables.PHASES),
            first.units,
            phase,
            time));
    return Subset.with(first, first.table, extras);
  }

  private static List<Roi> shape(PlaneResult frame, int row, boolean isTurned, Object track) {
    Roi roi = (Roi) frame.shapes.get(row).get(0).clone();
    if (isTurned) {
      double[][] line = Shapes.line(roi);
      Collections.reverse(Arrays.asList(line));
      roi = Shapes.polyline(line);
    }
    roi.setProperty(Shapes.TRACK, track.toString());
    Units units = frame.units;
    StageShift.mark(
        roi,
        (int) frame.table.number(row, "Frame") - 1,
        units.column(frame.table.number(row, "DriftX") + units.x(0)),
        units.row(frame.table.number(row, "DriftY") + units.y(0)));
    return Collections.singletonList(roi);
  }

  private static List<Table> tables(List<PlaneResult> frames) {
    return frames.stream().map(frame -> frame.table).collect(Collectors.toList());
  }

  private static Table extra(PlaneResult frame, String name) {
    return frame.extras.getOrDefault(name, Table.EMPTY);
  }

  /** A row for each track, with all that a filter can limit. */
  public static Table measures(List<PlaneResult> frames) {
    return TrackRecount.withMeans(
        extra(frames.get(0), TrackTables.TRACKS), Table.stacked(tables(frames)));
  }

  /** The rows of each frame whose tracks pass a filter. */
  static List<List<Integer>> passing(List<PlaneResult> frames, Filter filter) {
    Table tracks = measures(frames);
    Set<Double> kept =
        filter.rows(tracks).stream()
            .map(row -> tracks.number(row, Table.TRACK))
            .collect(Collectors.toSet());
    return frames.stream()
        .map(
            frame ->
                IntStream.range(0, frame.count())
                    .filter(row -> kept.contains(frame.table.number(row, Table.TRACK)))
                    .boxed()
                    .collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  /**
   * Once whole tracks are gone: without what is said of those, and with the totals of the others.
   */
  static List<PlaneResult> recounted(List<PlaneResult> frames) {
    Table all = Table.stacked(tables(frames));
    Set<Double> kept = Arrays.stream(all.numbers(Table.TRACK)).boxed().collect(Collectors.toSet());
    List<PlaneResult> counted = new ArrayList<>();
    for (PlaneResult frame : frames) {
      Map<String, Table> extras = new LinkedHashMap<>(frame.extras);
      extras.replaceAll(
          (name, extra) ->
              extra.idColumns().isEmpty() ? TrackRecount.ofTracks(extra, kept) : extra);
      counted.add(Subset.with(frame, frame.table, extras));
    }
    PlaneResult first = counted.get(0);
    Table tracks = extra(first, TrackTables.TRACKS);
    if (TrackRecount.suffices(tracks)) {
      first.extras.computeIfPresent(
          NetworkTables.TOTALS,
          (name, totals) -> TrackRecount.totals(totals, tracks, extra(first, TrackTables.PHASES)));
    } else {
      first.extras.putAll(Recount.of(first.table, first.extras, all));
    }
    return counted;
  }
}
