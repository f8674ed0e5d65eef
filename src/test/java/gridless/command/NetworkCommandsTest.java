package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Monitor;
import gridless.imagej.display.Highlighter;
import gridless.imagej.result.ImageResult;
import gridless.review.Listing;
import gridless.review.Review;
import gridless.table.Filter;
import gridless.table.Table;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Junctions, widths, channels, totals and tracks, as the commands report them. */
class NetworkCommandsTest {
  private static ImageResult analyse(DetectorCommand command, ImagePlus image, String options) {
    MacroOptions.parse(options, Key.of(command.getClass()))
        .forEach((key, value) -> key.set(command, value));
    return command.analyse(image, Monitor.NONE);
  }

  private static ImagePlus image(Canvas... channels) {
    var stack = new ImageStack();
    for (Canvas canvas : channels) {
      stack.addSlice(
          new FloatProcessor(canvas.width, canvas.height, canvas.noise(1, stack.size()).pixels));
    }
    var image = new ImagePlus("a", stack);
    image.setDimensions(channels.length, 1, 1);
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.1;
    image.getCalibration().setUnit("um");
    return image;
  }

  private static ImagePlus network() {
    return image(
        new Canvas(200, 100)
            .segment(20, 50, 180, 50, 20, 1.5)
            .segment(50, 20, 50, 80, 20, 1.5)
            .segment(120, 50, 150, 20, 20, 1.5)
            .add((x, y) -> 100 + 0.1 * x));
  }

  @Test
  void aCrossingAndABranchWithTheirTotals() {
    ImagePlus image = network();
    ImageResult results = analyse(new FilamentsCommand(), image, "show=junctions");
    Table junctions = results.extras.get("junctions");

    assertEquals(
        List.of("crossing", "branch"),
        List.of(junctions.cell(0, "Kind"), junctions.cell(1, "Kind")));
    assertArrayEquals(new double[] {5, 12}, junctions.numbers("X"), 0.05);
    assertArrayEquals(new double[] {90, 45}, junctions.numbers("Angle"), 1);
    int stem = (int) junctions.number(1, "ID1") - 1;
    assertArrayEquals(
        new double[] {16, 1, 1, 0, 0},
        Stream.of("Length", "Crossings", "Branches", "Closed", "MeanAngle")
            .mapToDouble(h -> results.table.number(stem, h))
            .toArray(),
        0.1);
    assertEquals(0.15 * 2.3548, results.table.number(stem, "FWHM"), 0.01);
    assertEquals(0.15 * 2.3548, results.extras.get("points").number(9, "FWHM"), 0.02);
    // The other two add their light where they meet it, and interpolation takes a little off.
    assertEquals(20, results.table.number(stem, "NetIntensity1"), 1.2);
    Table totals = results.extras.get("totals");
    double length = 16 + 6 + 3 * Math.sqrt(2);
    assertArrayEquals(
        new double[] {3, 200},
        new double[] {totals.number(0, "Count"), totals.number(0, "Area")},
        1e-9);
    assertEquals(length / 200, totals.number(0, "Density"), 0.001);
    assertEquals(2 / length, totals.number(0, "JunctionDensity"), 0.001);
    assertEquals(Math.hypot(10, 3 * Math.sqrt(2)) / length, totals.number(0, "Order"), 0.01);
    assertEquals(
        Math.toDegrees(Math.atan2(3 * Math.sqrt(2), 10)) / 2, totals.number(0, "MeanAngle"), 0.5);
    results.showOverlay();
    results.showOverlay();
    assertEquals(5, image.getOverlay().size());
    assertEquals(50, image.getOverlay().get(3).getFloatPolygon().xpoints[0], 0.5);
  }

