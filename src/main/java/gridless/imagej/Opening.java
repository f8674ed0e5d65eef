package gridless.imagej;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;

/** Opens an image file, or throws an {@link IllegalArgumentException} that says why not. */
public interface Opening {
  /** With ImageJ, or with Bio-Formats where ImageJ cannot read the file right. */
  Opening IN_FIJI = FijiFiles::open;

  ImagePlus open(File file) throws IOException;
}
