package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Monitor;
import gridless.command.dialog.Preview;
import gridless.imagej.Sonogram;
import gridless.imagej.display.Highlighter;
import gridless.signal.Grid;
import gridless.simulate.Sound;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.command.Command;
import org.scijava.command.CommandModule;

/** Stacks, selections, refits, diagnostics and the preview, for every command alike. */
class EverydayTest {
  private static CommandModule run(
      Class<? extends Command> command, ImagePlus image, Object... more) throws Exception {
    return MiniFiji.COMMANDS
        .run(command, true, Stream.concat(Stream.of("image", image), Stream.of(more)).toArray())
        .get();
  }

  private static ResultsTable table(CommandModule module) {
    assertFalse(module.isCanceled(), module.getCancelReason());
    return (ResultsTable) module.getOutput("table");
  }

  /** Upright lines of height 20 from top to bottom. */
  private static FloatProcessor plane(double... places) {
    var canvas = new Canvas(80, 60);
    for (double x : places) {
      canvas.line(x - 39.5, 0, 20, 1.5);
    }
    return new FloatProcessor(80, 60, canvas.noise(1, 100 + (long) places[0]).pixels);
  }

  private static Stream<Class<? extends Command>> commands() {
    return Stream.of(
        LinesCommand.class, SegmentsCommand.class, FilamentsCommand.class, KymographCommand.class);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void allPlanesOfAVirtualHyperstack(Class<? extends Command> command) throws Exception {
    var image =
        new ImagePlus(
            "v",
            new ij.VirtualStack(80, 60, 8) {
              @Override
              public ImageProcessor getProcessor(int n) {
                return plane(10 + 7 * n);
              }
            });
    image.setDimensions(2, 2, 2);
    image.setOpenAsHyperStack(true);
    ResultsTable table = table(run(command, image, "planes", "all"));
    assertEquals(8, table.size());
    for (int row = 0; row < 8; row++) {
      Roi roi = image.getOverlay().get(row);
      assertEquals(17 + 7 * row, table.getValue("X1", row), 0.2);
      assertEquals(
          row + 1,
          image.getStackIndex(
              (int) table.getValue("Channel", row),
              (int) table.getValue("Slice", row),
              (int) table.getValue("Frame", row)));
      assertEquals(
          row + 1, image.getStackIndex(roi.getCPosition(), roi.getZPosition(), roi.getTPosition()));
      assertEquals(table.getStringValue("ROI", row), roi.getName());
    }
    assertTrue(Highlighter.select(table, 6, image));
    assertEquals(7, image.getCurrentSlice());
    assertEquals(59, image.getRoi().getFloatBounds().getCenterX(), 1);
    assertEquals(4, table(run(command, image, "planes", "all", "channel", 2)).size());
    assertEquals(8, image.getOverlay().size());
  }

  @Test
  void signedSixteenBits() throws Exception {
    FloatProcessor values = plane(30);
    values.multiply(100);
    values.add(32_768 - 1000);
    var image = new ImagePlus("s", values.convertToShort(false));
    image.getCalibration().setSigned16BitCalibration();
    assertEquals(
        2000 * 1.5 * Math.sqrt(2 * Math.PI),
        table(run(LinesCommand.class, image)).getValue("Amplitude", 0),
        150);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aLineAtTheEdgeOfASelectionAndAmongInfinitiesIsNotBiased(Class<? extends Command> command)
      throws Exception {
    FloatProcessor values = plane(30.3, 60);
    values.setf(30, 20, Float.POSITIVE_INFINITY);
    values.setf(29, 40, Float.NaN);
    var image = new ImagePlus("a", values);
    image.setRoi(
        new PolygonRoi(new int[] {0, 33, 33, 8}, new int[] {0, 0, 60, 60}, 4, Roi.POLYGON));
    ResultsTable table = table(run(command, image));
    assertEquals(1, table.size());
    assertEquals(30.3, (table.getValue("X1", 0) + table.getValue("X2", 0)) / 2, 0.04);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void drawnLinesAreRefittedAndNothingIsAdded(Class<? extends Command> command) throws Exception {
    var image = new ImagePlus("a", plane(20.3, 40, 60.6));
    assertTrue(run(command, image, "guess", "overlay").isCanceled());
    image.setOverlay(new Overlay(new ij.gui.Line(23.0, 3, 22, 55)));
    image.getOverlay().add(new Roi(1, 1, 5, 5));
    image.setRoi(
        new PolygonRoi(new float[] {59, 61.5f, 60}, new float[] {57, 30, 2}, Roi.POLYLINE));
    ResultsTable table = table(run(command, image, "guess", "overlay"));
    assertArrayEquals(
        new double[] {20.3, 60.6}, Arrays.stream(table.getColumn("X1")).sorted().toArray(), 0.15);
    assertEquals(3, image.getOverlay().size());
  }

  @Test
  void aDrawnChirpIsRefitted() throws Exception {
    Sonogram sonogram =
        Sonogram.of(
            "s",
            Sound.paper(5, 1).recording(),
            Sound.PAPER_WINDOW,
            Sonogram.Scale.DECIBELS,
            () -> {});
    Grid grid = sonogram.grid;
    sonogram.image.setRoi(new ij.gui.Line(grid.x(0.05), grid.y(45), grid.x(0.9), grid.y(200)));
    ResultsTable table =
        table(run(ChirpsCommand.class, sonogram.image, "guess", "overlay", "extent", "whole"));
    assertEquals(1, table.size());
    assertEquals(200, table.getValue("Rate", 0), 2);
  }

  private static Map<String, ImagePlus> diagnostics(DetectorCommand command, ImagePlus image) {
    MacroOptions.parse("show=everything", Key.of(command.getClass()))
        .forEach((key, value) -> key.set(command, value));
    return command.diagnostics(command.analyse(image, Monitor.NONE));
  }

  @Test
  void diagnosticsAgreeWithTheTable() {
    Map<String, ImagePlus> shown =
        diagnostics(new SegmentsCommand(), new ImagePlus("a", plane(20, 60)));
    assertEquals(
        List.of("model", "residual", "labels", "radon", "convergence", "length", "angle", "rose"),
        List.copyOf(shown.keySet()));
    assertEquals(20, shown.get("model").getProcessor().getf(60, 30), 0.5);
    assertEquals(1, shown.get("residual").getStatistics().stdDev, 0.05);
    ImageProcessor labels = shown.get("labels").getProcessor();
    assertEquals(
        List.of(3, 0), List.of(labels.get(21, 30) + labels.get(59, 9), labels.get(22, 30)));
    // The line at x = 60 has θ = 0, and lies 20.5 of the diagonal's 100 pixels from the centre.
    ImageProcessor radon = shown.get("radon").getProcessor();
    assertTrue((radon.get(270, 162) & 255) > 180);
    assertTrue(IntStream.range(274, 280).anyMatch(x -> (radon.get(x, 162) & 0xffffff) == 0xff2878));
  }

  @Test
  void theModelOfChirpsLeavesLittleOfTheirPower() {
    ImagePlus image =
        Sonogram.of(
                "s",
                Sound.paper(6, 1).recording(),
                Sound.PAPER_WINDOW,
                Sonogram.Scale.POWER,
                () -> {})
            .image;
    Map<String, ImagePlus> shown = diagnostics(new ChirpsCommand(), image);
    assertEquals(1, shown.get("model").getStatistics().max, 0.06);
    assertEquals(0, shown.get("residual").getStatistics().mean, 0.1 * image.getStatistics().mean);
  }

  @Test
  void aPreviewShowsOnlyTheLatestSettingsAndLeavesNoTrace() throws Exception {
    var image = new ImagePlus("a", plane(20, 60));
    Overlay own = new Overlay(new Roi(1, 1, 5, 5));
    image.setOverlay(own);
    List<String> said = new ArrayList<>();
    var preview = new Preview(said::add);
    var wrong = new LinesCommand();
    wrong.image = image;
    wrong.channel = 7;
    Thread stale = preview.start(wrong);
    var right = new LinesCommand();
    right.image = image;
    preview.start(right).join();
    stale.join();
    EventQueue.invokeAndWait(() -> {});
    assertTrue(
        said.get(said.size() - 1).matches(".*2 lines.*sigma 1.[45].*noise.*")
            && !said.toString().contains("channel"),
        said.toString());
    assertEquals(3, image.getOverlay().size());
    preview.stop();
    assertSame(own, image.getOverlay());
    assertEquals(1, own.size());
  }

  @Test
  void aPreviewOfALargeImageShowsItsMiddleFirst() throws Exception {
    var canvas =
        new Canvas(420, 400)
            .segment(180, 170, 240, 230, 20, 1.5)
            .segment(20, 30, 90, 30, 20, 1.5)
            .noise(1, 3);
    var image = new ImagePlus("a", new FloatProcessor(420, 400, canvas.pixels));
    List<String> said = new ArrayList<>();
    List<Roi[]> overlays = new ArrayList<>();
    var preview =
        new Preview(
            text -> {
              said.add(text);
              overlays.add(image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray());
            });
    var command = new SegmentsCommand();
    command.image = image;
    preview.start(command).join();
    EventQueue.invokeAndWait(() -> {});
    assertEquals(3, said.size());
    assertTrue(said.get(1).contains("in the box: 1 segment;"), said.get(1));
    assertEquals(new Rectangle(130, 120, 160, 160), overlays.get(1)[0].getBounds());
    assertEquals(180, ((ij.gui.Line) overlays.get(1)[1]).x1d, 0.5);
    assertEquals(170, ((ij.gui.Line) overlays.get(1)[1]).y1d, 0.5);
    assertTrue(said.get(2).startsWith("2 segments"), said.get(2));
    assertEquals(2, overlays.get(2).length);
    image.setRoi(0, 0, 100, 60);
    assertEquals(List.of(new Rectangle(0, 0, 160, 160)), Preview.parts(image));
  }

  @Test
  void macroOptionsGiveOnlyTheirOwnRefusal() {
    var random = new Random(1);
    List<Key> keys = Key.of(ChirpsCommand.class);
    String[] words = {
      "window",
      "file",
      "iq",
      "maxcount",
      "=",
      "=",
      " ",
      "[",
      "]",
      "'",
      "&",
      "1e999",
      "-",
      ".",
      "7",
      "\n",
      "\0"
    };
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      try {
        MacroOptions.parse(
            random
                .ints(random.nextInt(7), 0, words.length)
                .mapToObj(k -> words[k])
                .collect(Collectors.joining()),
            keys);
      } catch (IllegalArgumentException refusal) {
        assertEquals(IllegalArgumentException.class, refusal.getClass());
        refused++;
      }
    }
    assertTrue(refused > 1000 && refused < 4900, refused + " refused");
  }
}
