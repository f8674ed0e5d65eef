package gridless.imagej.display;

import gridless.imagej.Origin;
import gridless.imagej.ResultsTables;
import gridless.imagej.TableWindow;
import gridless.imagej.Windows;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.table.Table;
import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Our rows in ImageJ's Results table, which we share with Measure and with other plugins. */
public final class SharedResults {
  /** The name of the table that takes the rows which Measure would erase. */
  private static final String SET_ASIDE = "results";

  /** Where each of our rows was found, by its {@link Highlighter#signature}. */
  private static final Map<String, Plane> PLANES = new HashMap<>();

  private static final CommandListener BEFORE_MEASURE =
      command -> {
        if (command.equals("Measure")) {
          setAside();
        }
        return command;
      };

  private SharedResults() {}

  private static final class Plane {
    final String owner;
    final Origin origin;

    Plane(PlaneResult report) {
      owner = report.owner();
      origin = report.origin();
    }
  }

  /**
   * Appends the rows, and makes Results the table that {@code saveAs("Results", ...)} saves.
   *
   * @param replace whether to remove earlier rows of the same command, image and planes
   */
  public static void add(ImageResult results, boolean replace) {
    // Only this table, shown under this title, reaches a headless macro's getResult.
    ResultsTable shared = ResultsTable.getResultsTable();
    synchronized (PLANES) {
      if (replace) {
        remove(shared, results);
      }
      PLANES.keySet().retainAll(signatures(shared));
      int row = shared.size();
      ResultsTables.append(results.table, shared, Math.max(3, Analyzer.getPrecision()));
      for (PlaneResult report : results.reports) {
        Plane plane = new Plane(report);
        for (int end = row + report.count(); row < end; row++) {
          PLANES.put(Highlighter.signature(shared, row), plane);
        }
      }
    }
    TextWindow window = ResultsTable.getResultsWindow();
    if (window != null) {
      // With one more row than it shows, ImageJ would leave the others as they are.
      window.getTextPanel().setColumnHeadings(shared.getColumnHeadings());
    }
    shared.show("Results");
    Analyzer.setUnsavedMeasurements(shared.size() > 0);
    Executer.removeCommandListener(BEFORE_MEASURE);
    Executer.addCommandListener(BEFORE_MEASURE);
    Highlighter.watch(results);
    Windows.makeResultsCurrent();
  }

  private static Set<String> signatures(ResultsTable table) {
    Set<String> signatures = new HashSet<>();
    for (int row = 0; row < table.size() && mayBeOurs(table); row++) {
      signatures.add(Highlighter.signature(table, row));
    }
    return signatures;
  }

  private static boolean mayBeOurs(ResultsTable table) {
    return table.columnExists(Table.ROI) && table.columnExists("Amplitude");
  }

  private static void remove(ResultsTable shared, ImageResult results) {
    if (!mayBeOurs(shared)) {
      return;
    }
    Map<String, Origin> origins =
        results.reports.stream().collect(Collectors.toMap(PlaneResult::owner, PlaneResult::origin));
    fillTextColumns(shared);
    for (int row = shared.size() - 1; row >= 0; row--) {
      Plane plane = PLANES.get(Highlighter.signature(shared, row));
      Origin origin = plane == null ? null : origins.get(plane.owner);
      if (plane != null && origin != null && origin.isSame(plane.origin)) {
        shared.deleteRow(row);
      }
    }
    if (shared.size() == 0) {
      shared.reset();
    }
  }

  /** When it deletes a row, ImageJ only moves up the texts of a column that has one in the last. */
  private static void fillTextColumns(ResultsTable table) {
    int last = table.size() - 1;
    for (String heading : table.getHeadings()) {
      if (last >= 0
          && table.columnExists(heading)
          && IntStream.range(0, last).anyMatch(row -> isText(table, heading, row))) {
        double number = table.getValue(heading, last);
        table.setValue(heading, last, table.getStringValue(heading, last));
        table.setValue(heading, last, number);
      }
    }
  }

  private static boolean isText(ResultsTable table, String heading, int row) {
    return Double.isNaN(table.getValue(heading, row))
        && !"NaN".equals(table.getStringValue(heading, row));
  }

  /** Measure empties a table that it did not begin, and in a macro it never asks. */
  private static void setAside() {
    ResultsTable shared = ResultsTable.getResultsTable();
    if (GraphicsEnvironment.isHeadless()
        || shared.getColumnHeading(ResultsTable.LAST_HEADING) != null) {
      return;
    }
    synchronized (PLANES) {
      if (signatures(shared).stream().noneMatch(PLANES::containsKey)) {
        return;
      }
    }
    int count = shared.size();
    TableWindow.append(SET_ASIDE, ResultsTables.read(shared));
    Analyzer.setUnsavedMeasurements(false);
    Analyzer.resetCounter();
    Windows.makeResultsCurrent();
    IJ.log(
        "Measure needs the Results table, so its "
            + count
            + " rows were moved to \""
            + TableWindow.title(SET_ASIDE)
            + "\"");
  }
}
