package gridless.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with format 1 still opens. These samples must never be remade. */
class ReleasedFilesTest {
  @TempDir Path folder;

  @Test
  void finishedShardsAreMerged() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/released/format-1"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    assertEquals(0, Call.run("merge --out", folder).code());
    var combined = Call.parse(Files.readString(folder.resolve("combined.lines.csv")));
    var second = Call.parse(Files.readString(folder.resolve("paper2-1.tif.lines.csv")));
    assertEquals(3 + second.size(), combined.size());
    assertEquals(second.get(0).get("Theta"), combined.get(3).get("Theta"));
  }

  @Test
  void aSpectrogramKeepsItsAxesAndScale() throws IOException {
    // A tone of amplitude 0.1 at 2000 Hz, in noise 30 dB below it.
    var random = new Random(1);
    var pixels = new FloatProcessor(300, 101);
    for (int i = 0; i < pixels.getPixelCount(); i++) {
      double hertz = 40 * (100 - i / 300) - 2000;
      double tone = 0.01 * Math.exp(-2 * Math.PI * Math.pow(0.005 * hertz, 2));
      pixels.setf(i, (float) (10 * Math.log10(tone - 1e-5 * Math.log(random.nextDouble()))));
    }
    var image = new ImagePlus("", pixels);
    image.setProp(
        "gridless.spectrogram",
        "format=1 window=0.005 values=decibels timestep=0.001 freqstep=40.0 width=300 height=101"
            + " rate=8000.0 duration=0.3 iq=false overview=false");
    Path tiff = folder.resolve("tone.tif");
    new FileSaver(image).saveAsTiff(tiff.toString());
    Call run = Call.run("chirps --extent whole", tiff);
    assertEquals(2000, run.number(0, "StartFreq"), 2);
    assertEquals(0.3, run.number(0, "EndTime"), 0.002);
    assertEquals(0.1, run.number(0, "Amplitude"), 0.003);
  }
}
