package gridless.imagej.result;

import gridless.imagej.Shapes;
import gridless.table.NetworkTables;
import gridless.table.Table;
import gridless.table.TrackTables;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the overlay shows besides the objects: junctions, and the trails and events of tracks. */
final class OverlayMarkers {
  /** A trail shows where the rear end was in so many frames. */
  private static final int TRAIL = 20;

  private static final int OPACITY = 130;

  private OverlayMarkers() {}

  /** What the marks on a report's plane have as their owner, so that none passes for an object. */
  static String owner(PlaneResult report) {
    return "mark of " + report.owner();
  }

  static List<Roi> of(ImageResult results) {
    List<Roi> all = new ArrayList<>();
    Map<Object, Deque<double[]>> tips = new HashMap<>();
    int before = 0;
    for (PlaneResult report : results.reports) {
      List<Roi> marks = report.marksJunctions ? junctions(report) : new ArrayList<>();
      marks.addAll(results.marks(report));
      marks.addAll(events(report));
      for (int row = 0; row < report.count() && results.isMovie(); row++) {
        double[][] line = report.lines(row).get(0);
        Deque<double[]> trail =
            tips.computeIfAbsent(report.table.cell(row, Table.TRACK), track -> new ArrayDeque<>());
        trail.add(line[0]);
        if (trail.size() > TRAIL) {
          trail.remove();
        }
        if (trail.size() > 1) {
          Color colour = results.colours.of(before + row);
          marks.add(Shapes.polyline(trail.toArray(new double[0][])));
          marks
              .get(marks.size() - 1)
              .setStrokeColor(
                  new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), OPACITY));
        }
      }
      for (Roi mark : marks) {
        mark.setProperty(Shapes.OWNER, owner(report));
        report.source.place(mark);
      }
      all.addAll(marks);
      before += report.count();
    }
    return all;
  }

  /** A cross on each crossing, and a ring on each branch point. */
  private static List<Roi> junctions(PlaneResult report) {
    return points(report, NetworkTables.JUNCTIONS, "Kind", "branch");
  }

  /** A cross on each fission, and a ring on each fusion. */
  private static List<Roi> events(PlaneResult report) {
    return points(report, TrackTables.EVENTS, "Event", "fusion");
  }

  /**
   * A ring on each row of a further table that has this word in a column, and a cross on others.
   */
  private static List<Roi> points(PlaneResult report, String name, String column, String ringed) {
    List<Roi> marks = new ArrayList<>();
    Table table = report.extras.getOrDefault(name, Table.EMPTY);
    for (int row = 0; row < table.rows.size(); row++) {
      PointRoi mark =
          new PointRoi(
              report.units.column(table.number(row, "X")),
              report.units.row(table.number(row, "Y")),
              table.cell(row, column).equals(ringed) ? "large circle" : "large cross");
      mark.setStrokeColor(Color.YELLOW);
      marks.add(mark);
    }
    return marks;
  }
}
