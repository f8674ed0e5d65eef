package gridless.batch;

import java.io.IOException;

/** The refusal to replace an input's earlier results, which stay as they are. */
final class KeptResults extends IOException {
  private static final long serialVersionUID = 1;

  KeptResults(String cause) {
    super(cause + "; choose another folder, or overwrite them");
  }
}
