package gridless.cli;

import static gridless.cli.Call.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published number is at the file's true scale, and the summary says where that is from. */
class ScaleAndTimeTest {
  @TempDir Path folder;

  /** A segment of 30 pixels. */
  private static Canvas segment(double left, double y, int seed) {
    return new Canvas(80, 32).segment(left, y, left + 30, y, 200, 1.5).noise(5, seed);
  }

  private Path file(String description, int pages, IntFunction<Canvas> plane) throws IOException {
    var tiff = new TiffWriter().tag(270, description);
    for (int page = 0; page < pages; page++) {
      Canvas canvas = plane.apply(page);
      tiff.width = canvas.width;
      tiff.height = canvas.height;
      tiff.add((x, y, sample) -> 100 + Math.round(canvas.pixels[y * canvas.width + x]));
    }
    return tiff.save(folder.resolve("a.tif"));
  }

  private static String series(int frames, String content) {
    return "<Image><Pixels DimensionOrder='XYCZT' SizeC='1' SizeZ='1' SizeT='%d' PhysicalSizeX='0.5' PhysicalSizeY='0.5' TimeIncrement='1.5'>%s</Pixels></Image>"
        .formatted(frames, content);
  }

  @ParameterizedTest
  @CsvSource({"0 2 4 6 8 10 12 14, 2 s (time stamps)", "0 1 2 3 7 8 12 13, but uneven"})
  void speedsFollowTheTimeStamps(String stamps, String said) throws IOException {
    String[] times = stamps.split(" ");
    String planes =
        IntStream.range(0, times.length)
            .mapToObj(
                t -> "<Plane TheC='0' TheZ='0' TheT='%d' DeltaT='%s'/>".formatted(t, times[t]))
            .collect(Collectors.joining());
    Path movie =
        file(
            "<OME>" + series(times.length, "<TiffData/>" + planes) + "</OME>",
            times.length,
            t -> segment(8 + 2 * Integer.parseInt(times[t]), 16, t));
    Call call = run("tracking --out", folder.resolve("out"), movie);
    var totals = Call.parse(Files.readString(folder.resolve("out/a.tif.tracking.totals.csv")));
    assertEquals(1, Double.parseDouble(totals.get(0).get("MeanSpeed")), 0.02);
    assertTrue(
        call.err().contains(said) && call.err().contains("states a frame interval of 1.5"),
        call.err());
  }

  @Test
  void aKeyChoosesTheSeriesOrTakesThemAll() throws IOException {
    Path two =
        file(
            "<OME>"
                + series(1, "<TiffData PlaneCount='1'/>")
                + series(1, "<TiffData IFD='1'/>")
                + "</OME>",
            2,
            k -> segment(10, 10 + 10 * k, k));
    assertEquals(10, run("segments --series 2", two).number(0, "Y1"), 0.05);
    run("segments --series 3", two).assertFailed(1, "no series 3: the file has 2");
    run("segments --series 0", two).assertFailed(2, "series must be");
    assertFalse(run("segments --series all --out", folder, two).err().contains("WARNING"));
    var rows = Call.parse(Files.readString(folder.resolve("combined.segments.csv")));
    assertEquals(
        "[a.tif, a.tif.series2]", rows.stream().map(row -> row.get("File")).toList().toString());
  }

  @Test
  void aGivenPixelSizeIsUsedAndNamedAndOneInPixelsIsNone() throws IOException {
    Path plain = file("<OME><Image Name=lost>", 1, k -> segment(10, 16, k));
    Call call = run("filaments --pixelsize 0.2", plain);
    assertEquals(6, call.number(0, "Length"), 0.05);
    assertTrue(
        call.err().matches("(?s).*pixel size 0.2 .m \\(given\\).*WARNING.*OME.*"), call.err());

    var tiff = new TiffWriter().tag(270, "ImageJ=1\nunit=pixels").tag(282, 6.25).tag(283, 6.25);
    tiff.width = 80;
    tiff.height = 32;
    Canvas canvas = segment(10, 16, 1);
    tiff.add((x, y, sample) -> 100 + Math.round(canvas.pixels[y * 80 + x]));
    assertEquals(30, run("segments", tiff.save(plain)).number(0, "Length"), 0.3);
  }

  @Test
  void planesThatAlternateAsChannelsDoAreNoticed() throws IOException {
    String warning = "alternate as 2 channels";
    assertTrue(
        run("segments", file("", 8, k -> segment(8 + k, 8 + 14 * (k % 2), k)))
            .err()
            .contains(warning));
    assertFalse(run("segments", file("", 8, k -> segment(8 + k, 8, k))).err().contains(warning));
    assertFalse(run("segments", file("", 8, k -> segment(8, 8, k))).err().contains(warning));
  }

  @Test
  void theFramesOfALineScanAreTheRowsOfItsKymograph() throws IOException {
    Path scan =
        file(
            "<OME>" + series(60, "<TiffData/>") + "</OME>",
            60,
            t -> new Canvas(80, 1).spot(10 + 0.9 * t, 0, 200, 1.5).noise(5, t));
    assertEquals(0.9 * 0.5 / 1.5, run("kymograph", scan).number(0, "Velocity"), 0.003);
  }

  @Test
  void aTimeExpandedRecordingHasItsTrueRate() throws IOException {
    byte[] sound = Files.readAllBytes(Path.of("test-images/paper5-1.wav"));
    int rate = ByteBuffer.wrap(sound).order(ByteOrder.LITTLE_ENDIAN).getInt(24);
    byte[] record =
        "%-64s"
            .formatted("GUANO|Version: 1.0\nTE: 10\nSamplerate: " + 10 * rate + "\n")
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer file =
        ByteBuffer.allocate(sound.length + 8 + record.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put(sound)
        .put("guan".getBytes(StandardCharsets.UTF_8))
        .putInt(record.length)
        .put(record)
        .putInt(4, file.capacity() - 8);
    String said =
        run("spectrogram --out", folder, Files.write(folder.resolve("a.wav"), file.array())).err();
    assertTrue(said.contains("Sample rate " + 10 * rate + " Hz (") && said.contains("GUANO"), said);
  }

  @Test
  void theBandsOfANoiselessRampAreNoLinesButAFaintLineOnItIs() throws IOException {
    for (int height : new int[] {0, 3}) {
      Path ramp =
          file(
              "",
              1,
              k -> new Canvas(128, 128).add((x, y) -> 0.37 * x + 0.21 * y).line(5, 1, height, 1.5));
      assertEquals(height / 3, run("lines", ramp).rows().size());
    }
  }
}
