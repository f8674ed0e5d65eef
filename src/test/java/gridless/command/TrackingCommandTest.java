package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.FilamentTracker;
import gridless.Monitor;
import gridless.Scale;
import gridless.TrackTotals;
import gridless.Tracking;
import gridless.TrackingOptions;
import gridless.batch.ReviewFiles;
import gridless.batch.SavedResults;
import gridless.imagej.Shapes;
import gridless.imagej.Source;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.result.ImageResult;
import gridless.io.Csv;
import gridless.io.CsvReader;
import gridless.numeric.Vectors;
import gridless.review.Boundary;
import gridless.review.Review;
import gridless.table.Filter;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers that are drawn from movies, and their correction. */
class TrackingCommandTest {
  @TempDir Path folder;

  /** Has each frame's channels drawn, and adds noise. */
  private static ImagePlus movie(
      int frames, int channels, int width, int height, BiConsumer<Integer, List<Canvas>> draw) {
    var stack = new ImageStack();
    for (int frame = 0; frame < frames; frame++) {
      List<Canvas> canvases =
          Stream.generate(() -> new Canvas(width, height)).limit(channels).toList();
      draw.accept(frame, canvases);
      canvases.forEach(
          canvas ->
              stack.addSlice(
                  new FloatProcessor(width, height, canvas.noise(1, stack.size()).pixels)));
    }
    var image = new ImagePlus("a", stack);
    image.setDimensions(channels, 1, frames);
    return image;
  }

  private static ImageResult tracked(ImagePlus movie, String options) {
    return ReviewTest.session("tracking", options, movie).review.results();
  }

  private static double[] totals(ImageResult results, String headings) {
    return Stream.of(headings.split(" "))
        .mapToDouble(h -> results.extras.get("totals").number(0, h))
        .toArray();
  }

  private static List<Object> words(ImageResult results, String table, String heading) {
    Table extra = results.extras.get(table);
    return IntStream.range(0, extra.rows.size()).mapToObj(row -> extra.cell(row, heading)).toList();
  }

