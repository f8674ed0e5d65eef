package gridless.command.dialog;

import gridless.Monitor;
import gridless.command.DetectorCommand;
import gridless.imagej.Progress;
import gridless.imagej.result.ImageResult;
import gridless.io.Failure;
import gridless.numeric.Stats;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a dialog's settings in the background, and shows the outcome on the image and in the dialog.
 * Each change cancels the run before. It is used on the Swing thread.
 */
public final class Preview {
  /** Typing a number makes several changes in a row. */
  private static final int PATIENCE_MS = 300;

  /** The side of the first part of a large image that is searched, in pixels. */
  private static final int FIRST_SIDE = 160;

  /** Each further part is this many times as wide, so that all together add little to the whole. */
  private static final int GROWTH = 3;

  private final AtomicInteger turn = new AtomicInteger();
  private final Consumer<String> status;
  private @Nullable ImagePlus shown;
  private @Nullable Overlay before;

  /** {@code status} hears what there is to say. */
  public Preview(Consumer<String> status) {
    this.status = status;
  }

  /** The command must not be the dialog's own, which keeps changing. */
  public Thread start(DetectorCommand command) {
    ImagePlus image = command.input();
    List<Rectangle> parts =
        image != null && command.searchesParts() && command.guess.equals("none")
            ? parts(image)
            : Collections.emptyList();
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
                for (Rectangle part : parts) {
                  ImageResult some =
                      command.analysePart(Objects.requireNonNull(image), part, monitor);
                  later(monitor, () -> show(some, image, part));
                }
                ImageResult results = command.analyse(monitor);
                later(monitor, () -> show(results, image, null));
              } catch (RuntimeException | OutOfMemoryError failure) {
                later(monitor, () -> status.accept(Failure.describe(failure)));
              }
            },
            "Gridless preview");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Ever larger squares around the middle of what is on view, while they are small beside the
   * whole.
   */
  public static List<Rectangle> parts(ImagePlus image) {
    Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
    Roi selection = image.getRoi();
    Rectangle searched =
        selection != null && selection.isArea() ? whole.intersection(selection.getBounds()) : whole;
    Rectangle seen = image.getCanvas() == null ? whole : image.getCanvas().getSrcRect();
    Rectangle focus = seen.intersects(searched) ? seen.intersection(searched) : searched;
    List<Rectangle> parts = new ArrayList<>();
    for (int side = FIRST_SIDE;
        !searched.isEmpty() && 4L * side * side < (long) whole.width * whole.height;
        side *= GROWTH) {
      int width = Math.min(side, whole.width);
      int height = Math.min(side, whole.height);
      parts.add(
          new Rectangle(
              (int) Stats.clamp(focus.getCenterX() - width / 2.0, 0, whole.width - width),
              (int) Stats.clamp(focus.getCenterY() - height / 2.0, 0, whole.height - height),
              width,
              height));
    }
    return parts;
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

  /** {@code part} is null once the whole has been searched. */
  private void show(ImageResult results, @Nullable ImagePlus image, @Nullable Rectangle part) {
    if (results.image == image) {
      before = shown == null ? image.getOverlay() : before;
      shown = image;
      Overlay copy = new Overlay();
      Arrays.stream(before == null ? new Roi[0] : before.toArray()).forEach(copy::add);
      if (part != null) {
        copy.add(new Roi(part));
      }
      image.setOverlay(copy);
      results.showOverlay();
    }
    String summary = results.summary().replaceFirst(", (background|lambda).*", "");
    status.accept(part == null ? summary : "Searching... So far, in the box: " + summary);
  }

  /** Cancels the run, and gives the image its own overlay back. Any thread may call this. */
  public synchronized void stop() {
    turn.incrementAndGet();
    if (shown != null) {
      shown.setOverlay(before);
    }
    shown = null;
  }
}