  @Test
  void totalsFollowAFilterAndASelection() {
    ImagePlus image = network();
    image.setRoi(0, 0, 100, 100);
    Table totals = analyse(new SegmentsCommand(), image, "filter=Length>=7").extras.get("totals");
    assertArrayEquals(
        new double[] {1, 7.95, 100, 1},
        Stream.of("Count", "TotalLength", "Area", "Order")
            .mapToDouble(h -> totals.number(0, h))
            .toArray(),
        0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {9, 30})
  void aRingIsClosedAndAsLongAsItsCircle(double radius) {
    var canvas =
        new Canvas(100, 100)
            .add((x, y) -> 15 * Canvas.bell((Math.hypot(x - 50, y - 50) - radius) / 1.4));
    ImageResult results = analyse(new FilamentsCommand(), image(canvas), "units=pixels");
    assertArrayEquals(new double[] {1}, results.table.numbers("Closed"));
    assertEquals(2 * Math.PI * radius, results.table.number(0, "Length"), 1);
    assertEquals(0, results.extras.get("junctions").rows.size());
  }

  @Test
  void aFibreThatChangesColourIsOneWithATractInEach() {
    // The second channel is in other units, and its label is in beads.
    var green = new Canvas(200, 60);
    IntStream.rangeClosed(0, 12).forEach(k -> green.spot(107 + 5.5 * k, 30, 7, 1.4));
    ImagePlus image = image(new Canvas(200, 60).segment(20, 30, 105, 30, 30, 1.4), green);
    image.getStack().getProcessor(2).multiply(40);
    ImageResult results = analyse(new FilamentsCommand(), image, "combine units=pixels");
    assertEquals(1, results.table.rows.size());
    assertEquals(0, results.table.number(0, "Channel"));
    Table tracts = results.extras.get("tracts");
    assertArrayEquals(new double[] {1, 2}, tracts.numbers("Channel"));
    assertArrayEquals(new double[] {0, 84.5}, tracts.numbers("From"), 2);
    assertArrayEquals(new double[] {85, 71}, tracts.numbers("Length"), 3);
    assertEquals(30 * 85 / 155.0, results.table.number(0, "NetIntensity1"), 1);
  }

  @Test
  void aStackOfSlicesIsTrackedInUnitsAndGivesAKymographAlongATrack() {
    var stack = new ImageStack();
    for (int frame = 0; frame < 12; frame++) {
      var canvas =
          new Canvas(120, 70)
              .segment(10 + 4 * frame, 20, 40 + 4 * frame, 20, 10, 1.4)
              .segment(30, 50, 70, 55, 10, 1.4);
      stack.addSlice(new FloatProcessor(120, 70, canvas.noise(1, frame).pixels));
    }
    var movie = new ImagePlus("m", stack);
    movie.setCalibration(network().getCalibration());
    ImageResult results = analyse(new TrackingCommand(), movie, "interval=2");
    assertTrue(
        results
            .summary()
            .matches(
                ".*2 tracks \\(1 gliding, 1 stuck.*taken as time. Axes: .*12 slices.*interval 2 s \\(given\\)"),
        results.summary());
    assertEquals(12, results.table.number(23, "Frame"));
    assertEquals(22, results.table.number(23, "Time"));
    Table totals = results.extras.get("totals");
    assertArrayEquals(
        new double[] {0.2, 0.2, 0.5},
        Stream.of("MeanSpeed", "TopSpeed", "StuckShare")
            .mapToDouble(h -> totals.number(0, h))
            .toArray(),
        0.003);
    results.showOverlay();
    assertEquals(24 + 22, movie.getOverlay().size());
    assertEquals(12, results.rois.get(23).getPosition());
    movie.setRoi(results.rois.get(results.table.number(4, "Speed") > 0 ? 4 : 5));
    assertEquals(75, new KymographCommand().searched(movie).getWidth(), 2);
    movie.deleteRoi();
    Highlighter.mark(results, List.of(results.table.number(4, "Speed") > 0 ? 4 : 5));
    assertEquals(75, new KymographCommand().searched(movie).getWidth(), 2, "a row of the review");
    Highlighter.mark(results, List.of());
    assertEquals(movie, new KymographCommand().searched(movie));
    var review =
        new Review(
            results.reports,
            0,
            new CommandFitter(new TrackingCommand(), Monitor.NONE),
            Filter.parse(""),
            "object");
    var listing = new Listing(review.results(), null);
    assertEquals(2, listing.table.rows.size());
    assertEquals(8, review.results().table.number(listing.resultRow(1, 7), "Frame"));
    review.delete(List.of(listing.resultRow(1, 7)));
    assertEquals(12, review.results().table.rows.size());
    assertEquals(1, review.results().extras.get("totals").number(0, "Count"));
    ImageResult longer = analyse(new TrackingCommand(), movie, "filter=Length>=3.5");
    assertEquals(1, longer.extras.get("totals").number(0, "StuckShare"));
    assertTrue(longer.summary().contains("time is in frames"), longer.summary());
  }

  @Test
  void catastrophesAreCountedPerTimeOfGrowth() {
    var stack = new ImageStack();
    // Two times twelve frames of growth at 1.5, each with six of shrinkage at 3 after it.
    for (int frame = 0; frame <= 36; frame++) {
      double length = 20 + Math.min(1.5 * (frame % 18), 3 * (18 - frame % 18));
      stack.addSlice(
          new FloatProcessor(
              70,
              40,
              new Canvas(70, 40).segment(10, 20, 10 + length, 20, 12, 1.4).noise(1, frame).pixels));
    }
    ImageResult results = analyse(new TrackingCommand(), new ImagePlus("m", stack), "units=pixels");
    Table phases = results.extras.get("phases");
    assertArrayEquals(new double[] {1, 1, 13, 19, 31}, phases.numbers("StartFrame"));
    assertArrayEquals(
        new double[] {1.5, -3, 2 / 24.0, 0},
        Stream.of("GrowthRate", "ShrinkageRate", "CatastropheFrequency", "RescueFrequency")
            .mapToDouble(h -> results.extras.get("totals").number(0, h))
            .toArray(),
        0.04);
  }
}
