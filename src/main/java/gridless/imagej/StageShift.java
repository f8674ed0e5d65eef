package gridless.imagej;

import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Where the stage is in each frame of a tracked movie, as its filaments' ROIs have it, in pixels.
 */
public final class StageShift {
  /** The ROI property that has the frame, from 0, and the shift in x and in y. */
  private static final String PROPERTY = "gridless.shift";

  private final NavigableMap<Integer, double[]> shifts = new TreeMap<>();

  /** That of a stage which stands still, if none of these has one. */
  StageShift(Stream<Roi> rois) {
    rois.forEach(
        roi -> read(roi).ifPresent(own -> shifts.put((int) own[0], Arrays.copyOfRange(own, 1, 3))));
  }

  /** Notes on a filament's ROI that of its frame. */
  public static void mark(Roi roi, int frame, double x, double y) {
    roi.setProperty(PROPERTY, frame + " " + x + " " + y);
  }

  private static Optional<double[]> read(Roi roi) {
    return Optional.ofNullable(roi.getProperty(PROPERTY))
        .map(text -> Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
  }

  /** The shift {x, y} in a frame; if that has no filament, in the last one before that has. */
  double[] in(int frame) {
    return Optional.ofNullable(shifts.floorEntry(frame))
        .map(Map.Entry::getValue)
        .orElse(new double[2]);
  }

  /** A filament's points, a pixel apart, where they would be if the stage had stood still. */
  static FloatPolygon unshifted(Roi filament) {
    FloatPolygon points = filament.getInterpolatedPolygon(1, false).duplicate();
    double[] own = read(filament).orElse(new double[3]);
    for (int k = 0; k < points.npoints; k++) {
      points.xpoints[k] -= (float) own[1];
      points.ypoints[k] -= (float) own[2];
    }
    return points;
  }
}
