package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From sound files and spectrogram images to tables. */
class ChirpFilesTest {
  private static final Path CROSSING = Path.of("test-images", "paper5-1.wav");
  private static final Path CALLS = Path.of("test-images", "calls-1.wav");

  @TempDir Path folder;

  @Test
  void aSoundGivesItsFiles() throws Exception {
    Call run = run("chirps --iq true --window 0.02 --extent whole --print --out", folder, CROSSING);
    assertEquals(28 / 256.0, run.number(0, "Eta"), 5e-4);
    assertEquals(Math.atan(-200 / 256.0), run.number(1, "Theta"), 5e-4);
    assertEquals("signal", run.rows().get(0).get("Fit"));
    for (String ending : List.of("csv", "points.csv", "rois.zip", "png", "json")) {
      assertTrue(Files.size(folder.resolve("paper5-1.wav.chirps." + ending)) > 100, ending);
    }
  }

  private Path spectrogram(String values) {
    assertEquals(
        0, run("spectrogram --window 0.005 --values " + values + " --out", folder, CALLS).code());
    return folder.resolve("calls-1.wav.spectrogram.tif");
  }

  private static void assertSameChirps(Call expected, Call actual, double hertz) throws Exception {
    assertEquals(expected.rows().size(), actual.rows().size(), actual.out());
    for (int row = 0; row < expected.rows().size(); row++) {
      assertEquals(expected.number(row, "StartTime"), actual.number(row, "StartTime"), 0.004);
      assertEquals(expected.number(row, "Rate"), actual.number(row, "Rate"), 20 * hertz);
      double late = actual.number(row, "StartTime") - expected.number(row, "StartTime");
      assertEquals(
          expected.number(row, "StartFreq") + late * expected.number(row, "Rate"),
          actual.number(row, "StartFreq"),
          hertz);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"decibels", "power", "magnitude"})
  void aSavedSpectrogramKnowsItsWindowAndAxes(String values) throws Exception {
    Path tiff = spectrogram(values);
    var calibration = IJ.openImage(tiff.toString()).getCalibration();
    assertEquals("sHz", calibration.getXUnit() + calibration.getYUnit());
    Call run = run("chirps", tiff);
    // Two of the six lie on top of each other, and only the signal tells them apart.
    assertTrue(
        run.err().contains("5 chirps on 5 ridges, 0 fitted to the signal; window 0.00500 s"),
        run.err());
    assertSameChirps(run("chirps --window 0.005 --refine false", CALLS), run, 5);
  }

  @Test
  void aCroppedSpectrogramKeepsItsAxes() throws Exception {
    Path tiff = spectrogram("decibels");
    Call whole = run("chirps", tiff);
    ImagePlus image = IJ.openImage(tiff.toString());
    image.setRoi(5, 7, image.getWidth() - 8, image.getHeight() - 12);
    WindowManager.setTempCurrentImage(image);
    new ij.plugin.Resizer().run("crop");
    WindowManager.setTempCurrentImage(null);
    new FileSaver(image).saveAsTiff(tiff.toString());
    assertSameChirps(whole, run("chirps", tiff), 5);
  }

  @Test
  void aPictureFromElsewhereNeedsItsDescription() throws Exception {
    ImagePlus own = IJ.openImage(spectrogram("decibels").toString());
    var grey = new ByteProcessor(own.getWidth(), own.getHeight());
    for (int i = 0; i < grey.getPixelCount(); i++) {
      grey.set(i, Math.min(255, Math.round(-2 * own.getProcessor().getf(i))));
    }
    Path png = folder.resolve("paper.png");
    new FileSaver(new ImagePlus("", grey)).saveAsPng(png.toString());
    run("chirps --window 0.005", png).assertFailed(1, "give values, duration, top, bottom");
    String axes = " --top 8000 --duration " + own.getWidth() * own.getCalibration().pixelWidth;
    run("chirps --window 5 --values power" + axes, png).assertFailed(1, "does not suit the axes");
    Call run = run("chirps --window 0.005 --values decibels --factor -0.5" + axes, png);
    Call expected = run("chirps --window 0.005 --refine false", CALLS);
    assertSameChirps(expected, run, 8);
    assertEquals(1, run.number(0, "Amplitude") / expected.number(0, "Amplitude"), 0.03);
  }

  @Test
  void aPartKeepsTheTimesOfTheWhole() throws Exception {
    Call whole = run("chirps --window 0.005", CALLS);
    double start = whole.number(5, "StartTime");
    Call part = run("chirps --window 0.005 --start " + (start - 0.02), CALLS);
    assertEquals(start, part.number(part.rows().size() - 1, "StartTime"), 0.001);
    run("chirps --start 2", CALLS).assertFailed(1, "start must lie within");
    run("chirps --window 20", CALLS).assertFailed(1, "window must be from");
  }
}
