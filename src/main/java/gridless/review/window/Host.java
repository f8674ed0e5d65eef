package gridless.review.window;

import gridless.batch.ReviewFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the review window leaves to the command that opened it. */
public interface Host {
  /** Brings the overlay, the tables, the ROI Manager and the Recorder in line with the review. */
  void publish();

  /** The files in a folder that the review would be saved as. */
  ReviewFiles files(Path folder) throws IOException;

  /** Keeps a copy of any unsaved corrections, or drops it if there are none. */
  void keep() throws IOException;

  /** Opens the batch's dialog with the review's settings and filter. */
  void batch();

  /** What the colours can show. */
  List<String> colourings();
}
