package gridless.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import java.awt.Rectangle;
import java.awt.Window;

/** ImageJ's Log window. */
public final class Log {
  private Log() {}

  /** Adds a line, and makes sure that it can be seen. */
  public static void say(String line) {
    boolean fresh = WindowManager.getWindow("Log") == null;
    IJ.log(line);
    Window log = WindowManager.getWindow("Log");
    Window results = ResultsTable.getResultsWindow();
    if (log != null) {
      // Both open in the middle of the screen.
      if (fresh && results != null && results.getBounds().intersects(log.getBounds())) {
        Rectangle screen = GUI.getMaxWindowBounds(results);
        log.setLocation(
            results.getX(),
            Math.min(
                results.getY() + results.getHeight(), screen.y + screen.height - log.getHeight()));
      }
      log.toFront();
    }
  }
}
