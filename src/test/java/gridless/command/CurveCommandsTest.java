package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import gridless.Monitor;
import gridless.imagej.ResultsTables;
import gridless.imagej.result.ImageResult;
import gridless.simulate.CurveScenes;
import gridless.simulate.SegmentScenes;
import gridless.simulate.Stroke;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.command.Command;
import org.scijava.command.CommandModule;

/** The tables of filaments and kymographs, in their units. */
class CurveCommandsTest {
  private static CommandModule run(
      Class<? extends Command> command, ImagePlus image, Object... more) throws Exception {
    return MiniFiji.COMMANDS
        .run(command, true, Stream.concat(Stream.of("image", image), Stream.of(more)).toArray())
        .get();
  }

  @Test
  void aFilamentOnOblongPixelsWithASecondChannel() throws Exception {
    // A half ellipse in pixels, which is a half circle of radius 20 µm.
    double[][] points = new double[200][];
    Arrays.setAll(
        points,
        k ->
            new double[] {
              60 - 40 * Math.cos(k * Math.PI / 199), 15 + 20 * Math.sin(k * Math.PI / 199)
            });
    var canvas = new Canvas(120, 60);
    SegmentScenes.draw(new Stroke(points, 100, 1.3), share -> 1, canvas.pixels, 120);
    var stack = new ImageStack(120, 60);
    stack.addSlice(new FloatProcessor(120, 60, canvas.noise(1, 1).pixels));
    stack.addSlice(new FloatProcessor(120, 60, new Canvas(120, 60).add((x, y) -> 3 * x).pixels));
    var image = new ImagePlus("a", stack);
    image.setDimensions(2, 1, 1);
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().setUnit("um");
    CommandModule module = run(FilamentsCommand.class, image);
    var table = (ResultsTable) module.getOutput("table");
    assertEquals(20 * Math.PI, table.getValue("Length", 0), 0.4);
    assertEquals(40, table.getValue("EndToEnd", 0), 0.2);
    assertEquals(1 / 20.0, table.getValue("Curvature", 0), 0.004);
    var along = (ResultsTable) module.getOutput("points");
    assertEquals(6 * along.getValue("X", 30), along.getValue("Intensity2", 30), 1e-3);
    assertEquals(table.getValue("Length", 0), along.getValue("Distance", along.size() - 1), 1e-6);
    Roi roi = ((Roi[]) module.getOutput("rois"))[0];
    assertEquals(Roi.POLYLINE, roi.getType());
    assertEquals(2 * along.getValue("X", 0), roi.getFloatPolygon().xpoints[0], 1e-4);
  }

  /** A stripe, and a particle at -0.5 pixels a row, with pixels 0.2 µm wide. */
  private static ImagePlus kymograph(boolean turned, String timeUnit, double step) {
    var canvas = new Canvas(90, 100);
    CurveScenes.drawRun(new Stroke(10, -1, 10, 101, 50, 1.3), canvas.pixels, 90);
    CurveScenes.drawRun(new Stroke(75, 10.5, 35, 90.5, 50, 1.3), canvas.pixels, 90);
    ImageProcessor pixels = new FloatProcessor(90, 100, canvas.noise(1, 1).pixels);
    if (turned) {
      pixels = pixels.rotateLeft();
      pixels.flipVertical();
    }
    var image = new ImagePlus("k", pixels);
    var scale = image.getCalibration();
    scale.pixelWidth = turned ? step : 0.2;
    scale.pixelHeight = turned ? 0.2 : step;
    scale.setXUnit(turned ? timeUnit : "micron");
    scale.setYUnit(turned ? "micron" : timeUnit);
    return image;
  }

  @ParameterizedTest
  @CsvSource({
    "down, ms, 50, 0, -2, micron, s",
    "right, s, 0.05, 0, -2, micron, s",
    "down, micron, 0.2, 0, -0.5, pixel, frame",
    "down, sec, 1, 0, -0.5, pixel, frame",
    "down, micron, 0.2, 4, -0.025, micron, s"
  })
  void velocityIsNeverInAWrongUnit(
      String time,
      String axis,
      double step,
      double interval,
      double velocity,
      String unit,
      String timeUnit)
      throws Exception {
    ImagePlus image = kymograph(time.equals("right"), axis, step);
    CommandModule module =
        run(KymographCommand.class, image, "time", time, "interval", interval, "stationary", false);
    var table = (ResultsTable) module.getOutput("table");
    assertEquals(1, table.size());
    assertEquals(1, table.getValue("Velocity", 0) / velocity, 0.01);
    assertEquals(
        -table.getValue("Distance", 0) / table.getValue("Duration", 0),
        table.getValue("Velocity", 0),
        1e-9);
    assertEquals(
        unit + timeUnit,
        table.getStringValue("Unit", 0).replace("\u00b5m", "micron")
            + table.getStringValue("TimeUnit", 0));
    var line = (ij.gui.Line) image.getOverlay().get(0);
    assertEquals(75, time.equals("right") ? line.y1d : line.x1d, 0.5);
  }

