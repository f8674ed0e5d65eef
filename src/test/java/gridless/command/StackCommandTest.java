package gridless.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.Tubes;
import gridless.imagej.display.Highlighter;
import gridless.imagej.display.Picture;
import gridless.imagej.result.ImageResult;
import gridless.review.Picking;
import gridless.review.Review;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StackCommandTest {
  private static Review review(String options, ImagePlus image) {
    IJ.resetEscape();
    return ReviewTest.session("filaments3d", options, image).review;
  }

  private static double total(Review review, String column) {
    return Arrays.stream(review.results().extras.get("totals").numbers(column)).sum();
  }

  @Test
  void totalsAreByVolumeAndTheStepIsStated() {
    ImagePlus image = Tubes.three(10).noise(1).image();
    Review review = review("", image);
    assertEquals(13, total(review, "TotalLength"), 0.15);
    assertEquals(6.4 * 6.4 * 5.6, total(review, "Volume"), 1e-6);
    assertEquals(
        total(review, "TotalLength") / total(review, "Volume"), total(review, "Density"), 1e-9);
    assertTrue(
        review.summary().contains("z step 0.2 micron (the image's calibration)"), review.summary());
    image.setCalibration(null);
    assertTrue(review("", image).summary().contains("WARNING: there is no z step"));
    assertEquals(26, total(review("pixelsize=0.2 zstep=0.4", image), "TotalLength"), 0.3);
    assertTrue(ReviewTest.session("filaments", "", image).review.summary().contains("filaments3d"));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> review("", new Tubes(32, 1).image()))
            .getMessage()
            .contains("use Gridless Filaments"));
  }

  @Test
  void theOverlayFollowsTheSliceAndARowGoesToItsOwn() {
    ImagePlus image = Tubes.three(10).noise(1).image();
    ImageResult results = review("colour=depth", image).results();
    results.showOverlay();
    image.setSlice(8);
    int upper = Picking.rowAt(results, new double[] {31, 30}, 3).orElseThrow();
    image.setSlice(21);
    int lower = Picking.rowAt(results, new double[] {31, 30}, 3).orElseThrow();
    assertEquals(1.4, results.table.number(upper, "Z1"), 0.03);
    assertEquals(4, results.table.number(lower, "Z1"), 0.03);
    assertFalse(
        results
            .shape(upper)
            .get(0)
            .getStrokeColor()
            .equals(results.shape(lower).get(0).getStrokeColor()));
    image.setSlice(1);
    Highlighter.showAnObject(results);
    assertEquals(1 + results.table.number(0, "Z1") / 0.2, image.getZ(), 1);
    Highlighter.mark(results, List.of(upper));
    assertEquals(8, image.getZ(), 1);
    // The three views, and the legend below them.
    BufferedImage picture = Picture.of(results);
    assertEquals(8 * (64 + 56) + 6, picture.getWidth());
    assertEquals(
        results.colours.of(upper, 7).getRed(),
        new Color(picture.getRGB(8 * 20, 8 * 64 + 6 + 16 * 7 + 8)).getRed(),
        6);
  }

  @Test
  void aTubeAlongZIsCutAtTheSliceOnViewAndJoinedAgain() {
    ImagePlus image = Tubes.three(10).noise(1).image();
    Review review = review("", image);
    image.setSlice(13);
    List<Integer> pieces = review.cut(ReviewTest.at(review, 52, 12), new double[] {52, 12}).rows;
    assertArrayEquals(
        new double[] {1.2, 1.8},
        pieces.stream()
            .mapToDouble(row -> review.results().table.number(row, "Length"))
            .sorted()
            .toArray(),
        0.3);
    int joined = review.join(pieces).rows.get(0);
    assertEquals(3, review.results().table.number(joined, "Length"), 0.1);
    image.setSlice(8);
    review.delete(List.of(ReviewTest.at(review, 12, 30)));
    assertEquals(8, total(review, "TotalLength"), 0.15);
    review.add(0, new double[][] {{9, 31}, {55, 29}});
    assertEquals(13, total(review, "TotalLength"), 0.15);
  }

  @Test
  void aSelectionAndRegionsHoldThroughAllSlices() {
    ImagePlus image = Tubes.three(10).noise(1).image();
    image.setOverlay(new Overlay(new Roi(0, 0, 31, 64)));
    image.getOverlay().add(new Roi(31, 0, 33, 64));
    Table totals = review("regions=overlay", image).results().extras.get("totals");
    assertArrayEquals(new double[] {4.77, 8.23}, totals.numbers("TotalLength"), 0.15);
    assertEquals(3.1 * 6.4 * 5.6, totals.number(0, "Volume"), 1e-6);
    image.setRoi(0, 0, 31, 64);
    Review selected = review("", image);
    assertEquals(4.77, total(selected, "TotalLength"), 0.25);
    assertEquals(totals.number(0, "Volume"), total(selected, "Volume"), 1e-6);
  }

  @Test
  void channelsAndFramesAreStacksOfTheirOwn() {
    var stack = new ImageStack();
    for (int frame = 0; frame < 2; frame++) {
      Tubes[] channels = {
        new Tubes(48, 12).tube(9, 5, 12, 11, 25, 12, 11).noise(frame),
        new Tubes(48, 12).tube(9, 5, 32, 11, 35 + 5 * frame, 32, 11).noise(frame + 2)
      };
      for (int k = 0; k < 24; k++) {
        stack.addSlice(new FloatProcessor(48, 48, channels[k % 2].slices[k / 2]));
      }
    }
    var image = new ImagePlus("a", stack);
    image.setDimensions(2, 12, 2);
    image.setOpenAsHyperStack(true);
    ImageResult second = review("channel=2 planes=all pixelsize=1 zstep=2", image).results();
    assertArrayEquals(new double[] {30, 35}, second.table.numbers("Length"), 0.7);
    assertEquals(2, second.shape(1).get(0).getTPosition());
    assertEquals(6.5, second.shape(1).get(0).getZPosition(), 1.6);
    assertEquals(50, total(review("combine pixelsize=1 zstep=2", image), "TotalLength"), 1.2);
  }
}
