package gridless.io.image;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;

/** Opens an image file, or throws an {@link IllegalArgumentException} that says why not. */
public interface Opening {
  /** On the command line. */
  Opening ALONE =
      file -> new ImageFiles(new BioFormats(Opening.class.getClassLoader()), false).open(file);

  /** The same, but ImageJ and its plugins may try the formats that are not known here. */
  Opening IN_FIJI = file -> new ImageFiles(new BioFormats(IJ.getClassLoader()), true).open(file);

  /** The image's stack must be closed, if it is {@link java.io.Closeable}. */
  ImagePlus open(File file) throws IOException;
}
