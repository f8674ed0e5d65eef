package gridless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts windows where they leave the image in view. */
public final class Windows {
  private static final int GAP = 6;

  /** The heights between which a Results window is of use below an image. */
  private static final int LOWEST = 150;

  private static final int HIGHEST = 260;

  private Windows() {}

  /** The part of a window's screen that neither the desktop nor ImageJ's toolbar takes. */
  static Rectangle room(@Nullable Window window) {
    Rectangle room = GUI.getMaxWindowBounds(window == null ? IJ.getInstance() : window);
    Window toolbar = IJ.getInstance();
    if (toolbar != null && toolbar.isShowing() && room.intersects(toolbar.getBounds())) {
      int taken = toolbar.getY() + toolbar.getHeight() + GAP - room.y;
      if (taken < room.height / 4) {
        room.setBounds(room.x, room.y + taken, room.width, room.height - taken);
      }
    }
    return room;
  }

  /** Puts a window beside an image's, which moves to the left if there is no room otherwise. */
  public static void beside(Window window, @Nullable ImagePlus image) {
    Window other = image == null ? null : image.getWindow();
    Rectangle room = room(other);
    window.setSize(
        Math.min(window.getWidth(), room.width), Math.min(window.getHeight(), room.height));
    if (other == null) {
      window.setLocation(room.x + (room.width - window.getWidth()) / 2, room.y);
      return;
    }
    Point[] places = sideBySide(other.getBounds(), window.getSize(), room);
    if (!places[0].equals(other.getLocation())) {
      other.setLocation(places[0]);
    }
    window.setLocation(places[1]);
  }

  /** The places of an image and of a window to its right, with as little overlap as can be. */
  public static Point[] sideBySide(Rectangle image, Dimension window, Rectangle room) {
    int last = room.x + room.width - window.width;
    int x = Math.min(image.x, Math.max(room.x, last - GAP - image.width));
    int y = Math.max(room.y, Math.min(image.y, room.y + room.height - window.height));
    return new Point[] {new Point(x, image.y), new Point(Math.min(last, x + image.width + GAP), y)};
  }

  /**
   * Lays out the first view of a result: the image at the top left, the review at the right, and
   * Results in what is left below the image, or else behind.
   */
  public static void arrange(Window review, ImagePlus image) {
    Window shown = image.getWindow();
    TextWindow results = ResultsTable.getResultsWindow();
    if (shown == null) {
      beside(review, image);
      return;
    }
    if (results != null && results.getBounds().intersects(shown.getBounds())) {
      arrange(review, shown, results);
    } else {
      beside(review, image);
    }
    Window manager = RoiManager.getRawInstance();
    if (manager != null
        && (manager.getBounds().intersects(shown.getBounds())
            || manager.getBounds().intersects(review.getBounds()))) {
      manager.setLocation(room(shown).getLocation());
    }
  }

  private static void arrange(Window review, Window shown, Window results) {
    Rectangle room = room(shown);
    int wide = Math.max(shown.getWidth(), Math.min(900, room.width - review.getWidth() - GAP));
    int left = Math.min(room.x + wide + GAP, room.x + room.width - review.getWidth());
    review.setBounds(left, room.y, review.getWidth(), Math.min(review.getHeight(), room.height));
    shown.setLocation(Math.max(room.x, left - GAP - shown.getWidth()), room.y);
    int height = Math.max(LOWEST, Math.min(HIGHEST, room.height - shown.getHeight() - GAP));
    int top = Math.min(room.y + shown.getHeight() + GAP, room.y + room.height - height);
    results.setBounds(room.x, top, left - GAP - room.x, height);
    shown.toFront();
  }

  /** Brings tables to the front, fanned out from the left edge of the screen. */
  public static void fan(List<Window> tables) {
    for (int k = 0; k < tables.size(); k++) {
      Window table = tables.get(k);
      Rectangle room = room(table);
      int step = 5 * GAP * (tables.size() - 1 - k);
      table.setLocation(room.x + 5 * GAP * k, room.y + room.height - table.getHeight() - step);
      table.toFront();
    }
  }

  /** Fans out further images to the left of an image, as far as there is room. */
  public static void cascade(Collection<ImagePlus> others, ImagePlus image) {
    Window shown = image.getWindow();
    int step = 0;
    for (ImagePlus other : others) {
      Window window = other.getWindow();
      if (shown != null && window != null) {
        Rectangle room = room(shown);
        window.setLocation(
            Math.max(room.x, shown.getX() - GAP - window.getWidth() - step), room.y + step);
        step += 4 * GAP;
      }
    }
  }

  /** Scrolls a magnified image to an area, unless some of that is in view. */
  public static void scrollTo(ImagePlus image, Rectangle area) {
    ImageCanvas canvas = image.getCanvas();
    if (canvas != null && !canvas.getSrcRect().intersects(area)) {
      Rectangle view = new Rectangle(canvas.getSrcRect());
      view.setLocation(
          Math.max(
              0, Math.min(image.getWidth() - view.width, area.x + (area.width - view.width) / 2)),
          Math.max(
              0,
              Math.min(image.getHeight() - view.height, area.y + (area.height - view.height) / 2)));
      canvas.getSrcRect().setLocation(view.getLocation());
      canvas.setImageUpdated();
      canvas.repaint();
    }
  }

  /** ImageJ saves as "Results" whichever table it takes to be in front. */
  public static void makeResultsCurrent() {
    TextWindow window = ResultsTable.getResultsWindow();
    if (window != null) {
      WindowManager.setWindow(window);
    }
  }
}
