package gridless.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.measure.Calibration;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Mends or refuses the images that ImageJ opens with wrong values and no complaint. */
public final class Repairs {
  private Repairs() {}

  /**
   * The image as its file means it. {@code unsigned} says that it holds unsigned 32-bit integers.
   */
  public static ImagePlus mended(File file, ImagePlus opened, boolean unsigned) {
    int type = new Opener().getFileType(file.getAbsolutePath());
    FileInfo info = opened.getOriginalFileInfo();
    if (info != null
        && info.getOffset() > 0
        && !file.getName().matches("(?is).*\\.gz")
        && info.compression <= FileInfo.COMPRESSION_NONE
        && info.fileType != FileInfo.BITMAP
        && info.fileType != FileInfo.GRAY12_UNSIGNED
        && info.getOffset()
                + (long) info.width * info.height * info.nImages * info.getBytesPerPixel()
            > file.length()) {
      throw Refusals.cutOff();
    }
    if (type == Opener.TIFF && info != null && info.nImages > opened.getStackSize()) {
      throw new OutOfMemoryError("ImageJ kept only the planes that fitted");
    }
    if (unsigned) {
      unsign(opened);
    } else if (type == Opener.FITS) {
      checkFits(opened);
    }
    Calibration calibration = opened.getCalibration();
    if (type == Opener.TIFF && info != null && info.unit != null && info.unit.trim().isEmpty()) {
      // A resolution without a unit is no calibration.
      calibration.pixelWidth = 1;
      calibration.pixelHeight = 1;
    }
    if (type == Opener.TIFF
        && info != null
        && !String.valueOf(info.description).startsWith("ImageJ")) {
      lookUpPalette(opened);
    }
    // A selection that was saved with the image would silently limit the search.
    opened.deleteRoi();
    opened.setTitle(file.getName());
    return opened;
  }

  /** ImageJ takes the indices into a picture's palette for its values. */
  private static void lookUpPalette(ImagePlus image) {
    ColorModel map = image.getProcessor().getColorModel();
    if (image.getBitDepth() == 8
        && map instanceof IndexColorModel
        && Palette.isPadded((IndexColorModel) map)) {
      ImageStack colours = new ImageStack(image.getWidth(), image.getHeight());
      for (int n = 1; n <= image.getStackSize(); n++) {
        colours.addSlice(Palette.colours(image.getStack().getProcessor(n), (IndexColorModel) map));
      }
      image.setStack(colours);
    }
  }

  /** Undoes the wrap-around of unsigned 32-bit integers. */
  private static void unsign(ImagePlus image) {
    for (int n = 1; n <= image.getStackSize() && image.getBitDepth() == 32; n++) {
      float[] pixels = (float[]) image.getStack().getPixels(n);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] += pixels[i] < 0 ? 0x1p32f : 0;
      }
    }
  }

  /** ImageJ ignores a FITS file's scale and its marker for missing pixels. */
  private static void checkFits(ImagePlus image) {
    String header = String.valueOf(image.getInfoProperty());
    if (card(header, "BSCALE", 1) != 1) {
      throw misread("FITS with a BSCALE other than 1");
    }
    double blank = card(header, "BLANK", Double.NaN);
    double zero = card(header, "BZERO", 0);
    if (zero >= 0x1p31) {
      throw misread("unsigned 32-bit FITS");
    }
    for (int i = 0; i < image.getWidth() * image.getHeight() && !Double.isNaN(blank); i++) {
      double value = image.getCalibration().getCValue(image.getProcessor().getf(i));
      if (value == blank || value == blank + zero) {
        throw misread("FITS with BLANK pixels");
      }
    }
  }

  static IllegalArgumentException misread(String kind) {
    return Refusals.because("ImageJ misreads " + kind + "; use the command line, or convert it");
  }

  private static double card(String header, String key, double otherwise) {
    Matcher card =
        Pattern.compile("(?m)^" + key + " *= *([-+]?(\\d+\\.?\\d*|\\.\\d+)([ED][-+]?\\d+)?)")
            .matcher(header);
    return card.find() ? Double.parseDouble(card.group(1).replace('D', 'E')) : otherwise;
  }
}
