package gridless.command;

import static gridless.command.MiniFiji.COMMANDS;
import static gridless.command.MiniFiji.macro;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.command.CommandModule;

/** The ways in which a result could be lost or wrong without a word. See also the ScreenTest. */
class NothingLostTest {
  private static final ResultsTable SHARED = ResultsTable.getResultsTable();

  private static Canvas lines(double... places) {
    var canvas = new Canvas(80, 60);
    for (double x : places) {
      canvas.line(x - 39.5, 0, 20, 1.5);
    }
    return canvas.noise(1, 1);
  }

  private static ImagePlus image(String title, double... places) {
    return new ImagePlus(title, new FloatProcessor(80, 60, lines(places).pixels));
  }

  private static CommandModule run(Object image, String guess) throws Exception {
    return COMMANDS.run(LinesCommand.class, true, "image", image, "guess", guess).get();
  }

  @BeforeEach
  void clearResults() {
    SHARED.reset();
  }

  @Test
  void aSecondRunDoesNotRoundTheSavedTable(@TempDir Path folder) throws Exception {
    ImagePlus image = image("a", 20.3);
    image.getCalibration().pixelWidth = 0.0001357;
    image.getCalibration().pixelHeight = 0.0001357;
    run(image, "none");
    run(image, "none");
    Path file = folder.resolve("saved.csv");
    SHARED.saveAs(file.toString());
    List<String> lines = Files.readAllLines(file);
    for (String heading : List.of("X1", "Y2", "Sigma", "SE_Angle", "SE_Offset")) {
      int column = List.of(lines.get(0).split(",")).indexOf(heading);
      for (int row = 0; row < 2; row++) {
        double exact = SHARED.getValue(heading, row);
        double saved = Double.parseDouble(lines.get(row + 1).split(",")[column]);
        assertEquals(exact, saved, 5e-4 * Math.abs(exact), heading);
      }
    }
  }

  @Test
  void aRefitReplacesItsOwnRowsAndNoOthers() throws Exception {
    ImagePlus image = image("cell", 20, 40, 60);
    run(image, "none");
    run(image("cell", 30), "none");
    SHARED.incrementCounter();
    SHARED.addValue("Area", 12);
    image.getOverlay().remove(2);

    run(image, "overlay");

    assertEquals(
        List.of("line-1", "line-1", "line-2"),
        IntStream.range(0, SHARED.size())
            .filter(row -> row != 1)
            .mapToObj(row -> SHARED.getStringValue("ROI", row))
            .toList());
    assertEquals(30, SHARED.getValue("X1", 0), 0.2);
    assertEquals(12, SHARED.getValue("Area", 1));
    assertEquals(2, image.getOverlay().size());
  }

  @Test
  void theRunAfterAResidualSearchesTheImageAgain() throws Exception {
    String printed =
        macro(
            """
            run('Gridless Simulator...', 'scene=paper1');
            run('Gridless Lines...', 'show=residual'); print('shown', getTitle());
            run('Clear Results'); run('Gridless Lines...');
            print('again', nResults, getResultLabel(0), Overlay.size);
            run('Gridless Lines...', 'show=residual'); close('paper1-1.tif');
            run('Gridless Lines...'); print('went' + 'on');
            """);
    assertTrue(printed.contains("shown paper1-1 residual"), printed);
    assertTrue(printed.contains("again 3 paper1-1.tif 3"), printed);
    assertTrue(
        printed.contains("select the image to search") && !printed.contains("wenton"), printed);
  }

  @Test
  void aScriptsImgIsSearchedAndNoOtherImage() throws Exception {
    ImagePlus open = image("open", 20, 40);
    WindowManager.setTempCurrentImage(open);
    try {
      var found =
          (ResultsTable) run(Views.translate(lines(60).image(), 5, 5), "none").getOutput("table");
      assertEquals(1, found.size());
      assertEquals(60, found.getValue("X1", 0), 0.2);
      assertTrue(run(ArrayImgs.argbs(9, 9), "none").isCanceled());
      assertTrue(run(ArrayImgs.floats(9, 9, 2, 2), "none").isCanceled());
      assertTrue(run(7, "none").isCanceled());
      assertNull(open.getOverlay());
    } finally {
      WindowManager.setTempCurrentImage(null);
    }
  }
}
