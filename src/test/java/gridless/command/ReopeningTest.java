package gridless.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Monitor;
import gridless.Tubes;
import gridless.batch.Recovery;
import gridless.batch.ReviewFiles;
import gridless.batch.SavedResults;
import gridless.imagej.Sonogram;
import gridless.imagej.result.ImageResult;
import gridless.io.Csv;
import gridless.io.image.Opening;
import gridless.io.sound.Reading;
import gridless.review.Review;
import gridless.table.Filter;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Any series of corrections gives the same tables, whether or not it is saved and reopened on the
 * way.
 */
class ReopeningTest {
  private static final int STEPS = 10;

  @TempDir Path folder;

  private static FloatProcessor scene(String word, int plane) {
    var canvas = new Canvas(120, 100);
    double reach = word.equals("lines") ? 200 : 0;
    double shift = word.equals("tracking") ? 2 * plane : 0;
    canvas.segment(30, 18 + shift - reach, 36, 70 + shift + reach, 20, 1.5);
    canvas.segment(55 - reach / 2, 15 - reach, 85 + reach / 2, 80 + reach, 14, 1.5);
    canvas.segment(90 + reach / 2, 25 - reach, 55 - reach / 2, 78 + reach, 10, 1.5);
    return new FloatProcessor(120, 100, canvas.noise(1, plane + 1).pixels);
  }

  private ImagePlus image(String word, int planes) {
    ImagePlus image;
    if (word.equals("filaments3d")) {
      image = Tubes.three(10).noise(1).image();
    } else if (word.equals("chirps")) {
      image =
          new SignalInput(new Reading(0, false, 0), 0, 0, 0)
              .open(new File("test-images/calls-1.wav"), Sonogram.Scale.DECIBELS, Monitor.NONE)
              .image;
    } else {
      var stack = new ImageStack();
      for (int plane = 0; plane < planes; plane++) {
        stack.addSlice(scene(word, plane));
      }
      image = new ImagePlus("a", stack);
      int channels = planes == 2 || planes == 8 ? 2 : 1;
      image.setDimensions(channels, 1, planes / channels);
      image.getCalibration().pixelWidth = 0.13;
      image.getCalibration().pixelHeight = 0.13;
      image.getCalibration().setUnit("micron");
      image.getCalibration().frameInterval = 0.7;
    }
    image.setOverlay(new Overlay(new Roi(0, 0, 60, 100)));
    image.getOverlay().add(new Roi(60, 0, 60, 100));
    IJ.saveAsTiff(image, folder + "/a.tif");
    return IJ.openImage(folder + "/a.tif");
  }

  static ReviewSession reopened(ReviewSession session, Path folder) throws IOException {
    ReviewFiles files = session.files(folder);
    files.write(session.review.results(), session.review.summary(), session.review.edits());
    return ReviewSession.reopen(
        new SavedResults(files.record().toFile()), IJ.openImage(folder + "/a.tif"));
  }

  private static String tables(Review review) {
    var text = new StringBuilder(review.summary() + "\n" + Csv.of(review.results().table));
    review.results().extras.forEach((name, table) -> text.append(name).append(Csv.of(table)));
    return text.toString();
  }

  private static double[][] line(ImageResult results, int row) {
    int plane = results.planeOf(row);
    return results.reports.get(plane).lines(row - results.rowsBefore(plane)).get(0);
  }

  private static Consumer<Review> step(Random random, ImageResult first, ImageResult now) {
    int count = now.table.rows.size();
    int row = random.nextInt(Math.max(1, count));
    int kind = count == 0 ? 0 : random.nextInt(5);
    if (kind == 0) {
      double[][] found = line(first, random.nextInt(first.table.rows.size()));
      return review -> {
        review.setFilter(Filter.NONE);
        review.add(0, found);
      };
    }
    double[][] own = line(now, row);
    double[] one = own[(own.length - 1) / 2];
    double[] next = own[(own.length + 1) / 2];
    double limit = Math.floor(now.table.number(row, Table.SCORE));
    return List.<Consumer<Review>>of(
            review -> review.delete(List.of(row)),
            review ->
                review.cut(row, new double[] {(one[0] + next[0]) / 2, (one[1] + next[1]) / 2}),
            review -> review.join(List.of(count - 1, Math.max(0, count - 2))),
            review -> review.setFilter(Filter.parse("Score>=" + limit)))
        .get(kind - 1);
  }

