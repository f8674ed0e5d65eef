package gridless.review.window;

import gridless.imagej.Guesses;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import ij.gui.Toolbar;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import org.jspecify.annotations.Nullable;

/** Passes on the clicks on an image, and a line that was drawn on request. */
final class ImageMouse extends MouseAdapter {
  /** A click finds an object within so many pixels of the screen. */
  private static final double REACH = 6;

  private final ImagePlus image;
  private final Listener listener;
  private @Nullable ImageCanvas canvas;

  /** The user's own tool, while ours is in use. */
  private @Nullable String tool;

  /** The area that was selected meanwhile. A drag within it would move it. */
  private @Nullable Roi area;

  /** Hears what the user does. Points and distances are in the image's pixels. */
  interface Listener {
    void clicked(double[] point, double reach, boolean adding);

    void drawn(double[][] line);
  }

  ImageMouse(ImagePlus image, Listener listener) {
    this.image = image;
    this.listener = listener;
  }

  /** An image gets another canvas when it becomes a stack, so this is called often. */
  void attach() {
    ImageCanvas present = image.getCanvas();
    if (present != null && !present.equals(canvas)) {
      detach();
      canvas = present;
      present.addMouseListener(this);
    }
  }

  void detach() {
    stopDrawing();
    if (canvas != null) {
      canvas.removeMouseListener(this);
    }
    canvas = null;
  }

  void startDrawing() {
    tool = tool == null ? IJ.getToolName() : tool;
    unrecorded(() -> IJ.setTool(Toolbar.FREELINE));
    Roi selected = image.getRoi();
    if (selected != null && selected.isArea()) {
      area = selected;
      image.deleteRoi();
    }
  }

  void stopDrawing() {
    String own = tool;
    if (own != null) {
      unrecorded(() -> IJ.setTool(own));
    }
    tool = null;
    if (area != null) {
      image.setRoi(area);
    }
    area = null;
  }

  /** A change of tool that the user did not make has no place in a macro. */
  private static void unrecorded(Runnable change) {
    Recorder.suspendRecording();
    try {
      change.run();
    } finally {
      Recorder.resumeRecording();
    }
  }

  @Override
  public void mouseClicked(MouseEvent event) {
    ImageCanvas on = canvas;
    if (on != null
        && tool == null
        && event.getButton() == MouseEvent.BUTTON1
        && Toolbar.getToolId() != Toolbar.MAGNIFIER) {
      // ImageJ counts from the corners of pixels, and lines from their centres.
      double[] point = {on.offScreenXD(event.getX()) - 0.5, on.offScreenYD(event.getY()) - 0.5};
      listener.clicked(
          point,
          REACH / on.getMagnification(),
          event.isShiftDown() || event.isControlDown() || event.isMetaDown());
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (tool != null) {
      // ImageJ finishes the line in a listener of its own.
      EventQueue.invokeLater(() -> Guesses.drawnOn(image).ifPresent(listener::drawn));
    }
  }
}
