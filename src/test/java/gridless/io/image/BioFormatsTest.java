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
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bio-Formats is no dependency, so a stand-in has its class and method names. */
class BioFormatsTest {
  @TempDir Path folder;

  /** Its files have three series, each in a file of its number, with two frames of 16 bits. */
  private URLClassLoader standIn() throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-nowarn", "-d", folder.toString()));
    for (String source :
        List.of(
            """
            MetadataTools {
              public static Object createOMEXMLMetadata() { return new MetadataTools(); }
              public String dumpXML() {
                return "<OME>" + ("<Image><Pixels PhysicalSizeX='0.25' PhysicalSizeY='0.25'>"
                    + "<Plane TheC='0' TheZ='0' TheT='0' DeltaT='1'/><Plane TheC='0' TheZ='0' TheT='1' DeltaT='1.5'/>"
                    + "</Pixels></Image>").repeat(3) + "</OME>";
              }
            }""",
            """
            ImageReader implements java.io.Closeable {
              private int series;
              public void setMetadataStore(Object store) {}
              public void setFlattenedResolutions(boolean flat) {}
              public void setId(String id) throws Exception {
                if (id.endsWith("czi") || !new java.io.File(id).isFile()) throw new Exception("no header");
              }
              public int getSeriesCount() { return 3; }
              public void setSeries(int s) { series = s; }
              public String[] getSeriesUsedFiles() { return new String[] {series + ".lif"}; }
              public int getSizeX() { return 2; }
              public int getSizeY() { return 2; }
              public int getSizeZ() { return 1; }
              public int getSizeT() { return 2; }
              public int getImageCount() { return 2; }
              public int getEffectiveSizeC() { return 1; }
              public int getRGBChannelCount() { return 1; }
              public int getPixelType() { return 3; }
              public boolean isInterleaved() { return false; }
              public boolean isLittleEndian() { return true; }
              public int getIndex(int z, int c, int t) { return t; }
              public byte[] openBytes(int t) { return new byte[] {(byte) series, (byte) t, 0, 0, 0, 0, 0, 0}; }
              public void close() {}
            }""")) {
      Path file = folder.resolve(source.split(" ")[0] + ".java");
      arguments.add(
          Files.writeString(file, "package loci.formats; public class " + source).toString());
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
  void aSeriesComesWithItsScaleAndTimes() throws IOException {
    try (var loader = standIn()) {
      var bioFormats = new BioFormats(loader);
      var files = new ImageFiles(bioFormats, false);
      File nikon = Files.writeString(folder.resolve("a] split_channels [b.nd2"), "data").toFile();
      ImagePlus image = files.open(nikon, 2);
      assertEquals(3, ReaderNotes.seriesCount(image));
      assertEquals(1 + 256, image.getStack().getProcessor(2).get(0));
      assertEquals(0.25, image.getCalibration().pixelWidth);
      assertEquals(0.5, image.getCalibration().frameInterval);
      assertThrows(IllegalArgumentException.class, () -> files.open(nikon, 4));

      ImagePlus ofSet = files.open(Files.writeString(folder.resolve("2.lif"), "data").toFile(), 1);
      assertEquals(1, ReaderNotes.seriesCount(ofSet));
      assertEquals(2, ofSet.getProcessor().get(0));
      assertEquals(7, files.open(file("plain.tif"), 1).getWidth());
      File zeiss = Files.writeString(folder.resolve("a.czi"), "data").toFile();
      assertEquals(
          "Bio-Formats cannot open the file: no header",
          assertThrows(
                  IllegalArgumentException.class,
                  () -> new ImageFiles(bioFormats, true).open(zeiss, 1))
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
