package gridless.imagej;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import ij.process.FloatProcessor;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** Mends or refuses the images that ImageJ opens with wrong values and no complaint. */
public final class Repairs {
  private static final int PNG_COLOUR_TYPE_AT = 25;
  private static final int GREY_WITH_ALPHA = 4;

  private Repairs() {}

  /**
   * The image as its file means it. {@code unsigned} says that it holds unsigned 32-bit integers.
   */
  public static ImagePlus mended(File file, ImagePlus opened, boolean unsigned) throws IOException {
    int type = new Opener().getFileType(file.getAbsolutePath());
    FileInfo info = opened.getOriginalFileInfo();
    if (info != null
        && info.getOffset() > 0
        && info.compression <= FileInfo.COMPRESSION_NONE
        && info.fileType != FileInfo.BITMAP
        && info.fileType != FileInfo.GRAY12_UNSIGNED
        && info.getOffset()
                + (long) info.width * info.height * info.nImages * info.getBytesPerPixel()
            > file.length()) {
      throw new IllegalArgumentException("the file is cut off");
    }
    if (unsigned) {
      unsign(opened);
    } else if (type == Opener.FITS) {
      checkFits(opened);
    }
    ImagePlus image = type == Opener.PNG ? withoutAlpha(file, opened) : opened;
    // A selection that was saved with the image would silently limit the search.
    image.deleteRoi();
    image.setTitle(file.getName());
    return image;
  }

  /**
   * Refuses the TIFF files that ImageJ silently misreads, and returns whether the samples are
   * unsigned 32-bit integers. Only its debugging text tells their format.
   */
  static boolean checkTiff(File file) {
    TiffDecoder decoder =
        new TiffDecoder(file.getAbsoluteFile().getParent() + File.separator, file.getName());
    decoder.enableDebugging();
    FileInfo[] pages;
    try {
      pages = decoder.getTiffInfo();
    } catch (IOException | RuntimeException beyondImageJ) {
      if (String.valueOf(beyondImageJ.getMessage()).contains("16-bit float")) {
        throw new IllegalArgumentException(
            "ImageJ cannot read 16-bit float TIFF; use the command line, or convert it",
            beyondImageJ);
      }
      // Fiji may have another reader for it.
      return false;
    }
    if (pages == null || pages.length == 0) {
      return false;
    }
    Matcher format =
        Pattern.compile(" 339, \"[^\"]*\", value=([23])\n")
            .matcher(String.valueOf(pages[0].debugInfo));
    String stated = format.find() ? format.group(1) : "";
    if (!stated.isEmpty() && pages[0].getBytesPerPixel() == (stated.equals("2") ? 1 : 2)) {
      throw new IllegalArgumentException(
          "ImageJ misreads "
              + (stated.equals("2") ? "signed 8-bit" : "16-bit float")
              + " TIFF; use the command line, or convert it");
    }
    return stated.isEmpty() && pages[0].fileType == FileInfo.GRAY32_INT;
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

  /** ImageJ turns a grey PNG with alpha into RGB, through a gamma curve. */
  private static ImagePlus withoutAlpha(File file, ImagePlus opened) throws IOException {
    try (RandomAccessFile png = new RandomAccessFile(file, "r")) {
      png.seek(PNG_COLOUR_TYPE_AT);
      if (png.read() != GREY_WITH_ALPHA) {
        return opened;
      }
    }
    Raster raster = ImageIO.read(file).getRaster();
    float[] grey = new float[raster.getWidth() * raster.getHeight()];
    raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, grey);
    return new ImagePlus("", new FloatProcessor(raster.getWidth(), raster.getHeight(), grey));
  }

  /** ImageJ ignores a FITS file's scale and its marker for missing pixels. */
  private static void checkFits(ImagePlus image) {
    String header = String.valueOf(image.getInfoProperty());
    if (card(header, "BSCALE", 1) != 1) {
      throw new IllegalArgumentException("FITS with a BSCALE other than 1 is not supported");
    }
    double blank = card(header, "BLANK", Double.NaN);
    double zero = card(header, "BZERO", 0);
    for (int i = 0; i < image.getWidth() * image.getHeight() && !Double.isNaN(blank); i++) {
      double value = image.getCalibration().getCValue(image.getProcessor().getf(i));
      if (value == blank || value == blank + zero) {
        throw new IllegalArgumentException("FITS with BLANK pixels is not supported; use NaN");
      }
    }
  }

  private static double card(String header, String key, double otherwise) {
    Matcher card =
        Pattern.compile("(?m)^" + key + " *= *([-+]?(\\d+\\.?\\d*|\\.\\d+)([ED][-+]?\\d+)?)")
            .matcher(header);
    return card.find() ? Double.parseDouble(card.group(1).replace('D', 'E')) : otherwise;
  }
}
