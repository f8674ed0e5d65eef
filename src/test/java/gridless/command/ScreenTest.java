package gridless.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes wrong only where there are windows. It is skipped without the virtual screen Xvfb. */
class ScreenTest {
  private static final Path XVFB = Path.of("/usr/bin/Xvfb");

  private static final String MACRO =
      """
      for (i = 0; i < 4; i++) {
        setBatchMode(i >= 2);
        run('Gridless Simulator...', 'scene=filaments width=96 height=96 count=2 snr=10');
        run('Clear Results');
        run('Gridless Filaments...', 'manager=' + (i == 2));
        saveAs('Results', 'DIR/' + i + '.csv');
        if (i == 2) {
          print('managed', roiManager('count'), 'of', nResults);
          roiManager('select', 0);
          getSelectionCoordinates(x, y);
          roiManager('delete');
          makeSelection('polyline', x, y);
          Roi.setName('drawn');
          roiManager('add');
          run('Gridless Filaments...', 'guess=manager manager');
          print('refitted', roiManager('count'), 'of', nResults, selectionType());
        }
      }
      if (Table.size('Gridless points') > 20) print('points are there');
      run('Measure');
      print('measured', nResults, 'kept', Table.size('Gridless results'));
      print('windows', String.join(getList('window.titles')));
      setBatchMode(false);
      print('drags', call('gridless.review.window.PlotDrag.drag'));
      print('tools', call('gridless.review.window.RecordedTools.draw'));
      print('order', call('gridless.command.RecordedOrder.record'));
      """;

  @TempDir static Path folder;
  private static String printed;

  @BeforeAll
  static void runTheMacro() throws Exception {
    assumeTrue(Files.isExecutable(XVFB), "there is no Xvfb");
    Path macro =
        Files.writeString(folder.resolve("a.ijm"), MACRO.replace("DIR", folder.toString()));
    Path output = folder.resolve("printed.txt");
    Process screen =
        new ProcessBuilder(XVFB.toString(), "-displayfd", "1", "-nolisten", "tcp")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      var java =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-Duser.home=" + folder,
              "-Djava.util.prefs.userRoot=" + folder,
              "-cp",
              System.getProperty("java.class.path"),
              Screen.class.getName(),
              macro.toString());
      java.environment().put("DISPLAY", ":" + screen.inputReader().readLine());
      Process imagej = java.redirectErrorStream(true).redirectOutput(output.toFile()).start();
      // An error's dialog would wait for ever.
      imagej.waitFor(2, TimeUnit.MINUTES);
      imagej.destroyForcibly();
    } finally {
      screen.destroy();
    }
    printed = Files.readString(output);
  }

  @Test
  void savingResultsSavesTheObjectsAndNotTheirPoints() throws IOException {
    for (int turn = 0; turn < 4; turn++) {
      List<String> lines = Files.readAllLines(folder.resolve(turn + ".csv"));
      assertTrue(lines.get(0).contains("EndToEnd"), lines.get(0));
      assertEquals(3, lines.size());
    }
    assertTrue(printed.contains("points are there"), printed);
  }

  @Test
  void aRunIsRecordedBeforeTheWindowThatItOpens() {
    assertTrue(printed.contains("order open run selectImage"), printed);
  }

  @Test
  void measureErasesNothing() {
    assertTrue(printed.contains("measured 1 kept 2"), printed);
  }

  @Test
  void theHiddenManagerOfBatchModeGetsTheRois() {
    assertTrue(printed.contains("managed 2 of 2"), printed);
  }

  @Test
  void aDrawnRoiGivesWayToItsFit() {
    assertTrue(printed.contains("refitted 2 of 2 -1"), printed);
  }

  @Test
  void aMacroOpensNoReview() {
    assertTrue(printed.contains("windows") && !printed.contains("Review"), printed);
  }

  @Test
  void aDragOnThePlotTakesTheBoundaryAtItsStart() {
    assertTrue(printed.contains("drags 86 to 70; start the drag on the circle"), printed);
  }

  @Test
  void theReviewsChangesOfToolAreNotRecorded() {
    assertTrue(printed.contains("tools freeline oval setTool(\"hand\");\n"), printed);
  }
}
