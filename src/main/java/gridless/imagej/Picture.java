package gridless.imagej;

import gridless.image.Stats;
import ij.gui.Line;
import ij.gui.Roi;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;

/** Draws a plane in grey with its ROIs on top, without a screen. */
public final class Picture {
  /** Small images are enlarged by a whole factor to about this size, to show sub-pixel detail. */
  private static final int SIZE = 800;

  /** The share of pixels that may be black, and that may be white. */
  private static final double SATURATED = 0.003;

  private Picture() {}

  public static BufferedImage of(Report report) {
    int width = report.source.image.getWidth();
    int height = report.source.image.getHeight();
    int zoom = Math.max(1, Math.min(8, SIZE / Math.max(width, height)));
    float[] values = report.source.values();
    double[] sample = Stats.sample(values.length, i -> values[i]);
    double low = Stats.quantile(sample, SATURATED);
    double range = Math.max(Double.MIN_NORMAL, Stats.quantile(sample, 1 - SATURATED) - low);
    int flip = report.source.inverted() ? 255 : 0;
    BufferedImage picture =
        new BufferedImage(zoom * width, zoom * height, BufferedImage.TYPE_INT_RGB);
    int[] row = new int[zoom * width];
    for (int y = 0; y < zoom * height; y++) {
      for (int x = 0; x < row.length; x++) {
        double share = (values[y / zoom * width + x / zoom] - low) / range;
        row[x] = 0x010101 * (flip ^ (int) Stats.clamp(255 * share, 0, 255));
      }
      picture.getRaster().setDataElements(0, y, row.length, 1, row);
    }
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(Report.COLOUR);
    for (Roi roi : report.rois) {
      Line line = (Line) roi;
      pen.draw(
          new Line2D.Double(
              zoom * (line.x1d + 0.5),
              zoom * (line.y1d + 0.5),
              zoom * (line.x2d + 0.5),
              zoom * (line.y2d + 0.5)));
    }
    pen.dispose();
    return picture;
  }
}
