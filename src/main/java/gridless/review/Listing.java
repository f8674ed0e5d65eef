package gridless.review;

import gridless.imagej.result.ImageResult;
import gridless.table.Table;
import gridless.table.TrackTables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows that a review lists: those of the results, or for a movie one for each track. */
public final class Listing {
  public final Table table;
  private final ImageResult results;
  private final boolean byTrack;

  /** For each listed row, its rows among the results. */
  private final List<List<Integer>> members = new ArrayList<>();

  /** The results of a filter that is being tried have no tracks, and take those of the last. */
  public Listing(ImageResult results, @Nullable Listing last) {
    this.results = results;
    byTrack = results.isMovie();
    Table tracks =
        results.extras.getOrDefault(TrackTables.TRACKS, last == null ? results.table : last.table);
    Map<Double, List<Integer>> byNumber =
        IntStream.range(0, results.table.rows.size())
            .boxed()
            .collect(
                Collectors.groupingBy(row -> byTrack ? results.table.number(row, "Track") : row));
    Table all = byTrack ? tracks : results.table;
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < all.rows.size(); row++) {
      List<Integer> own = byNumber.get(byTrack ? all.number(row, "Track") : row);
      if (own != null) {
        rows.add(all.rows.get(row));
        members.add(own);
      }
    }
    table = new Table(all.headings, rows);
  }

  /** The row of the results that stands for a listed one: of a track, that nearest to a plane. */
  public int resultRow(int listed, int plane) {
    return Collections.min(
        members.get(listed),
        Comparator.comparingInt(row -> byTrack ? Math.abs(results.planeOf(row) - plane) : 0));
  }

  /** The first of them, which has its colour. */
  public int firstRow(int listed) {
    return members.get(listed).get(0);
  }

  /** The listed row that a row of the results belongs to, or -1. */
  public int listedRow(int row) {
    return byTrack
        ? IntStream.range(0, members.size())
            .filter(listed -> members.get(listed).contains(row))
            .findFirst()
            .orElse(-1)
        : row;
  }
}
