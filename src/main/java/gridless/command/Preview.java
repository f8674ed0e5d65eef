package gridless.command;

import gridless.Monitor;
import gridless.batch.Failure;
import gridless.imagej.Results;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a dialog's settings in the background, and shows the outcome on the image and in the dialog.
 * Each change cancels the run before. It is used on the Swing thread.
 */
final class Preview {
  /** Typing a number makes several changes in a row. */
  private static final int PATIENCE_MS = 300;

  private final AtomicInteger turn = new AtomicInteger();
  private final Consumer<String> status;
  private @Nullable ImagePlus shown;
  private @Nullable Overlay before;

  /** {@code status} hears what there is to say. */
  Preview(Consumer<String> status) {
    this.status = status;
  }

  /** {@code work} must not read the dialog's own command, which keeps changing. */
  Thread start(Function<Monitor, Results> work, @Nullable ImagePlus image) {
    int mine = turn.incrementAndGet();
    status.accept("Searching...");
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
                later(monitor, () -> status.accept(Failure.describe(failure)));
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
    status.accept(results.summary().replaceFirst(", (background|lambda).*", ""));
  }

  /** Cancels the run, and gives the image its own overlay back. Any thread may call this. */
  synchronized void stop() {
    turn.incrementAndGet();
    if (shown != null) {
      shown.setOverlay(before);
    }
    shown = null;
  }
}