  @Test
  void aSeedAndItsExtensionsAreOneMicrotubuleWithTwoPoles() {
    ImagePlus movie =
        movie(
            30,
            2,
            90,
            30,
            (frame, channels) -> {
              double plus = Math.min(1.5 * (frame % 18), 3 * (18 - frame % 18));
              channels.get(0).segment(30, 15, 50, 15, 14, 1.3);
              channels
                  .get(1)
                  .segment(26 - 0.4 * frame, 15, 30, 15, 10, 1.3)
                  .segment(50, 15, 52 + plus, 15, 10, 1.3);
            });
    ImageResult results = tracked(movie, "combine");
    assertArrayEquals(
        new double[] {1, 2, 1, 0, 0},
        totals(results, "Count PlusGrowthPhases PlusCatastrophes PlusRescues MinusCatastrophes"));
    assertArrayEquals(
        new double[] {1.5, 0.4}, totals(results, "PlusGrowthRate MinusGrowthRate"), 0.06);
    assertArrayEquals(new double[] {23, 6}, totals(results, "PlusGrowthTime PlusShrinkageTime"), 1);
    assertArrayEquals(
        new double[] {1 / 23.0, 1 / 23.0},
        totals(results, "PlusCatastropheFrequency SE_PlusCatastropheFrequency"),
        0.003);
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> BatchCommand.named("tracking", "combine channel=2").validate())
            .getMessage()
            .contains("channel must be 0"));
  }

  @Test
  void theEndOfAPhaseMovesAndOutlastsOtherCorrections() throws IOException {
    ImagePlus movie =
        movie(
            24,
            1,
            80,
            44,
            (frame, channels) ->
                channels
                    .get(0)
                    .segment(10, 12, 32 + Math.min(2 * frame, 3 * (23 - frame) + 5), 12, 12, 1.3)
                    .segment(15, 32, 50, 32, 12, 1.3));
    IJ.saveAsTiff(movie, folder + "/a.tif");
    ReviewSession session =
        ReviewTest.session("tracking", "interval=2 pixelsize=0.5", IJ.openImage(folder + "/a.tif"));
    Review review = session.review;
    assertTrue(Diagnostics.of(review.results(), "timecourses", false).containsKey("phases"));
    List<Boundary> boundaries = Boundary.of(0, review.results().ends(0));
    assertEquals(List.of(30.0), boundaries.stream().map(boundary -> boundary.time).toList());
    assertEquals(14, boundaries.get(0).length, 1);
    Review reopened = ReopeningTest.reopened(session, folder).review;
    Consumer<Review> drag =
        one -> one.moveBoundary(Boundary.of(0, one.results().ends(0)).get(0), 20.7);
    assertEquals(ReopeningTest.outcome(drag, review), ReopeningTest.outcome(drag, reopened));

    String headings =
        "PlusGrowthTime PlusShrinkageTime PlusCatastrophes PlusGrowthRate PlusShrinkageRate";
    double[] moved = totals(review.results(), headings);
    // The shrinkage now begins with five frames of growth.
    assertArrayEquals(new double[] {20, 26, 1, 0.5, -0.35}, moved, 0.04);
    review.cut(row(review, 9, 32), new double[2]);
    assertArrayEquals(moved, totals(review.results(), headings));
    assertThrows(
        IllegalArgumentException.class,
        () -> review.moveBoundary(Boundary.of(0, review.results().ends(0)).get(0), -5));
    review.undo();
    review.undo();
    assertEquals(30, totals(review.results(), headings)[0]);
  }

  @Test
  void aKymographAlongATrackMovesWithTheStage() {
    ImagePlus movie =
        movie(
            24,
            1,
            96,
            64,
            (frame, channels) -> {
              double shift = frame < 10 ? 0 : 7;
              channels
                  .get(0)
                  .segment(14 + shift, 10 + shift, 34 + 1.5 * frame + shift, 10 + shift, 12, 1.3)
                  .segment(12 + shift, 24 + shift, 16 + shift, 48 + shift, 12, 1.3)
                  .segment(40 + shift, 46 + shift, 60 + shift, 28 + shift, 12, 1.3);
            });
    ImageResult tracks = tracked(movie, "pixelsize=0.5");
    tracks.showOverlay();
    int growing =
        IntStream.range(0, 3)
            .filter(row -> tracks.table.number(row, "Y1") < 7)
            .findFirst()
            .orElseThrow();
    movie.setRoi(tracks.shape(growing).get(0));
    ImageResult edges = ReviewTest.session("kymograph", "", movie).review.results();
    assertEquals(List.of("growth"), words(edges, "phases", "Phase"));
    assertArrayEquals(new double[] {1.5, 23}, totals(edges, "PlusGrowthRate PlusGrowthTime"), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"3, 6", "1, 6", "3, 1"})
  void aJumpOfTheStageMakesNeitherTracksNorGrowth(int count, int when) {
    double[][] lines = {{15, 15, 40, 20}, {20, 35, 24, 60}, {42, 62, 62, 42}};
    ImagePlus movie =
        movie(
            12,
            1,
            90,
            90,
            (frame, channels) -> {
              double x = frame >= when ? 9 : 0;
              double y = frame >= when ? 13 : 0;
              for (double[] line : Arrays.copyOf(lines, count)) {
                channels.get(0).segment(line[0] + x, line[1] + y, line[2] + x, line[3] + y, 8, 1.3);
              }
            });
    ImageResult results = tracked(movie, "");
    assertEquals(Collections.nCopies(count, "stuck"), words(results, "tracks", "Motion"));
    assertEquals(Collections.nCopies(count, 12), words(results, "tracks", "Frames"));
    assertEquals(13, results.table.number(12 * count - 1, "DriftY"), 0.5);
  }

  @Test
  void filamentsThatStartToGlideTogetherAreNoJump() {
    ImagePlus movie =
        movie(
            12,
            1,
            100,
            50,
            (frame, channels) -> {
              for (int k = 0; k < 3; k++) {
                double x = 8 + 4 * k + 5 * Math.max(0, frame - 4);
                channels.get(0).segment(x, 10 + 14 * k, x + 25 + 5 * k, 10 + 14 * k, 8, 1.3);
              }
            });
    assertEquals(Collections.nCopies(3, "gliding"), words(tracked(movie, ""), "tracks", "Motion"));
  }

  @Test
  void aBeatingFilamentNeitherGrowsNorGlides() {
    ImagePlus movie =
        movie(
            14,
            1,
            90,
            70,
            (frame, channels) -> {
              double x = 10;
              double y = 35;
              for (int arc = 0; arc < 70; arc += 2) {
                double heading =
                    (0.3 + arc / 90.0) * Math.sin(2 * Math.PI * (arc / 55.0 - frame / 9.0));
                channels
                    .get(0)
                    .segment(x, y, x + 2 * Math.cos(heading), y + 2 * Math.sin(heading), 12, 1.3);
                x += 2 * Math.cos(heading);
                y += 2 * Math.sin(heading);
              }
            });
    assertEquals(List.of("stuck"), words(tracked(movie, ""), "tracks", "Motion"));
  }

  @Test
  void aMitochondrionThatDividesGivesAnEventAndNoGrowth() {
    ImagePlus movie =
        movie(
            16,
            1,
            90,
            30,
            (frame, channels) -> {
              double way = 0.5 * Math.max(0, frame - 6);
              channels
                  .get(0)
                  .segment(18 - way, 15, 45 - way, 15, 12, 1.6)
                  .segment(45 + way, 15, 68 + way, 15, 12, 1.6);
            });
    Review review = ReviewTest.session("tracking", "", movie).review;
    assertEquals(List.of("fission"), words(review.results(), "events", "Event"));
    assertEquals(45, review.results().extras.get("events").number(0, "X"), 1);
    assertEquals(11, review.results().extras.get("events").number(0, "Frame"), 2);
    assertEquals(List.of(), words(review.results(), "phases", "Phase"));
    review.setFilter(Filter.parse("Frames>=10"));
    assertEquals(List.of(), words(review.results(), "events", "Event"));
  }

  /** One glides right at 2 pixels a frame, one left at 4, and one is stuck; pixels are 0.5 µm. */
  private ImagePlus assay() {
    ImagePlus movie =
        movie(
            10,
            1,
            90,
            60,
            (frame, channels) ->
                channels
                    .get(0)
                    .segment(10 + 2 * frame, 12, 35 + 2 * frame, 12, 14, 1.3)
                    .segment(55 - 4 * frame, 26, 80 - 4 * frame, 26, 10, 1.3)
                    .segment(20, 42, 50, 48, 7, 1.3));
    movie.getCalibration().pixelWidth = 0.5;
    movie.getCalibration().pixelHeight = 0.5;
    movie.getCalibration().setUnit("micron");
    movie.getCalibration().frameInterval = 0.25;
    IJ.saveAsTiff(movie, folder + "/a.tif");
    return IJ.openImage(folder + "/a.tif");
  }

  /** The row of the filament at a height, in a frame from 1. */
  private static int row(Review review, int frame, double y) {
    Table table = review.results().table;
    return IntStream.range(0, table.rows.size())
        .filter(
            row ->
                table.number(row, "Frame") == frame
                    && Math.abs(2 * table.number(row, "Y1") - y) < 4)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void filtersActOnWholeTracksAndTheTotalsFollow() {
    Review review = ReviewTest.session("tracking", "filter=Speed<=6", assay()).review;
    assertEquals(20, review.results().table.rows.size());
    assertArrayEquals(
        new double[] {2, 4, 0.5}, totals(review.results(), "Count PathSpeed StuckShare"), 0.1);
    assertEquals(3, review.values("PathSpeed").length);
    assertEquals(10, review.trial(Filter.parse("MeanSpeed>6")).table.rows.size());
    review.setFilter(Filter.NONE);
    assertArrayEquals(
        new double[] {6, Math.sqrt(8), 2, 4.5},
        totals(review.results(), "PathSpeed SD_PathSpeed SE_PathSpeed GlidingTime"),
        0.15);
    assertThrows(IllegalArgumentException.class, () -> review.setFilter(Filter.parse("Frame<4")));
  }

  @Test
  void tracksAreCutJoinedAndSwapped() {
    Review review = ReviewTest.session("tracking", "", assay()).review;
    ImageResult before = review.results();
    review.cut(row(review, 6, 26), new double[2]);
    assertArrayEquals(new double[] {4, 6}, totals(review.results(), "Count PathSpeed"), 0.15);
    assertEquals(Double.NaN, review.results().table.number(row(review, 6, 26), "Speed"));
    review.join(List.of(row(review, 1, 26), row(review, 9, 26)));
    assertEquals(before.extras.get("tracks").rows, review.results().extras.get("tracks").rows);

    List<Integer> both = List.of(row(review, 1, 12), row(review, 1, 26));
    Object track = before.table.cell(both.get(0), "Track");
    review.swap(both, 5);
    assertEquals(track, review.results().table.cell(row(review, 6, 26), "Track"));
    assertEquals(
        track.toString(),
        review.results().shape(row(review, 6, 26)).get(0).getProperty(Shapes.TRACK));
    assertEquals(2, totals(review.results(), "Reversals")[0]);
    checkEnds(review.results());
    review.swap(both, 5);
    for (String heading : List.of("Track", "X1", "Speed", "Position2")) {
      assertArrayEquals(
          before.table.numbers(heading), review.results().table.numbers(heading), 1e-9, heading);
    }
    review.undo();
    assertEquals(track, review.results().table.cell(row(review, 6, 26), "Track"));

    for (Executable refused :
        List.<Executable>of(
            () -> review.join(both),
            () -> review.swap(both, 0),
            () -> review.swap(both.subList(0, 1), 4),
            () -> review.cut(both.get(0), new double[2]))) {
      assertThrows(IllegalArgumentException.class, refused);
    }
    assertEquals(3, review.edits());
  }

  /** Each filament's points and its ROI start at its end 1. */
  private static void checkEnds(ImageResult results) {
    Table points = results.extras.get("points");
    Table first =
        points.where(row -> row == 0 || points.number(row, "ID") != points.number(row - 1, "ID"));
    assertArrayEquals(results.table.numbers("X1"), first.numbers("X"));
    assertArrayEquals(results.table.numbers("Track"), first.numbers("Track"));
    for (int row = 0; row < first.rows.size(); row++) {
      assertEquals(0, first.number(row, "Distance"));
      assertEquals(2 * first.number(row, "X"), Shapes.line(results.shape(row).get(0))[0][0], 0.01);
    }
  }

  @Test
  void theApiGivesTheNumbersOfTheTables() {
    ImagePlus movie = assay();
    List<Source> frames = Source.of(movie, 1, true);
    Tracking found =
        FilamentTracker.track(
            10, k -> frames.get(k).pixels(), TrackingOptions.defaults(), Monitor.NONE);
    TrackTotals totals = TrackTotals.of(found.tracks(), Scale.of(0.5, 0.5).withInterval(0.25));
    assertArrayEquals(
        new double[] {
          totals.meanSpeed(),
          totals.netSpeed().error(),
          totals.pathSpeed().deviation(),
          totals.reversals().time()
        },
        totals(tracked(movie, ""), "MeanSpeed SE_MeanSpeed SD_PathSpeed GlidingTime"),
        1e-9);
  }

  private static Consumer<Review> step(Random random, ImageResult now) {
    int count = now.table.rows.size();
    List<Integer> rows = List.of(random.nextInt(count), random.nextInt(count));
    int frame = random.nextInt(10);
    int fewest = random.nextInt(3);
    return List.<Consumer<Review>>of(
            review -> review.cut(rows.get(0), new double[2]),
            review -> review.join(rows),
            review -> review.join(List.of(0, count - 1)),
            review -> review.swap(rows, frame),
            review -> review.swap(rows, now.planeOf(rows.get(0))),
            review -> review.setFilter(Filter.parse("Frames>" + fewest)),
            review -> review.delete(count > 20 ? rows.subList(0, 1) : List.of()))
        .get(random.nextInt(7));
  }

  @Test
  void savingAndReopeningChangesNoCorrection() throws IOException {
    ImagePlus image = assay();
    for (int seed = 1; seed <= 2; seed++) {
      Review straight = ReviewTest.session("tracking", "", image).review;
      ReviewSession broken = ReviewTest.session("tracking", "", image);
      var random = new Random(seed);
      for (int k = 0; k < 25; k++) {
        broken = random.nextBoolean() ? ReopeningTest.reopened(broken, folder) : broken;
        Consumer<Review> step = step(random, straight.results());
        assertEquals(
            ReopeningTest.outcome(step, straight),
            ReopeningTest.outcome(step, broken.review),
            "step " + k);
        checkEnds(broken.review.results());
        assertEquals(
            straight.results().table.rows.size(),
            Vectors.sum(straight.results().extras.get("tracks").numbers("Frames")));
      }
      assertTrue(straight.edits() >= 5, straight.edits() + " corrections");
    }
  }

  @Test
  void resultsOfAnEarlierReleaseAreFilteredButNotLinkedAnew() throws IOException {
    ReviewSession session = ReviewTest.session("tracking", "", assay());
    ReviewFiles files = session.files(folder);
    files.write(session.review.results(), "", 0);
    for (var last :
        Map.of("", "Confidence", "tracks.", "TimeUnit", "phases.", "EndTime", "totals.", "TimeUnit")
            .entrySet()) {
      Path file = folder.resolve("a.tif.tracking." + last.getKey() + "csv");
      Table table = CsvReader.read(Files.readString(file));
      Files.writeString(
          file,
          Csv.of(
              table.columns(
                  table.headings.subList(0, table.headings.indexOf(last.getValue()) + 1))));
    }
    Review review =
        ReviewSession.reopen(
                new SavedResults(files.record().toFile()), IJ.openImage(folder + "/a.tif"))
            .review;
    review.setFilter(Filter.parse("Speed>6,Score>5"));
    assertArrayEquals(
        new double[] {1, 8, Double.NaN},
        totals(review.results(), "Count MeanSpeed PathSpeed"),
        0.15);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> review.cut(4, new double[2]))
            .getMessage()
            .contains("earlier version"));
  }
}
