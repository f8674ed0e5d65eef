package gridless.imagej;

import gridless.Monitor;
import ij.IJ;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.scijava.Context;
import org.scijava.app.StatusService;

/** Drives ImageJ's progress bar, and cancels on Esc. */
public final class Progress implements Monitor {
  private final StatusService status;
  private final String message;

  private Progress(StatusService status, String activity) {
    this.status = status;
    message = activity + "... (Esc stops)";
  }

  /** Runs work under the bar, which is cleared however that ends. */
  public static <T> T of(Context context, String activity, Function<Monitor, T> work) {
    Progress progress = new Progress(context.service(StatusService.class), activity);
    IJ.resetEscape();
    try {
      progress.progress(0.02);
      return work.apply(progress);
    } finally {
      progress.status.showProgress(1, 1);
    }
  }

  /** Throws if a monitor cancels. */
  public static Runnable checkpoint(Monitor monitor) {
    return () -> {
      if (monitor.cancelled()) {
        throw new CancellationException();
      }
    };
  }

  @Override
  public void progress(double share) {
    status.showStatus((int) (100 * share), 100, message);
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed();
  }
}
