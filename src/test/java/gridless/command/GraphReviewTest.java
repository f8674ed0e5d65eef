package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.batch.ReviewFiles;
import gridless.batch.SavedResults;
import gridless.imagej.result.ImageResult;
import gridless.review.Review;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trees, spots and DNA fibres, as the review corrects them and the files keep them. */
class GraphReviewTest {
  @TempDir Path folder;

  private ReviewSession session(String options, Canvas... channels) {
    IJ.resetEscape();
    var stack = new ImageStack();
    for (Canvas canvas : channels) {
      stack.addSlice(
          new FloatProcessor(canvas.width, canvas.height, canvas.noise(1, stack.size()).pixels));
    }
    var image = new ImagePlus("a", stack);
    image.setDimensions(channels.length, 1, 1);
    IJ.saveAsTiff(image, folder + "/a.tif");
    return ReviewTest.session(
        "filaments", "pixelsize=0.5 " + options, IJ.openImage(folder + "/a.tif"));
  }

  private Review reopened(ReviewSession session) throws IOException {
    ReviewFiles files = session.files(folder);
    files.write(session.review.results(), session.review.summary(), session.review.edits());
    return ReviewSession.reopen(
            new SavedResults(files.record().toFile()), IJ.openImage(folder + "/a.tif"))
        .review;
  }

  private static double[] row(Review review, String table, String... headings) {
    return Stream.of(headings)
        .mapToDouble(heading -> review.results().extras.get(table).number(0, heading))
        .toArray();
  }

