package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.batch.ReviewFiles;
import gridless.batch.SavedResults;
import gridless.io.Csv;
import gridless.review.Review;
import gridless.table.Filter;
import ij.IJ;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A review's files, and opening them and a batch's again. */
class SavedResultsTest {
  @TempDir Path folder;

  @BeforeEach
  void reset() {
    IJ.resetEscape();
  }

  private File save(ReviewSession session) throws IOException {
    ReviewFiles files = session.files(folder);
    files.write(session.review.results(), session.review.summary(), session.review.edits());
    return files.record().toFile();
  }

  private static Review open(File file, ImagePlus image) throws IOException {
    SavedResults saved = new SavedResults(file);
    saved.check(image);
    return ReviewSession.reopen(saved, image).review;
  }

  private String path() {
    return folder.toString().replace('\\', '/');
  }

  @Test
  void aCorrectedStackComesBackToTheLastDigit() throws IOException {
    var stack =
        new VirtualStack(100, 90, 2) {
          @Override
          public ImageProcessor getProcessor(int n) {
            return ReviewTest.three();
          }
        };
    ReviewSession session =
        ReviewTest.session("filaments", "planes=all", new ImagePlus("=1, \"b\"", stack));
    session.review.cut(3, new double[] {20, 40});
    session.review.setFilter(Filter.parse("Score>30"));
    File record = save(session);
    assertEquals(record, save(session));

    Review again = open(record, IJ.openImage(folder.resolve("=1, _b_.tif").toString()));

    assertEquals(Csv.of(session.review.results().table), Csv.of(again.results().table));
    assertEquals(
        Csv.of(session.review.results().extras.get("points")),
        Csv.of(again.results().extras.get("points")));
    assertEquals("Score>30", again.filter().toString());
    int count = again.results().table.rows.size();
    again.results().image.setSlice(2);
    again.join(List.of(ReviewTest.at(again, 20, 15), ReviewTest.at(again, 20, 75)));
    assertEquals(count - 1, again.results().table.rows.size());
  }

  @Test
  void theSummaryOfOpenedResultsFollowsADeletion() throws IOException {
    ImagePlus image = ReviewTest.crossing();
    Review again = open(save(ReviewTest.session("kymograph", "", image)), image);
    again.delete(List.of(ReviewTest.at(again, 105, 40)));
    assertArrayEquals(
        new double[] {1, 1, 0}, again.results().extras.get("directions").numbers("Runs"));
  }

  @Test
  void aBatchLeavesSavedCorrectionsAloneAndAMacroOpensThem() throws Exception {
    IJ.saveAsTiff(new ImagePlus("a", ReviewTest.three()), path() + "/a.tif");
    ReviewSession session = ReviewTest.session("segments", "", IJ.openImage(path() + "/a.tif"));
    session.review.delete(List.of(0));
    save(session);
    String printed =
        MiniFiji.macro(
            "run('Gridless Batch...', 'input=[DIR] out=[DIR]'); open('DIR/a.tif');"
                    .replace("DIR", path())
                + "run('Gridless Review...', 'file=["
                + path()
                + "/a.tif.segments.rois.zip]');"
                + "print('opened', nResults, Overlay.size);");
    assertTrue(printed.contains("already done: 2 kept of 3 segments"), printed);
    assertTrue(printed.contains("opened 2 2"), printed);
    printed =
        MiniFiji.macro(
            "run('Gridless Batch...', 'input=[DIR] out=[DIR] options=sigma=2');"
                .replace("DIR", path()));
    assertTrue(printed.contains("FAILED: its earlier results were corrected by hand"), printed);
    assertEquals(3, Files.readAllLines(folder.resolve("a.tif.segments.csv")).size());
  }

  @Test
  void theFirstReleasesFilesOpen() throws IOException {
    ImagePlus image = IJ.openImage("test-images/paper1-1.tif");
    // The samples have no ROIs, so today's stand in for them.
    save(ReviewTest.session("lines", "", image));
    for (String name : List.of("paper1-1.tif.lines.csv", "paper1-1.tif.lines.json")) {
      Files.write(
          folder.resolve(name),
          Files.readAllBytes(Path.of("src/test/resources/released/format-1", name)));
    }
    Review old = open(folder.resolve("paper1-1.tif.lines.csv").toFile(), image);
    assertEquals(
        Files.readString(folder.resolve("paper1-1.tif.lines.csv")), Csv.of(old.results().table));
  }

  @Test
  void aReleasesResultsOpenWholeAndTheirTotalsFollowTheirRows() throws IOException {
    Path table = Path.of("src/test/resources/released/format-1/rough-1.tif.segments.csv");
    Review old = open(table.toFile(), IJ.openImage("test-images/rough-1.tif"));
    assertEquals(Files.readString(table), Csv.of(old.results().table));
    double left =
        old.results().extras.get("totals").number(0, "TotalLength")
            - old.results().table.number(2, "Length");
    old.delete(List.of(2));
    assertEquals(left, old.results().extras.get("totals").number(0, "TotalLength"), 1e-6);
    assertEquals(left / (256 * 256), old.results().extras.get("totals").number(0, "Density"), 1e-9);
  }

  @Test
  void aBatchTakesNoReviewOfASelectionForDoneAndReplacesNoFilteredOne() throws Exception {
    IJ.saveAsTiff(new ImagePlus("a", ReviewTest.three()), path() + "/a.tif");
    String batch = "run('Gridless Batch...', 'input=[DIR] out=[DIR]');".replace("DIR", path());
    ImagePlus image = IJ.openImage(path() + "/a.tif");
    save(ReviewTest.session("segments", "filter=Score>30", image));
    assertTrue(
        MiniFiji.macro(batch)
            .contains(
                "FAILED: its earlier results were saved from a review, with other settings;"));
    image.setRoi(0, 0, 60, 90);
    save(ReviewTest.session("segments", "", image));
    assertTrue(MiniFiji.macro(batch).contains("review of only a part"));
  }

  @Test
  void anotherImageAndDamagedFilesAreRefused() throws IOException {
    var image = new ImagePlus("a", ReviewTest.three());
    File record = save(ReviewTest.session("filaments", "", image));
    assertRefused("results are of a.tif", record, new ImagePlus("b", ReviewTest.three()));
    assertRefused("no result file", folder.resolve("a.tif").toFile(), image);
    Path table = folder.resolve("a.tif.filaments.csv");
    List<String> lines = Files.readAllLines(table);
    Files.writeString(table, String.join("\n", lines.get(0), lines.get(1), lines.get(3), ""));
    assertRefused("filament 2 is not in its place", record, image);
    String json = Files.readString(record.toPath());
    for (int length = 1; length < json.length() - 2; length += 37) {
      Files.writeString(record.toPath(), json.substring(0, length));
      assertRefused("changed or damaged", record, image);
    }
  }

  private static void assertRefused(String cause, File file, ImagePlus image) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> open(file, image)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
