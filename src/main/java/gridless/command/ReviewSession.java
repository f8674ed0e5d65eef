package gridless.command;

import gridless.Monitor;
import gridless.batch.Job;
import gridless.batch.Recovery;
import gridless.batch.ReviewFiles;
import gridless.batch.SavedResults;
import gridless.imagej.Caller;
import gridless.imagej.Progress;
import gridless.imagej.Source;
import gridless.imagej.TableWindow;
import gridless.imagej.Windows;
import gridless.imagej.display.Highlighter;
import gridless.imagej.display.ManagedRois;
import gridless.imagej.display.Plots;
import gridless.imagej.display.SharedResults;
import gridless.imagej.result.ImageResult;
import gridless.imagej.result.PlaneResult;
import gridless.imagej.result.StoredResults;
import gridless.io.Failure;
import gridless.io.image.Opening;
import gridless.review.Review;
import gridless.review.window.Host;
import gridless.review.window.ReviewWindow;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Roi;
import ij.gui.YesNoCancelDialog;
import java.awt.EventQueue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An image's review, with its window and the command that it came from. The image keeps it. */
final class ReviewSession implements Host {
  private static final String PROPERTY = "gridless.review";

  private static final Monitor UNTIL_ESCAPE =
      new Monitor() {
        @Override
        public boolean cancelled() {
          return IJ.escapePressed();
        }
      };

  private final DetectorCommand settings;
  private final @Nullable RecordedCall call;
  private final Recovery recovery;
  final Review review;

  /** That of the result files which were opened. */
  @Nullable Path folder;

  /** Used on the Swing thread. */
  private @Nullable ReviewWindow window;

  /** {@code call} is the recorded line of the search that gave the reports, if there was one. */
  ReviewSession(
      DetectorCommand command,
      List<PlaneResult> reports,
      int corrections,
      @Nullable RecordedCall call) {
    settings = command.copy();
    settings.keepChannel(reports);
    recovery = recoveryOf(reports.get(0).source.image);
    this.call = call;
    review =
        new Review(
            reports,
            corrections,
            new CommandFitter(command, UNTIL_ESCAPE),
            command.limits(),
            command.colour);
  }

  /** Runs a command for a person. The review gets what the filter hides too, to let it back in. */
  static ImageResult run(DetectorCommand command, Caller caller) {
    ImagePlus input = command.input();
    if (input != null) {
      confirmLoss(input);
    }
    ImageResult found = Progress.of(command.context(), "Fitting", command::analyse);
    Optional<ReviewSession> recovered = offerRecovery(found.image);
    ReviewSession session =
        recovered.orElseGet(() -> new ReviewSession(command, found.unfiltered, 0, command.call));
    ImageResult results = session.review.results();
    if (!found.image.equals(input)) {
      caller.show(found.image);
    }
    if (recovered.isPresent()) {
      session.showPlace();
    } else {
      // This clears away the lines that a refit started from.
      found.showOverlay();
    }
    Display.publish(command, results, true);
    updateTables(results);
    if (WindowManager.getWindow("Log") != null) {
      IJ.log(results.image.getTitle() + ": " + results.summary());
    }
    Map<String, ImagePlus> diagnostics = command.diagnostics(results);
    if (session.review.hasEdges()) {
      // The window has its own, which follows the corrections.
      diagnostics.remove(Plots.PHASES);
    }
    session.open("", diagnostics.values());
    return results;
  }

  static Optional<ReviewSession> of(ImagePlus image) {
    Object session = image.getProperty(PROPERTY);
    return session instanceof ReviewSession
        ? Optional.of((ReviewSession) session)
        : Optional.empty();
  }

  /** Cancels, unless the image has no unsaved corrections or the user gives them up. */
  static void confirmLoss(ImagePlus image) {
    Optional<ReviewSession> unsaved = of(image).filter(session -> session.review.hasUnsavedEdits());
    if (unsaved.isPresent()
        && !IJ.showMessageWithCancel(
            "Gridless Lines",
            "The review of this image has corrections that are not saved.\nGo on without them?")) {
      throw new CancellationException();
    }
  }

  /** A review of saved results. Corrections are fitted with their settings. */
  static ReviewSession reopen(SavedResults saved, ImagePlus input) throws IOException {
    DetectorCommand command = BatchCommand.named(saved.command(), "").detector();
    for (Key key : Key.forFiles(command.getClass())) {
      Object value = saved.settings().get(key.name());
      if (value != null) {
        key.set(command, key.parse(value.toString()));
      }
    }
    command.validate();
    StoredResults.Context context =
        new StoredResults.Context(
            command.searched(input), command.noun(), command.isMovie(), command::units);
    ReviewSession session =
        new ReviewSession(command, saved.planes(context), saved.corrections(), null);
    session.folder = saved.folder();
    // A batch takes 0 for the first channel, and must find its own settings in what is saved.
    if (command.channel == 0 && session.settings.channel == 1) {
      session.settings.channel = 0;
    }
    return session;
  }

  private static Recovery recoveryOf(ImagePlus image) {
    return new Recovery(Paths.get(Prefs.getPrefsDir(), "gridless-unsaved"), image);
  }

