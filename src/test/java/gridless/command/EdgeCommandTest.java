package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Wedges;
import gridless.batch.ReviewFiles;
import gridless.batch.SavedResults;
import gridless.image.Filters;
import gridless.imagej.Shapes;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.result.EdgeResults;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.io.Csv;
import gridless.review.Boundary;
import gridless.review.Review;
import gridless.simulate.Recipe;
import gridless.simulate.WedgeScene;
import gridless.table.Filter;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of a kymograph's edges, and what a review does to them. */
class EdgeCommandTest {
  private static final String EDGES = "objects=edges pixelsize=0.1 interval=2";

  @TempDir Path folder;

  private static ImagePlus image(boolean turned) {
    Canvas canvas = Wedges.microtubule(4).noise(1, 1);
    float[] pixels = Filters.map(canvas.pixels.length, i -> (float) canvas.pixels[i]);
    return new ImagePlus(
        "a",
        turned
            ? new FloatProcessor(240, 140, Filters.transpose(pixels, 140))
            : new FloatProcessor(140, 240, pixels));
  }

  private static ImageResult results(String options, ImagePlus image) {
    return ReviewTest.session("kymograph", options, image).review.results();
  }

  private static double total(ImageResult results, String column) {
    return results.extras.get("totals").number(0, column);
  }

  private static String tables(ImageResult results) {
    var text = new StringBuilder(Csv.of(results.table));
    results.extras.forEach((name, table) -> text.append(name).append(Csv.of(table)));
    return text.toString();
  }

  /** With the end of a row of the table dragged to another time. */
  private static ImageResult dragged(ImageResult results, int row, double x, double y) {
    PlaneResult plane = results.reports.get(0);
    double[] from = plane.lines(row).get(0)[1];
    return new ImageResult(
        List.of(EdgeResults.withBoundaryMoved(plane, from, new double[] {x, y}, any -> true)),
        false,
        "object");
  }

  @Test
  void eachEndHasItsTotalsInTheImagesUnits() {
    ImageResult results = results(EDGES, image(false));
    assertEquals(1, total(results, "Count"));
    assertEquals(0.04, total(results, "PlusGrowthRate"), 0.001);
    assertEquals(0.0125, total(results, "MinusGrowthRate"), 0.0005);
    assertEquals(390, total(results, "PlusGrowthTime"), 8);
    assertEquals(2, total(results, "PlusCatastrophes"));
    assertEquals(1, total(results, "PlusRescues"));
    assertEquals(0, total(results, "MinusRescues"));
    assertEquals(Math.sqrt(2) / 390, total(results, "SE_PlusCatastropheFrequency"), 1e-4);
    assertEquals(-0.0125, results.table.number(0, "Velocity"), 0.0005);
    assertEquals("negative", results.table.cell(0, "Direction"));
    assertEquals(Set.of("phases"), Diagnostics.of(results, "nothing", false).keySet());
    assertEquals(
        List.of(Color.GREEN, Color.MAGENTA), List.of(results.colours.of(0), results.colours.of(1)));
  }

