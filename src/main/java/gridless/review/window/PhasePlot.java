package gridless.review.window;

import gridless.imagej.Windows;
import gridless.imagej.display.Plots;
import gridless.imagej.result.ImageResult;
import gridless.review.Boundary;
import gridless.table.EndLengths;
import gridless.table.Table;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The review's plot of length against time, on which the ends of phases are dragged. */
final class PhasePlot implements ImageMouse.Listener {
  /** A drag takes a boundary within so many pixels of the screen. */
  private static final double REACH = 12;

  /** Of the frame at first: small, to leave the image in view. */
  private static final int WIDTH = 440;

  private static final int HEIGHT = 260;

  private final ObjDoubleConsumer<Boundary> mover;
  private final Consumer<String> complaint;
  private @Nullable PlotWindow window;
  private @Nullable ImageMouse mouse;
  private @Nullable ImagePlus searched;
  private List<Boundary> boundaries = Collections.emptyList();

  /** The tracks that are drawn. As long as they stay, so does the user's zoom. */
  private List<Integer> drawn = Collections.emptyList();

  /** {@code mover} takes a boundary and its new time. */
  PhasePlot(ObjDoubleConsumer<Boundary> mover, Consumer<String> complaint) {
    this.mover = mover;
    this.complaint = complaint;
  }

  /** Opens it, or brings it to the front. */
  void open(ImageResult results, List<Integer> selection) {
    PlotWindow open = window;
    if (open != null && !open.isClosed()) {
      open.toFront();
      return;
    }
    Plot plot = plot(results, selection);
    plot.setFrameSize(WIDTH, HEIGHT);
    ImagePlus image = plot.getImagePlus();
    image.setTitle(results.image.getShortTitle() + " " + Plots.PHASES);
    image.show();
    window = (PlotWindow) image.getWindow();
    Windows.cascade(Collections.singletonList(image), results.image);
    searched = results.image;
    yieldToImage();
    mouse = new ImageMouse(image, this);
    mouse.attach();
  }

  /** A command that is run next is meant for the image, and not for its plot. */
  private void yieldToImage() {
    if (searched != null) {
      WindowManager.setCurrentWindow(searched.getWindow());
    }
  }

  /** If it is open, draws the tracks of some rows, or all if those have no phases. */
  void follow(ImageResult results, List<Integer> selection) {
    PlotWindow open = window;
    if (open != null && !open.isClosed()) {
      List<Integer> before = drawn;
      Plot plot = plot(results, selection);
      if (drawn.equals(before)) {
        plot.useTemplate(open.getPlot(), Plot.X_RANGE | Plot.Y_RANGE);
      }
      plot.useTemplate(open.getPlot(), Plot.COPY_SIZE);
      open.drawPlot(plot);
    }
  }

  private Plot plot(ImageResult results, List<Integer> selection) {
    int plane = results.isMovie() || selection.isEmpty() ? 0 : results.planeOf(selection.get(0));
    Set<Integer> tracks =
        selection.stream()
            .map(row -> (int) results.table.number(row, Table.TRACK))
            .collect(Collectors.toSet());
    List<EndLengths> ends = results.ends(plane);
    if (ends.stream().anyMatch(end -> tracks.contains(end.track))) {
      ends.removeIf(end -> !tracks.contains(end.track));
    }
    boundaries = Boundary.of(plane, ends);
    drawn = ends.stream().map(end -> end.track).collect(Collectors.toList());
    Plot plot = Plots.phases(ends, results.reports.get(plane).units);
    plot.add(
        "circle",
        boundaries.stream().mapToDouble(boundary -> boundary.time).toArray(),
        boundaries.stream().mapToDouble(boundary -> boundary.length).toArray());
    return plot;
  }

  /** Lets a drag move a boundary, or leaves the mouse to ImageJ. */
  void setDragging(boolean dragging) {
    if (mouse != null && dragging) {
      mouse.startDrawing();
    } else if (mouse != null) {
      mouse.stopDrawing();
    }
  }

  /** Leaves it open, as a plain plot. */
  void release() {
    if (mouse != null) {
      mouse.detach();
    }
    mouse = null;
    window = null;
  }

  void close() {
    PlotWindow open = window;
    release();
    if (open != null && !open.isClosed()) {
      open.close();
    }
  }

  @Override
  public void clicked(double[] point, double reach, boolean adding) {}

  @Override
  public void drawn(double[][] line) {
    PlotWindow open = window;
    if (open == null || open.isClosed()) {
      return;
    }
    open.getImagePlus().deleteRoi();
    yieldToImage();
    Plot plot = open.getPlot();
    Optional<Boundary> taken =
        boundaries.stream()
            .filter(boundary -> distance(plot, boundary, line[0]) <= REACH)
            .min(Comparator.comparingDouble(boundary -> distance(plot, boundary, line[0])));
    if (taken.isPresent()) {
      mover.accept(taken.get(), plot.descaleX((int) Math.round(line[line.length - 1][0])));
    } else {
      complaint.accept("start the drag on the circle between two phases");
    }
  }

  private static double distance(Plot plot, Boundary boundary, double[] pixel) {
    return Math.hypot(
        plot.scaleXtoPxl(boundary.time) - pixel[0], plot.scaleYtoPxl(boundary.length) - pixel[1]);
  }
}
