package gridless.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Line ROIs as rows of points, with whole numbers at the centres of pixels. */
public final class Shapes {
  /** The ROI property that tells a command's overlay items from the user's own. */
  public static final String OWNER = "gridless";

  /** The owner of the halo around a selected object. */
  public static final String HALO = "halo";

  /** The ROI property that has the number of a filament's track. */
  public static final String TRACK = "gridless.track";

  /** How far a polyline may be from its curve, in pixels. */
  private static final double TOLERANCE = 0.05;

  /** The most points from corner to corner. */
  private static final int LONGEST = 20;

  private Shapes() {}

  /** The ROIs of an image's overlay, if it has one. */
  public static Stream<Roi> overlay(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    return overlay == null ? Stream.empty() : Arrays.stream(overlay.toArray());
  }

  /** With only as many corners as it needs, so that it can be seen and edited when selected. */
  public static Roi polyline(double[][] points) {
    double step =
        Math.ulp(
            (float)
                (2
                    * Arrays.stream(points)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .reduce(1, Math::max)));
    FloatPolygon polygon = new FloatPolygon();
    polygon.addPoint(snapped(points[0][0], step), snapped(points[0][1], step));
    for (int from = 0, to = 1; to < points.length; from = to++) {
      while (to + 1 < points.length && isStraight(points, from, to + 1)) {
        to++;
      }
      polygon.addPoint(snapped(points[to][0], step), snapped(points[to][1], step));
    }
    return new PolygonRoi(polygon, Roi.POLYLINE);
  }

  /**
   * A ROI keeps floats relative to its corner. On a grid that floats hold throughout, they come
   * back from a file as they were.
   */
  private static double snapped(double coordinate, double step) {
    return Math.rint(coordinate / step) * step;
  }

  private static boolean isStraight(double[][] points, int from, int to) {
    Line2D chord =
        new Line2D.Double(points[from][0], points[from][1], points[to][0], points[to][1]);
    return to - from <= LONGEST
        && IntStream.range(from, to)
            .allMatch(k -> chord.ptSegDist(points[k][0], points[k][1]) < TOLERANCE);
  }

  /** The points {x, y} of a line ROI. */
  public static double[][] line(Roi roi) {
    FloatPolygon line = points(roi);
    return IntStream.range(0, line.npoints)
        .mapToObj(k -> new double[] {line.xpoints[k], line.ypoints[k]})
        .toArray(double[][]::new);
  }

  public static FloatPolygon points(Roi roi) {
    return roi instanceof ij.gui.Line
        ? ((ij.gui.Line) roi).getFloatPoints()
        : roi.getFloatPolygon();
  }
}
