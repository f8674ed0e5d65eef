package gridless.imagej;

import ij.gui.Roi;
import ij.process.FloatPolygon;

/** Line ROIs as rows of points, with whole numbers at the centres of pixels. */
final class Shapes {
  private Shapes() {}

  static FloatPolygon points(Roi roi) {
    return roi instanceof ij.gui.Line
        ? ((ij.gui.Line) roi).getFloatPoints()
        : roi.getFloatPolygon();
  }
}
