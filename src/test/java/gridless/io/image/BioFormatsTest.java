package gridless.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.imagej.Calibrations;
import gridless.io.ReaderNotes;
import gridless.io.tiff.Metadata;
import gridless.table.Units;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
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
            common.DebugTools {
              public static String level = "DEBUG";
              public static void setRootLevel(String name) { level = name; }
            }""",
            """
            formats.MetadataTools {
              public static Object createOMEXMLMetadata() { return new MetadataTools(); }
              public String dumpXML() {
                return "<OME>" + ("<Image><Pixels PhysicalSizeX='0.25' PhysicalSizeY='0.25'>"
                    + "<Plane TheC='0' TheZ='0' TheT='0' DeltaT='1'/><Plane TheC='0' TheZ='0' TheT='1' DeltaT='1.5'/>"
                    + "</Pixels></Image>").repeat(3) + "</OME>";
              }
            }""",
            """
            formats.ImageReader implements java.io.Closeable {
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
      String[] parts = source.split("\\.", 2);
      Path file = folder.resolve(parts[1].split(" ")[0] + ".java");
      String text = "package loci." + parts[0] + "; public class " + parts[1];
      arguments.add(Files.writeString(file, text).toString());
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
  void itsLogIsOffOnTheCommandLineAndLeftAloneInFiji() throws Exception {
    try (var loader = standIn()) {
      var level = loader.loadClass("loci.common.DebugTools").getField("level");
      File leica = lif(axis(2, 2, 1e-6, "m"));
      new ImageFiles(new BioFormats(loader), true).open(leica, 1);
      assertEquals("DEBUG", level.get(null));
      new ImageFiles(new BioFormats(loader), false).open(leica, 1);
      assertEquals("OFF", level.get(null));
    }
  }

  private static String axis(int id, int count, double length, String unit) {
    return "<DimensionDescription DimID='%s' NumberOfElements='%s' Length='%s' Unit='%s'/>"
        .formatted(id, count, length, unit);
  }

  /** The header of a LIF file whose images have these axes after x. */
  private File lif(String... images) throws IOException {
    var xml = new StringBuilder("<LMSDataContainerHeader>");
    for (String axes : images) {
      xml.append("<Element><Data><Image><ImageDescription><Dimensions>")
          .append(axis(1, 2, 2.5e-7, "m") + axes)
          .append("</Dimensions></ImageDescription></Image></Data></Element>");
    }
    byte[] text = (xml + "</LMSDataContainerHeader>").getBytes(StandardCharsets.UTF_16LE);
    var bytes = ByteBuffer.allocate(13 + text.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(0x70).putInt(text.length + 5).put((byte) '*').putInt(text.length / 2).put(text);
    return Files.write(folder.resolve("a.lif"), bytes.array()).toFile();
  }

  @Test
  void theRowsOfALeicaLineScanAreTime() throws IOException {
    try (var loader = standIn()) {
      var files = new ImageFiles(new BioFormats(loader), false);
      // A movie in two tiles, which are two series, and then the line scan.
      File leica =
          lif(
              axis(2, 2, 2.5e-7, "m") + axis(4, 2, 9, "s") + axis(10, 2, 0, ""),
              axis(4, 64, 0.126, "s"));
      var tile = new Calibrations(files.open(leica, 2), true, 0, 0);
      assertEquals(0.25, tile.ofPlane().pixelHeight());
      assertEquals(0.5, tile.ofMovie().scale.time(1));

      var scan = new Calibrations(files.open(leica, 3), true, 0, 0);
      assertEquals(0.25, scan.ofKymograph(false).scale.length(1));
      assertEquals(0.002, scan.ofKymograph(false).scale.time(1), 1e-12);
      assertEquals(Units.PIXEL, scan.ofPlane().length);
    }
  }

  @Test
  void aLeicaMovieWithoutTimeStampsHasTheIntervalOfItsAxis() throws IOException {
    var metadata = new Metadata();
    LeicaHeader.complete(lif(axis(2, 2, 1e-6, "m") + axis(4, 11, 3, "s")), 0, metadata);
    assertEquals(0.3, metadata.applyTo(new ImagePlus()).getCalibration().frameInterval, 1e-12);
  }

  /** A TIFF of so many pages in JPEG 2000, which only Bio-Formats decodes. */
  private File undecodable(int pages, String description) throws IOException {
    byte[] text = description.getBytes(StandardCharsets.UTF_8);
    int[][] tags = {{256, 2}, {257, 2}, {258, 16}, {259, 34712}, {262, 1}, {273, 8}, {279, 8}};
    var bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(new byte[] {'I', 'I', 42, 0}).putInt(1024).put(text).position(1024);
    for (int page = 1; page <= pages; page++) {
      bytes.putShort((short) (tags.length + 1));
      for (int[] tag : tags) {
        bytes.putShort((short) tag[0]).putShort((short) 4).putInt(1).putInt(tag[1]);
      }
      bytes.putShort((short) 270).putShort((short) 2).putInt(text.length).putInt(8);
      bytes.putInt(page < pages ? bytes.position() + 4 : 0);
    }
    return Files.write(folder.resolve("a.tif"), bytes.array()).toFile();
  }

  @Test
  void aTiffsAxesDoNotDependOnWhoDecodesIt() throws IOException {
    try (var loader = standIn()) {
      var files = new ImageFiles(new BioFormats(loader), false);
      ImagePlus named = files.open(undecodable(2, "{\"shape\": [2, 2, 2], \"axes\": \"CYX\"}"), 1);
      assertArrayEquals(new int[] {2, 2, 2, 1, 1}, named.getDimensions());
      assertEquals(256, named.getStack().getProcessor(2).get(0));
      assertEquals(1, ReaderNotes.seriesCount(named));

      String set =
          """
          <OME UUID='b'><Image><Pixels DimensionOrder='XYCZT' SizeC='1' SizeZ='1' SizeT='2'>
          <TiffData FirstT='0' IFD='0'><UUID FileName='other.tif'>a</UUID></TiffData>
          <TiffData FirstT='1' IFD='0'><UUID FileName='a.tif'>b</UUID></TiffData>
          </Pixels></Image></OME>""";
      ImagePlus part = files.open(undecodable(1, set), 1);
      assertEquals(1, part.getStackSize());
      assertEquals(256, part.getProcessor().get(0));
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
