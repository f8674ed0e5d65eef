package gridless.imagej.display;

import gridless.imagej.Shapes;
import gridless.imagej.Sonogram;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.numeric.Stats;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.FloatPolygon;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** Draws a plane in grey with its ROIs on top, without a screen. */
public final class Picture {
  /** Small images are enlarged by a whole factor to about this size, to show sub-pixel detail. */
  private static final int SIZE = 800;

  /** The share of pixels that may be black, and that may be white. */
  static final double SATURATED = 0.003;

  private Picture() {}

  /** The first plane that was searched. */
  public static BufferedImage of(ImageResult results) {
    PlaneResult report = results.reports.get(0);
    if (report.source.isStack()) {
      return withLegend(Projections.of(results), results);
    }
    int width = report.source.image.getWidth();
    int zoom = zoom(Math.max(width, report.source.image.getHeight()));
    float[] values = report.source.values();
    double[] sample = Stats.sample(values.length, i -> values[i]);
    // Most of a spectrogram's range is in the dips of its noise.
    boolean own = Sonogram.isOwn(results.image);
    double low = own ? results.image.getDisplayRangeMin() : Stats.quantile(sample, SATURATED);
    double high = own ? results.image.getDisplayRangeMax() : Stats.quantile(sample, 1 - SATURATED);
    BufferedImage picture = grey(values, width, zoom, low, high, report.source.inverted());
    Graphics2D pen = pen(picture, zoom);
    report.shapes.forEach(shape -> draw(shape, pen, zoom));
    draw(results.marks(report), pen, zoom);
    pen.dispose();
    BufferedImage page =
        own
            ? WrappedSpectrogram.of(picture, Sonogram.carriedBy(results.image).get().grid, zoom)
            : picture;
    return withLegend(page, results);
  }

  private static BufferedImage withLegend(BufferedImage page, ImageResult results) {
    return results.colours.legend().map(legend -> above(page, legend.image())).orElse(page);
  }

  /** For a picture whose longer side has so many pixels. */
  static int zoom(int side) {
    return Math.max(1, Math.min(8, SIZE / side));
  }

  static BufferedImage grey(
      float[] values, int width, int zoom, double low, double high, boolean inverted) {
    double range = Math.max(Double.MIN_NORMAL, high - low);
    int flip = inverted ? 255 : 0;
    BufferedImage picture =
        new BufferedImage(zoom * width, zoom * (values.length / width), BufferedImage.TYPE_INT_RGB);
    int[] row = new int[zoom * width];
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < row.length; x++) {
        double share = (values[y / zoom * width + x / zoom] - low) / range;
        row[x] = 0x010101 * (flip ^ (int) Stats.clamp(255 * share, 0, 255));
      }
      picture.getRaster().setDataElements(0, y, row.length, 1, row);
    }
    return picture;
  }

  static Graphics2D pen(BufferedImage picture, int zoom) {
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke(zoom > 1 ? 2 : 1.5f));
    return pen;
  }

  static void draw(List<Roi> rois, Graphics2D pen, int zoom) {
    for (Roi roi : rois) {
      pen.setColor(roi.getStrokeColor());
      pen.draw(
          AffineTransform.getScaleInstance(zoom, zoom)
              .createTransformedShape(roi.isArea() ? outline(roi) : line(roi)));
    }
  }

  private static Shape outline(Roi area) {
    ShapeRoi shape = new ShapeRoi(area);
    return AffineTransform.getTranslateInstance(shape.getXBase(), shape.getYBase())
        .createTransformedShape(shape.getShape());
  }

  /** From the corner of the image, as an area is. */
  private static Shape line(Roi roi) {
    FloatPolygon points = Shapes.points(roi);
    Path2D path = new Path2D.Double();
    path.moveTo(points.xpoints[0] + 0.5, points.ypoints[0] + 0.5);
    for (int k = 1; k < points.npoints; k++) {
      path.lineTo(points.xpoints[k] + 0.5, points.ypoints[k] + 0.5);
    }
    return path;
  }

  /** The legend goes below, where it hides nothing. */
  private static BufferedImage above(BufferedImage picture, BufferedImage legend) {
    BufferedImage both =
        new BufferedImage(
            Math.max(picture.getWidth(), legend.getWidth()),
            picture.getHeight() + legend.getHeight(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = both.createGraphics();
    pen.drawImage(picture, 0, 0, null);
    pen.drawImage(legend, 0, picture.getHeight(), null);
    pen.dispose();
    return both;
  }
}
