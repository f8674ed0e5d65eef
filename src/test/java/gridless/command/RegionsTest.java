package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Monitor;
import gridless.batch.Batch;
import gridless.batch.Input;
import gridless.batch.Job;
import gridless.batch.SavedResults;
import gridless.batch.Shard;
import gridless.io.CsvReader;
import gridless.io.Json;
import gridless.io.image.Opening;
import gridless.review.Columns;
import gridless.review.Review;
import gridless.table.Conditions;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.process.FloatProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regions and conditions, from files to the summary. */
class RegionsTest {
  @TempDir Path folder;

  private final List<String> said = new ArrayList<>();

  /** A filament of 100 pixels through two cells, and so many of 30 in the right one. */
  private void image(String name, int more, double noise) throws IOException {
    var canvas = new Canvas(120, 80).segment(10, 15, 110, 15, 30, 1.4);
    IntStream.range(0, more)
        .forEach(k -> canvas.segment(70, 35 + 15 * k, 100, 35 + 15 * k, 30, 1.4));
    Files.createDirectories(folder.resolve(name).getParent());
    IJ.saveAsTiff(
        new ImagePlus("", new FloatProcessor(120, 80, canvas.noise(noise, more).pixels)),
        folder.resolve(name + ".tif").toString());
    labels(name, 120, 50);
  }

  private void labels(String name, int width, int boundary) {
    var labels = new ShortProcessor(width, 80);
    IntStream.range(0, width * 80).forEach(i -> labels.set(i, i % width < boundary ? 7 : 300));
    // A hole, which is of no cell.
    labels.set(20, 60, 0);
    new FileSaver(new ImagePlus("", labels))
        .saveAsPng(folder.resolve(name + "_masks.png").toString());
  }

  private int batch(String input, String options) throws IOException {
    var command = new FilamentsCommand();
    MacroOptions.parse(options, Key.of(FilamentsCommand.class))
        .forEach((key, value) -> key.set(command, value));
    Job job = command.job(Opening.ALONE);
    said.clear();
    return new Batch(job, folder.resolve("out"), false, true)
        .run(
            Input.of(List.of(folder.resolve(input).toFile()), job, null, line -> {}),
            Shard.ALL,
            Monitor.NONE,
            (line, table) -> said.add(line));
  }

  private Table table(String name) throws IOException {
    return CsvReader.read(Files.readString(folder.resolve("out/" + name + ".csv")));
  }

  private static List<Object> column(Table table, String heading) {
    return IntStream.range(0, table.rows.size()).mapToObj(row -> table.cell(row, heading)).toList();
  }

  @Test
  void eachLabelHasItsClippedTotalsAndChangedLabelsAreNotTakenAsDone() throws IOException {
    image("in/a", 1, 1);
    assertEquals(0, batch("in", "regions={name}_masks.png"));
    assertEquals(1, said.size(), "the label image is no input");
    Table totals = table("a.tif.filaments.totals");
    assertEquals(List.of("7", "300"), column(totals, "Region"));
    assertArrayEquals(new double[] {50 * 80 - 1, 70 * 80}, totals.numbers("Area"));
    assertArrayEquals(new double[] {39.5, 90.5}, totals.numbers("TotalLength"), 0.8);
    assertArrayEquals(new double[] {1, 3}, totals.numbers("EndPoints"));
    assertEquals(List.of("300", "300"), column(table("a.tif.filaments"), "Region"));

    batch("in", "regions={name}_masks.png");
    assertTrue(said.get(0).contains("already done"), said.get(0));
    labels("in/a", 120, 30);
    batch("in", "regions={name}_masks.png");
    assertEquals(19.5, table("a.tif.filaments.totals").number(0, "TotalLength"), 0.8);
  }