  /** The review of an image that was closed with unsaved corrections. */
  static Optional<ReviewSession> recover(ImagePlus image) throws IOException {
    Optional<File> record = recoveryOf(image).record();
    if (!record.isPresent()) {
      return Optional.empty();
    }
    ReviewSession session = reopen(new SavedResults(record.get()), image);
    session.review.markUnsaved();
    session.folder = null;
    return Optional.of(session);
  }

  /** The same, if the user wants it in place of a new one. Otherwise it is discarded. */
  static Optional<ReviewSession> offerRecovery(ImagePlus image) {
    Recovery kept = recoveryOf(image);
    try {
      // The loss of an open review's corrections was agreed to already.
      if (kept.record().isPresent() && !of(image).isPresent()) {
        YesNoCancelDialog question =
            new YesNoCancelDialog(
                IJ.getInstance(),
                "Gridless Lines",
                "This image was closed with corrections that were not saved.",
                "Bring them back",
                "Discard them");
        if (question.cancelPressed()) {
          throw new CancellationException();
        }
        if (question.yesPressed()) {
          return recover(image);
        }
      }
      kept.discard();
      return Optional.empty();
    } catch (IOException failure) {
      throw new IllegalArgumentException(Failure.describe(failure), failure);
    }
  }

  @Override
  public void keep() throws IOException {
    if (review.hasUnsavedEdits()) {
      recovery.write(job(), review.results(), review.summary(), review.edits());
    } else {
      recovery.discard();
    }
  }

  /** Closes the window of a review whose objects a macro has replaced. It can be opened again. */
  static void closeOn(ImagePlus image, DetectorCommand command) {
    of(image)
        .filter(session -> command.word().equals(session.settings.word()))
        .ifPresent(session -> EventQueue.invokeLater(session::close));
  }

  private void close() {
    if (window != null && window.isOpen()) {
      window.close();
    }
  }

  /** Brings a plane that was searched into view, and selects the area that was. */
  void showPlace() {
    List<Source> searched =
        review.results().reports.stream().map(plane -> plane.source).collect(Collectors.toList());
    Source first = searched.get(0);
    ImagePlus image = first.image;
    if (searched.stream().noneMatch(Source::isOnView)) {
      image.setPosition(image.getC(), first.slice, first.frame);
    }
    // Channel 0 is a sum of all, and the channels of RGB are its colours.
    if (image.getNChannels() > 1
        && image.getType() != ImagePlus.COLOR_RGB
        && searched.stream()
            .noneMatch(plane -> plane.channel == 0 || plane.channel == image.getC())) {
      image.setPosition(first.channel, image.getZ(), image.getT());
    }
    first
        .selection()
        .ifPresent(
            area -> {
              // Restore Selection then brings the user's own back.
              image.deleteRoi();
              image.setRoi((Roi) area.clone());
            });
  }

  /** Opens the window, in place of the image's earlier one, and then further images. */
  void open(String note, Collection<ImagePlus> others) {
    ImagePlus image = review.results().image;
    Optional<ReviewSession> earlier = of(image);
    image.setProperty(PROPERTY, this);
    EventQueue.invokeLater(
        () -> {
          earlier.ifPresent(ReviewSession::close);
          Highlighter.showAnObject(review.results());
          window = new ReviewWindow(review, this);
          window.say(note, false);
          others.forEach(ImagePlus::show);
          Windows.cascade(others, image);
        });
  }

  @Override
  public void publish() {
    ImageResult results = review.results();
    results.showOverlay();
    if (settings.manager || ManagedRois.hasEarlier(results)) {
      ManagedRois.add(results, false);
    }
    updateTables(results);
    SharedResults.add(results, true);
    LastResult.set(results);
    if (call != null) {
      call.record(current());
    }
  }

  private static void updateTables(ImageResult results) {
    results.extras.forEach(
        (name, extra) -> {
          if (TableWindow.isOpen(name)) {
            TableWindow.show(name, extra);
          }
        });
  }

  /** The command that gives what is on view, but for corrections by hand. */
  DetectorCommand current() {
    DetectorCommand command = settings.copy();
    if (!review.filter().toString().equals(command.limits().toString())) {
      command.filter = review.filter().toString();
    }
    command.colour = review.colouring();
    return command;
  }

  @Override
  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  @Override
  public ReviewFiles files(Path chosen) throws IOException {
    return new ReviewFiles(chosen, review.results().image, job());
  }

  private Job job() {
    DetectorCommand command = current();
    command.show = "nothing";
    return command.job(Opening.IN_FIJI);
  }

  @Override
  public Optional<String> doubtOfBatch() {
    return settings.regions().doubtOfBatch();
  }

  @Override
  public void batch() {
    DetectorCommand command = current();
    command.guess = "none";
    Memory.suggest(new BatchCommand(), BatchCommand.COMMAND, command.word());
    Memory.suggest(
        new BatchCommand(),
        BatchCommand.OPTIONS,
        MacroOptions.write(command, Key.forFiles(command.getClass())));
    IJ.doCommand("Gridless Batch...");
  }

  @Override
  public List<String> colourings() {
    return Key.of(settings.getClass()).stream()
        .filter(key -> key.name().equals("colour"))
        .flatMap(key -> key.choices().stream())
        .filter(
            choice ->
                review.hasGraph()
                    || !choice.matches("component|order|tract")
                    || choice.equals(review.colouring()))
        .collect(Collectors.toList());
  }
}
