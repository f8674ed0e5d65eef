package gridless.command;

import static gridless.command.MiniFiji.COMMANDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Canvas;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import java.awt.event.KeyEvent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.scijava.app.event.StatusEvent;
import org.scijava.command.CommandModule;
import org.scijava.event.EventHandler;
import org.scijava.event.EventService;

/** The command through a real SciJava context, as scripts call it. */
class LinesCommandTest {
  private static FloatProcessor plane(double rho, double theta) {
    var canvas = new Canvas(90, 70).line(rho, theta, 100, 1.5).noise(1, 1).map(v -> v + 50);
    return new FloatProcessor(90, 70, canvas.pixels);
  }

  private static CommandModule run(ImagePlus image, Object... more) throws Exception {
    List<Object> inputs = new ArrayList<>(List.of("image", image));
    inputs.addAll(List.of(more));
    return COMMANDS.run(LinesCommand.class, true, inputs.toArray()).get();
  }

  private static ResultsTable table(ImagePlus image, Object... more) throws Exception {
    return (ResultsTable) run(image, more).getOutput("table");
  }

  @BeforeEach
  void clearResults() {
    ResultsTable.getResultsTable().reset();
  }

  @Test
  void givesSubPixelRoisAndLeavesTheUsersThingsAlone() throws Exception {
    var image = new ImagePlus("a", plane(10.3, 0));
    float[] pixels = ((float[]) image.getProcessor().getPixels()).clone();
    image.setDisplayRange(3, 77);
    Roi own = new Roi(1, 2, 3, 4);
    image.setOverlay(new Overlay(own));
    ResultsTable results = ResultsTable.getResultsTable();
    results.incrementCounter();
    results.addValue("Area", 12);

    run(image);
    CommandModule module = run(image);

    assertEquals(2, image.getOverlay().size());
    assertSame(own, image.getOverlay().get(0));
    assertEquals(54.8, ((Line) image.getOverlay().get(1)).x1d, 0.02);
    assertArrayEquals(pixels, (float[]) image.getProcessor().getPixels());
    assertEquals(77, image.getDisplayRangeMax());
    assertEquals(12, results.getValue("Area", 0));
    assertEquals(Double.NaN, results.getValue("X1", 0));
    assertEquals(Double.NaN, results.getValue("Area", 2));
    assertEquals(54.8, results.getValue("X1", 2), 0.02);
    assertEquals(1, ((Roi[]) module.getOutput("rois")).length);
    assertTrue(module.isOutputResolved("table"));
  }

  @Test
  void calibratedUnitsWithOblongPixels() throws Exception {
    var image = new ImagePlus("a", plane(0, Math.PI / 4));
    var calibration = image.getCalibration();
    calibration.pixelWidth = 0.5;
    calibration.pixelHeight = 2;
    calibration.xOrigin = 4;
    calibration.setUnit("mm");
    ResultsTable pixels = table(image, "units", "pixels");
    ResultsTable scaled = table(image);
    assertEquals(45, pixels.getValue("Angle", 0), 0.02);
    assertEquals(Math.toDegrees(Math.atan(4)), scaled.getValue("Angle", 0), 0.02);
    assertEquals(0.5 * (pixels.getValue("X1", 0) - 4), scaled.getValue("X1", 0), 1e-9);
    assertEquals(2 * 69.5, scaled.getValue("Y1", 0), 1e-9);
    assertEquals(1.5 * Math.sqrt(2) / Math.hypot(2, 0.5), scaled.getValue("Sigma", 0), 0.01);
    assertEquals(8.0 / 17, scaled.getValue("SE_Angle", 0) / pixels.getValue("SE_Angle", 0), 1e-3);
    assertEquals("mm", scaled.getStringValue("Unit", 0));
  }

  @Test
  void takesTheChosenChannelOfTheCurrentFrame() throws Exception {
    var stack = new ImageStack(90, 70);
    for (int k = 0; k < 4; k++) {
      stack.addSlice(plane(5 * k, 0));
    }
    var image = new ImagePlus("a", stack);
    image.setDimensions(2, 1, 2);
    image.setOpenAsHyperStack(true);
    image.setPosition(1, 1, 2);
    assertEquals(54.5, table(image).getValue("X1", 0), 0.05);
    ResultsTable second = table(image, "channel", 2);
    assertEquals(59.5, second.getValue("X1", 0), 0.05);
    assertEquals(2, second.getValue("Frame", 0));
    assertEquals(2, image.getOverlay().get(1).getCPosition());
    assertEquals(1, image.getC());
  }

  @Test
  void takesAColourOrTheBrightnessOfRgb() throws Exception {
    var rgb = new ColorProcessor(90, 70);
    for (int c = 0; c < 3; c++) {
      rgb.setPixels(c, plane(20 * (c - 1), 0));
    }
    var image = new ImagePlus("a", rgb);
    assertEquals(24.5, table(image, "channel", 1).getValue("X1", 0), 0.05);
    assertEquals(64.5, table(image, "channel", 3).getValue("X1", 0), 0.05);
    assertEquals(3, table(image).size());
  }

  @Test
  void polarityIsAsSeenOnScreen() throws Exception {
    var image = new ImagePlus("a", plane(0, 1).convertToByte(false));
    image.getProcessor().invertLut();
    assertEquals(376, table(image, "polarity", "dark").getValue("Amplitude", 0), 3);
    assertEquals(0, table(image, "polarity", "bright").size());
  }

  @Test
  void anAreaSelectionLimitsTheSearch() throws Exception {
    var canvas = new Canvas(120, 70).line(-30, 0, 20, 1.5).line(30, 0, 20, 1.5).noise(1, 1);
    var image = new ImagePlus("a", new FloatProcessor(120, 70, canvas.pixels));
    image.setRoi(new OvalRoi(65, 0, 55, 70));
    ResultsTable table = table(image);
    assertEquals(1, table.size());
    assertEquals(89.5, table.getValue("X1", 0), 0.1);
  }

  @Test
  void aScriptsBadValueCancelsWithItsCause() throws Exception {
    var image = new ImagePlus("a", plane(0, 1));
    CommandModule module = run(image, "polarity", "black");
    assertTrue(module.isCanceled());
    assertTrue(IJ.getErrorMessage().contains("polarity must be one of"));
    assertNull(image.getOverlay());
  }

  @Test
  void escapeStopsOnlyTheRunDuringWhichItIsPressed() throws Exception {
    var image = new ImagePlus("a", plane(0, 1));
    var presser = new Presser();
    var events = MiniFiji.CONTEXT.service(EventService.class);
    var subscribers = events.subscribe(presser);
    assertTrue(run(image).isCanceled());
    events.unsubscribe(subscribers);
    assertNull(image.getOverlay());
    assertEquals(1, table(image).size());
  }

  /** Presses Esc when progress is shown. */
  public static final class Presser {
    @EventHandler
    public void hear(StatusEvent event) {
      if (event.getProgressMaximum() == 100) {
        IJ.setKeyDown(KeyEvent.VK_ESCAPE);
      }
    }
  }
}
