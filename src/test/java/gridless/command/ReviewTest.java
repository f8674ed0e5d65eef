package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Monitor;
import gridless.imagej.Sonogram;
import gridless.imagej.result.ImageResult;
import gridless.io.Csv;
import gridless.review.Columns;
import gridless.review.Picking;
import gridless.review.Review;
import gridless.simulate.Sound;
import gridless.table.Filter;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filters and corrections, on what the real commands find. */
class ReviewTest {
  /** Upright objects at x = 20, 50 and 80, which are 70, 50 and 30 pixels long. */
  static FloatProcessor three() {
    var canvas = new Canvas(100, 90);
    canvas.segment(20, 10, 20, 80, 20, 1.5).segment(50, 10, 50, 60, 12, 1.5);
    return new FloatProcessor(100, 90, canvas.segment(80, 10, 80, 40, 6, 1.5).noise(1, 1).pixels);
  }

  static ReviewSession session(String word, String options, ImagePlus image) {
    var command = (DetectorCommand) BatchCommand.named(word, options);
    command.image = image;
    return new ReviewSession(command, command.analyse(image, Monitor.NONE).unfiltered, 0, null);
  }

  private static Review review(String word) {
    return session(word, "", new ImagePlus("a", three())).review;
  }

  static int at(Review review, double x, double y) {
    return Picking.rowAt(review.results(), new double[] {x, y}, 3).orElseThrow();
  }

  private static double[] sorted(Review review, String column) {
    return Arrays.stream(review.results().table.numbers(column)).sorted().toArray();
  }

  private static void assertRefused(String cause, Review review, Runnable edit) {
    ImageResult before = review.results();
    String message = assertThrows(IllegalArgumentException.class, edit::run).getMessage();
    assertTrue(message.contains(cause), message);
    assertEquals(before, review.results());
  }

  @BeforeEach
  void reset() {
    IJ.resetEscape();
    ResultsTable.getResultsTable().reset();
  }

  @ParameterizedTest
  @ValueSource(strings = {"segments", "filaments"})
  void cutJoinDeleteAddAndUndo(String word) {
    Review review = review(word);
    String found = Csv.of(review.results().table);
    Color colour = review.results().colours.of(at(review, 80, 20));

    Review.Outcome parts = review.cut(at(review, 20, 30), new double[] {21, 35});
    assertArrayEquals(new double[] {25, 30, 45, 50}, sorted(review, "Length"), 3);
    assertNotEquals(at(review, 20, 15), at(review, 20, 70));
    review.join(parts.rows);
    assertArrayEquals(new double[] {30, 50, 70}, sorted(review, "Length"), 1);
    review.delete(List.of(at(review, 50, 30)));
    assertArrayEquals(new double[] {30, 70}, sorted(review, "Length"), 1);
    int added = review.add(0, new double[][] {{52, 16}, {51, 30}, {53, 52}}).rows.get(0);
    assertEquals(50, review.results().table.number(added, "Length"), 1);
    assertEquals(50, review.results().table.number(added, "X1"), 0.3);
    assertEquals(colour, review.results().colours.of(at(review, 80, 20)));
    assertTrue(review.hasUnsavedEdits() && review.summary().endsWith("4 corrections by hand"));

    IntStream.range(0, 4).forEach(k -> review.undo());
    assertEquals(found, Csv.of(review.results().table));
    assertFalse(review.canUndo() || review.hasUnsavedEdits());
    review.redo();
    assertEquals(4, review.results().table.rows.size());
  }

  @Test
  void whatCannotBeDoneIsRefusedAndChangesNothing() {
    Review review = review("filaments");
    assertRefused("exactly two", review, () -> review.join(List.of(0)));
    assertRefused("too near an end", review, () -> review.cut(0, new double[] {20, 9}));
    assertRefused(
        "there already", review, () -> review.add(0, new double[][] {{20, 12}, {21, 70}}));
    assertRefused("cannot limit Area", review, () -> review.setFilter(Filter.parse("Area>1")));
    review.setFilter(Filter.parse("Length>40"));
    assertRefused("filter hides", review, () -> review.add(0, new double[][] {{80, 12}, {80, 38}}));
    Review lines = review("lines");
    assertRefused("cannot be cut", lines, () -> lines.cut(0, new double[] {20, 40}));
  }

  @Test
  void aFilterKeepsTheNumbersAndReplaysAsAKey() {
    ReviewSession session = session("filaments", "", new ImagePlus("a", three()));
    Review review = session.review;
    double length = review.results().table.number(at(review, 50, 30), "Length");
    review.setFilter(Filter.NONE.withTyped("Length", "40", "60"));
    assertArrayEquals(new double[] {length}, sorted(review, "Length"));
    assertEquals(3, review.values("Length").length);

    String options = MacroOptions.write(session.current(), Key.of(FilamentsCommand.class));
    assertEquals("filter=Length>=40,Length<=60", options);
    ImageResult replayed =
        ((DetectorCommand) BatchCommand.named("filaments", options))
            .analyse(new ImagePlus("a", three()), Monitor.NONE);
    assertEquals(Csv.of(review.results().table), Csv.of(replayed.table));
    assertEquals(
        Csv.of(review.results().extras.get("points")), Csv.of(replayed.extras.get("points")));
    assertTrue(
        Arrays.stream(replayed.extras.get("points").numbers("X"))
            .allMatch(x -> Math.abs(x - 50) < 1));

    review.cut(0, new double[] {50, 35});
    assertEquals(0, review.results().table.rows.size());
    review.setFilter(Filter.NONE);
    assertEquals(4, review.results().table.rows.size());
  }

