package gridless.imagej.display;

import gridless.imagej.Shapes;
import gridless.imagej.result.ImageResult;
import gridless.numeric.Vectors;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Arc2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How the objects' length is spread over the directions, as sectors whose areas are the shares. */
final class RosePlot {
  /** Over half a turn. */
  private static final int SECTORS = 18;

  private static final int RADIUS = 160;
  private static final int MARGIN = 40;

  private RosePlot() {}

  /** The share of the length in each sector, from -90° to 90°, for pixels of this shape. */
  static double[] shares(List<Roi> rois, Calibration scale) {
    double[] lengths = new double[SECTORS];
    for (Roi roi : rois) {
      double[][] points = Shapes.line(roi);
      for (int k = 1; k < points.length; k++) {
        double dx = (points[k][0] - points[k - 1][0]) * scale.pixelWidth;
        double up = (points[k - 1][1] - points[k][1]) * scale.pixelHeight;
        lengths[
                Math.floorMod(
                    (int) Math.floor((Math.atan2(up, dx) / Math.PI + 0.5) * SECTORS), SECTORS)] +=
            Math.hypot(dx, up);
      }
    }
    double total = Vectors.sum(lengths);
    return Vectors.map(lengths, length -> length / total);
  }

  static ImagePlus of(ImageResult results) {
    double[] shares = shares(results.rois, results.image.getCalibration());
    double most = Arrays.stream(shares).max().orElse(1);
    BufferedImage picture =
        new BufferedImage(
            2 * (RADIUS + MARGIN), 2 * (RADIUS + MARGIN) + MARGIN / 2, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    pen.translate(RADIUS + MARGIN, RADIUS + MARGIN);
    for (int k = 0; k < 2 * SECTORS; k++) {
      double radius = RADIUS * Math.sqrt(shares[k % SECTORS] / most);
      Arc2D sector =
          new Arc2D.Double(
              -radius,
              -radius,
              2 * radius,
              2 * radius,
              180.0 * k / SECTORS - 90,
              180.0 / SECTORS,
              Arc2D.PIE);
      pen.setColor(Color.LIGHT_GRAY);
      pen.fill(sector);
      pen.setColor(Color.BLACK);
      pen.draw(sector);
    }
    pen.drawOval(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS);
    for (int degrees = -90; degrees <= 90; degrees += 45) {
      double reach = RADIUS + MARGIN / 2.0;
      centre(
          pen,
          degrees + "\u00b0",
          reach * Math.cos(Math.toRadians(degrees)),
          -reach * Math.sin(Math.toRadians(degrees)));
    }
    centre(
        pen,
        String.format(
            Locale.ROOT,
            "The circle is %.0f%% of the length in %d\u00b0",
            100 * most,
            180 / SECTORS),
        0,
        RADIUS + MARGIN);
    pen.dispose();
    ImagePlus image = new ImagePlus("", picture);
    Plots.mark(image);
    return image;
  }

  private static void centre(Graphics2D pen, String text, double x, double y) {
    pen.drawString(
        text,
        (int) x - pen.getFontMetrics().stringWidth(text) / 2,
        (int) y + pen.getFontMetrics().getAscent() / 2);
  }
}
