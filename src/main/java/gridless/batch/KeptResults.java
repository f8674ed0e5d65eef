package gridless.batch;

import java.io.IOException;

/** The refusal to replace an input's earlier results, which stay as they are. */
final class KeptResults extends IOException {
  private static final long serialVersionUID = 1;

  /** Whether they belong to another input, which then keeps its row in the summary. */
  final boolean areOfAnotherFile;

  KeptResults(String cause) {
    this(cause, false);
  }

  private KeptResults(String cause, boolean areOfAnotherFile) {
    super(cause + "; choose another folder, or overwrite them");
    this.areOfAnotherFile = areOfAnotherFile;
  }

  static KeptResults ofAnotherFile(String place) {
    return new KeptResults("the folder has the results of another file of this name" + place, true);
  }
}
