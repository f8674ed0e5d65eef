package gridless.imagej.result;

import static gridless.imagej.result.SubsetTest.report;
import static gridless.imagej.result.SubsetTest.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.imagej.Windows;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.display.Picture;
import gridless.table.Table;
import ij.ImagePlus;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Colours in overlays, pictures and label images; and where windows go. */
class ColoursTest {
  private static ImageResult results(String headings, String colouring) {
    Table table = table(headings, new int[] {1, 1, 10}, new int[] {2, 1, 20}, new int[] {3, 2, 50});
    return new ImageResult(List.of(report(1, table)), false, colouring);
  }

  @Test
  void objectsDifferAndTheRowsOfATrackDoNot() {
    Colours objects = results("ID Other Score", "object").colours;
    assertNotEquals(objects.of(0), objects.of(1));
    Colours tracks = results("ID Track Score", "object").colours;
    assertEquals(tracks.of(0), tracks.of(1));
    assertNotEquals(tracks.of(0), tracks.of(2));
    assertTrue(tracks.legend().isEmpty());
  }

  @Test
  void aMeasurementHasOneLegendWhichGoesWithIt() {
    ImageResult narrow = results("ID Other Score", "score");
    narrow.showOverlay();
    assertEquals(3, narrow.image.getOverlay().size(), "a legend would hide the image");
    ImageResult scored =
        new ImageResult(List.of(report(1, narrow.reports.get(0).table, 100)), false, "score");
    assertEquals(List.of("10", "30", "50"), scored.colours.legend().orElseThrow().labels);
    assertEquals(Color.YELLOW, scored.rois.get(2).getStrokeColor());
    scored.showOverlay();
    scored.showOverlay();
    assertEquals(4, scored.image.getOverlay().size());
    new ImageResult(scored.reports, false, "single").showOverlay();
    assertEquals(3, scored.image.getOverlay().size());
    assertEquals(
        List.of("4", "8", "12"),
        results("ID Other Score", "length").colours.legend().orElseThrow().labels);
  }

  @Test
  void picturesAndLabelsHaveTheOverlaysColours() {
    ImageResult results = results("ID Other Score", "object");
    BufferedImage picture = Picture.of(results);
    ImagePlus labels = Diagnostics.of(results, "labels", true).get("labels");
    for (int row = 0; row < 3; row++) {
      int x = 5 * (row + 1);
      assertEquals(results.colours.of(row).getRGB(), picture.getRGB(8 * x + 4, 8 * 4));
      assertEquals(row + 1, labels.getProcessor().get(x, 4));
      assertEquals(results.colours.of(row).getRGB(), labels.getBufferedImage().getRGB(x, 4));
    }
    assertTrue(Picture.of(results("ID Other Score", "angle")).getHeight() > picture.getHeight());
  }

  @Test
  void aWindowLeavesTheImageInViewOnASmallScreen() {
    var room = new Rectangle(0, 105, 1366, 663);
    var size = new Dimension(460, 580);
    for (int x = 0; x < 800; x += 50) {
      for (int side : new int[] {260, 520, 880}) {
        Point[] places = Windows.sideBySide(new Rectangle(x, 300, side, 400), size, room);
        var window = new Rectangle(places[1], size);
        assertTrue(room.contains(window) && places[0].x >= 0 && places[0].x + side <= window.x);
      }
    }
  }
}
