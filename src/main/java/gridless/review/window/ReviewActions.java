package gridless.review.window;

import gridless.batch.ReviewFiles;
import gridless.imagej.Guesses;
import gridless.imagej.TableWindow;
import gridless.imagej.Windows;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.display.Highlighter;
import gridless.imagej.result.ImageResult;
import gridless.io.Failure;
import gridless.review.Boundary;
import gridless.review.Picking;
import gridless.review.Review;
import gridless.table.Filter;
import gridless.table.GraphTables;
import gridless.table.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.io.DirectoryChooser;
import java.awt.EventQueue;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the user does into calls of the review. Those run on a thread of their own, one at a
 * time, and all else on the Swing thread.
 */
final class ReviewActions implements FilterPanel.Listener, ImageMouse.Listener {
  private final ReviewWindow window;
  private final Review review;
  private final Host host;
  private final ImagePlus image;
  final ImageMouse mouse;
  final PhasePlot plot = new PhasePlot(this::movePhase, this::complain);
  private boolean busy;
  private Tool tool = Tool.SELECT;
  private @Nullable Path savedAs;

  /** What the mouse does on the image. */
  enum Tool {
    SELECT(""),
    CUT("Click the place in the image where to cut."),
    ADD("Drag along the object in the image. Roughly is enough."),
    SOMA("Click a cell body, or the root of a tree, to add it; or a soma to remove it."),
    BOUNDARY("Drag from the end of a tract to where it should be."),
    PHASE("Drag the end of a phase to the time where it should be.");

    private final String hint;

    Tool(String hint) {
      this.hint = hint;
    }
  }

  ReviewActions(ReviewWindow window, Review review, Host host) {
    this.window = window;
    this.review = review;
    this.host = host;
    image = review.results().image;
    mouse = new ImageMouse(image, this);
  }

  @Override
  public boolean isBusy() {
    return busy;
  }

  Tool tool() {
    return tool;
  }

  @Override
  public void complain(String cause) {
    window.say(Character.toUpperCase(cause.charAt(0)) + cause.substring(1) + ".", true);
  }

  @Override
  public void tryFilter(Filter filter) {
    ImageResult trial = review.trial(filter);
    Highlighter.mark(trial, Collections.emptyList());
    trial.showOverlay();
    window.show(trial, trial.summary());
  }

  @Override
  public void setFilter(Filter filter) {
    change(() -> review.setFilter(filter), "");
  }

  void colour(String colouring) {
    change(() -> review.setColouring(colouring), "");
  }

  void undo() {
    change(review::undo, "Undone.");
  }

  void redo() {
    change(review::redo, "Redone.");
  }

  void delete() {
    List<Integer> rows = window.selection();
    change(() -> review.delete(rows), "Deleted.");
  }

  void join() {
    List<Integer> rows = window.selection();
    if (review.doubtOfJoin(rows).map(window::confirm).orElse(true)) {
      fit(() -> review.join(rows), done("Joined"));
    }
  }

  void swap() {
    List<Integer> rows = window.selection();
    fit(() -> review.swap(rows, Picking.planeOnView(review.results())), done("Swapped"));
  }

  private String done(String correction) {
    return correction + (review.results().isMovie() ? " and measured anew." : " and refitted.");
  }

  /** Takes a tool up, or puts it down. */
  void toggle(Tool chosen) {
    choose(tool == chosen ? Tool.SELECT : chosen);
  }

  /** Fits the line that is selected on the image, or else waits for one. */
  void add() {
    Optional<double[][]> line = Guesses.drawnOn(image);
    if (line.isPresent()) {
      drawn(line.get());
    } else {
      toggle(Tool.ADD);
    }
  }

  void choose(Tool chosen) {
    tool = chosen;
    // The plot takes ImageJ's tool last, and so must give it back first.
    plot.setDragging(false);
    if (chosen == Tool.ADD
        || chosen == Tool.BOUNDARY
        || (chosen == Tool.PHASE && review.hasEdges())) {
      mouse.startDrawing();
    } else {
      mouse.stopDrawing();
    }
    if (chosen == Tool.PHASE) {
      plot.open(review.results(), window.selection());
      plot.setDragging(true);
    }
    window.say(
        chosen == Tool.CUT && review.results().isMovie()
            ? "Go to the frame that is to begin a new track, and click the filament."
            : chosen.hint,
        false);
  }

  @Override
  public void clicked(double[] point, double reach, boolean adding) {
    if (busy) {
      return;
    }
    if (tool == Tool.SOMA) {
      change(() -> review.toggleSoma(Picking.planeOnView(review.results()), point));
      return;
    }
    OptionalInt nearest = Picking.rowAt(review.results(), point, reach);
    List<Integer> selected = new ArrayList<>(window.selection());
    if (tool == Tool.CUT) {
      // At a crossing, the selection says which one is meant.
      List<Integer> meant = Picking.wholeObjects(review.results(), selected);
      OptionalInt own = Picking.rowAt(review.results(), point, reach, meant::contains);
      OptionalInt row = own.isPresent() ? own : nearest;
      row.ifPresent(r -> fit(() -> review.cut(r, point), done("Cut")));
      return;
    }
    if (!adding) {
      selected.clear();
    }
    if (nearest.isPresent() && !selected.remove((Integer) nearest.getAsInt())) {
      selected.add(nearest.getAsInt());
    }
    window.select(selected);
  }

