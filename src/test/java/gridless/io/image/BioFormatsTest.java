package gridless.io.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.io.ReaderNotes;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bio-Formats is no dependency, so a stand-in has its class and method names. */
class BioFormatsTest {
  @TempDir Path folder;

  /** As after a user's last import, every switch begins on. The image carries the options. */
  private URLClassLoader standIn() throws IOException {
    String switches =
        Stream.of(
                ("Autoscale Concatenate Crop GroupFiles OpenAllSeries ShowMetadata ShowOMEXML ShowROIs"
                        + " SpecifyRanges SplitChannels SplitFocalPlanes SplitTimepoints StitchTiles"
                        + " SwapDimensions UngroupFiles Virtual Quiet Windowless"
                        + " Id Location StackFormat StackOrder ColorMode")
                    .split(" "))
            .map(
                key ->
                    "{ put(\"%1$s\", true); } public void set%1$s(%2$s v) { put(\"%1$s\", v); }"
                        .formatted(
                            key, key.matches("Id|Loc.*|Stack.*|Col.*") ? "String" : "boolean"))
            .collect(Collectors.joining());
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-nowarn", "-d", folder.toString()));
    for (String source :
        List.of(
            "ImporterOptions extends java.util.TreeMap<String, Object> {"
                + switches
                + "public void setSeriesOn(int s, boolean on) { put(\"series\" + s, on); } }",
            """
            ImportProcess implements java.io.Closeable {
              final ImporterOptions options;
              public ImportProcess(ImporterOptions options) { this.options = options; }
              public boolean execute() throws Exception {
                if (options.get("Id").toString().endsWith("czi")) throw new Exception("no header");
                return true;
              }
              public Object getReader() { return this; }
              public int getSeriesCount() { return 3; }
              private int series;
              public void setSeries(int s) { series = s; }
              public String[] getSeriesUsedFiles() { return new String[] {series + ".lif"}; }
              public void close() {}
            }""",
            """
            ImagePlusReader {
              private final ij.ImagePlus image = ij.IJ.createImage("", 2, 2, 1, 8);
              public ImagePlusReader(ImportProcess p) { image.setProperty("options", p.options); }
              public ij.ImagePlus[] openImagePlus() { return new ij.ImagePlus[] {image}; }
            }""")) {
      Path file = folder.resolve(source.split(" ")[0] + ".java");
      arguments.add(
          Files.writeString(file, "package loci.plugins.in; public class " + source).toString());
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  private File file(String name) throws IOException {
    return Files.write(
            folder.resolve(name), ImageJTiff.encode(new ImagePlus("", new ByteProcessor(7, 7))))
        .toFile();
  }

  @Test
  void bioFormatsGetsThePathAsItIsAndNoneOfTheLastOptions() throws IOException {
    try (var loader = standIn()) {
      var bioFormats = new BioFormats(loader);
      File nikon = Files.writeString(folder.resolve("a] split_channels [b.nd2"), "data").toFile();
      for (File file :
          List.of(nikon, Files.writeString(folder.resolve("2.lif"), "data").toFile())) {
        ImagePlus image = new ImageFiles(bioFormats, true).open(file);
        var options = (Map<?, ?>) image.getProperty("options");
        assertEquals(file.getAbsolutePath(), options.get("Id"));
        options.values().removeIf(value -> !value.equals(true));
        assertEquals(
            "[Quiet, Windowless, series" + (file.equals(nikon) ? 0 : 2) + "]",
            options.keySet().toString());
        assertTrue(ReaderNotes.of(image).contains("3 series"));
      }
      assertEquals(7, new ImageFiles(bioFormats, true).open(file("plain.tif")).getWidth());
      File zeiss = Files.writeString(folder.resolve("a.czi"), "data").toFile();
      assertEquals(
          "Bio-Formats cannot open the file: no header",
          assertThrows(
                  IllegalArgumentException.class,
                  () -> new ImageFiles(bioFormats, true).open(zeiss))
              .getMessage());
    }
  }

  @Test
  void withoutBioFormatsTheFormatIsNamed() throws IOException {
    File file = Files.writeString(folder.resolve("a.lif"), "data").toFile();
    String message =
        assertThrows(IllegalArgumentException.class, () -> Opening.IN_FIJI.open(file)).getMessage();
    assertTrue(message.matches(".*Leica LIF.*Bio-Formats; install.*"), message);
  }
}
