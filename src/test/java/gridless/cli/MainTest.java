package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import ij.IJ;
import ij.gui.Line;
import ij.io.FileSaver;
import ij.io.RoiDecoder;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line, from arguments to files and exit codes. */
class MainTest {
  private static final Path IMAGE = Path.of("test-images", "paper3-1.tif");

  @TempDir Path folder;

  @Test
  void writesFilesThatAgree() throws Exception {
    Call run = run("lines", "--print", "--out", folder, IMAGE);
    String stem = folder.resolve("paper3-1.tif.lines") + ".";
    assertEquals(7, run.rows().size());
    assertEquals(run.out(), Files.readString(Path.of(stem + "csv")));
    try (var zip = new ZipFile(stem + "rois.zip")) {
      byte[] bytes = zip.getInputStream(zip.getEntry("line-7.roi")).readAllBytes();
      Line roi = (Line) RoiDecoder.openFromByteArray(bytes);
      assertEquals(Double.parseDouble(run.rows().get(6).get("X1")), roi.x1d, 1e-4);
    }
    assertEquals(520, ImageIO.read(Path.of(stem + "png").toFile()).getWidth());
    var record = JsonParser.parseString(Files.readString(Path.of(stem + "json"))).getAsJsonObject();
    assertEquals(2, record.get("format").getAsInt());
    var plane = record.getAsJsonArray("planes").get(0).getAsJsonObject();
    assertEquals("certificate", plane.get("stop").getAsString());
    assertEquals(0.031, plane.getAsJsonObject("estimated").get("noise").getAsDouble(), 0.004);
  }

  @Test
  void skipsOnlyWhatIsFinishedWithTheSameSettingsAndContent() throws Exception {
    Path input = Files.copy(IMAGE, folder.resolve("a.tif"));
    Path out = folder.resolve("out");
    assertFalse(run("lines", "--picture", "false", "--out", out, input).err().contains("skipped"));
    assertFalse(run("lines", "--out", out, input).err().contains("skipped"));
    assertTrue(run("lines", "--out", out, input).err().contains("skipped"));
    assertFalse(run("lines", "--overwrite", "--out", out, input).err().contains("skipped"));
    assertFalse(run("lines", "--sigma", "1", "--out", out, input).err().contains("skipped"));
    Files.write(input, Files.readAllBytes(IMAGE.resolveSibling("paper1-1.tif")));
    assertTrue(run("lines", "--sigma", "1", "--out", out, input).err().contains("3 lines"));
  }

  @Test
  void aBadFileDoesNotStopTheRest() throws Exception {
    Call run =
        run("lines", folder.resolve("missing.tif"), IMAGE, IMAGE.resolveSibling("paper1-1.tif"));
    assertEquals(1, run.code());
    assertTrue(run.err().contains("missing.tif: FAILED: there is no such file"), run.err());
    assertEquals(10, run.rows().size());
  }

