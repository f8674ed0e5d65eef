package gridless.review.window;

import gridless.Monitor;
import gridless.command.BatchCommand;
import gridless.command.DetectorCommand;
import gridless.imagej.result.ImageResult;
import gridless.review.Boundary;
import ij.IJ;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import java.util.List;
import java.util.StringJoiner;

/** Drags on the review's plot of phases. It needs a screen. */
public final class PlotDrag {
  private PlotDrag() {}

  /**
   * For a macro's {@code call}: what comes of a drag from a boundary, and of one from beside it.
   */
  public static String drag() {
    ImageResult results =
        ((DetectorCommand) BatchCommand.named("kymograph", "objects=edges"))
            .analyse(IJ.openImage("test-images/wedges-1.tif"), Monitor.NONE);
    var heard = new StringJoiner("; ");
    var phases =
        new PhasePlot(
            (boundary, time) -> heard.add(Math.round(boundary.time) + " to " + Math.round(time)),
            heard::add);
    phases.open(results, List.of());
    phases.follow(results, List.of(results.table.rows.size() - 1));
    Plot plot = ((PlotWindow) WindowManager.getImage("wedges-1 phases").getWindow()).getPlot();
    Boundary first = Boundary.of(0, results.ends(0).subList(1, 2)).get(0);
    double x = plot.scaleXtoPxl(first.time);
    double y = plot.scaleYtoPxl(first.length);
    phases.drawn(new double[][] {{x + 2, y - 2}, {plot.scaleXtoPxl(70), y}});
    phases.drawn(new double[][] {{x, y - 40}, {x - 20, y}});
    phases.close();
    return heard.toString();
  }
}
