package gridless.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Monitor;
import gridless.command.LinesCommand;
import gridless.simulate.LineScenes;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.ByteProcessor;
import ij.process.FloatPolygon;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The ROIs that users select, edit and hand back. */
class RoisTest {
  private static ImagePlus image(String title, int mark) {
    var image = new ImagePlus(title, new ByteProcessor(30, 30));
    image.getProcessor().set(mark, 200);
    return image;
  }

  private static Roi foundOn(ImagePlus image) {
    Roi roi = new ij.gui.Line(1, 1, 20, 20);
    new Origin(image).mark(roi);
    return RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(roi));
  }

  @Test
  void theyBelongToAnImageAndNotToItsTitle() {
    ImagePlus first = image("cell.tif", 1);
    Roi[] rois = {foundOn(first), foundOn(image("cell.tif", 2)), new ij.gui.Line(5, 5, 9, 25)};
    assertEquals(List.of(rois[0], rois[2]), Guesses.own(image("reopened", 1), rois));
    first.getProcessor().invert();
    assertSame(rois[0], Guesses.own(first, rois).get(0));
    assertEquals(2, Guesses.own(first, rois).size());
    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> Guesses.own(image("cell.tif", 3), Arrays.copyOf(rois, 2)));
    assertTrue(refusal.getMessage().contains("another image, cell.tif"));
  }

  @Test
  void aCurveHasFewCornersAndKeepsItsLength() {
    double[][] arc = new double[121][];
    Arrays.setAll(arc, k -> new double[] {100 * Math.cos(k / 100.0), 100 * Math.sin(k / 100.0)});
    FloatPolygon line = Shapes.polyline(arc).getFloatPolygon();
    assertEquals(21, line.npoints);
    assertEquals(120, line.getLength(true), 0.03);
  }

  @Test
  void aPlotIsNotSearched() {
    var command = new LinesCommand();
    Results results =
        command.analyse(new Simulation("a", LineScenes.paper(2, 1)).image(), Monitor.NONE);
    for (String choice : List.of("convergence", "radon")) {
      ImagePlus plot = Diagnostics.of(results, choice).get(choice);
      var refusal =
          assertThrows(IllegalArgumentException.class, () -> command.analyse(plot, Monitor.NONE));
      assertTrue(refusal.getMessage().contains("is a plot"));
    }
  }
}