  @Test
  void overlappingOutlinesEachCountAndTheirNamesStayText() throws IOException {
    image("in/a", 0, 1);
    try (var zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("in/cells.zip")))) {
      for (var outline :
          List.of(
              Map.entry("007", new Roi(0, 0, 80, 40)), Map.entry("=B", new Roi(40, 0, 80, 40)))) {
        zip.putNextEntry(new ZipEntry(outline.getKey() + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(outline.getValue()));
      }
    }
    batch("in/a.tif", "regions=cells.zip");
    assertEquals(List.of("007", "=B"), column(table("a.tif.filaments.totals"), "Region"));
    assertArrayEquals(
        new double[] {69.5, 70.5}, table("a.tif.filaments.totals").numbers("TotalLength"), 0.8);
    assertTrue(Files.readString(folder.resolve("out/a.tif.filaments.totals.csv")).contains("'=B"));
  }

  @ParameterizedTest
  @CsvSource({
    "none.tif, there is no file",
    "{name}_masks.png, 'it is 100 x 80 pixels, but the image is 120 x 80'",
    "{name}.tif, labels are whole numbers",
    "overlay, the overlay has no area",
    "far.roi, lies outside the image"
  })
  void badRegionsFailTheInputWithTheirCause(String regions, String cause) throws IOException {
    image("in/a", 0, 1);
    labels("in/a", 100, 50);
    RoiEncoder.save(new Roi(300, 0, 80, 40), folder.resolve("in/far.roi").toString());
    assertEquals(1, batch("in/a.tif", "regions=" + regions));
    assertTrue(said.get(0).contains(cause), said.get(0));
  }

  @Test
  void subfoldersAreSummedUpOverTheirCellsWithAWarningOfUnequalNoise() throws IOException {
    image("in/control/day1/a", 1, 1);
    image("in/control/day2/a", 3, 1);
    image("in/drug/a", 0, 2);
    assertEquals(0, batch("in", "regions={name}_masks.png"));
    Table all = table("summary.filaments.conditions");
    Table counts = all.where(row -> all.cell(row, "Measure").equals("Count"));
    assertEquals(List.of("control", "drug"), column(counts, "Condition"));
    // The control's cells have 1, 2, 1 and 4 filaments.
    assertArrayEquals(
        new double[] {4, 2, Math.sqrt(2), 1.5, 2},
        Stream.of("N", "Mean", "SD", "Median", "Images")
            .mapToDouble(heading -> counts.number(0, heading))
            .toArray(),
        1e-9);
    assertTrue(said.get(3).contains("differ in noise (control"), said.toString());
    assertTrue(Files.size(folder.resolve("out/summary.filaments.conditions.png")) > 0);
    assertTrue(
        said.get(4).matches("2 conditions .*conditions.csv and .*conditions.png"), said.get(4));

    batch("in/drug", "minlength=5");
    assertFalse(
        Files.exists(folder.resolve("out/summary.filaments.conditions.csv")),
        "a summary of other results");
  }

  @Test
  void conditionsThatAreUnequallyResolvedGetAWarning() {
    var conditions = new Conditions();
    for (double share : new double[] {0.05, 0.12, 0.3}) {
      assertEquals(List.of(), conditions.warnings());
      conditions.add(
          "at " + share,
          new Table(List.of("Unresolved"), List.of(List.of(share))),
          new double[] {1});
    }
    assertTrue(conditions.warnings().get(0).contains("differ in Unresolved"));
  }

  private ImagePlus open(String name) {
    return IJ.openImage(folder.resolve(name).toString());
  }

  @Test
  void aSelectionDoesNotLimitTheSearchOfRegions() throws IOException {
    image("in/a", 1, 1);
    ImagePlus image = open("in/a.tif");
    image.setRoi(new Roi(0, 0, 50, 80));
    Review review = ReviewTest.session("filaments", "regions={name}_masks.png", image).review;
    assertArrayEquals(
        new double[] {39.5, 90.5},
        review.results().extras.get("totals").numbers("TotalLength"),
        0.8);
    assertTrue(review.summary().contains("selection is not used"), review.summary());
    assertEquals(List.of("ID", "Region"), Columns.shown(review.results().table).subList(0, 2));
  }

  @Test
  void anOpenLabelImageIsTakenByItsTitleButNotInABatch() throws Exception {
    image("in/a", 1, 1);
    String printed =
        MiniFiji.macro(
            """
            newImage('Label Image', '16-bit black', 120, 80, 1);
            setColor(4);
            fillRect(0, 0, 30, 80);
            open('DIR/in/a.tif');
            run('Gridless Filaments...', 'regions=[Label Image]');
            print('area', call('gridless.command.LastResult.get', 'totals', 'Area', '0'));
            selectImage('Label Image');
            rename('a');
            run('Gridless Batch...', 'input=[DIR/in] command=filaments options=[regions={name}]');
            """
                .replace("DIR", folder.toString()));
    assertTrue(printed.contains("area 2400"), printed);
    assertTrue(printed.contains("a.tif: FAILED: there is no file"), printed);
  }

  @Test
  void regionsThatAllFilesWouldShareAreDoubted() throws Exception {
    image("in/a", 0, 1);
    assertTrue(new RegionSetting("manager").doubtOfBatch().orElseThrow().contains("ROI Manager"));
    assertEquals(Optional.empty(), new RegionSetting("overlay").doubtOfBatch());
    assertEquals(
        Optional.empty(),
        ReviewTest.session("segments", "regions={name}_masks.png", open("in/a.tif"))
            .doubtOfBatch());
    assertTrue(
        ReviewTest.session("segments", "regions=a_masks.png", open("in/a.tif"))
            .doubtOfBatch()
            .isPresent());
    String printed =
        MiniFiji.macro(
            "run('Gridless Batch...', 'input=[" + folder + "/in] options=[regions=a_masks.png]');");
    assertTrue(printed.contains("WARNING: all files of a folder get the regions"), printed);
  }

  /** Deletes the longest filament of an input, in other colours, and saves that in its place. */
  private void correct(String name) throws IOException {
    Path record = folder.resolve("out/" + name + ".filaments.json");
    ReviewSession session =
        ReviewSession.reopen(new SavedResults(record.toFile()), open("in/" + name));
    Review review = session.review;
    review.delete(List.of(ReviewTest.at(review, 60, 15)));
    review.setColouring("component");
    assertEquals(Optional.of(record.getParent()), session.folder());
    session.files(record.getParent()).write(review.results(), review.summary(), review.edits());
  }

  private Object recordedInput(String name) throws IOException {
    String record = Files.readString(folder.resolve("out/" + name + ".filaments.json"));
    return ((Map<?, ?>) Json.parse(record)).get("input");
  }

  @ParameterizedTest
  @CsvSource({"1, ''", "2, show=model filter=Length>=5.0"})
  void aRerunTakesInCorrections(int channels, String options) throws IOException {
    image("in/control/a", 1, 1);
    image("in/drug/a", 0, 1);
    var stack = new ImageStack();
    IntStream.range(0, channels)
        .forEach(c -> stack.addSlice(open("in/control/a.tif").getProcessor()));
    var control = new ImagePlus("", stack);
    control.setDimensions(channels, 1, 1);
    IJ.saveAsTiff(control, folder + "/in/control/a.tif");
    batch("in", "regions={name}_masks.png " + options);
    Object input = recordedInput("control/a.tif");
    correct("control/a.tif");
    assertEquals(input, recordedInput("control/a.tif"));

    assertEquals(0, batch("in", "regions={name}_masks.png " + options), said.toString());
    Table summary = table("summary.filaments");
    assertEquals(List.of("done", "done"), column(summary, "Outcome"));
    assertTrue(summary.cell(0, "Message").toString().endsWith("1 correction by hand"));
    assertArrayEquals(
        new double[] {0, 1, 1, 1}, table("combined.filaments.totals").numbers("Count"));
    assertEquals(0.5, table("summary.filaments.conditions").number(0, "Mean"));
  }

  @Test
  void correctionsOfOtherRegionsAreKeptAndListedOnce() throws IOException {
    image("in/a", 1, 1);
    image("in/b", 0, 1);
    batch("in", "regions={name}_masks.png");
    // The results that are opened still have the earlier outlines.
    labels("in/a", 120, 30);
    correct("a.tif");
    batch("in/b.tif", "regions={name}_masks.png");
    assertTrue(table("summary.filaments").cell(0, "Message").toString().endsWith("by hand"));

    assertEquals(1, batch("in", "regions={name}_masks.png"));
    assertTrue(said.get(0).contains("corrected by hand, with other regions"), said.get(0));
    assertEquals(List.of("failed", "done"), column(table("summary.filaments"), "Outcome"));
    assertEquals(List.of("b.tif"), column(table("combined.filaments"), "File"));
    assertEquals(1, table("a.tif.filaments").rows.size());
  }

  @Test
  void orientationsAreAveragedAsAxesAndEachMeasureHasItsOwnUnit() {
    var conditions = new Conditions();
    conditions.add(
        "upright",
        new Table(
            List.of("MeanAngle", "Count", "Density", "Area", "Unit"),
            Stream.of(80.0, 88.0, -84.0)
                .map(angle -> List.<Object>of(angle, 3, 0.5, 20.0, "micron"))
                .toList()),
        new double[] {1});
    Table table = conditions.table();
    assertArrayEquals(
        new double[] {88, 8, 88},
        Stream.of("Mean", "SD", "Median").mapToDouble(name -> table.number(0, name)).toArray(),
        1e-9);
    assertEquals(List.of("degree", "", "1/micron", "micron\u00b2"), column(table, "Unit"));
    assertFalse(table.has("TimeUnit"));
  }
}
