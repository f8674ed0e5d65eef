package gridless.command;

import gridless.Monitor;
import gridless.batch.Failure;
import gridless.imagej.Results;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JEditorPane;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;

/**
 * Runs a dialog's settings in the background, and shows the outcome on the image and in the dialog.
 * Each change cancels the run before. It is used on the Swing thread.
 */
final class Preview {
  static final String MARK = "Preview:";

  /** Typing a number makes several changes in a row. */
  private static final int PATIENCE_MS = 300;

  private final AtomicInteger turn = new AtomicInteger();
  private final Consumer<String> status;
  private @Nullable ImagePlus shown;
  private @Nullable Overlay before;

  /** {@code status} keeps the text for when the dialog is drawn again. */
  Preview(Consumer<String> status) {
    this.status = status;
  }

  /** Two lines of a fixed width, so that the dialog keeps its size. */
  static String text(String message) {
    String plain = message.replace("&", "&amp;").replace("<", "&lt;");
    return "<html><div style='width:320px'>"
        + MARK
        + " "
        + (plain.length() > 120 ? plain.substring(0, 117) + "..." : plain)
        + (plain.length() < 55 ? "<br>&nbsp;" : "")
        + "</div>";
  }

  /** {@code work} must not read the dialog's own command, which keeps changing. */
  Thread start(Function<Monitor, Results> work, @Nullable ImagePlus image) {
    int mine = turn.incrementAndGet();
    say("working...");
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return turn.get() != mine;
          }
        };
    Thread thread =
        new Thread(
            () -> {
              IJ.wait(PATIENCE_MS);
              try {
                Progress.checkpoint(monitor).run();
                Results results = work.apply(monitor);
                later(monitor, () -> show(results, image));
              } catch (RuntimeException | OutOfMemoryError failure) {
                later(monitor, () -> say(Failure.describe(failure)));
              }
            },
            "Gridless preview");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void later(Monitor monitor, Runnable action) {
    EventQueue.invokeLater(
        () -> {
          synchronized (this) {
            if (!monitor.cancelled()) {
              action.run();
            }
          }
        });
  }

  private void show(Results results, @Nullable ImagePlus image) {
    if (results.image == image) {
      before = shown == null ? image.getOverlay() : before;
      shown = image;
      Overlay copy = new Overlay();
      Arrays.stream(before == null ? new Roi[0] : before.toArray()).forEach(copy::add);
      image.setOverlay(copy);
      results.showOverlay();
    }
    say(results.summary().replaceFirst(", (background|lambda).*", ""));
  }

  /** Cancels the run, and gives the image its own overlay back. Any thread may call this. */
  synchronized void stop() {
    turn.incrementAndGet();
    if (shown != null) {
      shown.setOverlay(before);
    }
    shown = null;
  }

  /** SciJava redraws a dialog only after the user changed something, so the label is sought out. */
  void say(String message) {
    status.accept(text(message));
    for (Window window : GraphicsEnvironment.isHeadless() ? new Window[0] : Window.getWindows()) {
      if (window instanceof Dialog && window.isShowing()) {
        relabel(window, text(message));
      }
    }
  }

  private static void relabel(Component component, String text) {
    if (component instanceof JEditorPane && ((JEditorPane) component).getText().contains(MARK)) {
      ((JEditorPane) component).setText(text);
    } else if (component instanceof JLabel
        && String.valueOf(((JLabel) component).getText()).contains(MARK)) {
      ((JLabel) component).setText(text);
    } else if (component instanceof Container) {
      Arrays.stream(((Container) component).getComponents()).forEach(child -> relabel(child, text));
    }
  }
}
