package gridless.imagej;

import gridless.table.Table;
import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.Frame;
import java.awt.event.WindowEvent;
import java.util.Collections;

/**
 * The window of a further table. ImageJ saves as "Results" whichever table was active last, so this
 * one never becomes active by itself.
 */
public final class TableWindow extends TextWindow {
  private TableWindow(String title) {
    super(title, "", 700, 300);
  }

  /** The title of the window of the table with this name. */
  public static String title(String name) {
    return "Gridless " + name;
  }

  public static boolean isOpen(String name) {
    return WindowManager.getFrame(title(name)) instanceof TextWindow;
  }

  /** Shows a table in place of the last one of that name. */
  public static TextWindow show(String name, Table table) {
    return showTitled(title(name), table);
  }

  public static TextWindow showTitled(String title, Table table) {
    return fill(title, ResultsTables.of(table));
  }

  public static void append(String name, Table table) {
    ResultsTable shown = ResultsTable.getResultsTable(title(name));
    ResultsTable rows = shown == null ? new ResultsTable() : shown;
    ResultsTables.append(table, rows, 5);
    TextWindow window = fill(title(name), rows);
    if (shown == null) {
      Windows.fan(Collections.singletonList(window));
    }
  }

  private static TextWindow fill(String title, ResultsTable table) {
    Frame open = WindowManager.getFrame(title);
    TextWindow window = open instanceof TextWindow ? (TextWindow) open : new TableWindow(title);
    TextPanel panel = window.getTextPanel();
    panel.setColumnHeadings(table.getColumnHeadings());
    panel.setResultsTable(table);
    for (int row = 0; row < table.size(); row++) {
      panel.appendWithoutUpdate(table.getRowAsString(row));
    }
    panel.updateDisplay();
    panel.scrollToTop();
    return window;
  }

  /** ImageJ's constructor shows the window, so this is the only moment before that. */
  @Override
  public void addNotify() {
    setAutoRequestFocus(false);
    super.addNotify();
  }

  /** Some desktops activate a new window all the same, at a moment that a macro cannot know. */
  @Override
  public void processWindowEvent(WindowEvent event) {
    if (event.getID() != WindowEvent.WINDOW_ACTIVATED || !IJ.macroRunning()) {
      super.processWindowEvent(event);
    }
  }
}