  @Test
  void totalsFollowFiltersAndDeletions() {
    Review review = ReviewTest.session("kymograph", EDGES, image(false)).review;
    double plus = total(review.results(), "PlusGrowthRate");
    review.setFilter(Filter.parse("Track<=1"));
    assertEquals(0, total(review.results(), "PlusGrowthTime"));
    assertEquals(Double.NaN, total(review.results(), "PlusGrowthRate"));
    review.setFilter(Filter.NONE);
    review.delete(List.of(0));
    assertEquals(0, total(review.results(), "MinusCatastrophes"));
    assertEquals(plus, total(review.results(), "PlusGrowthRate"));
    assertEquals(240, review.results().extras.get("positions").rows.size());
    assertThrows(IllegalArgumentException.class, () -> review.cut(0, new double[] {84, 30}));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBoundaryMovesAlikeAfterReopening(boolean turned) throws IOException {
    IJ.saveAsTiff(image(turned), folder + "/a.tif");
    ReviewSession session =
        ReviewTest.session(
            "kymograph", EDGES + (turned ? " time=right" : ""), IJ.openImage(folder + "/a.tif"));
    ReviewFiles files = session.files(folder);
    ImageResult before = session.review.results();
    files.write(before, session.review.summary(), 0);
    ImageResult reopened =
        ReviewSession.reopen(
                new SavedResults(files.record().toFile()), IJ.openImage(folder + "/a.tif"))
            .review
            .results();
    assertEquals(tables(before), tables(reopened));

    // The third growth of the plus end takes in most of the pause that follows it.
    ImageResult after = dragged(before, 7, turned ? 190 : 100, turned ? 100 : 190);
    assertEquals(tables(after), tables(dragged(reopened, 7, turned ? 190 : 3, turned ? 3 : 190)));
    Table phases = after.extras.get("phases");
    assertEquals(
        List.of(380.0, 380.0), List.of(phases.number(7, "EndTime"), phases.number(8, "StartTime")));
    assertEquals(0.05 * 0.63, phases.number(7, "Rate"), 0.001);
    assertEquals(phases.number(7, "Rate"), after.table.number(7, "Velocity"));
    assertEquals(190, after.reports.get(0).lines(8).get(0)[0][turned ? 0 : 1], 1e-3);
    assertEquals(
        380 - before.extras.get("phases").number(7, "EndTime"),
        total(after, "PlusGrowthTime") - total(before, "PlusGrowthTime"),
        1e-9);
    assertEquals(total(before, "MinusGrowthRate"), total(after, "MinusGrowthRate"));
    assertEquals(
        "both phases must keep at least one row",
        assertThrows(IllegalArgumentException.class, () -> dragged(after, 7, 230, 230))
            .getMessage());
  }

  @Test
  void aDragOnThePlotIsOneOnTheKymographAndCanBeUndone() {
    Review review = ReviewTest.session("kymograph", EDGES, image(false)).review;
    String before = tables(review.results());
    review.moveBoundary(
        0, review.results().reports.get(0).lines(7).get(0)[1], new double[] {100, 190});
    String dragged = tables(review.results());
    assertEquals(380, review.results().extras.get("phases").number(7, "EndTime"));
    review.undo();
    assertEquals(before, tables(review.results()));

    // The filter hides the other end, so that the rows on view are not those that are kept.
    review.setFilter(Filter.parse("Track>1"));
    List<Boundary> boundaries = Boundary.of(0, review.results().ends(0));
    assertEquals(review.results().table.rows.size() - 1, boundaries.size());
    Boundary third = boundaries.get(4);
    review.moveBoundary(third, 380.6);
    review.setFilter(Filter.NONE);
    assertEquals(dragged, tables(review.results()));
    assertThrows(IllegalArgumentException.class, () -> review.moveBoundary(third, 370));
    assertEquals(1, review.edits());
  }

  @Test
  void wedgesSuggestEdges() {
    String summary = results("", image(false)).summary();
    assertTrue(summary.contains("try objects=edges"), summary);
  }

  @ParameterizedTest
  @CsvSource({
    "objects=edges flow=20, flow is for",
    "objects=edges polarity=both, one polarity",
    "gap=-2, gap must"
  })
  void whatCannotBeDoneIsRefused(String options, String cause) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> {
                  BatchCommand.named("kymograph", options).validate();
                  results(options, image(false));
                })
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aKymographAlongAGrowingTrackHasTheEdgesOfBothEnds() {
    var stack = new ImageStack();
    var overlay = new Overlay();
    for (int frame = 0; frame < 40; frame++) {
      double left = 40 - 0.4 * frame;
      double right = 60 + 1.1 * frame;
      Canvas canvas = new Canvas(128, 24).segment(left, 12, right, 12, 8, 1.4).noise(1, frame);
      stack.addSlice(new FloatProcessor(128, 24, canvas.pixels));
      Roi roi = Shapes.polyline(new double[][] {{left, 12}, {50, 12}, {right, 12}});
      roi.setProperty(Shapes.TRACK, "1");
      overlay.add(roi);
    }
    var movie = new ImagePlus("a", stack);
    movie.setDimensions(1, 1, 40);
    movie.setOverlay(overlay);
    movie.setRoi(overlay.get(0));
    ReviewSession session = ReviewTest.session("kymograph", "", movie);
    assertEquals(1.1, total(session.review.results(), "PlusGrowthRate"), 0.04);
    assertEquals(0.4, total(session.review.results(), "MinusGrowthRate"), 0.04);
    assertTrue(RecordedCall.line(session.current(), false).contains("objects=edges"));
  }

  @Test
  void theBundledKymographHasTheSimulatorsRates() {
    ImageResult results = results("objects=edges", IJ.openImage("test-images/wedges-1.tif"));
    assertArrayEquals(
        WedgeScene.of(new Recipe(256, 256, 8, 1.5, 4), 1).pixels,
        (float[]) results.image.getProcessor().convertToFloat().getPixels());
    assertEquals(0.8, total(results, "PlusGrowthRate"), 0.02);
    assertEquals(0.28, total(results, "MinusGrowthRate"), 0.02);
    // Its last shrinkage reaches the seed three rows before the end.
    assertEquals(-6, total(results, "PlusShrinkageRate"), 0.12);
  }
}
