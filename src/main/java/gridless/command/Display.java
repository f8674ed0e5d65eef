package gridless.command;

import gridless.imagej.Caller;
import gridless.imagej.Progress;
import gridless.imagej.TableWindow;
import gridless.imagej.display.ManagedRois;
import gridless.imagej.display.SharedResults;
import gridless.imagej.result.ImageResult;
import ij.IJ;
import ij.gui.Roi;
import java.awt.GraphicsEnvironment;
import java.util.Set;

/** Hands a run's results to ImageJ. */
final class Display {
  private Display() {}

  /** Runs a command, and shows all that a macro may go on to read. */
  static ImageResult forProgram(DetectorCommand command, Caller caller) {
    ImageResult results = Progress.of(command.context(), "Fitting", command::analyse);
    ReviewSession.closeOn(results.image, command);
    if (!results.image.equals(command.image)) {
      caller.show(results.image);
    }
    if (!GraphicsEnvironment.isHeadless()) {
      Set<String> main = results.mainExtras().keySet();
      results.extras.forEach(
          (name, extra) -> {
            if (main.contains(name)
                || command.show.equals("everything")
                || TableWindow.isOpen(name)) {
              TableWindow.show(name, extra);
            }
          });
    }
    publish(command, results, !command.guess.equals("none"));
    IJ.log(results.image.getTitle() + ": " + results.summary());
    command.diagnostics(results).values().forEach(caller::show);
    return results;
  }

  /**
   * Puts results in the overlay, the Results table and the ROI Manager.
   *
   * @param replace whether they take the place of earlier ones in the table too
   */
  static void publish(DetectorCommand command, ImageResult results, boolean replace) {
    results.showOverlay();
    Roi selected = results.image.getRoi();
    if (!command.guess.equals("none") && selected != null && selected.isLine()) {
      results.image.deleteRoi();
    }
    if (command.manager || (replace && ManagedRois.hasEarlier(results))) {
      ManagedRois.add(results, command.guess.equals("manager"));
    }
    SharedResults.add(results, replace);
    LastResult.set(results);
  }
}