  @Test
  void summarisesEachDirection() {
    ImageResult results =
        new KymographCommand().analyse(kymograph(false, "pixel", 1), Monitor.NONE);
    assertTrue(results.summary().contains("pixels per frame"), results.summary());
    ResultsTable ways = ResultsTables.of(results.extras.get("directions"));
    assertArrayEquals(new double[] {0, 1, 1}, ways.getColumn("Runs"));
    assertEquals(-0.5, ways.getValue("MeanVelocity", 1), 0.005);
    assertEquals(100 / 180.0, ways.getValue("TimeShare", 2), 0.01);
  }

  private static ImageResult analyse(ImagePlus image, String options) {
    var command = new KymographCommand();
    MacroOptions.parse(options, Key.of(KymographCommand.class))
        .forEach((key, value) -> key.set(command, value));
    return command.analyse(image, Monitor.NONE);
  }

  @Test
  void aDiffusingParticleHasItsConstantInUnitsAndStaysOutOfTheDirections() {
    double[] steps = new Canvas(1, 400).noise(0.7, 2).pixels;
    Arrays.parallelPrefix(steps, Double::sum);
    var canvas =
        new Canvas(120, 400).add((x, y) -> 15 * Canvas.bell((x - 60 - steps[(int) y]) / 1.4));
    ImageResult results =
        analyse(
            new ImagePlus("k", new FloatProcessor(120, 400, canvas.noise(1, 3).pixels)),
            "pixelsize=0.1 interval=0.5");
    ResultsTable tracks = ResultsTables.of(results.extras.get("tracks"));
    assertEquals("diffusive", tracks.getStringValue("Motion", 0));
    assertEquals(
        0.245 * 0.01 / 0.5,
        tracks.getValue("Diffusion", 0),
        2 * tracks.getValue("SE_Diffusion", 0));
    assertArrayEquals(
        new double[3], ResultsTables.of(results.extras.get("directions")).getColumn("Runs"));
    ResultsTable positions = ResultsTables.of(results.extras.get("positions"));
    assertEquals(50, positions.getValue("Time", 100));
    assertEquals(0.1 * (60 + steps[100]), positions.getValue("Position", 100), 0.03);
    assertEquals(Roi.POLYLINE, results.rois.get(0).getType());
  }

  @Test
  void aTimeLapseWithAPolylineGivesItsOwnCalibratedKymograph() {
    // In channel 2, a particle goes round a corner at 1.5 pixels a frame, 1 pixel beside the line.
    var stack = new ImageStack();
    for (int frame = 0; frame < 40; frame++) {
      double way = 5 + 1.5 * frame;
      stack.addSlice(new FloatProcessor(70, 60, new Canvas(70, 60).noise(1, 100 + frame).pixels));
      stack.addSlice(
          new FloatProcessor(
              70,
              60,
              new Canvas(70, 60)
                  .spot(
                      5 + Math.min(way, 30) + 0.6 * Math.max(0, way - 30),
                      11 + 0.8 * Math.max(0, way - 30),
                      20,
                      1.4)
                  .noise(1, frame)
                  .pixels));
    }
    var movie = new ImagePlus("m", stack);
    movie.setDimensions(2, 1, 40);
    movie.getCalibration().pixelWidth = 0.2;
    movie.getCalibration().pixelHeight = 0.2;
    movie.getCalibration().setUnit("micron");
    movie.getCalibration().frameInterval = 2;
    movie.setRoi(new PolygonRoi(new float[] {5, 35, 62}, new float[] {10, 10, 46}, Roi.POLYLINE));
    ImageResult results = analyse(movie, "channel=2 linewidth=5");
    assertEquals(List.of(76, 40), List.of(results.image.getWidth(), results.image.getHeight()));
    ResultsTable tracks = ResultsTables.of(results.extras.get("tracks"));
    assertEquals(1, tracks.size());
    assertEquals(1.5 * 0.2 / 2, tracks.getValue("Velocity", 0), 0.003);
    assertEquals("s", tracks.getStringValue("TimeUnit", 0));
  }

  @Test
  void runsThatDoNotStandForTheFlowGetAWarning() {
    // Streaks too faint to take singly, and one bright, slow particle.
    var canvas =
        new Canvas(60, 600)
            .add((x, y) -> 0.5 * Math.sin((x - 3 * y) / 2) + 0.5 * Math.sin((x - 3 * y) / 3.3));
    CurveScenes.drawRun(new Stroke(10, 20, 50, 60, 50, 1.3), canvas.pixels, 60);
    ImageResult results =
        analyse(
            new ImagePlus("k", new FloatProcessor(60, 600, canvas.noise(1, 4).pixels)),
            "flow=100 minscore=30");
    assertEquals(3, ResultsTables.of(results.extras.get("flow")).getValue("Velocity", 3), 0.05);
    assertTrue(results.summary().contains("too few to stand for the flow"), results.summary());
  }
}
