package gridless.imagej.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import gridless.LineDetector;
import gridless.LineOptions;
import gridless.imagej.Source;
import gridless.table.Filter;
import gridless.table.Table;
import ij.IJ;
import ij.gui.Roi;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters, and how further tables of any shape follow them. */
class SubsetTest {
  static Table table(String headings, int[]... rows) {
    return new Table(
        List.of(headings.split(" ")),
        Arrays.stream(rows)
            .map(row -> Arrays.stream(row).<Object>mapToObj(v -> v).toList())
            .toList());
  }

  /** Upright lines at x = 5, 10 and so on. */
  static PlaneResult report(int frame, Table table) {
    return report(frame, table, 40);
  }

  static PlaneResult report(int frame, Table table, int width) {
    var image = IJ.createHyperStack("a", width, 20, 1, 1, 2, 8);
    Source source = Source.of(image, 0, true).get(frame - 1);
    return new PlaneResult(
        "run",
        source,
        LineDetector.detect(source.pixels(), LineOptions.defaults()),
        table,
        IntStream.rangeClosed(1, table.rows.size())
            .mapToObj(k -> List.<Roi>of(new ij.gui.Line(5.0 * k, 2, 5.0 * k, 2 + 4 * k)))
            .toList());
  }

  @Test
  void furtherTablesFollowByIdOrByTrack() {
    String main = "ID Frame Track Score";
    PlaneResult first =
        report(
            1, table(main, new int[] {1, 1, 1, 3}, new int[] {2, 1, 2, 9}, new int[] {3, 1, 3, 9}));
    PlaneResult second = report(2, table(main, new int[] {1, 2, 1, 9}, new int[] {2, 2, 2, 9}));
    first.extras.put("junctions", table("ID1 ID2", new int[] {1, 2}, new int[] {2, 3}));
    second.extras.put("junctions", table("ID1 ID2", new int[] {1, 2}));
    first.extras.put("positions", table("Frame Track", new int[] {1, 1}, new int[] {1, 2}));
    first.extras.put("tracks", table("Track", new int[] {1}, new int[] {2}, new int[] {4}));

    var results =
        new ImageResult(List.of(first, second), Filter.parse("score>=5"), false, "object");
    assertArrayEquals(new double[] {1, 2, 3, 4}, results.table.numbers("ID"));
    assertEquals(List.of(List.of(1, 2), List.of(3, 4)), results.extras.get("junctions").rows);
    assertArrayEquals(new double[] {2}, results.extras.get("positions").numbers("Track"));
    assertArrayEquals(new double[] {1, 2}, results.extras.get("tracks").numbers("Track"));
  }

  @Test
  void limitsAreWrittenAsTheyWereMeant() {
    Filter filter = Filter.parse(" Score > 3 ,Score<=9e0, Rate<-0.5");
    assertEquals("Rate<-0.5,Score>3,Score<=9", filter.toString());
    Table table = table("Score Rate", new int[] {3, -1}, new int[] {9, -1}, new int[] {4, 0});
    assertEquals(List.of(1), filter.rows(table));
    assertEquals("Rate>0", Filter.parse("Rate>0").toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Length>=2,5", "Score=3", "Score>", "Score>3,", "Score>5,Score<4", "8"})
  void whatIsNoLimitIsRefused(String text) {
    assertThrows(IllegalArgumentException.class, () -> Filter.parse(text));
  }
}
