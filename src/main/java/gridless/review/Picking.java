package gridless.review;

import gridless.imagej.Shapes;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** From a place on the image, as it is shown, to rows of the table. */
public final class Picking {
  private Picking() {}

  /** The reports of the slice and frame on view, that of the current channel first. */
  static List<Integer> planesOnView(ImageResult results) {
    ImagePlus image = results.image;
    int[] at = image.convertIndexToPosition(image.getCurrentSlice());
    List<PlaneResult> reports = results.reports;
    return IntStream.range(0, reports.size())
        .filter(k -> reports.get(k).source.isOnView())
        .boxed()
        .sorted(Comparator.comparing(k -> reports.get(k).source.channel != at[0]))
        .collect(Collectors.toList());
  }

  /** The plane that a drawn line is meant for. */
  public static int planeOnView(ImageResult results) {
    List<Integer> planes = planesOnView(results);
    if (planes.isEmpty()) {
      throw new IllegalArgumentException("the plane on view was not searched");
    }
    return planes.get(0);
  }

  /** The nearest row to a point {x, y}, if one is within reach or within its own width. */
  public static OptionalInt rowAt(ImageResult results, double[] point, double reach) {
    return rowAt(results, point, reach, row -> true);
  }

  /** The same among some rows. */
  public static OptionalInt rowAt(
      ImageResult results, double[] point, double reach, IntPredicate among) {
    for (int plane : planesOnView(results)) {
      PlaneResult report = results.reports.get(plane);
      int before = results.rowsBefore(plane);
      int nearest = -1;
      double least = Math.max(reach, 2 * report.width());
      for (int row = 0; row < report.count(); row++) {
        for (Roi piece : report.shapes.get(row)) {
          double distance = new Polyline(Arrays.asList(Shapes.line(piece))).distanceTo(point);
          if (distance < least && report.source.shows(piece) && among.test(before + row)) {
            nearest = before + row;
            least = distance;
          }
        }
      }
      if (nearest >= 0) {
        return OptionalInt.of(nearest);
      }
    }
    return OptionalInt.empty();
  }

  /** All rows of the objects that these rows belong to. */
  public static List<Integer> wholeObjects(ImageResult results, List<Integer> rows) {
    Set<Integer> chosen = rows.stream().collect(Collectors.toSet());
    List<Integer> whole = new ArrayList<>();
    for (int plane : rows.stream().map(results::planeOf).distinct().collect(Collectors.toList())) {
      int before = results.rowsBefore(plane);
      for (List<Integer> object : results.reports.get(plane).objects()) {
        List<Integer> own = object.stream().map(row -> before + row).collect(Collectors.toList());
        if (!Collections.disjoint(chosen, own)) {
          whole.addAll(own);
        }
      }
    }
    return whole;
  }
}
