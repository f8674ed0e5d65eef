package gridless.command;

import static gridless.command.MiniFiji.macro;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands as macros call them. */
class MacroTest {
  private static final String SCENE = "run('Gridless Simulator...', 'scene=paper3');";

  /** What each example must print. */
  private static final Map<String, String> EXAMPLES =
      Map.of(
          "dna_tracts.ijm",
          "3 fibres; the first is 150 pixels long",
          "gliding_speeds.ijm",
          "28 steps, at a mean speed of 7 pixel/s",
          "find_lines.ijm",
          "Line 5: ",
          "batch_folder.ijm",
          "finished, 0 failed",
          "headless.ijm",
          "8 filaments saved",
          "kymograph_speeds.ijm",
          "4 runs, with a mean speed of 0.15",
          "find_chirps.ijm",
          "6 chirps, 6 of them fitted to the signal",
          "neuron.ijm",
          "The tree has 5 tips",
          "segment_lengths.ijm",
          "12 segments lie inside",
          "paper_experiments.ijm",
          "Experiment 3: 7 lines");

  private static void assertPrints(String expected, String printed) {
    assertTrue(printed.contains(expected), printed);
  }

  @Test
  void everyExampleRuns(@TempDir Path folder) throws Exception {
    Path image = Files.copy(Path.of("test-images", "filaments-1.tif"), folder.resolve("a.tif"));
    try (var files = Files.list(Path.of("macros"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".ijm")).toList()) {
        // Without a screen, batch mode has no windows to show at its end.
        String printed =
            macro(
                Files.readString(file)
                    .replace("setBatchMode(\"exit and display\");", "")
                    .replace(
                        "getArgument()",
                        "'"
                            + (file.endsWith("headless.ijm") ? image : folder)
                                .toString()
                                .replace('\\', '/')
                            + "'"));
        assertPrints(EXAMPLES.get(file.getFileName().toString()), printed);
        assertFalse(printed.matches("(?s).*(aborted|Error|Exception|Ignoring).*"), printed);
      }
    }
  }

  @Test
  void aBadFileInABatchDoesNotStopTheMacro(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("bad.tif"), "no image");
    String printed =
        macro(
            "run('Gridless Batch...', 'input=["
                + folder.toString().replace('\\', '/')
                + "]'); print('went' + 'on');");
    assertPrints("finished, 1 failed", printed);
    assertPrints("wenton", printed);
  }

  @Test
  void anOmittedKeyIsTheDefaultAndNotTheLastValue() throws Exception {
    String printed =
        macro(
            SCENE
                + "run('Gridless Lines...', 'maxcount=2'); print('first', nResults);"
                + "run('Clear Results'); run('Gridless Lines...'); print('second', nResults);");
    assertPrints("first 2", printed);
    assertPrints("WARNING: there are more", printed);
    assertPrints("second 7", printed);
  }

  @Test
  void eachTurnOfALoopGetsItsOwnImage() throws Exception {
    String printed =
        macro(
            "for (i = 1; i <= 4; i++) run('Gridless Simulator...', 'scene=paper1 seed=' + i);"
                + "for (i = 1; i <= 4; i++) { selectImage('paper1-' + i + '.tif');"
                + "run('Gridless Lines...', 'sigma=1');"
                + "print('turn', i, getResultLabel(nResults - 1), Overlay.size); }");
    for (int i = 1; i <= 4; i++) {
      assertPrints("turn " + i + " paper1-" + i + ".tif 3", printed);
    }
  }

  @Test
  void readsVariablesBracketsCapitalsAndBareSwitches() throws Exception {
    macro(
        SCENE
            + "w = 1.25; run('Gridless Lines...', 'Sigma=&w  polarity=[Bright] refit maxcount=3.0');");
    assertEquals(1.25, MiniFiji.last.getInput("sigma"));
    assertEquals("bright", MiniFiji.last.getInput("polarity"));
    assertEquals(3, MiniFiji.last.getInput("maxcount"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sigma=2,5 | sigma must be a number with a decimal point",
        "sigma=abc | sigma must be a number",
        "sigma=-1 | sigma must be 0, or from",
        "sigma | sigma needs a value",
        "sigma= | sigma must be a number",
        "sigma=1 sigma=2 | sigma is given twice",
        "sigma=&nothing | no variable",
        "sigmas=1 | there is no key",
        "channel=2.7 | channel must be a whole number",
        "channel=2 | there is no channel 2",
        "polarity=black | polarity must be one of auto, bright, dark, both",
        "refit=maybe | refit must be true or false",
        "= | cannot read the options"
      })
  void aBadOptionStopsTheMacroWithItsCause(String options, String cause) throws Exception {
    String printed =
        macro(SCENE + "run('Gridless Lines...', '" + options + "'); print('went' + 'on');");
    assertPrints(cause, printed);
    assertFalse(printed.contains("wenton"), printed);
  }

  @Test
  void noImageStopsTheMacro() throws Exception {
    String printed = macro("run('Gridless Lines...'); print('went' + 'on');");
    assertPrints("there is no image open", printed);
    assertFalse(printed.contains("wenton"), printed);
  }
}
