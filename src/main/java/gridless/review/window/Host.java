package gridless.review.window;

import gridless.batch.ReviewFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the review window leaves to the command that opened it. */
public interface Host {
  /** Brings the overlay, the tables, the ROI Manager and the Recorder in line with the review. */
  void publish();

  /** The folder of the files that the review was opened from. */
  Optional<Path> folder();

  /** The files in a folder that the review would be saved as. */
  ReviewFiles files(Path folder) throws IOException;

  /** Keeps a copy of any unsaved corrections, or drops it if there are none. */
  void keep() throws IOException;

  /** Why the review's settings may not suit other files. */
  Optional<String> doubtOfBatch();

  /** Opens the batch's dialog with the review's settings and filter. */
  void batch();

  /** What the colours can show. */
  List<String> colourings();
}
