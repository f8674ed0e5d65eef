package gridless.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Monitor;
import gridless.command.LinesCommand;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.result.ImageResult;
import gridless.simulate.LineScenes;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.process.FloatPolygon;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The ROIs that users select, edit and hand back. */
class RoisTest {
  /** The second plane of a stack whose first is blank. */
  private static Source plane(String title, int mark) {
    var image = IJ.createImage(title, "8-bit black", 30, 30, 2);
    image.setSlice(2);
    image.getProcessor().set(mark, 200);
    return Source.of(image, 0, false).get(0);
  }

  private static Roi foundOn(Source source) {
    Roi roi = new ij.gui.Line(1, 1, 20, 20);
    new Origin(source).mark(roi);
    return RoiDecoder.openFromByteArray(RoiEncoder.saveAsByteArray(roi));
  }

  private static List<String> own(Source source, List<Roi> rois) {
    return Guesses.own(source, rois).stream().map(Roi::getName).toList();
  }

  @Test
  void theyBelongToAnImageAndNotToItsTitle() {
    Source first = plane("cell.tif", 1);
    List<Roi> rois =
        List.of(foundOn(first), foundOn(plane("cell.tif", 2)), new ij.gui.Line(5, 5, 9, 25));
    IntStream.range(0, 3)
        .forEach(k -> rois.get(k).setName(List.of("first", "second", "drawn").get(k)));
    assertEquals(List.of("second", "drawn"), own(plane("reopened", 2), rois));
    assertEquals(List.of("drawn"), own(plane("cell.tif", 3), rois));
    first.image.getProcessor().invert();
    assertEquals(List.of("first", "drawn"), own(first, rois));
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
    ImageResult results =
        command.analyse(new Simulation("a", LineScenes.paper(2, 1)).image(), Monitor.NONE);
    for (String choice : List.of("convergence", "radon")) {
      ImagePlus plot = Diagnostics.of(results, choice, true).get(choice);
      var refusal =
          assertThrows(IllegalArgumentException.class, () -> command.analyse(plot, Monitor.NONE));
      assertTrue(refusal.getMessage().contains("is a plot"));
    }
  }
}
