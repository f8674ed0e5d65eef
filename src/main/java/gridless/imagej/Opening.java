package gridless.imagej;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;

/** Opens an image file, or throws an {@link IllegalArgumentException} that says why not. */
public interface Opening {
  /** As Fiji does, with its plugins; but what ImageJ is known to misread is refused. */
  Opening IN_FIJI = FijiFiles::open;

  ImagePlus open(File file) throws IOException;
}
