package gridless.command;

import gridless.batch.SavedResults;
import gridless.imagej.Caller;
import gridless.imagej.ImageInput;
import gridless.imagej.TableWindow;
import gridless.imagej.result.ImageResult;
import gridless.io.Failure;
import ij.IJ;
import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gridless Review...: opens result files on their image. */
@Plugin(
    type = Command.class,
    name = "review",
    label = "Gridless Review",
    menuPath = GridlessCommand.MENU + "Gridless Review...",
    description =
        "Opens saved results on their image. Without a file, it brings back the image's last review.",
    headless = true)
public final class ReviewCommand extends GridlessCommand {
  @Parameter(persist = false, required = false)
  private @Nullable Object image;

  @Parameter(
      label = "Result file",
      persist = false,
      required = false,
      description = "Any one of the files that a batch or a review saved for this image.")
  private @Nullable File file;

  @Override
  public void validate() {}

  @Override
  @Nullable
  public ImagePlus input() {
    return image instanceof ImagePlus ? (ImagePlus) image : null;
  }

  @Override
  void execute() {
    if (image == null) {
      throw new IllegalArgumentException("there is no image open");
    }
    ImagePlus input = ImageInput.of(image, context());
    try {
      if (file == null) {
        show(
            ReviewSession.of(input)
                .orElseThrow(() -> new IllegalArgumentException("choose a result file")),
            input,
            "");
        return;
      }
      SavedResults saved = new SavedResults(file);
      String doubt = saved.check(input).orElse("");
      ReviewSession session = open(saved, input);
      if (isFromMenu()) {
        ReviewSession.confirmLoss(input);
      }
      show(session, input, doubt);
    } catch (IOException failure) {
      throw new IllegalArgumentException(Failure.describe(failure), failure);
    }
  }

  /** A review of the results as they were saved. Corrections are fitted with their settings. */
  static ReviewSession open(SavedResults saved, ImagePlus input) throws IOException {
    DetectorCommand command = BatchCommand.named(saved.command(), "").detector();
    for (Key key : Key.forFiles(command.getClass())) {
      Object value = saved.settings().get(key.name());
      if (value != null) {
        key.set(command, key.parse(value.toString()));
      }
    }
    command.validate();
    return new ReviewSession(command, saved.reports(command.searched(input), command.noun()), null);
  }

  private void show(ReviewSession session, ImagePlus input, String note) {
    ImageResult results = session.review.results();
    if (!results.image.equals(input)) {
      new Caller(context()).show(results.image);
    }
    if (!isFromMenu() && !GraphicsEnvironment.isHeadless()) {
      results.extras.forEach(TableWindow::show);
    }
    session.publish();
    if (isFromMenu()) {
      session.open(note, Collections.emptyList());
    } else {
      IJ.log(input.getTitle() + ": " + results.summary() + (note.isEmpty() ? "" : ". " + note));
    }
  }
}
