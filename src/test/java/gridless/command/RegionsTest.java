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
import gridless.batch.Shard;
import gridless.io.CsvReader;
import gridless.io.image.Opening;
import gridless.table.Conditions;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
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
}
