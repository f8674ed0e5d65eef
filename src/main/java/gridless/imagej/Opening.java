package gridless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.io.Opener;
import java.io.File;
import java.io.IOException;

/** Opens an image file, or throws an {@link IllegalArgumentException} that says why not. */
public interface Opening {
  /** As Fiji does, with its plugins; but what ImageJ is known to misread is refused. */
  Opening IN_FIJI =
      file -> {
        boolean tiff = new Opener().getFileType(file.getAbsolutePath()) == Opener.TIFF;
        boolean unsigned = tiff && Repairs.checkTiff(file);
        ImagePlus image;
        // ImageJ's switch for its error dialogs is global.
        synchronized (Opening.class) {
          IJ.getErrorMessage();
          IJ.redirectErrorMessages(true);
          try {
            image = IJ.openImage(file.getAbsolutePath());
          } catch (RuntimeException damaged) {
            throw new IllegalArgumentException(
                "the file is damaged, cut off or of a kind that Fiji cannot open", damaged);
          } finally {
            IJ.redirectErrorMessages(false);
          }
        }
        if (image == null || image.getWidth() == 0) {
          throw new IllegalArgumentException(
              "the file is damaged, cut off or of a kind that Fiji cannot open");
        }
        return Repairs.mended(file, image, unsigned);
      };

  ImagePlus open(File file) throws IOException;
}