  @Test
  void aClickedRootGivesATreeThatIsSavedAsSwcAndFollowsCorrections() throws IOException {
    ReviewSession session =
        session(
            "colour=order",
            new Canvas(130, 90)
                .segment(10, 20, 110, 20, 20, 1.4)
                .segment(50, 20, 50, 70, 15, 1.4)
                .spot(90, 60, 30, 1.4));
    assertEquals(0, session.review.results().extras.get("trees").rows.size());
    assertEquals("Added a soma, with 1 stem.", session.review.toggleSoma(0, new double[] {8, 20}));
    assertArrayEquals(
        new double[] {74.5, 2, 2, 49.5},
        row(session.review, "trees", "Length", "Tips", "MaxBranchOrder", "LongestPath"),
        0.7);
    assertEquals(
        1 + 3,
        session.review.results().marks(session.review.results().reports.get(0)).size(),
        "the soma and three branches");

    Review review = reopened(session);
    List<String[]> swc =
        Files.readAllLines(folder.resolve("a.tif.filaments.swc")).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(" "))
            .toList();
    assertEquals("1 1 4.0 10.0 0.0", String.join(" ", List.of(swc.get(0)).subList(0, 5)));
    for (int k = 0; k < swc.size(); k++) {
      int parent = Integer.parseInt(swc.get(k)[6]);
      assertEquals(k + 1, Integer.parseInt(swc.get(k)[0]));
      assertTrue(
          Double.parseDouble(swc.get(k)[5]) > 0
              && (k == 0 ? parent == -1 : parent >= 1 && parent <= k),
          "point " + k);
    }
    review.delete(List.of(1));
    assertArrayEquals(new double[] {49.5, 1}, row(review, "trees", "Length", "Tips"), 0.7);
    assertArrayEquals(
        new double[] {1, 40, 20, 0},
        row(review, "spots", "Filament", "Distance", "Offset", "OnFilament"),
        0.3);
    review.toggleSoma(0, new double[] {8, 20});
    assertArrayEquals(new double[] {0, 2}, row(review, "totals", "Somata", "EndPoints"));
  }

  @Test
  void aFibreHasItsRatioAndSpeedsAndItsBoundaryCanBeMovedAfterReopening() throws IOException {
    Review review =
        reopened(
            session(
                "combine labels=2,1 pulse=20 secondpulse=30 stretch=2",
                new Canvas(200, 70)
                    .segment(80, 20, 170, 20, 20, 1.4)
                    .segment(150, 50, 210, 50, 20, 1.4),
                new Canvas(200, 70)
                    .segment(20, 20, 80, 20, 25, 1.4)
                    .segment(100, 50, 150, 50, 15, 1.4)));
    Table fibres = review.results().extras.get("fibres");
    assertEquals(
        List.of("AB", "AB"), List.of(fibres.cell(0, "Pattern"), fibres.cell(1, "Pattern")));
    assertArrayEquals(new double[] {0, 1}, fibres.numbers("Clipped"));
    assertArrayEquals(
        new double[] {1.5, 3, 3}, row(review, "fibres", "Ratio", "SpeedA", "SpeedB"), 0.06);
    // The clipped fibre has a whole first tract, at 2.5 kb/min.
    assertArrayEquals(
        new double[] {3, 3}, row(review, "totals", "MedianSpeedA", "MedianSpeedB"), 0.06);

    review.moveBoundary(0, new double[] {81, 22}, new double[] {95, 25});
    assertArrayEquals(
        new double[] {1, 1, 2.5},
        row(review, "totals", "Forks", "MedianRatio", "MedianSpeedB"),
        0.04);
    assertThrows(
        IllegalArgumentException.class,
        () -> review.moveBoundary(0, new double[] {50, 20}, new double[] {60, 20}));
    review.moveBoundary(0, new double[] {95, 20}, new double[] {190, 20});
    assertEquals("A", review.results().extras.get("fibres").cell(0, "Pattern"));
  }

  @Test
  void aJoinAsksOnlyBeforeALongGap() {
    Review review =
        session(
                "",
                new Canvas(200, 50)
                    .segment(10, 25, 50, 25, 30, 1.4)
                    .segment(62, 25, 100, 25, 20, 1.4)
                    .segment(150, 25, 190, 25, 10, 1.4))
            .review;
    assertEquals(Optional.empty(), review.doubtOfJoin(List.of(0, 1)));
    assertTrue(review.doubtOfJoin(List.of(1, 2)).orElseThrow().contains("50 pixels apart"));
  }

  @Test
  void aClickSaysWhatCameOfItAndTheSummaryCountsTheSomata() throws IOException {
    ReviewSession session =
        session("colour=component", new Canvas(130, 90).segment(10, 20, 110, 20, 20, 1.4));
    assertTrue(session.review.toggleSoma(0, new double[] {60, 70}).contains("its tree is empty"));
    assertTrue(session.review.summary().contains(". 1 soma."), session.review.summary());
    session.review.toggleSoma(0, new double[] {8, 20});
    Review review = reopened(session);
    assertTrue(review.summary().contains(". 2 somata."), review.summary());
    assertTrue(review.results().graphExtras().containsKey("trees"));
    List<Roi> marks = review.results().marks(review.results().reports.get(0));
    assertEquals(3, marks.size(), "two somata and a branch");
    assertEquals(marks.get(2).getStrokeColor(), marks.get(1).getStrokeColor());
    assertNotEquals(marks.get(0).getStrokeColor(), marks.get(1).getStrokeColor());

    assertEquals("Removed the soma.", review.toggleSoma(0, new double[] {8, 20}));
    review.toggleSoma(0, new double[] {60, 70});
    assertFalse(review.summary().contains("soma"), review.summary());
    review.delete(List.of(0));
    assertTrue(review.toggleSoma(0, new double[] {8, 20}).contains("its tree is empty"));
  }

  /** One fibre from x = 20 to 200, whose label changes at 80. */
  private ReviewSession fork() {
    return session(
        "combine labels=1,2 colour=tract",
        new Canvas(220, 50).segment(20, 25, 80, 25, 25, 1.4),
        new Canvas(220, 50).segment(80, 25, 200, 25, 20, 1.4));
  }

  private static void assertLabels(Review review, double[] first, double[] second) {
    Table fibres = review.results().extras.get("fibres");
    assertArrayEquals(first, DoubleStream.of(fibres.numbers("LengthA")).sorted().toArray(), 1);
    assertArrayEquals(second, DoubleStream.of(fibres.numbers("LengthB")).sorted().toArray(), 1);
  }

  @Test
  void aMovedBoundaryOutlastsCutAndJoin() throws IOException {
    ReviewSession session = fork();
    session.review.moveBoundary(0, new double[] {80, 25}, new double[] {110, 25});
    Review review = reopened(session);
    review.cut(0, new double[] {160, 25});
    assertLabels(review, new double[] {0, 45}, new double[] {20, 25});
    review.join(List.of(0, 1));
    assertLabels(review, new double[] {45}, new double[] {45});
    assertArrayEquals(new double[] {1, 1}, row(review, "totals", "Forks", "MedianRatio"), 0.03);
    assertArrayEquals(
        new double[] {1, 1}, review.results().extras.get("tracts").numbers("Corrected"));

    review.cut(0, new double[] {111, 25});
    assertLabels(review, new double[] {0, 45.5}, new double[] {0, 44.5});
    assertArrayEquals(new double[] {0}, row(review, "totals", "Forks"), "no sliver is a fork");
  }

  @Test
  void aTickCrossesEachEndOfATract() {
    ImageResult results = fork().review.results();
    List<Rectangle2D.Double> ticks =
        results.marks(results.reports.get(0)).stream()
            .filter(mark -> mark.getStrokeColor().equals(Color.WHITE))
            .map(Roi::getFloatBounds)
            .toList();
    assertArrayEquals(
        new double[] {20, 80, 80, 200},
        ticks.stream().mapToDouble(Rectangle2D::getCenterX).sorted().toArray(),
        1);
    assertTrue(
        ticks.stream().allMatch(tick -> tick.height > 6 && tick.width < 2), ticks.toString());
  }
}