  @Override
  public void drawn(double[][] line) {
    image.deleteRoi();
    if (tool == Tool.BOUNDARY || tool == Tool.PHASE) {
      moveBoundary(
          () ->
              review.moveBoundary(
                  Picking.planeOnView(review.results()), line[0], line[line.length - 1]));
    } else {
      fit(() -> review.add(Picking.planeOnView(review.results()), line), "Added and refitted.");
    }
  }

  private void movePhase(Boundary boundary, double time) {
    moveBoundary(() -> review.moveBoundary(boundary, time));
  }

  /** The selection stays, and with it the plot, unless the filter now passes other rows. */
  private void moveBoundary(Runnable move) {
    List<Integer> selection = window.selection();
    int rows = review.results().table.rows.size();
    work(
        "Working...",
        () -> {
          move.run();
          return "Moved the boundary.";
        },
        () ->
            publish(
                review.results().table.rows.size() == rows ? selection : Collections.emptyList()));
  }

  void showTables() {
    List<Window> tables = new ArrayList<>();
    review
        .results()
        .mainExtras()
        .forEach((name, extra) -> tables.add(TableWindow.show(name, extra)));
    Windows.fan(tables);
  }

  /** Offers the tables of the graph, and the Sholl plot. */
  void showGraphMenu(JComponent button) {
    ImageResult results = review.results();
    JPopupMenu menu = new JPopupMenu();
    Map<String, Table> others = results.graphExtras();
    others.forEach(
        (name, extra) ->
            menu.add(name + " (" + extra.rows.size() + ")")
                .addActionListener(event -> TableWindow.show(name, extra)));
    JMenuItem plot = menu.add("Sholl plot");
    plot.setEnabled(!others.getOrDefault(GraphTables.SHOLL, Table.EMPTY).rows.isEmpty());
    plot.addActionListener(event -> Diagnostics.sholl(results).show());
    menu.show(button, 0, button.getHeight());
  }

  void batch() {
    if (host.doubtOfBatch()
        .map(doubt -> window.confirm("In a batch, " + doubt.replace(". ", ".\n") + ".\nGo on?"))
        .orElse(true)) {
      host.batch();
    }
  }

  void save() {
    (savedAs == null ? host.folder() : Optional.ofNullable(savedAs.getParent()))
        .ifPresent(last -> DirectoryChooser.setDefaultDirectory(last.toString()));
    String folder = new DirectoryChooser("Folder for the result files").getDirectory();
    if (folder == null) {
      return;
    }
    try {
      ReviewFiles files = host.files(Paths.get(folder));
      Path record = files.record();
      if (record.equals(savedAs)
          || !Files.exists(record)
          || window.confirm(
              "Replace " + record.getFileName() + " and the files that go with it?")) {
        work("Saving...", () -> write(files), () -> {});
      }
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      complain(Failure.describe(failure));
    }
  }

  private String write(ReviewFiles files) throws IOException {
    files.write(review.results(), review.summary(), review.edits());
    review.markSaved();
    savedAs = files.record();
    return "Saved as "
        + files.record().toString().replaceFirst("json$", "*")
        + (files.copiesImage() ? ", with a copy of the image." : "");
  }

  private void change(Runnable change, String done) {
    change(
        () -> {
          change.run();
          return done;
        });
  }

  /** {@code change} returns what to tell the user. */
  private void change(Callable<String> change) {
    work("Working...", change, () -> publish(Collections.emptyList()));
  }

  private void fit(Supplier<Review.Outcome> edit, String done) {
    List<Integer> rows = new ArrayList<>();
    work(
        "Fitting... (Esc stops)",
        () -> {
          Review.Outcome outcome = edit.get();
          rows.addAll(outcome.rows);
          return done + outcome.note;
        },
        () -> publish(rows));
  }

  private void publish(List<Integer> selection) {
    host.publish();
    window.refresh();
    window.select(selection);
  }

  /** {@code job} returns what to tell the user, and {@code then} follows if it succeeded. */
  private void work(String meanwhile, Callable<String> job, Runnable then) {
    if (busy) {
      return;
    }
    choose(Tool.SELECT);
    busy = true;
    IJ.resetEscape();
    window.say(meanwhile, false);
    new Thread(
            () -> {
              try {
                String done = job.call() + keep();
                finish(then, () -> window.say(done, false));
              } catch (CancellationException escape) {
                finish(this::restore, () -> window.say("Stopped; nothing was changed.", false));
              } catch (Exception | OutOfMemoryError failure) {
                finish(this::restore, () -> complain(Failure.describe(failure)));
              }
            },
            "Gridless review")
        .start();
  }

  private String keep() {
    try {
      host.keep();
      return "";
    } catch (IOException failure) {
      return " Save soon: no copy of the corrections can be kept ("
          + Failure.describe(failure)
          + ").";
    }
  }

  /** A filter that was being tried may still be on view. */
  private void restore() {
    List<Integer> selection = window.selection();
    review.results().showOverlay();
    window.refresh();
    window.select(selection);
  }

  private void finish(Runnable show, Runnable tell) {
    EventQueue.invokeLater(
        () -> {
          busy = false;
          if (window.isOpen()) {
            show.run();
            tell.run();
          }
        });
  }
}
