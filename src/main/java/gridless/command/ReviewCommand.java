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
import java.util.Optional;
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
        Optional<ReviewSession> last = ReviewSession.of(input);
        show(
            (last.isPresent() ? last : ReviewSession.recover(input))
                .orElseThrow(() -> new IllegalArgumentException("choose a result file")),
            input,
            "");
        return;
      }
      SavedResults saved = new SavedResults(file);
      String doubt = saved.check(input).orElse("");
      ReviewSession session = ReviewSession.reopen(saved, input);
      if (isFromMenu()) {
        ReviewSession.confirmLoss(input);
        session = ReviewSession.offerRecovery(input).orElse(session);
        session.folder = saved.folder();
      }
      show(session, input, doubt);
    } catch (IOException failure) {
      throw new IllegalArgumentException(Failure.describe(failure), failure);
    }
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
      session.showPlace();
      session.open(note, Collections.emptyList());
    } else {
      IJ.log(input.getTitle() + ": " + results.summary() + (note.isEmpty() ? "" : ". " + note));
    }
  }
}
