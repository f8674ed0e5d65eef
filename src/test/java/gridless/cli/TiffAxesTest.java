package gridless.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Polarity;
import gridless.imagej.Source;
import gridless.io.ReaderNotes;
import gridless.io.tiff.TiffImages;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.io.FileSaver;
import ij.measure.Calibration;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Channels, slices, frames and calibration, as each kind of TIFF states them. */
class TiffAxesTest {
  private static final int DESCRIPTION = 270;
  private static final String C2T2 = "DimensionOrder='XYCZT' SizeC='2' SizeZ='1' SizeT='2'";

  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("a.tif");
  }

  private static String series(String attributes, String content) {
    return "<Image><Pixels " + attributes + ">" + content + "</Pixels></Image>";
  }

  private static String xml(String content) {
    return "<?xml version='1.0'?><OME xmlns='urn:any' UUID='urn:me'>" + content + "</OME>";
  }

  private Opened described(String description, int pages) throws IOException {
    return Opened.of(
        new TiffWriter().tag(DESCRIPTION, description).numberedPages(pages).save(file));
  }

  /** The numbers are the pages between one channel, slice and frame and the next. */
  @ParameterizedTest
  @CsvSource({"CZT,1,2,6", "CTZ,1,8,2", "ZCT,3,1,6", "ZTC,12,1,3", "TCZ,4,8,1", "TZC,12,4,1"})
  void everyOrderInMemoryAndFromDisk(String order, int c, int z, int t) throws IOException {
    String ome =
        xml(
            series(
                "DimensionOrder='XY" + order + "' SizeC='2' SizeZ='3' SizeT='4'", "<TiffData/>"));
    String plain = "ImageJ=1.51\nchannels=2\nslices=3\nframes=4\norder=" + order.toLowerCase();
    String slowFirst = new StringBuilder(order).reverse().toString();
    String shape = slowFirst.replace("C", "2, ").replace("Z", "3, ").replace("T", "4, ");
    String array = "{\"shape\": [" + shape + "19, 21], \"axes\": \"" + slowFirst + "YX\"}";
    for (String description : List.of(ome, plain, array)) {
      Opened loaded = described(description, 24);
      Opened virtual = new Opened(TiffImages.open(file.toFile(), 1, 0));
      for (Opened opened : List.of(loaded, virtual)) {
        opened.assertAxes(2, 3, 4);
        assertEquals(100 * (c + 2 * z + t), opened.planes(2).get(2 + 3));
        assertEquals("", ReaderNotes.of(opened.image()));
      }
      ((Closeable) virtual.image().getStack()).close();
    }
  }

  @Test
  void tiffDataPlacesEachPage() throws IOException {
    Opened opened =
        described(
            xml(
                series(
                    C2T2,
                    "<Channel Name='DAPI'/><Channel Name='GFP'/>"
                        + "<TiffData IFD='0' FirstT='1' PlaneCount='2'/><TiffData IFD='3'/>"
                        + "<TiffData IFD='2' FirstC='1'><UUID FileName='old.tif'>urn:me</UUID></TiffData>")),
            4);
    assertEquals(List.of(300, 0), opened.planes(1));
    assertEquals(List.of(200, 100), opened.planes(2));
    assertEquals(". Channels: 1 DAPI, 2 GFP", ReaderNotes.of(opened.image()));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, '', 1",
    "nm, 1e-3, ms, 1e-3",
    "\u00b5m, 1, min, 60",
    "mm, 1e3, h, 3600",
    "\u00c5, 1e-4, \u00b5s, 1e-6",
    "m, 1e6, s, 1",
    "in, 25400, d, 86400"
  })
  void omeUnitsBecomeMicronsAndSeconds(String length, double microns, String time, double seconds)
      throws IOException {
    String sizes =
        " PhysicalSizeX='2' PhysicalSizeXUnit='%s' PhysicalSizeY='3' TimeIncrement='5' TimeIncrementUnit='%s'";
    Opened opened = described(xml(series(C2T2 + sizes.formatted(length, time), "")), 4);
    opened.assertPixel(2 * microns, 3, "um");
    assertEquals(5 * seconds, opened.image().getCalibration().frameInterval, 1e-9 * seconds);
  }

  @Test
  void timeStampsGiveTheStep() throws IOException {
    String planes = "<Plane TheT='0' DeltaT='40' DeltaTUnit='ms'/><Plane TheT='1' DeltaT='0.29'/>";
    assertEquals(
        0.25, described(xml(series(C2T2, planes)), 4).image().getCalibration().frameInterval, 1e-9);
  }

  @Test
  void whatIsNotReadIsMentioned() throws IOException {
    String other =
        "<TiffData FirstC='0' PlaneCount='2'><UUID FileName='b.tif'>urn:b</UUID></TiffData>";
    Opened part =
        described(
            xml(
                series(
                    C2T2.replace("XYCZT", "XYTZC"),
                    other + "<TiffData FirstC='1' PlaneCount='2'/>")),
            2);
    part.assertAxes(1, 1, 2);
    part.assertSays("only 1 of 2 channels are in the file (2)");
    part.assertSays("1 other file");
    described(xml(series(C2T2, other) + series(C2T2, "<TiffData/>")), 4).assertAxes(2, 1, 2);
    described(xml("<BinaryOnly MetadataFile='a.companion.ome'/>"), 4).assertSays("another file");
    described(xml(series(C2T2, "<TiffData/>")), 3).assertSays("1 plane(s) are not in the file");
    described("ImageJ=1\nchannels=2\nframes=9", 4).assertSays("only 2 of 9 frames");
    described(
            xml(series(C2T2, "<TiffData PlaneCount='4'/>") + series(C2T2, "<TiffData IFD='4'/>")),
            5)
        .assertAxes(2, 1, 2);
    assertTrue(Call.run("lines", file).err().contains("WARNING: only the first of 2 series"));
  }

  @Test
  void anEntityIsNeverFetched() throws IOException {
    Path secret = Files.writeString(file.resolveSibling("entity.xml"), series(C2T2, ""));
    String text = "<!DOCTYPE OME [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><OME>&e;</OME>";
    Opened opened = Opened.of(new TiffWriter().tag(DESCRIPTION, text).numberedPages(4).save(file));
    opened.assertAxes(1, 4, 1);
    opened.assertSays("OME");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 72, '', 1, pixel",
    "2, 72, '', 1, pixel",
    "2, 250, '', 0.004, inch",
    "2, 96, '', 1, pixel",
    "3, 37.8, '', 1, pixel",
    "3, 50, '', 0.02, cm",
    "3, 50000, '', 0.2, um",
    "1, 4, 'unit=\\u00B5m', 0.25, um",
    "1, 72, 'images=1', 1, pixel"
  })
  void resolutionsInStripsAndTiles(
      int code, double resolution, String keys, double size, String unit) throws IOException {
    for (boolean tiled : new boolean[] {false, true}) {
      var tiff = new TiffWriter().tag(282, resolution).tag(283, resolution).tag(296, code);
      tiff.tiled = tiled;
      tiff.tag(DESCRIPTION, keys.isEmpty() ? "a camera" : "ImageJ=1\n" + keys).numberedPages(1);
      Opened.of(tiff.save(file)).assertPixel(size, size, unit);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aThumbnailIsPassedOverWhetherMarkedOrNot(int mark) throws IOException {
    var tiff = new TiffWriter();
    tiff.width = 4;
    tiff.tag(254, mark).add((x, y, s) -> 7);
    tiff.width = 21;
    assertEquals(List.of(0, 100), Opened.of(tiff.numberedPages(2).save(file)).planes(1));
  }

  private Path lsm() throws IOException {
    ByteBuffer info = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    info.putInt(16, 2).putInt(24, 3).putInt(28, 1).putShort(88, (short) 6).putDouble(112, 1.5);
    info.putDouble(40, 2e-7).putDouble(48, 3e-7);
    var tiff = new TiffWriter().tag(34412, info.array());
    tiff.bits = 8;
    tiff.samples = 2;
    tiff.photometric = 2;
    tiff.planar = true;
    tiff.width = 3;
    for (int k = 0; k < 6; k++) {
      int page = k;
      tiff.add((x, y, s) -> 10L * page + s).tag(254, 1).add((x, y, s) -> 255);
    }
    return tiff.save(file);
  }

  @Test
  void lsmHasChannelsAsSamplesAndAThumbnailAfterEachPlane() throws IOException {
    Opened opened = Opened.of(lsm());
    opened.assertAxes(2, 2, 3);
    opened.assertPixel(0.2, 0.3, "um");
    assertEquals(List.of(1, 11, 21, 31, 41, 51), opened.planes(2));
    assertEquals(1.5, opened.image().getCalibration().frameInterval);
  }

  @Test
  void planesMayFollowASinglePage() throws IOException {
    for (var count : Map.of(DESCRIPTION, "ImageJ=1\nimages=3", 33629, new long[3]).entrySet()) {
      var tiff = new TiffWriter();
      tiff.height = 30;
      // Of two entries for one tag the first counts, so the page ends after its first strip.
      tiff.tag(257, 10).tag(count.getKey(), count.getValue()).add((x, y, s) -> y);
      assertEquals(List.of(0, 10, 20), Opened.of(tiff.save(file)).planes(1));
    }
  }

  private Path savedByImageJ() {
    var image = new CompositeImage(IJ.createHyperStack("", 6, 5, 2, 1, 3, 16), IJ.COLOR);
    image.setChannelLut(image.getChannelLut(2).createInvertedLut(), 2);
    image.getStack().getProcessor(4).set(10);
    Calibration calibration = image.getCalibration();
    calibration.setFunction(Calibration.STRAIGHT_LINE, new double[] {5, 2}, "photons");
    calibration.setUnit("nm");
    calibration.setYUnit("ms");
    calibration.pixelWidth = 80;
    calibration.pixelHeight = 20;
    calibration.xOrigin = 2;
    image.setProp("key", "v\u00e4lue");
    image.setOverlay(new Overlay(new Line(0, 1, 4, 3)));
    new FileSaver(image).saveAsTiff(file.toString());
    return file;
  }

  @Test
  void whatImageJSavedIsKept() throws IOException {
    Opened opened = Opened.of(savedByImageJ());
    ImagePlus image = opened.image();
    opened.assertAxes(2, 1, 3);
    opened.assertPixel(80, 20, "nm");
    assertEquals(List.of(5, 25, 5), opened.planes(2));
    assertEquals("ms", image.getCalibration().getYUnit());
    assertEquals(2, image.getCalibration().xOrigin);
    assertEquals("v\u00e4lue", image.getProp("key"));
    assertNotNull(image.getOverlay().get(0));
    assertEquals(Polarity.BRIGHT, Source.of(image, 1, false).get(0).translate(Polarity.BRIGHT));
    assertEquals(Polarity.DARK, Source.of(image, 2, false).get(0).translate(Polarity.BRIGHT));
  }

  @Test
  void damagedMetadataGiveOnlyAClearRefusal() throws IOException {
    Opened.fuzz(savedByImageJ(), 250, 700);
    Opened.fuzz(lsm(), 200, 500);
    var array = new TiffWriter().tag(DESCRIPTION, "{\"shape\": [2, 1, 19, 1], \"axes\": \"CTYX\"}");
    array.width = 1;
    Opened.fuzz(array.numberedPages(2).save(file), 200, 300);
    var tiff = new TiffWriter();
    tiff.width = 1;
    String content = "<TiffData IFD='0' FirstT='0' PlaneCount='4'/><Plane TheT='1' DeltaT='2'/>";
    tiff.tag(DESCRIPTION, xml(series(C2T2 + " PhysicalSizeX='1' PhysicalSizeXUnit='nm'", content)));
    Opened.fuzz(tiff.numberedPages(4).save(file), 250, 520);
  }
}
