package gridless.imagej.display;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gridless.signal.Grid;
import ij.gui.Line;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The rose plot, and the picture of a long recording. */
class PicturesTest {
  @Test
  void theRosePlotWeighsDirectionsByCalibratedLength() {
    Calibration tall = new Calibration();
    tall.pixelHeight = 2;
    // 3 across and 4 up is 53°; 12 across and 5 down is -23°.
    List<Roi> rois = List.of(new Line(10, 10, 13, 8), new Line(34, 25, 10, 20));
    double[] expected = new double[18];
    expected[14] = 5 / 31.0;
    expected[6] = 26 / 31.0;
    assertArrayEquals(expected, RosePlot.shares(rois, tall), 1e-6);
  }

  @Test
  void aLongSpectrogramIsWrappedWithEveryColumnInOrder() {
    BufferedImage strip = new BufferedImage(4000, 50, BufferedImage.TYPE_INT_RGB);
    int red = 0xffff0000;
    IntStream.range(0, 4000).forEach(x -> strip.setRGB(x, 20, red + x));
    BufferedImage page = WrappedSpectrogram.of(strip, new Grid(0, 1e-3, 500, -10, 0.01, false), 1);
    int width = page.getWidth();
    assertEquals(2, 4000 / width);
    assertArrayEquals(
        IntStream.range(red, red + 4000).toArray(),
        IntStream.of(page.getRGB(0, 0, width, page.getHeight(), null, 0, width))
            .filter(colour -> colour >= red && colour < red + 4000)
            .toArray());
  }

  @Test
  void ticksAreRoundNumbers() {
    assertEquals(
        List.of("0.02", "0.04", "0.06", "0.08"),
        WrappedSpectrogram.ticks(0.013, 0.097, 4).stream().map(BigDecimal::toPlainString).toList());
  }
}