  static String outcome(Consumer<Review> step, Review review) {
    try {
      step.accept(review);
      return tables(review);
    } catch (IllegalArgumentException refusal) {
      return refusal.getMessage();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lines, '', 1",
    "segments, channel=2, 2",
    "segments, combine pixelsize=0.5, 2",
    "filaments, '', 1",
    "filaments, combine regions=overlay, 2",
    "segments, regions=overlay, 1",
    "filaments, planes=all, 3",
    "filaments3d, '', 1",
    "kymograph, '', 1",
    "tracking, '', 6",
    "tracking, combine, 8",
    "chirps, '', 1"
  })
  void savingAndReopeningChangesNothing(String word, String options, int planes)
      throws IOException {
    IJ.resetEscape();
    ImagePlus image = image(word, planes);
    if (word.matches("segments|filaments")) {
      image.setRoi(new OvalRoi(8, 4, 104, 92));
    }
    int corrections = 0;
    for (int seed = 1; seed <= 2; seed++) {
      Review straight = ReviewTest.session(word, options, image).review;
      ReviewSession broken = ReviewTest.session(word, options, image);
      ImageResult first = straight.results();
      var random = new Random(1000L * seed + word.length());
      for (int k = 0; k < STEPS; k++) {
        if (random.nextInt(3) > 0) {
          broken = reopened(broken, folder);
          assertEquals(tables(straight), tables(broken.review), "reopened before step " + k);
        }
        Consumer<Review> step = step(random, first, straight.results());
        assertEquals(outcome(step, straight), outcome(step, broken.review), "step " + k);
        checkTotals(first, straight.results());
      }
      corrections += straight.edits();
    }
    assertTrue(corrections >= 2, corrections + " corrections");
  }

  private static void checkTotals(ImageResult first, ImageResult now) {
    Table totals = now.extras.get("totals");
    if (totals != null && totals.has("TotalLength")) {
      // An object counts in each region that it reaches into.
      assertTrue(
          now.table.has("Region")
              ? sum(totals, "Count") >= now.table.rows.size()
              : sum(totals, "Count") == now.table.rows.size());
      assertEquals(sum(now.table, "Length"), sum(totals, "TotalLength"), 1e-5);
      String size = totals.has("Volume") ? "Volume" : "Area";
      assertEquals(sum(first.extras.get("totals"), size), sum(totals, size));
      assertEquals(
          totals.number(0, "TotalLength") / totals.number(0, size),
          totals.number(0, "Density"),
          1e-6);
    } else if (now.isMovie()) {
      assertEquals(
          Arrays.stream(now.table.numbers(Table.TRACK)).distinct().count(), sum(totals, "Count"));
    }
  }

  private static double sum(Table table, String column) {
    return Arrays.stream(table.numbers(column)).sum();
  }

  @Test
  void aCorrectionLeavesTheOtherObjectsAsTheyWere() {
    Review review =
        ReviewTest.session("filaments", "", new ImagePlus("a", ReviewTest.three())).review;
    double[] before = review.results().table.numbers("Length");
    review.cut(0, new double[] {20, 40});
    assertEquals(
        List.of(before[1], before[2]),
        Arrays.stream(review.results().table.numbers("Length")).limit(2).boxed().toList());
  }

  @Test
  void unsavedCorrectionsOutlastTheirImage() throws IOException {
    ImagePlus image = image("segments", 1);
    ReviewSession session = ReviewTest.session("segments", "", image);
    session.review.delete(List.of(1));
    new Recovery(folder, image)
        .write(
            session.current().job(Opening.ALONE),
            session.review.results(),
            session.review.summary(),
            1);

    ImagePlus again = IJ.openImage(folder + "/a.tif");
    var kept = new Recovery(folder, again);
    assertEquals(
        tables(session.review),
        tables(ReviewSession.reopen(new SavedResults(kept.record().orElseThrow()), again).review));
    assertFalse(
        new Recovery(folder, new ImagePlus("a.tif", ReviewTest.three())).record().isPresent());
    kept.discard();
    assertFalse(kept.record().isPresent());
  }

  @Test
  void theChannelOnViewIsTheOneThatIsRepeated() {
    ImagePlus image = image("segments", 2);
    image.setPosition(2, 1, 1);
    assertEquals(
        "run(\"Gridless Segments...\", \"channel=2\");",
        RecordedCall.line(ReviewTest.session("segments", "", image).current(), false));
  }

  @Test
  void aHeadlessMacroReadsTheTotals() throws Exception {
    image("segments", 1);
    String printed =
        MiniFiji.macro(
            "open('"
                + folder.toString().replace('\\', '/')
                + "/a.tif'); run('Gridless Segments...', '');"
                + "print('count', call('gridless.command.LastResult.get', 'totals', 'Count', '0'), call('gridless.command.LastResult.size', 'totals'));"
                + "call('gridless.command.LastResult.get', 'totals', 'Cuont', '0'); print('went on');");
    assertTrue(printed.contains("count 3 1") && printed.contains("no column Cuont"), printed);
    assertFalse(printed.contains("went on"), printed);
  }
}
