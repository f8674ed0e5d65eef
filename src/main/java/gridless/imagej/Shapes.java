package gridless.imagej;

import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;

/** Line ROIs as rows of points, with whole numbers at the centres of pixels. */
final class Shapes {
  private Shapes() {}

  static Roi polyline(double[][] points) {
    FloatPolygon polygon = new FloatPolygon();
    for (double[] point : points) {
      polygon.addPoint(point[0], point[1]);
    }
    return new PolygonRoi(polygon, Roi.POLYLINE);
  }

  static FloatPolygon points(Roi roi) {
    return roi instanceof ij.gui.Line
        ? ((ij.gui.Line) roi).getFloatPoints()
        : roi.getFloatPolygon();
  }
}
