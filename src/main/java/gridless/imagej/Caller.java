package gridless.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.lang.reflect.Field;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.thread.ThreadService;

/**
 * The thread that asked for a command. The command runs on a pool thread, but ImageJ keeps the
 * current image of batch mode and of {@code IJ.run(image, ...)} for each thread apart.
 */
public final class Caller {
  private final Thread thread;

  public Caller(Context context) {
    Thread parent = context.service(ThreadService.class).getParent(Thread.currentThread());
    thread = parent == null ? Thread.currentThread() : parent;
  }

  /**
   * Whether the call came through a macro's {@code run} or {@code IJ.run}, which mark the thread.
   */
  public boolean isProgram() {
    return thread.getName().startsWith("Run$_");
  }

  /** The image that the caller takes for the current one. */
  @Nullable
  public ImagePlus currentImage() {
    Object temporary = temporaryImages().get(thread);
    if (temporary != null) {
      return (ImagePlus) temporary;
    }
    // Another command may have left its own image on this pool thread.
    WindowManager.setTempCurrentImage(null);
    return WindowManager.getCurrentImage();
  }

  /** Shows a new image, and makes it the caller's current one even if it gets no window. */
  public void show(ImagePlus image) {
    image.show();
    WindowManager.setTempCurrentImage(null);
    WindowManager.setTempCurrentImage(thread, image.getWindow() == null ? image : null);
  }

  /** Makes an image that is open the caller's current one. */
  public void makeCurrent(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null) {
      window.toFront();
      WindowManager.setCurrentWindow(window);
    }
    WindowManager.setTempCurrentImage(thread, window == null ? image : null);
  }

  /** Brings a window to the front, unless a program is at work. */
  public void raise(String title) {
    Window window = GraphicsEnvironment.isHeadless() ? null : WindowManager.getWindow(title);
    if (window != null && !isProgram()) {
      window.toFront();
    }
  }

  /** ImageJ lets one set another thread's image, but not read it. */
  private static Map<?, ?> temporaryImages() {
    try {
      Field table = WindowManager.class.getDeclaredField("tempImageTable");
      table.setAccessible(true);
      return (Map<?, ?>) table.get(null);
    } catch (ReflectiveOperationException changed) {
      throw new IllegalArgumentException(
          "cannot tell the current image in this version of ImageJ", changed);
    }
  }
}