  @Test
  void aRefitDoesNotBringBackWhatTheFilterHid() {
    var image = new ImagePlus("a", three());
    Review review = session("segments", "", image).review;
    review.setFilter(Filter.parse("Amplitude>30"));
    // The faint one now looks bright, as one may that takes over a neighbour's light.
    image.getProcessor().setRoi(70, 0, 20, 90);
    image.getProcessor().multiply(3);
    Review.Outcome parts = review.cut(at(review, 20, 30), new double[] {20, 45});
    assertArrayEquals(new double[] {20, 20, 50}, sorted(review, "X1"), 0.5);
    assertEquals("", parts.note);
  }

  @Test
  void overlayAndResultsFollowOnEveryPlane() {
    var stack = new ImageStack();
    Stream.generate(ReviewTest::three).limit(2).forEach(stack::addSlice);
    var image = new ImagePlus("a", stack);
    ReviewSession session = session("segments", "planes=all", image);
    Review review = session.review;
    session.publish();
    image.setSlice(2);
    assertEquals(4, at(review, 50, 30));
    review.delete(List.of(4, 0));
    session.publish();

    ResultsTable shared = ResultsTable.getResultsTable();
    assertArrayEquals(new double[] {50, 80, 20, 80}, shared.getColumn("X1"), 0.5);
    assertEquals(
        IntStream.range(0, 4).mapToObj(row -> shared.getStringValue("ROI", row)).toList(),
        Arrays.stream(image.getOverlay().toArray()).map(Roi::getName).toList());
    assertEquals(
        List.of("ID", "Slice", "Length"), Columns.shown(review.results().table).subList(0, 3));
    assertRefused("one plane", review, () -> review.join(List.of(0, 2)));
  }

  @Test
  void aReviewThatComesBackShowsItsPlaneAndItsOutline() {
    var stack = new ImageStack();
    Stream.generate(ReviewTest::three).limit(4).forEach(stack::addSlice);
    var image = new ImagePlus("a", stack);
    image.setDimensions(2, 1, 2);
    image.setPosition(2, 1, 2);
    var outline = new Roi(5, 2, 60, 85);
    image.setRoi(outline);
    ReviewSession session = session("segments", "", image);
    image.deleteRoi();
    image.setPosition(1, 1, 1);

    session.showPlace();

    assertEquals(4, image.getCurrentSlice());
    assertEquals(outline.getBounds(), image.getRoi().getBounds());
  }

  /** Two particles that meet at (50, 45), and a third that stands still. */
  static ImagePlus crossing() {
    var canvas =
        new Canvas(120, 90).segment(20, 5, 80, 85, 15, 1.5).segment(80, 5, 20, 85, 15, 1.5);
    canvas.segment(105, 5, 105, 85, 15, 1.5).noise(1, 2);
    return new ImagePlus("k", new FloatProcessor(120, 90, canvas.pixels));
  }

  private static double track(Review review, double x, double y) {
    return review.results().table.number(at(review, x, y), "Track");
  }

  @Test
  void aCrossingOfTracksCanBeMadeATurn() {
    Review review = session("kymograph", "", crossing()).review;
    assertEquals(track(review, 26, 13), track(review, 74, 77));
    review.cut(at(review, 26, 13), new double[] {50, 45});
    review.cut(at(review, 74, 13), new double[] {50, 45});
    assertEquals(5, Arrays.stream(sorted(review, "Track")).distinct().count());
    review.join(List.of(at(review, 26, 13), at(review, 26, 77)));
    review.join(List.of(at(review, 74, 13), at(review, 74, 77)));
    assertEquals(track(review, 26, 13), track(review, 26, 77));
    assertEquals(track(review, 74, 13), track(review, 74, 77));
    assertEquals(0.75, review.results().table.number(at(review, 35, 25), "Velocity"), 0.02);
    assertEquals(-0.75, review.results().table.number(at(review, 35, 65), "Velocity"), 0.02);
    assertEquals(
        review.results().colours.of(at(review, 26, 13)),
        review.results().colours.of(at(review, 26, 77)));

    review.delete(List.of(at(review, 26, 77)));
    assertArrayEquals(
        new double[] {1, 1, 1}, review.results().extras.get("directions").numbers("Runs"));
  }

  @Test
  void aChirpIsDeletedAndDrawnAgain() {
    ImagePlus image =
        Sonogram.of(
                "s",
                Sound.paper(5, 1).recording(),
                Sound.PAPER_WINDOW,
                Sonogram.Scale.DECIBELS,
                () -> {})
            .image;
    Review review = session("chirps", "extent=whole", image).review;
    double[] rates = sorted(review, "Rate");
    double[][] line = review.results().reports.get(0).lines(0).get(0);
    review.delete(List.of(0));
    review.add(0, line);
    assertArrayEquals(rates, sorted(review, "Rate"), 1);
  }
}