  @Test
  void namesStayTextAndNumbersKeepTheirPoint() throws Exception {
    Path input = Files.copy(IMAGE, folder.resolve("=1+1, e.tif"));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      CSVRecord row = run("lines", input).rows().get(0);
      assertEquals("'=1+1, e.tif", row.get("Label"));
      assertEquals(1, Double.parseDouble(row.get("Amplitude")), 0.05);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png", "jpg", "fits"})
  void readsWholeFilesAndRefusesCutOnes(String ending) throws Exception {
    Path file = folder.resolve("a." + ending);
    var saver = new FileSaver(IJ.openImage(IMAGE.toAbsolutePath().toString()));
    switch (ending) {
      case "tif" -> saver.saveAsTiff(file.toString());
      case "png" -> saver.saveAsPng(file.toString());
      case "jpg" -> saver.saveAsJpeg(file.toString());
      default -> saver.saveAsFits(file.toString());
    }
    assertEquals(7, run("lines", file).rows().size());
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length * 2 / 3));
    run("lines", file).assertFailed(1, "cut off");
  }

  @Test
  void readsPalettesAndGreyWithAlphaByTheirBrightness() throws Exception {
    var grey = IJ.openImage(IMAGE.toAbsolutePath().toString()).getProcessor().convertToByte(true);
    byte[] shuffled = new byte[256];
    for (int i = 0; i < 256; i++) {
      shuffled[i * 101 % 256] = (byte) i;
    }
    var palette = new IndexColorModel(8, 256, shuffled, shuffled, shuffled);
    var indexed = new BufferedImage(65, 65, BufferedImage.TYPE_BYTE_INDEXED, palette);
    var plain = new BufferedImage(65, 65, BufferedImage.TYPE_BYTE_GRAY);
    var alpha = ImageTypeSpecifier.createGrayscale(8, 0, false, false).createBufferedImage(65, 65);
    for (int i = 0; i < 65 * 65; i++) {
      indexed.getRaster().setSample(i % 65, i / 65, 0, grey.get(i) * 101 % 256);
      plain.getRaster().setSample(i % 65, i / 65, 0, grey.get(i));
      alpha.getRaster().setPixel(i % 65, i / 65, new int[] {grey.get(i), 255});
    }
    Path file = folder.resolve("a.png");
    ImageIO.write(plain, "png", file.toFile());
    Call expected = run("lines", file);
    assertEquals(7, expected.rows().size());
    for (BufferedImage image : List.of(indexed, alpha)) {
      ImageIO.write(image, "png", file.toFile());
      assertEquals(expected.out(), run("lines", file).out());
    }
  }

  @Test
  void aSimulatedFileIsScoredAgainstItsTruth() {
    run("simulate", "--scene", "segments", "--count", "5", "--snr", "8", "--out", folder);
    Call run = run("segments", folder.resolve("segments-1.tif"));
    assertTrue(run.err().contains("5 of 5 whole, F1 1.00"), run.err());
  }

  @Test
  void aSkippedInputRepeatsItsWarning() {
    run("lines", "--maxcount", "1", "--out", folder, IMAGE);
    assertTrue(
        run("lines", "--maxcount", "1", "--out", folder, IMAGE)
            .err()
            .matches("(?s).*skipped.*WARNING.*"));
  }

  @Test
  void refusesWhatIsNoImage() throws Exception {
    run("lines", Files.writeString(folder.resolve("a.tif"), "")).assertFailed(1, "empty");
    run("lines", Files.writeString(folder.resolve("b.tif"), "hello"))
        .assertFailed(1, "not an image");
    run("lines", Files.createDirectory(folder.resolve("none"))).assertFailed(2, "holds no file");
  }

  @Test
  void aWrongCallGivesOneLineAndCodeTwo() {
    run().assertFailed(2, "name a command");
    run("lines").assertFailed(2, "FILE");
    run("lines", "--sigmas", "1", IMAGE).assertFailed(2, "--sigmas");
    run("lines", "--sigma", "1,5", IMAGE).assertFailed(2, "decimal point");
    run("lines", "--sensitivity", "9", IMAGE).assertFailed(2, "sensitivity must be");
    run("lines", "--out", IMAGE, IMAGE).assertFailed(2, "must be a folder");
    run("simulate", "--width", "3", "--out", folder).assertFailed(2, "width must be");
  }

  @Test
  void helpComesFromTheDeclarations() {
    Call run = run("lines", "--help");
    assertEquals(0, run.code());
    assertTrue(run.out().contains("--polarity=auto|bright|dark|both"), run.out());
  }

  @Test
  void theBundledImagesAreRemadeAsTheirReadmeSays() throws Exception {
    var calls =
        Files.readAllLines(IMAGE.resolveSibling("README.md")).stream()
            .filter(line -> line.contains(" simulate "))
            .map(line -> line.substring(line.indexOf("simulate ")).replace("test-images", "@"))
            .toList();
    for (String call : calls) {
      run(Arrays.stream(call.split(" ")).map(word -> word.equals("@") ? folder : word).toArray());
    }
    try (var files = Files.list(IMAGE.getParent())) {
      for (Path file : files.filter(f -> f.toString().matches(".*(tif|wav)")).toList()) {
        if (file.toString().endsWith("wav")) {
          assertEquals(-1, Files.mismatch(file, folder.resolve(file.getFileName())));
          continue;
        }
        var remade = IJ.openImage(folder.resolve(file.getFileName()).toString());
        var bundled = IJ.openImage(file.toAbsolutePath().toString());
        assertArrayEquals(
            (float[]) bundled.getProcessor().convertToFloat().getPixels(),
            (float[]) remade.getProcessor().convertToFloat().getPixels(),
            1e-6f);
      }
    }
  }
}
