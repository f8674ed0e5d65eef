package gridless.imagej.display;

import gridless.imagej.ResultsTables;
import gridless.imagej.Shapes;
import gridless.imagej.Source;
import gridless.imagej.Windows;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.text.TextPanel;
import ij.text.TextWindow;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.awt.event.KeyListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Selects an object on its image when its row is selected in the Results window. */
public final class Highlighter extends MouseAdapter implements KeyListener {
  /** The property under which an image keeps the ROI of each row that it gave. */
  private static final String ROWS = "gridless.rows";

  private static final Color HALO = new Color(255, 255, 0, 90);

  private final TextPanel panel;

  private Highlighter(TextPanel panel) {
    this.panel = panel;
  }

  /** The ROIs by their rows. A row of an earlier run keeps its own ROI. */
  private static final class Rows {
    final Map<String, Roi> rois = new HashMap<>();
  }

  /** Makes the rows of these results selectable. */
  static void watch(ImageResult results) {
    Object known = results.image.getProperty(ROWS);
    Rows rows = known instanceof Rows ? (Rows) known : new Rows();
    Map<String, Roi> named =
        results.rois.stream().collect(Collectors.toMap(Roi::getName, roi -> roi));
    ResultsTable table = ResultsTables.of(results.table);
    for (int row = 0; row < table.size(); row++) {
      rows.rois.put(
          signature(table, row),
          Objects.requireNonNull(named.get(table.getStringValue("ROI", row))));
    }
    results.image.setProperty(ROWS, rows);
    TextWindow window = ResultsTable.getResultsWindow();
    if (window != null) {

      TextPanel panel = window.getTextPanel();
      // The rows are drawn on a canvas inside the panel, which gets the events.
      for (Component canvas : panel.getComponents()) {
        if (canvas instanceof java.awt.Canvas
            && Arrays.stream(canvas.getMouseListeners()).noneMatch(Highlighter.class::isInstance)) {
          Highlighter highlighter = new Highlighter(panel);
          canvas.addMouseListener(highlighter);
          canvas.addKeyListener(highlighter);
        }
      }
    }
  }

  /** Tells a row from those of other images and runs. */
  static String signature(ResultsTable table, int row) {
    return table.getLabel(row)
        + " "
        + table.getStringValue("ROI", row)
        + " "
        + table.getValue("Amplitude", row);
  }

  /** Selects a row's object on the image, if it is that image's. */
  public static boolean select(ResultsTable table, int row, ImagePlus image) {
    Object rows = image.getProperty(ROWS);
    boolean ours =
        row >= 0
            && row < table.size()
            && table.columnExists("ROI")
            && table.columnExists("Amplitude");
    Roi roi = ours && rows instanceof Rows ? ((Rows) rows).rois.get(signature(table, row)) : null;
    if (roi == null) {
      return false;
    }
    goTo(roi, image);
    Roi copy = (Roi) roi.clone();
    copy.setStrokeColor(Color.YELLOW);
    image.setRoi(copy);
    return true;
  }

  /** Goes to the middle of a stack's first object, if the slice on view shows none. */
  public static void showAnObject(ImageResult results) {
    if (results.table.rows.isEmpty()) {
      return;
    }
    Source source = results.reports.get(results.planeOf(0)).source;
    if (source.isStack()
        && results.reports.stream()
            .noneMatch(
                stack ->
                    stack.shapes.stream().flatMap(List::stream).anyMatch(stack.source::shows))) {
      List<Roi> pieces = results.shape(0);
      goTo(pieces.get(pieces.size() / 2), results.image);
    }
  }

  private static void goTo(Roi roi, ImagePlus image) {
    if (roi.hasHyperStackPosition()) {
      image.setPosition(roi.getCPosition(), roi.getZPosition(), roi.getTPosition());
    } else if (roi.getPosition() > 0) {
      image.setSlice(roi.getPosition());
    }
  }

  /**
   * Draws a halo around these rows' objects and no others, and brings the last one into view. The
   * user's selection stays as it is.
   */
  public static void mark(ImageResult results, List<Integer> rows) {
    List<Roi> halos = new ArrayList<>();
    for (int row : rows) {
      for (Roi roi : results.shape(row)) {
        Roi halo = new PolygonRoi(Shapes.points(roi), Roi.POLYLINE);
        halo.setStrokeColor(HALO);
        PlaneResult report = results.reports.get(results.planeOf(row));
        halo.setStrokeWidth(Math.max(5, 4 * report.width));
        halo.setProperty(Shapes.OWNER, Shapes.HALO);
        if (results.isMovie()) {
          halo.setProperty(Shapes.TRACK, roi.getProperty(Shapes.TRACK));
        }
        halo.setPosition(report.source.isStack() ? roi.getZPosition() : 0);
        report.source.place(halo);
        halos.add(halo);
      }
    }
    // Halos come first, so that the objects' colours are drawn over them.
    List<Roi> all = new ArrayList<>(halos);
    Overlay overlay = results.image.getOverlay();
    Shapes.overlay(results.image)
        .filter(roi -> !Shapes.HALO.equals(roi.getProperty(Shapes.OWNER)))
        .forEach(all::add);
    if (overlay != null) {
      overlay.clear();
      all.forEach(overlay::add);
      results.image.setOverlay(overlay);
    }
    if (!halos.isEmpty()) {
      int row = rows.get(rows.size() - 1);
      Source source = results.reports.get(results.planeOf(row)).source;
      List<Roi> pieces = halos.subList(halos.size() - results.shape(row).size(), halos.size());
      Roi last = pieces.stream().filter(source::shows).findFirst().orElse(pieces.get(0));
      goTo(last, results.image);
      Windows.scrollTo(results.image, last.getBounds());
    }
  }

  private void follow() {
    // The panel moves its selection in listeners of its own.
    EventQueue.invokeLater(
        () -> {
          for (int k = 1; k <= WindowManager.getImageCount(); k++) {
            ImagePlus image = WindowManager.getImage(k);
            if (image != null
                && select(ResultsTable.getResultsTable(), panel.getSelectionStart(), image)) {
              return;
            }
          }
        });
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    follow();
  }

  @Override
  public void keyPressed(KeyEvent event) {
    int step =
        event.getKeyCode() == KeyEvent.VK_UP ? -1 : event.getKeyCode() == KeyEvent.VK_DOWN ? 1 : 0;
    int row = panel.getSelectionStart() + step;
    if (step != 0 && panel.getSelectionStart() >= 0 && row >= 0 && row < panel.getLineCount()) {
      panel.setSelection(row, row);
      follow();
    }
  }

  @Override
  public void keyReleased(KeyEvent event) {}

  @Override
  public void keyTyped(KeyEvent event) {}
}
