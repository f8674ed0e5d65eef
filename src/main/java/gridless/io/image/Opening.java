package gridless.io.image;

import ij.IJ;
import ij.ImagePlus;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;

/** Opens an image file, or throws an {@link IllegalArgumentException} that says why not. */
public interface Opening {
  /** On the command line. */
  Opening ALONE =
      (file, series) ->
          new ImageFiles(new BioFormats(Opening.class.getClassLoader()), false).open(file, series);

  /** The same, but ImageJ and its plugins may try the formats that are not known here. */
  Opening IN_FIJI =
      (file, series) ->
          new ImageFiles(new BioFormats(IJ.getClassLoader()), true).open(file, series);

  /** Opens a series, counted from 1. The image is to be given to {@link #close}. */
  ImagePlus open(File file, int series) throws IOException;

  /** The first series. */
  default ImagePlus open(File file) throws IOException {
    return open(file, 1);
  }

  /** Closes the file of an image that is read a plane at a time. */
  static void close(ImagePlus image) throws IOException {
    if (image.getStack() instanceof Closeable) {
      ((Closeable) image.getStack()).close();
    }
  }
}
